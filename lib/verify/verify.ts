import { cachedWithin } from '../cache.js';
import { groupBy, unique } from '../collections.js';
import type { FileChange } from '../edit/finish.js';
import { placeAt, Refusal } from '../edit/refusal.js';
import { applyEdits } from '../edit/text-edits.js';
import { type Model, modelOf } from '../model/model.js';
import { checkingKeyOf, compile, type Overlay, type Recipe } from '../repository/compiler.js';
import { compiledNameOf } from '../repository/components/component-names.js';
import type { Config } from '../repository/config.js';
import { configFor, configsListing, sourcesListedBy } from '../repository/projects.js';
import { usersOf } from '../repository/text-index.js';
import ts from '../typescript.js';
import { inert } from '../words.js';
import { requireSameLoading } from './load-order.js';

export type Progress = (activity: string) => void;

const MOST_ERRORS_SHOWN = 5;

/** Compiles the edited projects in memory, and refuses an error or an import cycle that they did not have. */
export function verify(model: Model, changes: readonly FileChange[], progress: Progress): void {
  const edited = new Map(
    changes.map(({ fileName, before = '', edits }) => [compiledNameOf(fileName), applyEdits(before, edits)]),
  );
  const overlay = new Map([...model.overlay, ...edited]);
  const rebuilt = (recipe: Recipe, last?: ts.Program): Model =>
    modelOf({ ...model, ...recipe, program: compile(recipe, last) });
  requireSameLoading(model, rebuilt({ ...model, overlay }, model.program), [...edited.keys()]);
  for (const { config, fileNames } of projectsTouchedBy(model, [...edited.keys()])) {
    const roots = unique([...fileNames, ...(config ? sourcesListedBy(model.repository, config) : [])]);
    const [before, after] = [model.overlay, overlay].map((it) =>
      rebuilt({ ...model, config, roots, overlay: it }),
    ) as [Model, Model];
    requireNoNewErrors(
      before,
      after,
      fileNames.flatMap((it) => after.program.getSourceFile(it) ?? []),
      edited,
      progress,
    );
  }
}

/** The edited files and all that import them, by the options that they are checked with. */
function projectsTouchedBy(
  model: Model,
  edited: readonly string[],
): { config: Config | undefined; fileNames: string[] }[] {
  const { repository, index, program } = model;
  const users = edited
    .flatMap((it) => program.getSourceFile(it) ?? [])
    .flatMap((file) => usersOf(index, file, true));
  const checks = [
    ...unique([...edited, ...users]).map((fileName) => ({
      fileName,
      config: configFor(repository, fileName) ?? model.config,
    })),
    ...edited.flatMap((fileName) =>
      configsListing(repository, fileName).map((config) => ({ fileName, config })),
    ),
  ];
  return [...groupBy(checks, ({ config }) => config && checkingKeyOf(config)).values()].map((group) => ({
    config: group[0]?.config,
    fileNames: unique(group.map(({ fileName }) => fileName)),
  }));
}

function requireNoNewErrors(
  before: Model,
  after: Model,
  files: readonly ts.SourceFile[],
  overlay: Overlay,
  progress: Progress,
): void {
  const found = files.flatMap((file, index) => {
    progress(`Compiling ${index + 1} of ${files.length} files`);
    return errorsIn(after, file);
  });
  const names = unique([...overlay.keys(), ...found.map(({ file }) => file.fileName)]);
  let old = names.flatMap((fileName) => {
    const file = before.program.getSourceFile(fileName);
    return file ? errorsIn(before, file) : [];
  });
  // An old error may have moved with its code, and its text may mention a type that has changed.
  const group = ({ file }: ts.DiagnosticWithLocation): string =>
    overlay.has(file.fileName) ? '' : file.fileName;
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
  const [first] = added;
  if (!first) return;
  const places = added.slice(0, MOST_ERRORS_SHOWN).map(({ file, start }) => placeAt(file, start));
  const others = added.length > 1 ? ` (and ${added.length - 1} more)` : '';
  throw new Refusal(
    'compile-error',
    `The result would not compile: TS${first.code} ${inert(textOf(first), 300)}${others} Lines are those of the result.`,
    places,
  );
}

function textOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === 'string' ? messageText : messageText.messageText;
}

const errorsIn = cachedWithin(({ program }: Model, file: ts.SourceFile): ts.DiagnosticWithLocation[] => {
  const { declaration, composite } = program.getCompilerOptions();
  const all = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...((declaration ?? composite) ? program.getDeclarationDiagnostics(file) : []),
  ];
  return all.filter(
    (it): it is ts.DiagnosticWithLocation =>
      it.file !== undefined && it.category === ts.DiagnosticCategory.Error,
  );
});
