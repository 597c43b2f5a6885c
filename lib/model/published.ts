import { cachedWithin } from '../cache.js';
import { folderOf, foldersFrom, inFolder, isInside } from '../repository/paths.js';
import { manifestIn, packageOf } from '../repository/repository.js';
import { SCRIPT_NAME } from '../repository/source.js';
import { hasTag } from '../syntax/comments.js';
import type { Member } from '../syntax/members.js';
import type ts from '../typescript.js';
import { ENTRY_NAME } from './conventions.js';
import type { Kind } from './kinds.js';
import type { Model } from './model.js';
import { exportsOf } from './modules.js';
import { ownerOf, promisesOf } from './promises.js';

/** Whether the users of a library may depend on a contract, or on one member of it. */
export function isPublished({ model, node, symbol }: Kind, member: ts.Node = node): boolean {
  const file = node.getSourceFile();
  return (
    isPassedOn(model, file.fileName) &&
    exportsOf(model, file).has(symbol) &&
    ![node, member].some((it) => hasTag(it, 'internal'))
  );
}

/** Whether a member fulfils one that a library of this repository publishes. */
export function hasPublishedPromise(model: Model, member: Member): boolean {
  return promisesOf(model, member).some((promise) => {
    const contract = ownerOf(model, promise);
    return contract?.origin === 'own' && isPublished(contract, promise);
  });
}

const RE_EXPORT = /\bexport\s[^;'"=(]*?\bfrom\s*['"]([^'"\n]+)['"]/g;

/**
 * Whether a library's file is an entry, or a file beside or above it exports from it.
 * The manifest cannot tell more, since many libraries only list their entries when they are built.
 */
const isPassedOn = cachedWithin(({ repository, index, config }: Model, fileName: string): boolean => {
  const home = packageOf(repository, fileName);
  if (!manifestIn(repository, home).isLibrary) return false;
  const exportsFromIt = (barrel: string): boolean =>
    [...index.textOf(barrel).matchAll(RE_EXPORT)].some(
      ([, specifier = '']) => index.targetOf(specifier, barrel, config) === fileName,
    );
  return (
    ENTRY_NAME.test(fileName) ||
    foldersFrom(folderOf(fileName))
      .filter((folder) => isInside(home, `${folder}/`))
      .flatMap((folder) => [...repository.disk.entriesOf(folder).files].map((it) => inFolder(folder, it)))
      .some((it) => SCRIPT_NAME.test(it) && exportsFromIt(it))
  );
});
