import path from 'node:path';
import { cached, cachedWithin } from '../cache.js';
import { groupBy, reachable } from '../collections.js';
import { listingOf } from '../repository/listing.js';
import { notify } from '../repository/notices.js';
import { isTest, manifestIn, packageOf } from '../repository/repository.js';
import { lostImportsOf } from '../repository/resolution.js';
import { filesSetAsideIn, parseFile } from '../repository/trees.js';
import { occurrencesIn } from '../syntax/occurrences.js';
import { renamingsIn } from '../syntax/renamings.js';
import { declarationInScope } from '../syntax/scopes.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { filesOf, type Model, originOf } from './model.js';

// A search of the view is only a search of the repository once the files outside it have been ruled out.

/** Asks for the files, tests aside, that could mean a declaration by this word: they mention it and import its file. */
export function lookFor(model: Model, word: string, declaration: ts.Node): void {
  const users = usersOutside(model, declaration.getSourceFile());
  model.likely.add(users);
  for (const fileName of users) {
    if (!model.wanted.has(fileName) && model.index.mentions(fileName, word)) model.wanted.add(fileName);
  }
}

/** Asks for the files that name a class or a type, under whatever name it is passed on. */
export function lookForUsesOf(model: Model, name: string, declaration: ts.Node): void {
  if (!hasUsersOutside(model, declaration)) return;
  for (const word of reachable(
    [name],
    (it) =>
      renamingsOf(model)
        .get(it)
        ?.map(({ to }) => to) ?? [],
  )) {
    if (word === 'default') lookForDefaultImports(model, declaration.getSourceFile());
    else lookFor(model, word, declaration);
  }
}

/** An importer may call a default export anything, but has to spell the name of its file or package. */
export function lookForDefaultImports(model: Model, file: ts.SourceFile): void {
  const { repository } = model;
  const { dir, name } = path.posix.parse(file.fileName);
  const entries = [
    name === 'index' ? dir : name,
    manifestIn(repository, packageOf(repository, file.fileName)).name ?? [],
  ].flat();
  for (const entry of entries) lookFor(model, path.posix.basename(entry), file);
}

const renamingsOf = cached((model: Model) =>
  groupBy(filesOf(model, 'own').flatMap(renamingsIn), ({ from }) => from),
);

export function hasUsersOutside(model: Model, declaration: ts.Node): boolean {
  return usersOutside(model, declaration.getSourceFile()).length > 0;
}

const usersOutside = cachedWithin((model: Model, file: ts.SourceFile): string[] => {
  const outside = sourcesOutside(model);
  const isWorthIt = outside.size > 0 && originOf(model, file) !== 'built-in';
  return isWorthIt ? [...model.index.dependentsOf(file.fileName)].filter((it) => outside.has(it)) : [];
});

const sourcesOutside = cached((model: Model): ReadonlySet<string> => {
  const outside = model.hasProject ? notInView(model, listingOf(model.repository, false).files) : [];
  model.index.explore(outside);
  return new Set(outside);
});

export function notInView(model: Model, fileNames: readonly string[]): string[] {
  return fileNames.filter((it) => !model.program.getSourceFile(it) && !rootSetOf(model).has(it));
}

/** A root that could not be read is not asked for again. */
const rootSetOf = cached(({ roots }: Model) => new Set(roots));

/**
 * Whether a file that we cannot connect to the rest may use a name: it takes the name from a module that does not resolve,
 * or it is too deep to read.
 */
export const hasLostUsers = cachedWithin((model: Model, name: string): boolean => {
  const { repository, index } = model;
  if (filesSetAsideIn(model.program).some(({ fileName }) => index.mentions(fileName, name))) return true;
  // Exploring them finds their lost imports too.
  sourcesOutside(model);
  for (const [from, specifiers] of lostImportsOf(repository)) {
    // The text alone would also find the imports in a comment or a template.
    const file = !isTest(repository, from) && index.mentions(from, name) ? syntaxOf(model, from) : undefined;
    const lost = (file ? occurrencesIn(file, name) : [])
      .flatMap((it) => specifierBehind(it) ?? [])
      .find((it) => specifiers.has(it) && index.targetOf(it, from, model.config) === undefined);
    if (lost === undefined) continue;
    notify(
      `import ${repository.root}`,
      (shown) =>
        `${shown(from)} takes ${code(name)} from ${code(lost)}, which does not resolve. Where that is so, the rules cannot know all of a class's subclasses, and report less.`,
    );
    return true;
  }
  return false;
});

const syntaxOf = cachedWithin(
  ({ program, index }: Model, fileName: string): ts.SourceFile | undefined =>
    program.getSourceFile(fileName) ??
    parseFile(fileName, index.textOf(fileName), { languageVersion: ts.ScriptTarget.Latest }, true),
);

/** The module that a name is taken from: in an import, an export or a `require`, or as a member of what they bind. */
function specifierBehind(name: ts.Node): string | undefined {
  const { parent } = name;
  const owner = ts.isPropertyAccessExpression(parent)
    ? parent.expression
    : ts.isQualifiedName(parent)
      ? parent.left
      : undefined;
  const binding = owner && ts.isIdentifier(owner) ? declarationInScope(owner) : parent;
  for (let node = binding; node && !ts.isBlock(node); node = node.parent) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return textOf(node.moduleSpecifier);
    if (ts.isVariableDeclaration(node)) {
      const { initializer } = node;
      return initializer && ts.isCallExpression(initializer) ? textOf(initializer.arguments[0]) : undefined;
    }
  }
  return undefined;
}

function textOf(node: ts.Node | undefined): string | undefined {
  return node && ts.isStringLiteralLike(node) ? node.text : undefined;
}
