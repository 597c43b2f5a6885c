import { createRequire } from 'node:module';
import type ignore from 'ignore';
import { cachedWithin } from '../cache.js';
import { GENERATED_HEADER, GENERATED_PATH } from '../model/conventions.js';
import { type Model, originOf } from '../model/model.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { listingOf } from '../repository/listing.js';
import { folderOf, foldersFrom, inFolder, isInside, relativePath } from '../repository/paths.js';
import { ownerConfigOf } from '../repository/projects/projects.js';
import type { Repository } from '../repository/repository.js';
import { commentsAbove, commentsIn } from '../syntax/comments.js';
import ts from '../typescript.js';
import { isInRepository } from './specifiers.js';

/** Why a file is not the user's to change, as the end of a sentence about it. */
export const obstacleToEditing = cachedWithin((model: Model, file: ts.SourceFile): string | undefined => {
  if (originOf(model, file) !== 'own') return 'belongs to a dependency';
  if (!isInRepository(model, file)) return 'lies outside this project';
  if (isBuildOutput(model, file)) return 'is compiler output';
  if (isGenerated(model.repository, file)) return 'is generated';
  return describesOtherCode(file) ? 'describes code that lives elsewhere' : undefined;
});

function isBuildOutput(
  { repository, hasProject }: Model,
  { fileName, isDeclarationFile }: ts.SourceFile,
): boolean {
  if (ownerConfigOf(repository, fileName)) return false;
  return isDeclarationFile || (hasProject && !listingOf(repository, true).files.includes(fileName));
}

function isGenerated(repository: Repository, file: ts.SourceFile): boolean {
  const fileName = savedNameOf(file.fileName);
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
  return (
    header.some(({ text }) => GENERATED_HEADER.test(text)) ||
    GENERATED_PATH.test(relativePath(repository.root, fileName)) ||
    isMarkedGenerated(repository, fileName)
  );
}

/** `linguist-generated` in a `.gitattributes`. The last line that matches, in the nearest file, decides. */
function isMarkedGenerated({ root, disk }: Repository, fileName: string): boolean {
  const marks = foldersFrom(folderOf(fileName))
    .filter((folder) => isInside(root, `${folder}/`) && disk.has(inFolder(folder, '.gitattributes')))
    .flatMap((folder) =>
      [
        ...(disk.textOf(inFolder(folder, '.gitattributes')) ?? '').matchAll(
          /^\s*([^#\s]\S*)\s(?:.*\s)?([-!]?linguist-generated\S*)/gm,
        ),
      ]
        .filter(([, pattern = '']) =>
          (createRequire(import.meta.url)('ignore') as typeof ignore)()
            .add(pattern)
            .ignores(relativePath(folder, fileName)),
        )
        .toReversed(),
    );
  return /^linguist-generated(=true)?$/.test(marks[0]?.[2] ?? '');
}

/** A declaration file is only a source of its own when it is a module of nothing but types. */
function describesOtherCode(file: ts.SourceFile): boolean {
  const isType = (it: ts.Node): boolean =>
    ts.isInterfaceDeclaration(it) ||
    ts.isTypeAliasDeclaration(it) ||
    ts.isImportDeclaration(it) ||
    ts.isExportDeclaration(it);
  return file.isDeclarationFile && !(ts.isExternalModule(file) && file.statements.every(isType));
}
