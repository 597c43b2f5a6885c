import { createHash, randomUUID } from 'node:crypto';
import { savedNameOf } from './components/component-names.js';
import { readText } from './disk.js';
import { listingOf } from './listing.js';
import { folderOf, foldersFrom, inFolder, isInside, relativePath } from './paths.js';
import { isTest, type Repository } from './repository.js';

/** A config, or a record of what is installed. Matches `tsconfig.base.json`, `yarn.lock`; not `data.json`. */
const SETTINGS =
  /^([tj]sconfig.*\.json|package(-lock)?\.json|npm-shrinkwrap\.json|pnpm-(lock|workspace)\.yaml|(yarn|bun|deno)\.lockb?|\.pnp\.cjs|\.git(ignore|attributes|modules))$/;

/** What each package manager writes once it has installed. */
const RECEIPTS = ['.package-lock.json', '.modules.yaml', '.yarn-integrity', '.yarn-state.yml'];

/** Changes whenever anything changes that a report on another file can rest on. It is the same on every machine that has the same files. */
export function fingerprintOf(repository: Repository): string {
  const { root, disk } = repository;
  const { files, packages, isTooLarge } = listingOf(repository, true);
  if (isTooLarge) return randomUUID();
  const folders = new Set([root, ...packages, ...files.map(folderOf)].flatMap(foldersFrom));
  const settings = [...folders]
    .filter((it) => isInside(root, `${it}/`))
    .flatMap((folder) =>
      [...disk.entriesOf(folder).files].filter((it) => SETTINGS.test(it)).map((it) => inFolder(folder, it)),
    );
  const receipts = [root, ...packages].flatMap((it) =>
    RECEIPTS.map((name) => inFolder(it, `node_modules/${name}`)),
  );
  const hash = createHash('sha256');
  for (const name of [...files.map(savedNameOf), ...settings].sort()) {
    const text = readText(name) ?? '';
    // No other file can use what a test does not export.
    const isLeaf =
      isTest(repository, name) && !/\b(exports?|declare)\b/.test(text) && /\b(import|require)\b/.test(text);
    if (!isLeaf) hash.update(`${relativePath(root, name)}\0${text}\0`);
  }
  for (const name of receipts.filter((it) => disk.has(it))) hash.update(relativePath(root, name));
  return hash.digest('hex').slice(0, 16);
}
