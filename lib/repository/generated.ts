import path from 'node:path';
import { cached, cachedWithin } from '../cache.js';
import { GENERATED_HEADER, GENERATED_PATH, VENDORED_HEADER, VENDORED_PATH } from '../conventions.js';
import { commentsAbove, commentsIn } from '../syntax/comments.js';
import ts from '../typescript.js';
import { runGit } from './checkouts.js';
import { savedNameOf } from './components/component-names.js';
import { folderOf, foldersFrom, inFolder, isInside, relativePath } from './paths.js';
import type { Repository } from './repository.js';

/** Whether a tool writes a file, going by its header, its path or the repository's attributes. */
export function isGenerated(repository: Repository, file: ts.SourceFile): boolean {
  const fileName = savedNameOf(file.fileName);
  return (
    headerOf(file).some((text) => GENERATED_HEADER.test(text)) ||
    GENERATED_PATH.test(relativePath(repository.root, fileName)) ||
    attributesOf(repository, fileName).includes('linguist-generated')
  );
}

/** Whether nobody in the repository would act on a report about a file: it is generated, minified or someone else's. */
export function hasNoOwner(repository: Repository, file: ts.SourceFile): boolean {
  const fileName = savedNameOf(file.fileName);
  return (
    isGenerated(repository, file) ||
    isMinified(file) ||
    headerOf(file).some((text) => VENDORED_HEADER.test(text)) ||
    VENDORED_PATH.test(relativePath(repository.root, fileName)) ||
    attributesOf(repository, fileName).includes('linguist-vendored')
  );
}

const MINIFIED_LINE = { characters: 1000, statements: 30 };

/** A long line of data has few statements, and a style sheet in a string is not most of its file. */
const isMinified = cached(({ text }: ts.SourceFile): boolean => {
  const dense = text
    .split('\n')
    .filter(
      (line) => line.length >= MINIFIED_LINE.characters && line.split(';').length > MINIFIED_LINE.statements,
    );
  return dense.join('').length > text.length * 0.8;
});

/** The comments above a file's first declaration. */
const headerOf = cached((file: ts.SourceFile): string[] => {
  const firstCode = file.statements.find(
    (it) => !ts.isImportDeclaration(it) && !ts.isExpressionStatement(it),
  );
  // The doc comment of the first declaration is about that declaration.
  const own =
    firstCode && firstCode.pos > 0
      ? commentsAbove(firstCode)
          .filter(({ text }) => text.startsWith('/**'))
          .at(-1)
      : undefined;
  const header = commentsIn(file, { pos: 0, end: own?.pos ?? firstCode?.getStart() ?? file.end });
  return header.map(({ text }) => text);
});

/** The attributes of GitHub's Linguist that are set for a file. Git is only asked where a `.gitattributes` has one. */
const attributesOf = cachedWithin(({ root, disk }: Repository, fileName: string): string[] => {
  const texts = foldersFrom(folderOf(fileName))
    .filter((folder) => isInside(root, `${folder}/`))
    .map((folder) => inFolder(folder, '.gitattributes'))
    .map((name) => (disk.has(name) ? disk.textOf(name) : undefined));
  if (!texts.some((text) => text?.includes('linguist-'))) return [];
  const { status, stdout } = runGit(folderOf(fileName), [
    'check-attr',
    '--all',
    '--',
    path.basename(fileName),
  ]);
  const lines = status === 0 ? stdout.toString() : '';
  return lines.match(/(?<=: )linguist-\w+(?=: (set|true)$)/gm) ?? [];
});
