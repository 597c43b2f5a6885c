import fs from 'node:fs';
import path from 'node:path';
import { cached, cachedWithin } from '../cache.js';
import { groupBy, reachable, unique } from '../collections.js';
import type { FileChange } from '../edit/finish.js';
import { placeAt, Refusal } from '../edit/refusal.js';
import { applyEdits } from '../edit/text-edits.js';
import { filesOf, type Model, modelOf } from '../model/model.js';
import { fileImportedBy } from '../model/modules.js';
import { Compiler, type Overlay } from '../repository/compiler.js';
import { type Config, configsAbove, readConfig, withReferences } from '../repository/config.js';
import { normalise } from '../repository/disk.js';
import { isImportCall } from '../syntax/expressions.js';
import { jsDocOf } from '../syntax/occurrences.js';
import { isAugmentation } from '../syntax/scopes.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { inert } from '../words.js';
import { requireSameLoading } from './load-order.js';

export type Progress = (activity: string) => void;

const MOST_ERRORS_SHOWN = 5;

/** Compiles the edited project in memory, and refuses it if it has an error or an import cycle that it did not have. */
export function verify(model: Model, changes: readonly FileChange[], progress: Progress): void {
  const overlay = new Map(
    changes.map(({ fileName, before = '', edits }) => [fileName, applyEdits(before, edits)]),
  );
  const after = compileWith(model, overlay);
  requireSameLoading(model, after, [...overlay.keys()]);
  requireNoNewErrors(model, after, overlay, progress);
  for (const neighbour of neighboursOf(model)) {
    if (![...overlay.keys()].some((fileName) => neighbour.program.getSourceFile(fileName))) continue;
    requireNoNewErrors(neighbour, compileWith(neighbour, overlay), overlay, progress);
  }
}

const compilerOf = cached<Model, Compiler>(() => new Compiler());

function compileWith(model: Model, overlay: Overlay): Model {
  const { config, root, program } = model;
  const alone = config ? [] : program.getRootFileNames();
  return modelOf({ root, config, program: compilerOf(model).build(config, overlay, alone, !config) });
}

/** The other configs that can see this project's files: those beside it, such as one for tests, and those that refer to it. */
const neighboursOf = cached((model: Model): Model[] => {
  const { config, root, program } = model;
  if (!config) return [];
  const beside = fs
    .readdirSync(root)
    .filter((name) => /^tsconfig.*\.json$/.test(name))
    .flatMap((name) => readConfig(normalise(path.join(root, name))) ?? []);
  const isUser = (other: Config): boolean =>
    other.fileName.startsWith(`${root}/`) || withReferences(other).includes(config);
  return unique([...beside, ...[...configsAbove(config.fileName)].flatMap(withReferences).filter(isUser)])
    .filter(
      ({ files, problem }) => !problem && [...files].some((fileName) => !program.getSourceFile(fileName)),
    )
    .map((other) => modelOf({ root, config: other, program: new Compiler().build(other, new Map()) }));
});

function requireNoNewErrors(before: Model, after: Model, overlay: Overlay, progress: Progress): void {
  const files = affectedFiles(after, [...overlay.keys()]);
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

/** The changed files and all that import them at any remove. A change to globals can affect any file. */
function affectedFiles(model: Model, changedNames: readonly string[]): readonly ts.SourceFile[] {
  const own = filesOf(model, 'own');
  const changed = own.filter(({ fileName }) => changedNames.includes(fileName));
  const edges = own.flatMap((from) =>
    specifiersIn(from).map((specifier) => ({ from, to: fileImportedBy(model, specifier) })),
  );
  const importers = groupBy(edges, ({ to }) => to);
  const affected = [...reachable(changed, (file) => importers.get(file)?.map(({ from }) => from) ?? [])];
  return affected.some((file) => !ts.isExternalModule(file) || file.statements.some(isAugmentation))
    ? own
    : affected;
}

const specifiersIn = cached((file: ts.SourceFile): ts.Expression[] => {
  const isSpecifier = ({ parent }: ts.StringLiteralLike): boolean =>
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    ts.isJSDoc(parent.parent) ||
    isImportCall(parent);
  const comments = isJavaScript(file)
    ? findAll(file, (node) => jsDocOf(node).length > 0).flatMap(jsDocOf)
    : [];
  return findAll([file, ...comments], ts.isStringLiteralLike).filter(isSpecifier);
});
