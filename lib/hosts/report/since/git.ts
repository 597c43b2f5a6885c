import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { isComponentName } from '../../../repository/components/component-names.js';
import { realFolderOf } from '../../../repository/disk.js';
import { inFolder, normalise } from '../../../repository/paths.js';
import { SCRIPT_NAME } from '../../../repository/source.js';
import { code, inert } from '../../../words.js';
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
    throw new UsageError(`--since needs a git repository at ${inert(folder, Infinity)}. ${saying(stderr)}`);
  return realFolderOf(normalise(stdout.toString().replace(/\n$/, '')));
}

export function comparedWith(root: string, ref: string): Comparison {
  const named = commitNamed(root, ref);
  // What another branch has deleted since the two parted was not added here.
  const commit = answer(root, 'merge-base', named, 'HEAD') ?? named;
  const diff = output(root, ['diff', '--raw', '-z', '--no-abbrev', '--no-renames', commit, '--']).toString();
  const changed = [...diff.matchAll(/:(\d+) \d+ (\w+) \w+ \w+\0([^\0]+)\0/g)]
    .map(([, mode = '', blob = '', name = '']) => ({ name, blob, wasFile: mode.startsWith('100') }))
    .filter(({ name }) => isSourceName(name));
  const untracked = output(root, ['ls-files', '-z', '--others', '--exclude-standard']).toString().split('\0');
  const old = changed.filter(({ wasFile }) => wasFile);
  const texts = textsOf(
    root,
    old.map(({ blob }) => blob),
  );
  const before = new Map<string, string | undefined>();
  for (const name of [...untracked.filter(isSourceName), ...changed.map((it) => it.name)])
    before.set(inFolder(root, name), undefined);
  for (const [index, { name }] of old.entries()) before.set(inFolder(root, name), texts[index]);
  return { commit, before };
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
    answer(root, 'rev-parse', '--is-shallow-repository') === 'true'
      ? `This clone is shallow, and does not have ${code(ref)}. Fetch it or run \`git fetch --unshallow\`; in GitHub Actions, raise \`fetch-depth\`.`
      : `Git knows no commit ${code(ref)}. Give a branch, a tag or a commit, such as origin/main or HEAD~1.`,
  );
}

/** One process gives all the blobs, each after a line that ends with its size. */
function textsOf(root: string, blobs: readonly string[]): string[] {
  const batch = output(root, ['cat-file', '--batch'], blobs.map((it) => `${it}\n`).join(''));
  let next = 0;
  return blobs.map((blob) => {
    const start = batch.indexOf('\n', next) + 1;
    const size = Number(batch.toString('latin1', next, start).split(' ')[2]);
    if (Number.isNaN(size))
      throw new UsageError(`This clone lacks the object ${blob}. Fetch the commit in full.`);
    next = start + size + 1;
    const bytes = batch.subarray(start, start + size);
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(
      bytes,
    );
  });
}

/** Nothing if git says no. */
function answer(root: string, ...args: string[]): string | undefined {
  const { status, stdout } = run(root, args);
  return status === 0 ? stdout.toString().trim() : undefined;
}

function output(root: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = run(root, args, input);
  if (status !== 0) throw new UsageError(`\`git ${args[0] ?? ''}\` failed. ${saying(stderr)}`);
  return stdout;
}

function run(cwd: string, args: readonly string[], input = ''): SpawnSyncReturns<Buffer> {
  // A report changes nothing, not even git's index.
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
  const result = spawnSync('git', args, { cwd, env, input, maxBuffer: Infinity });
  const problem: NodeJS.ErrnoException | undefined = result.error;
  if (problem && problem.code !== 'EPIPE')
    throw new UsageError(
      `--since needs git, which ${problem.code === 'ENOENT' ? 'is not installed or not on the PATH' : `cannot be run: ${problem.message}`}.`,
    );
  return result;
}

function saying(stderr: Buffer): string {
  return `Git says: ${inert(stderr.toString().split('\n')[0] ?? '', Infinity)}`;
}
