import { cached } from '../cache.js';
import { reachable } from '../collections.js';
import { ASIDE_PATH } from '../conventions.js';
import { checkoutOf, runGit, submodulesOf } from './checkouts.js';
import { isComponentName } from './components/component-names.js';
import { readEntries, statOf } from './disk.js';
import { inFolder, isInside, relativePath } from './paths.js';
import type { Repository } from './repository.js';
import { SCRIPT_NAME } from './source.js';

/** What git tracks in a repository and has not put on disk: submodules, and the sources outside a sparse checkout. */
export const absentFrom = cached((repository: Repository): string[] => {
  const { root, disk } = repository;
  const isCheckedOut = (folder: string): boolean => disk.has(inFolder(folder, '.git'));
  const top = checkoutOf(root);
  const checkouts = reachable(top === undefined ? [] : [top], (it) => submodulesOf(it).filter(isCheckedOut));
  return [...checkouts]
    .flatMap(absentFromCheckout)
    .filter((it) => isInside(root, it) && !ASIDE_PATH.test(relativePath(root, it)));
});

const SUBMODULE_MODE = '160000';
const OUTSIDE_SPARSE_CHECKOUT = 'S';

function absentFromCheckout(checkout: string): string[] {
  const { status, stdout } = runGit(checkout, ['ls-files', '-z', '-t', '--stage']);
  const rows = status === 0 ? stdout.toString().matchAll(/(\S) (\d+) [^\t]+\t([^\0]+)\0/g) : [];
  return [...rows].flatMap(([, tag, mode, name = '']) => {
    const fileName = inFolder(checkout, name);
    if (mode === SUBMODULE_MODE) return readEntries(fileName).files.length === 0 ? fileName : [];
    const isSource = SCRIPT_NAME.test(name) || isComponentName(name);
    return tag === OUTSIDE_SPARSE_CHECKOUT && isSource && !statOf(fileName) ? fileName : [];
  });
}
