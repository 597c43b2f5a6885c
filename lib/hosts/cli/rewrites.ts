import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from '../../edit/finish.js';
import { attempt, Refusal } from '../../edit/refusal.js';
import { applyEdits } from '../../edit/text-edits.js';
import type { Model } from '../../model/model.js';
import { normalise } from '../../repository/paths.js';
import { placeInText } from '../../repository/place.js';
import { lists } from '../../repository/projects/projects.js';
import { printable } from '../../words.js';
import { journalName, newJournalId, temporariesOf, writeJournal } from './journal.js';

/** A file's bytes before and after a plan. */
export interface Rewrite {
  readonly fileName: string;
  /** Missing for a new file. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

const BOM = '\uFEFF';

export function refuseFile(fileName: string, problem: string): never {
  throw new Refusal('cannot-write', `${printable(path.basename(fileName), Infinity)} ${problem}`, [
    placeInText(fileName),
  ]);
}

/** Puts back what the compiler's reading of a file leaves out, and checks that the rest is what was planned on. */
export function rewritesOf(changes: readonly FileChange[]): Rewrite[] {
  return changes.map(({ fileName, before, edits }) => {
    const text = applyEdits(before ?? '', edits);
    if (before === undefined) return { fileName, before, after: Buffer.from(text) };
    const bytes = onDisk({ fileName }, () => fs.readFileSync(fileName));
    if (!isUtf8(bytes)) refuseFile(fileName, 'is not UTF-8. Save it as UTF-8 first.');
    const bom = bytes.toString().startsWith(BOM) ? BOM : '';
    if (bytes.toString() !== bom + before)
      refuseFile(fileName, 'has changed since it was read. Run the command again.');
    return { fileName, before: bytes, after: Buffer.from(bom + text) };
  });
}

/** Turns a failure of the file system into a refusal. */
function onDisk<File extends { fileName: string }, Result>(
  file: File,
  action: (file: File) => Result,
): Result {
  try {
    return action(file);
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    return refuseFile(file.fileName, `cannot be changed (${error.message.split(',')[0] ?? ''}).`);
  }
}

interface Staged extends Rewrite {
  readonly target: string;
  readonly next: string;
  readonly backup: string;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', process.platform === 'win32' ? 'SIGBREAK' : 'SIGQUIT'];

/**
 * Changes all the files or none. Every new text and a copy of every old one is on disk before any file is replaced,
 * so that both replacing and undoing are renames, which need no space. A journal lets the next run undo a write that was killed.
 */
export function writeAll(rewrites: readonly Rewrite[], model: Model): void {
  const id = newJournalId();
  const staged = rewrites.map((rewrite, index): Staged => {
    const target = onDisk(rewrite, () => writableTarget(rewrite, model));
    return { ...rewrite, target, ...temporariesOf(target, id, index) };
  });
  const journal = journalName(model.repository.root, id);
  const replaced: Staged[] = [];
  const stranded: Staged[] = [];
  // With a listener, a signal waits until this synchronous work is done.
  const wait = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, wait);
  try {
    onDisk({ fileName: journal }, () => writeJournal(journal, staged));
    for (const file of staged) onDisk(file, stage);
    for (const file of staged) {
      onDisk(file, replace);
      replaced.push(file);
    }
  } catch (error) {
    stranded.push(...replaced.filter((file) => attempt(() => onDisk(file, restore)) instanceof Refusal));
    const [lost] = stranded;
    if (!lost) throw error;
    refuseFile(
      lost.fileName,
      `was changed and could not be changed back. The old texts are kept: ${stranded.map(({ target, backup }) => `${target} in ${backup}`).join(', ')}.`,
    );
  } finally {
    for (const file of staged) {
      fs.rmSync(file.next, { force: true });
      if (!stranded.includes(file)) fs.rmSync(file.backup, { force: true });
    }
    fs.rmSync(journal, { force: true });
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

/** For a host that leaves the writing to an editor: refuses the files that `writeAll` would. */
export function checkWritable(changes: readonly FileChange[], model: Model): void {
  for (const { fileName, before } of changes)
    onDisk({ fileName, before: before === undefined ? before : Buffer.from(before) }, (it) =>
      writableTarget(it, model),
    );
}

/** Where the bytes really go: a link is followed, and must not lead out of the project. */
function writableTarget({ fileName, before }: Omit<Rewrite, 'after'>, { repository, config }: Model): string {
  const target = before
    ? fs.realpathSync(fileName)
    : path.join(fs.realpathSync(path.dirname(fileName)), path.basename(fileName));
  const parts = path.relative(repository.root, target).split(path.sep);
  const isListed = config !== undefined && lists(config, normalise(target));
  if ((parts[0] === '..' && !isListed) || parts.includes('node_modules'))
    refuseFile(fileName, 'lies outside the project.');
  // The mode is read, not tried, because an administrator may write anything.
  if (before && !(fs.statSync(target).mode & fs.constants.S_IWUSR)) refuseFile(fileName, 'is read-only.');
  if (before) fs.accessSync(target, fs.constants.W_OK);
  return target;
}

function stage({ target, next, backup, before, after }: Staged): void {
  fs.writeFileSync(next, after, { flag: 'wx', flush: true });
  if (!before) return;
  fs.writeFileSync(backup, before, { flag: 'wx', flush: true });
  const { mode, uid, gid, atime, mtime } = fs.statSync(target);
  for (const copy of [next, backup]) {
    if (process.getuid?.() === 0) fs.chownSync(copy, uid, gid);
    fs.chmodSync(copy, mode);
  }
  fs.utimesSync(backup, atime, mtime);
}

function replace({ fileName, target, next, before }: Staged): void {
  const isAsRead = before ? fs.readFileSync(target).equals(before) : !fs.existsSync(target);
  if (!isAsRead) refuseFile(fileName, 'has changed since it was read. Run the command again.');
  fs.renameSync(next, target);
}

function restore({ target, backup, before }: Staged): 'restored' {
  if (before) fs.renameSync(backup, target);
  else fs.rmSync(target);
  return 'restored';
}
