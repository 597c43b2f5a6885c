import { wholeCheckoutOf } from '../../repository/checkouts.js';
import { folderOf, normalise, relativePath } from '../../repository/paths.js';
import type { RelativePlace } from '../../repository/place.js';
import { printable } from '../../words.js';
import type { Additions, Survey } from './format.js';
import { placeText } from './phrases.js';

// GitHub Actions turns these lines into annotations.

type Level = 'error' | 'warning';

/** Likely defects are errors, and the other findings are warnings. */
export function annotationsOfSurvey({ families }: Survey, cwd: string): string {
  const annotations = families
    .flatMap(({ findings }) => findings)
    .map(({ isDefect, at, rule, message }) =>
      annotation(isDefect ? 'error' : 'warning', at, rule, message, cwd),
    );
  return withCount(annotations);
}

/** A ladder is annotated where it stands, and a placeholder at the class that must replace it. */
export function annotationsOfAdditions({ classes }: Additions, cwd: string): string {
  const annotations = classes.flatMap((added) =>
    added.omissions.map(({ sort, at, message, advice }) => {
      const [here, there] =
        sort === 'placeholder'
          ? [added.at, `The placeholder is at ${placeText(at)}.`]
          : [at, `The class is at ${placeText(added.at)}.`];
      return annotation(
        'error',
        here,
        `New class ${printable(added.name)}`,
        `${message} ${advice}\n${there}`,
        cwd,
      );
    }),
  );
  return withCount(annotations);
}

/** Of each level, in one step. GitHub drops the others without a word. */
const MOST_SHOWN = 10;

function withCount(annotations: readonly string[]): string {
  const droppedOf = (level: Level): number =>
    annotations.filter((it) => it.startsWith(`::${level} `)).slice(MOST_SHOWN).length;
  const dropped = droppedOf('error') + droppedOf('warning');
  if (dropped === 0) return annotations.join('');
  const notice = `GitHub shows only ${MOST_SHOWN} errors and ${MOST_SHOWN} warnings of a step, so it leaves out ${dropped} of these ${annotations.length}. Run the report without --format github to see them all.`;
  return `${annotations.join('')}::notice::${notice}\n`;
}

function annotation(level: Level, at: RelativePlace, title: string, message: string, cwd: string): string {
  // GitHub looks for the file from the top of the checkout, wherever the command ran.
  const fileName = normalise(cwd, at.file);
  const top = wholeCheckoutOf(folderOf(fileName)) ?? cwd;
  const properties = Object.entries({
    file: relativePath(top, fileName),
    line: at.line,
    col: at.column,
    title,
  });
  const written = properties.map(([key, value]) => `${key}=${escaped(String(value), /[%\p{Cc}:,]/gu)}`);
  return `::${level} ${written.join(',')}::${escaped(message, /[%\p{Cc}]/gu)}\n`;
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
