import { groupBy, unique } from '../collections.js';
import type { Model } from '../model/model.js';
import type { NewError } from '../remedies/plan.js';
import { placeAt } from '../repository/place.js';
import type { Config } from '../repository/projects/config.js';
import { commentsAbove } from '../syntax/comments.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { printable } from '../words.js';
import type { Trial } from './trial.js';

/** The compiler errors that were not there before. */
export function newErrorsIn(trial: Trial, progress: (activity: string) => void): ts.DiagnosticWithLocation[] {
  const { fileNames, after, edited } = trial;
  const found = fileNames.flatMap((fileName, index) => {
    progress(`Compiling ${index + 1} of ${fileNames.length} files`);
    return errorsIn(after, fileName, trial.config);
  });
  if (found.length === 0) return [];
  const suspects = fileNames.filter((it) => edited.has(it)).concat(found.map(({ file }) => file.fileName));
  let old = unique(suspects).flatMap((fileName) => errorsIn(trial.before(), fileName, trial.config));
  // An old error may have moved with its code, and its text may mention a type that has changed.
  const group = ({ file }: ts.DiagnosticWithLocation): string =>
    edited.has(file.fileName) ? '' : file.fileName;
  const descriptions = [
    textOf,
    ({ file, start, length }: ts.DiagnosticWithLocation): string =>
      file.text.slice(start, start + length).replace(/\s+/g, ''),
  ];
  let added = found;
  for (const describe of descriptions) {
    const keyOf = (error: ts.DiagnosticWithLocation): string =>
      `${group(error)}:${error.code}:${describe(error)}`;
    const unmatched = groupBy(old, keyOf);
    added = added.filter((error) => !unmatched.get(keyOf(error))?.pop());
    old = [...unmatched.values()].flat();
  }
  return added;
}

export function describeError(error: ts.DiagnosticWithLocation): NewError {
  return {
    place: placeAt(error.file, error.start),
    message: `TS${error.code} ${printable(textOf(error), 300)}`,
  };
}

function textOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === 'string' ? messageText : messageText.messageText;
}

/** Names that are missing, declared twice or used too early. They are faults even in JavaScript that nobody checks. */
const BREAKS_JAVASCRIPT = new Set([2300, 2304, 2305, 2448, 2449, 2451, 2459, 2552, 2588, 2632, 2724]);

function errorsIn(
  { program }: Model,
  fileName: string,
  config: Config | undefined,
): ts.DiagnosticWithLocation[] {
  const file = program.getSourceFile(fileName);
  if (!file) return [];
  const { declaration, composite, checkJs } = config?.options ?? {};
  const isChecked =
    !isJavaScript(file) ||
    checkJs === true ||
    commentsAbove(file).some(({ text }) => text.includes('@ts-check'));
  const all = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file).filter(({ code }) => isChecked || BREAKS_JAVASCRIPT.has(code)),
    ...(isChecked && (declaration ?? composite) ? program.getDeclarationDiagnostics(file) : []),
  ];
  return all.filter(
    (it): it is ts.DiagnosticWithLocation =>
      it.file !== undefined && it.category === ts.DiagnosticCategory.Error,
  );
}
