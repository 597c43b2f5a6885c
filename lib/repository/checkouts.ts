import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { readText, statOf } from './disk.js';
import { folderOf, foldersFrom, inFolder, normalise } from './paths.js';

// A checkout is a folder with a `.git`: a clone, a linked worktree or a submodule. Telling them apart takes no process.

/** The top of the nearest checkout that holds a folder. */
export function checkoutOf(folder: string): string | undefined {
  return foldersFrom(folder).find((it) => statOf(inFolder(it, '.git')));
}

/** The checkout that has this one as a submodule. */
export function superprojectOf(checkout: string): string | undefined {
  const outer = checkoutOf(folderOf(checkout));
  return outer !== undefined && submodulesOf(outer).includes(checkout) ? outer : undefined;
}

/** The folders of a checkout's submodules, whether or not they are checked out. */
export function submodulesOf(checkout: string): string[] {
  const paths = (readText(inFolder(checkout, '.gitmodules')) ?? '').matchAll(
    /^\s*path\s*=\s*"?(.*?)"?\s*$/gm,
  );
  return [...paths].map(([, it = '']) => normalise(checkout, it));
}

/** Like `checkoutOf`, but a submodule is a part of its superproject. */
export function wholeCheckoutOf(folder: string): string | undefined {
  const checkout = checkoutOf(folder);
  const outer = checkout && superprojectOf(checkout);
  return outer ? wholeCheckoutOf(outer) : checkout;
}

/** Where git keeps a checkout's index. In a worktree or a submodule, `.git` is a file that names the place. */
export function gitFolderOf(checkout: string): string {
  const link = /^gitdir: (.*)/.exec(readText(inFolder(checkout, '.git')) ?? '');
  return normalise(checkout, link?.[1] ?? '.git');
}

export function isLinkedWorktree(checkout: string): boolean {
  return statOf(inFolder(gitFolderOf(checkout), 'commondir')) !== undefined;
}

/** Git sets these for its hooks. They hold only in the folder where the hook started. */
const LOCATION = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/;

/** Runs git on the checkout that holds a folder. With `index`, git uses that file in place of the checkout's own. */
export function runGit(
  cwd: string,
  args: readonly string[],
  { input = '', index }: { input?: string; index?: string } = {},
): SpawnSyncReturns<Buffer> {
  // Without a `.git`, the variables are the only way to the repository.
  const findsItself = checkoutOf(cwd) !== undefined;
  const inherited = Object.entries(process.env).filter(([name]) => !findsItself || !LOCATION.test(name));
  const env = { ...Object.fromEntries(inherited), ...(index && { GIT_INDEX_FILE: index }) };
  // A question must not refresh the index, nor start a file watcher.
  const readOnly = ['--no-optional-locks', '-c', 'core.fsmonitor='];
  return spawnSync('git', [...readOnly, ...args], {
    cwd,
    env,
    input,
    maxBuffer: Infinity,
    windowsHide: true,
  });
}
