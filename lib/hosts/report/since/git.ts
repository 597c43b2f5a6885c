import type { SpawnSyncReturns } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { runGit, superprojectOf } from '../../../repository/checkouts.js';
import { isComponentName } from '../../../repository/components/component-names.js';
import { readText, realFolderOf, statOf } from '../../../repository/disk.js';
import { inFolder, normalise } from '../../../repository/paths.js';
import { SCRIPT_NAME } from '../../../repository/source.js';
import { code, printable } from '../../../words.js';
import { UsageError } from '../../cli/arguments.js';

/** The working tree against one commit. */
export interface Comparison {
  readonly commit: string;
  /** The source files that differ, by their full names, each with the text that it had in the commit if it was there. */
  readonly before: ReadonlyMap<string, string | undefined>;
}

/** The top folder of the working tree that holds a folder. */
export function workTreeOf(folder: string): string {
  const { status, stdout, stderr } = run(folder, ['rev-parse', '--show-toplevel']);
  if (status !== 0)
    throw new UsageError(
      `--since needs a git repository at ${printable(folder, Infinity)}. ${saying(stderr)}`,
    );
  return realFolderOf(normalise(stdout.toString().replace(/\n$/, '')));
}

export function comparedWith(root: string, ref: string): Comparison {
  const commit = forkPointOf(root, ref);
  return { commit, before: new Map(changesSince(root, commit)) };
}

/** What another branch has deleted since the two parted was not added here. */
function forkPointOf(root: string, ref: string): string {
  const named = commitNamed(root, ref);
  const shared = answer(root, 'merge-base', named, 'HEAD');
  if (shared) return shared;
  // A shallow clone hides the parents of a commit from everything but its text.
  const isParent = answer(root, 'cat-file', 'commit', 'HEAD')?.includes(`\nparent ${named}\n`) ?? false;
  if (isParent || !isShallow(root)) return named;
  throw new UsageError(
    `This clone is shallow, and does not have the commit where \`HEAD\` and ${code(ref)} parted. ${DEEPEN}`,
  );
}

const DEEPEN = 'Fetch it or run `git fetch --unshallow`; in GitHub Actions, raise `fetch-depth`.';

function isShallow(root: string): boolean {
  return answer(root, 'rev-parse', '--is-shallow-repository') === 'true';
}

type Change = readonly [fileName: string, before: string | undefined];

const SUBMODULE = '160000';

function changesSince(root: string, commit: string): Change[] {
  // `git diff` would rewrite the index.
  const diff = output(root, ['diff-index', '--raw', '-z', '--ignore-submodules=none', commit, '--']);
  const changed = [...diff.matchAll(/:(\d+) (\d+) (\w+) \w+ \w+\0([^\0]+)\0/g)].map(
    ([, oldMode = '', mode = '', object = '', name = '']) => ({ oldMode, mode, object, name }),
  );
  const untracked = output(root, ['ls-files', '-z', '--others', '--exclude-standard']).split('\0');
  const old = changed.filter(({ oldMode, name }) => oldMode.startsWith('100') && isSourceName(name));
  const texts = textsIn(
    root,
    commit,
    old.map(({ name }) => name),
  );
  const inFiles = [...untracked, ...changed.map(({ name }) => name)]
    .filter(isSourceName)
    .map((name): Change => [inFolder(root, name), texts.get(name)])
    // Git also names a file that was only touched.
    .filter(([fileName, before]) => before !== readText(fileName));
  const removed = changed.filter(({ oldMode, mode }) => oldMode === SUBMODULE && mode !== SUBMODULE);
  const inSubmodules = changed
    .filter(({ mode, name }) => mode === SUBMODULE && superprojectOf(inFolder(root, name)) === root)
    .flatMap((entry) => {
      const folder = inFolder(root, entry.name);
      // One that has moved has the commit that was recorded under its old name.
      const was = entry.oldMode === SUBMODULE ? entry : removed.find((it) => hasObject(folder, it.object));
      return changesInSubmodule(folder, was?.object);
    });
  return [...inFiles, ...inSubmodules];
}

/** A submodule that the old commit did not record is compared with the empty tree. */
function changesInSubmodule(folder: string, recorded: string | undefined): Change[] {
  const subject = `The submodule ${printable(folder, Infinity)} has changed, but`;
  if (!statOf(inFolder(folder, '.git')))
    throw new UsageError(`${subject} is not checked out. Run \`git submodule update --init\`.`);
  if (recorded && !hasObject(folder, recorded))
    throw new UsageError(`${subject} does not have its old commit ${recorded}. Fetch that commit there.`);
  return changesSince(folder, recorded ?? output(folder, ['hash-object', '-t', 'tree', '--stdin']).trim());
}

function hasObject(folder: string, id: string): boolean {
  return answer(folder, 'cat-file', '-e', id) !== undefined;
}

function isSourceName(name: string): boolean {
  return SCRIPT_NAME.test(name) || isComponentName(name);
}

/** The user's text goes to git only here, and never where it could be taken for an option. */
function commitNamed(root: string, ref: string): string {
  if (ref.startsWith('-')) throw new UsageError(`${code(ref)} is not a git ref: no ref starts with a dash.`);
  const verified = (name: string): string | undefined =>
    answer(root, 'rev-parse', '--verify', '--quiet', name);
  const object = verified(ref);
  const commit = object && /^\w+$/.test(object) ? verified(`${object}^{commit}`) : undefined;
  if (commit) return commit;
  throw new UsageError(
    isShallow(root)
      ? `This clone is shallow, and does not have ${code(ref)}. ${DEEPEN}`
      : `Git knows no commit ${code(ref)}. Give a branch, a tag or a commit, such as origin/main or HEAD~1.`,
  );
}

/** Files of a commit as a checkout writes them. Under a smudge filter or another encoding, their blobs say something else. */
function textsIn(root: string, commit: string, names: readonly string[]): Map<string, string | undefined> {
  if (names.length === 0) return new Map();
  const scratch = normalise(fs.mkdtempSync(normalise(os.tmpdir(), 'interface-design-')));
  const index = inFolder(scratch, 'index');
  try {
    // A split index would be written into the repository, and a sparse one would leave files out.
    output(root, ['-c', 'core.splitIndex=false', '-c', 'core.sparseCheckout=false', 'read-tree', commit], {
      index,
    });
    const input = names.map((it) => `${it}\0`).join('');
    output(root, ['checkout-index', '-z', '--stdin', `--prefix=${scratch}/files/`], { index, input });
    return new Map(names.map((name) => [name, readText(`${scratch}/files/${name}`)]));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** Returns undefined if git says no. */
function answer(root: string, ...args: string[]): string | undefined {
  const { status, stdout } = run(root, args);
  return status === 0 ? stdout.toString().trim() : undefined;
}

function output(...request: Parameters<typeof runGit>): string {
  const { status, stdout, stderr } = run(...request);
  if (status !== 0) throw new UsageError(`--since cannot compare the files. ${saying(stderr)}`);
  return stdout.toString();
}

function run(...request: Parameters<typeof runGit>): SpawnSyncReturns<Buffer> {
  const result = runGit(...request);
  const problem: NodeJS.ErrnoException | undefined = result.error;
  if (problem && problem.code !== 'EPIPE')
    throw new UsageError(
      `--since needs git, which ${problem.code === 'ENOENT' ? 'is not installed or not on the PATH' : `cannot be run: ${problem.message}`}.`,
    );
  return result;
}

function saying(stderr: Buffer): string {
  return `Git says: ${printable(stderr.toString().split('\n')[0] ?? '', Infinity)}`;
}
