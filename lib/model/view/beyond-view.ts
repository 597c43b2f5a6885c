import path from 'node:path';
import { cached, cachedWithin } from '../../cache.js';
import { reachable, unique } from '../../collections.js';
import { listingOf } from '../../repository/listing.js';
import { manifestIn, packageOf } from '../../repository/repository.js';
import { usersOf } from '../../repository/text-index.js';
import { parseFile } from '../../repository/trees/parse.js';
import { renamingsIn } from '../../syntax/renamings.js';
import ts from '../../typescript.js';
import { type Model, originOf } from '../model.js';
import { bringIntoView, notInView } from './analyse.js';
import { gathered } from './gathered.js';

// A search of the view is only a search of the repository once the files outside it have been ruled out.

/** Brings the files into view, tests aside, that could mean a declaration by this word: they mention it and import its file. */
export function lookFor(model: Model, word: string, declaration: ts.Node): void {
  lookForAll(model, [{ word, file: declaration.getSourceFile() }]);
}

/** Brings the files into view that name some classes or types, under whatever names those are passed on. */
export function lookForUsesOf(model: Model, named: readonly { name: string; node: ts.Node }[]): void {
  const otherNamesOf = (name: string): string[] => renamingsOf(model, name).map(({ to }) => to);
  const searches = named
    .filter(({ node }) => hasUsersOutside(model, node))
    .flatMap(({ name, node }) => {
      const file = node.getSourceFile();
      return [...reachable([name], otherNamesOf)]
        .flatMap((word) => (word === 'default' ? entryWordsOf(model, file) : word))
        .map((word) => ({ word, file }));
    });
  lookForAll(model, searches);
}

/** Brings all the files into view that import a file at any remove, tests too. */
export function lookAtUsersOf(model: Model, files: readonly ts.SourceFile[]): void {
  if (model.hasProject)
    bringIntoView(
      model,
      files.flatMap((file) => usersOf(model.index, file, true)),
    );
}

function lookForAll(model: Model, searches: readonly { word: string; file: ts.SourceFile }[]): void {
  const needed = searches.flatMap(({ word, file }) =>
    usersOutside(model, file).filter((it) => model.index.mentions(it, word)),
  );
  if (needed.length > 0)
    bringIntoView(model, needed, unique(searches.flatMap(({ file }) => usersOutside(model, file))));
}

/** An importer may call a default export anything, but has to spell the name of its file or package. */
export function entryWordsOf({ repository }: Model, file: ts.SourceFile): string[] {
  const { dir, name } = path.posix.parse(file.fileName);
  const packageName = manifestIn(repository, packageOf(repository, file.fileName)).name ?? [];
  return [name === 'index' ? dir : name, packageName].flat().map((it) => path.posix.basename(it));
}

const renamingsOf = gathered((file, name) => renamingsIn(file).filter(({ from }) => from === name));

export function hasUsersOutside(model: Model, declaration: ts.Node): boolean {
  return usersOutside(model, declaration.getSourceFile()).length > 0;
}

const usersOutside = cachedWithin((model: Model, file: ts.SourceFile): string[] => {
  const outside = sourcesOutside(model);
  const isWorthIt = outside.size > 0 && originOf(model, file) !== 'built-in';
  return isWorthIt ? [...model.index.dependentsOf(file.fileName)].filter((it) => outside.has(it)) : [];
});

export const sourcesOutside = cached((model: Model): ReadonlySet<string> => {
  const outside = model.hasProject ? notInView(model, listingOf(model.repository, false).files) : [];
  model.index.explore(outside);
  return new Set(outside);
});

/** The tree of a file, which need not be in view. */
export const syntaxOf = cachedWithin(
  ({ program, index }: Model, fileName: string): ts.SourceFile | undefined =>
    program.getSourceFile(fileName) ??
    parseFile(fileName, index.textOf(fileName), { languageVersion: ts.ScriptTarget.Latest }, true),
);
