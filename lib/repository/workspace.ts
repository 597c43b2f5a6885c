import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import type { parseDocument } from 'yaml';
import { cached } from '../cache.js';
import { realPathOf } from './disk.js';
import { listingOf } from './listing.js';
import { fieldsOf, stringsIn } from './package-json.js';
import { folderOf, foldersFrom, inFolder, relativePath } from './paths.js';
import { isInstalled, manifestIn, packageOf, type Repository } from './repository.js';

const require = createRequire(import.meta.url);

/** The folder of the repository's own package that a name means in a file, whether or not anything is installed. */
export function ownPackageNamed(repository: Repository, name: string, from: string): string | undefined {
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
  const members = workspaceOf(repository);
  return home === repository.root || [...members.values()].includes(home) ? members.get(name) : undefined;
}

/** The packages of the workspace, by name. */
const workspaceOf = cached((repository: Repository): ReadonlyMap<string, string> => {
  const { root } = repository;
  const patterns = [...manifestIn(repository, root).workspaces, ...pnpmPatterns(repository)]
    .map((pattern) => pattern.replace(/\/+$/, ''))
    .filter((pattern) => !/^!?$/.test(pattern));
  if (patterns.length === 0) return new Map();
  const isMember = (require('picomatch') as typeof picomatch)(
    patterns.filter((it) => !it.startsWith('!')),
    { ignore: patterns.filter((it) => it.startsWith('!')).map((it) => it.slice(1)) },
  );
  const folders = listingOf(repository, false).packages.filter(
    (it) => it === root || isMember(relativePath(root, it)),
  );
  return new Map(folders.map((folder) => [manifestIn(repository, folder).name ?? folder, folder]));
});

function pnpmPatterns({ root, disk }: Repository): string[] {
  const fileName = inFolder(root, 'pnpm-workspace.yaml');
  if (!disk.has(fileName)) return [];
  const yaml = require('yaml') as { parseDocument: typeof parseDocument };
  const document = yaml.parseDocument(disk.textOf(fileName) ?? '');
  const items = fieldsOf(document.get('packages')).items;
  return stringsIn(Array.isArray(items) && items.map((item) => fieldsOf(item).value));
}
