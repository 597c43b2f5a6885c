import { FILE_HEADERS_ONLY, formatPatch, structuredPatch } from 'diff';
import { checkoutOf, wholeCheckoutOf } from '../../repository/checkouts.js';
import { isInside, relativePath } from '../../repository/paths.js';
import { printable } from '../../words.js';
import type { Rewrite } from './rewrites.js';

/**
 * The folder that the paths of a diff start at. `git apply` takes paths from the top of the checkout both there and in
 * any subfolder that holds all the files. It never changes a file outside the folder where it runs.
 */
export function baseOfDiff(rewrites: readonly Rewrite[], cwd: string, root: string): string {
  const tops = [checkoutOf(cwd), wholeCheckoutOf(root)].flatMap((it) => it ?? []);
  // In a folder `a` or `b`, git would take the diff's own prefix for that folder.
  const isNamedLikePrefix = tops.some((it) => /^[ab]$/.test(relativePath(it, cwd)));
  const bases = isNamedLikePrefix ? [cwd, ...tops] : [...tops, cwd];
  return bases.find((base) => rewrites.every(({ fileName }) => isInside(base, fileName))) ?? root;
}

/** A unified diff that `git apply` and `patch -p1` accept in the folder `base`. */
export function unifiedDiff(rewrites: readonly Rewrite[], base: string): string {
  return rewrites
    .toSorted((a, b) => (a.fileName < b.fileName ? -1 : 1))
    .map(({ fileName, before, after }) => {
      const name = relativePath(base, fileName);
      // `patch` takes a space for the end of a name, unless a tab and a header follow it.
      const header = name.includes(' ') ? ' ' : undefined;
      const [from, to] = [before ? `a/${name}` : '/dev/null', `b/${name}`];
      const patch = structuredPatch(from, to, before?.toString() ?? '', after.toString(), header, header, {
        context: 3,
      });
      return formatPatch(patch, FILE_HEADERS_ONLY);
    })
    .join('');
}

const COLOURS = [
  [/^(---|\+\+\+) /, 1],
  [/^@@/, 36],
  [/^-/, 31],
  [/^\+/, 32],
] as const;

/** For a terminal, where the code's own control characters must not act. */
export function coloured(diff: string): string {
  return diff
    .split('\n')
    .map((line) => {
      const colour = COLOURS.find(([pattern]) => pattern.test(line))?.[1];
      const text = line.replace(/\r$/, '').replace(/[^\P{Cc}\t]/gu, (character) => printable(character));
      return colour ? `\u001B[${colour}m${text}\u001B[0m` : text;
    })
    .join('\n');
}
