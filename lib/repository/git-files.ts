import { cached, cachedWithin } from '../cache.js';
import { reachable } from '../collections.js';
import { checkoutOf, gitFolderOf, runGit } from './checkouts.js';
import { folderOf, inFolder, isInside } from './paths.js';
import type { Repository } from './repository.js';

// Git is asked once for each state of the layout. It is asked what to leave out, and not what there is, so that a file
// which appears later is never missed.

/** What git says of a folder and all below it, submodules apart. */
export interface GitFiles {
  /** The files and the topmost folders that are ignored. What is tracked is never among them. */
  readonly ignored: ReadonlySet<string>;
  /** The tracked files and submodules, and every folder above them. */
  readonly tracked: ReadonlySet<string>;
  /** The same for TypeScript sources alone, which no build writes. */
  readonly trackedTypeScript: ReadonlySet<string>;
}

export const TYPESCRIPT_SOURCE = /(?<!\.d)\.[cm]?tsx?$/;

/** What git says of the checkout that a folder lies in. Returns undefined where there is no git, or it has no answer. */
export const gitFilesAround = cachedWithin((repository: Repository, folder: string): GitFiles | undefined => {
  const { root, disk } = repository;
  if (!isInside(root, `${folder}/`)) return undefined;
  const isTop = folder === root || disk.kindOf(inFolder(folder, '.git')) !== undefined;
  return isTop ? askGit(repository, folder) : gitFilesAround(repository, folderOf(folder));
});

/** What git says if it is installed and will not read the checkout, as for one that another user owns. */
export const gitRefusalIn = cached((repository: Repository): string | undefined => {
  const { root } = repository;
  if (checkoutOf(root) === undefined || gitFilesAround(repository, root)) return undefined;
  const { error, stderr } = runGit(root, ['rev-parse', '--git-dir']);
  const isUntrusted = !error && stderr.includes('safe.directory');
  return isUntrusted ? 'another user owns it, and it is not listed under `safe.directory`' : undefined;
});

function askGit({ disk }: Repository, top: string): GitFiles | undefined {
  const checkout = checkoutOf(top);
  if (checkout === undefined) return undefined;
  const gitFolder = gitFolderOf(checkout);
  const [index, excludes] = [inFolder(gitFolder, 'index'), inFolder(gitFolder, 'info/exclude')];
  // The snapshot ends when what it has read changes. The listing reads each `.gitignore` for the same reason.
  if (disk.has(excludes)) disk.textOf(excludes);
  const tracked = disk.has(index) ? disk.read(index, () => listFiles(top, '--cached')) : [];
  const ignored = listFiles(top, '--others', '--ignored', '--exclude-standard', '--directory');
  // A project in an ignored folder, such as a download, is no part of the checkout around it.
  if (!tracked || !ignored || ignored.includes(top)) return undefined;
  // Git also names a folder that only happens to hold nothing but ignored files, and then names those too.
  const holders = withFolders(ignored.map(folderOf));
  return {
    ignored: new Set(ignored.filter((it) => !holders.has(it))),
    tracked: withFolders(tracked),
    trackedTypeScript: withFolders(tracked.filter((it) => TYPESCRIPT_SOURCE.test(it))),
  };
}

function listFiles(folder: string, ...flags: string[]): string[] | undefined {
  const { status, stdout } = runGit(folder, ['ls-files', '-z', ...flags]);
  if (status !== 0) return undefined;
  const names = stdout.toString().split('\0').slice(0, -1);
  return names.map((name) => (name === './' ? folder : inFolder(folder, name.replace(/\/$/, ''))));
}

function withFolders(names: readonly string[]): Set<string> {
  return reachable(names, (it) => [folderOf(it)]);
}
