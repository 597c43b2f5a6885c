import { cached, cachedWithin } from '../cache.js';
import { groupBy } from '../collections.js';
import { realPathOf } from './disk.js';
import { listingOf } from './listing.js';
import { folderOf, foldersFrom, inFolder, isInside, normalise } from './paths.js';
import { membersOf } from './projects/members.js';
import { isInstalled, manifestIn, packageOf, type Repository } from './repository.js';

/** The range of a dependency that gives a package of the workspace another name, as `workspace:core@*` does. */
const ALIAS = /^workspace:(.+)@/;
/** The range of a dependency that names a folder, such as `workspace:../core`. */
const LINK = /^(?:workspace:(?=\.)|link:|portal:|file:)(.+)/;

/**
 * The folder of the repository's own package that a name means in a file, whether or not anything is installed.
 * A name that `paths` map needs no workspace: Angular maps each library to its build that way.
 */
export function ownPackageNamed(
  repository: Repository,
  name: string,
  from: string,
  isMapped: boolean,
): string | undefined {
  const home = packageOf(repository, from);
  const manifest = manifestIn(repository, home);
  const installed = foldersFrom(folderOf(from))
    .map((folder) => inFolder(folder, `node_modules/${name}`))
    .find((it) => repository.disk.kindOf(it));
  const linked = installed && realPathOf(installed);
  if (linked && !isInstalled(repository, `${linked}/`)) return linked;
  const range = String(
    manifest.dependencies.get(name) ?? manifestIn(repository, repository.root).dependencies.get(name),
  );
  // pnpm can install a copy in place of a link.
  if (linked && !range.startsWith('workspace:')) return undefined;
  const target = LINK.exec(range)?.[1];
  const folder = target && normalise(manifest.dependencies.has(name) ? home : repository.root, target);
  if (folder && listingOf(repository, false).packages.includes(folder)) return folder;
  const realName = ALIAS.exec(range)?.[1] ?? name;
  if (manifest.name === realName) return home;
  const named = packagesByName(repository).get(realName) ?? [];
  const sibling = named.find((it) => workspaceOf(repository, it) === workspaceOf(repository, home));
  return sibling ?? (isMapped ? named[0] : undefined);
}

const packagesByName = cached((repository: Repository) =>
  groupBy(listingOf(repository, false).packages, (folder) => manifestIn(repository, folder).name),
);

/** The outermost workspace that a package belongs to, perhaps through another. A package in none stands for itself. */
const workspaceOf = cachedWithin((repository: Repository, folder: string): string => {
  const owner = foldersFrom(folder)
    .filter((it) => isInside(repository.root, `${it}/`))
    .find((it) => membersIn(repository, it)(folder));
  return owner === undefined ? folder : workspaceOf(repository, owner);
});

const membersIn = cachedWithin(({ disk }: Repository, folder: string) =>
  membersOf(folder, (fileName) => (disk.has(fileName) ? disk.textOf(fileName) : undefined)),
);
