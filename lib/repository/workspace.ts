import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import type { parseDocument } from 'yaml';
import { cached } from '../cache.js';
import { groupBy } from '../collections.js';
import { realPathOf } from './disk.js';
import { listingOf } from './listing.js';
import { fieldsOf, parseJson, stringsIn } from './package-json.js';
import { folderOf, foldersFrom, inFolder, relativePath } from './paths.js';
import { isInstalled, manifestIn, packageOf, type Repository } from './repository.js';

const require = createRequire(import.meta.url);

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
  // pnpm can install a copy in place of a link.
  if (linked && !String(manifest.dependencies.get(name)).startsWith('workspace:')) return undefined;
  if (manifest.name === name) return home;
  const named = packagesByName(repository).get(name) ?? [];
  if (named.length === 0) return undefined;
  const isMember = membershipOf(repository);
  return (isMember(home) ? named.find(isMember) : undefined) ?? (isMapped ? named[0] : undefined);
}

const packagesByName = cached((repository: Repository) =>
  groupBy(listingOf(repository, false).packages, (folder) => manifestIn(repository, folder).name),
);

/** Tells whether a folder is a package of the workspace. */
const membershipOf = cached((repository: Repository): ((folder: string) => boolean) => {
  const { root } = repository;
  const patterns = [
    ...manifestIn(repository, root).workspaces,
    ...pnpmPatterns(repository),
    ...lernaPatterns(repository),
  ]
    .map((pattern) => pattern.replace(/\/+$/, ''))
    .filter((pattern) => !/^!?$/.test(pattern));
  if (patterns.length === 0) return () => false;
  const matches = (require('picomatch') as typeof picomatch)(
    patterns.filter((it) => !it.startsWith('!')),
    { ignore: patterns.filter((it) => it.startsWith('!')).map((it) => it.slice(1)) },
  );
  return (folder) => folder === root || matches(relativePath(root, folder));
});

function lernaPatterns({ root, disk }: Repository): string[] {
  const fileName = inFolder(root, 'lerna.json');
  return disk.has(fileName) ? stringsIn(fieldsOf(parseJson(disk.textOf(fileName) ?? '')).packages) : [];
}

function pnpmPatterns({ root, disk }: Repository): string[] {
  const fileName = inFolder(root, 'pnpm-workspace.yaml');
  if (!disk.has(fileName)) return [];
  const yaml = require('yaml') as { parseDocument: typeof parseDocument };
  const document = yaml.parseDocument(disk.textOf(fileName) ?? '');
  const items = fieldsOf(document.get('packages')).items;
  return stringsIn(Array.isArray(items) && items.map((item) => fieldsOf(item).value));
}
