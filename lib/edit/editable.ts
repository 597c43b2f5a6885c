import { cachedWithin } from '../cache.js';
import { type Model, originOf } from '../model/model.js';
import { isGenerated } from '../repository/generated.js';
import { listingOf } from '../repository/listing.js';
import { ownerConfigOf } from '../repository/projects/projects.js';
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

/** A declaration file is only a source of its own when it is a module of nothing but types. */
function describesOtherCode(file: ts.SourceFile): boolean {
  const isType = (it: ts.Node): boolean =>
    ts.isInterfaceDeclaration(it) ||
    ts.isTypeAliasDeclaration(it) ||
    ts.isImportDeclaration(it) ||
    ts.isExportDeclaration(it);
  return file.isDeclarationFile && !(ts.isExternalModule(file) && file.statements.every(isType));
}
