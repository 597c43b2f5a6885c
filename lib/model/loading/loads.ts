import { isBuiltin } from 'node:module';
import { cached, cachedWithin } from '../../cache.js';
import { unique } from '../../collections.js';
import { isRequireCall } from '../../syntax/expressions.js';
import { isStatic } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Model, originOf } from '../model.js';
import { fileImportedBy, runsAtLoad } from '../names/modules.js';

/** A module that another loads as it starts. */
export interface Load {
  readonly specifier: ts.StringLiteralLike;
  /** Missing for what is not the repository's own code: a package, a style sheet, or an import that does not resolve. */
  readonly file: ts.SourceFile | undefined;
  /** Whether nothing is taken from it, so that it is there for what it does. */
  readonly isBare: boolean;
}

/** What a file loads, in order, as far as its source tells. */
export const loadsOf = cachedWithin((model: Model, from: ts.SourceFile): Load[] =>
  specifiersLoadedBy(from)
    .filter(
      ({ parent }) =>
        !(ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)) || runsAtLoad(model, parent),
    )
    .map((specifier) => loadOf(model, specifier)),
);

export function loadOf(model: Model, specifier: ts.StringLiteralLike): Load {
  const { parent } = specifier;
  const file = fileImportedBy(model, specifier);
  const isOwnCode = file && !file.isDeclarationFile && originOf(model, file) === 'own';
  const isBare = ts.isImportDeclaration(parent)
    ? !parent.importClause
    : ts.isExpressionStatement(parent.parent);
  return { specifier, file: isOwnCode ? file : undefined, isBare };
}

/** The specifiers of a file's imports and re-exports, and of its `require` calls outside functions. */
export const specifiersLoadedBy = cached((file: ts.SourceFile): ts.StringLiteralLike[] => {
  const mayRequire = file.text.includes('require(');
  const specifiersIn = (statement: ts.Statement): readonly ts.Node[] => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
      return [statement.moduleSpecifier ?? []].flat();
    if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
      return [statement.moduleReference.expression];
    return findAll(mayRequire ? statement : [], isRequireCall, runsLater).flatMap((call) => call.arguments);
  };
  return file.statements.flatMap(specifiersIn).filter(ts.isStringLiteralLike);
});

/** Whether the code under a node does not run when its module loads. */
export function runsLater(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !isStatic(node));
}

/** What the module loader does, starting from one file. */
export interface LoaderRun {
  /** The own modules, in the order in which their code runs. */
  readonly order: readonly ts.SourceFile[];
  /** The imports that found their module still loading. */
  readonly cycles: readonly string[];
  readonly outside: readonly Load[];
}

export function runLoader(
  entry: ts.SourceFile,
  loadsIn: (file: ts.SourceFile) => readonly Load[],
): LoaderRun {
  const [started, finished] = [new Set([entry]), new Set<ts.SourceFile>()];
  const [cycles, outside] = [[] as string[], [] as Load[]];
  const stack = [{ file: entry, rest: loadsIn(entry).values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const load = top.rest.next().value;
    if (!load) finished.add(stack.pop()?.file ?? entry);
    else if (!load.file) outside.push(load);
    else if (!started.has(load.file)) {
      started.add(load.file);
      stack.push({ file: load.file, rest: loadsIn(load.file).values() });
    } else if (!finished.has(load.file)) cycles.push(`${top.file.fileName} ${load.file.fileName}`);
  }
  return { order: [...finished], cycles, outside };
}

/** The dependencies that a run loads and that may do something then: all but Node's own, and those that say otherwise. */
export function activePackagesIn(model: Model, { outside }: LoaderRun): string[] {
  return unique(
    outside.filter((load) => !isInertPackage(model, load)).map(({ specifier }) => specifier.text),
  ).sort();
}

const isInertPackage = cachedWithin((model: Model, { specifier, isBare }: Load): boolean => {
  if (isBuiltin(specifier.text)) return true;
  const folder = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(
    fileImportedBy(model, specifier)?.fileName ?? '',
  )?.[0];
  return (
    !isBare &&
    folder !== undefined &&
    /"sideEffects"\s*:\s*false/.test(model.repository.disk.textOf(`${folder}/package.json`) ?? '')
  );
});
