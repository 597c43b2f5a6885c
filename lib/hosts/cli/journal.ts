import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { unescape } from 'node:querystring';
import { ifOnDisk, inRealFolder, readEntries, statOf } from '../../repository/disk.js';
import { folderOf, inFolder, isInside, normalise, relativePath } from '../../repository/paths.js';

// While the command writes, a journal at the root of the repository lists the files. It lives for that moment only,
// unless the process is killed.

const JOURNAL = /^\.interface-design-(\d+-[\da-f-]+)\.journal$/;
/** No write takes this long, so after it the process with that id is another one. */
const LONGEST_WRITE_MS = 60_000;

export function newJournalId(): string {
  return `${process.pid}-${randomUUID()}`;
}

export function journalName(root: string, id: string): string {
  return inFolder(root, `.interface-design-${id}.journal`);
}

/** Where the new text of a file waits, and where its old text is kept. */
export function temporariesOf(target: string, id: string, index: number): { next: string; backup: string } {
  const stem = path.join(path.dirname(target), `.interface-design-${id}-${index}`);
  return { next: `${stem}.new`, backup: `${stem}.old` };
}

/** A line for each file: whether it is new, the hash of its new text, and its path. */
export function writeJournal(
  journal: string,
  files: readonly { target: string; before: Buffer | undefined; after: Buffer }[],
): string {
  const lines = files.map(
    ({ target, before, after }) =>
      `${before ? 'old' : 'new'} ${hashOf(after)} ${encodeURI(relativePath(folderOf(journal), target))}\n`,
  );
  fs.writeFileSync(journal, lines.join(''), { flag: 'wx', flush: true });
  return journal;
}

function hashOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Undoes a write that was killed halfway, removes its files, and says what it did. */
export function clearLeftovers(root: string, shown: (fileName: string) => string): string {
  const ids = readEntries(root).files.flatMap((name) => JOURNAL.exec(name)?.[1] ?? []);
  return ids
    .filter((id) => !isRunning(id, journalName(root, id)))
    .flatMap(
      (id) =>
        ifOnDisk(() => clear(root, id, shown)) ??
        `What an interrupted run left could not be cleared; see ${shown(journalName(root, id))}.`,
    )
    .map((line) => `${line}\n`)
    .join('');
}

function isRunning(id: string, journal: string): boolean {
  const pid = Number.parseInt(id);
  const isRecent = Date.now() - (statOf(journal)?.mtimeMs ?? 0) < LONGEST_WRITE_MS;
  return isRecent && pid !== process.pid && ifOnDisk(() => process.kill(pid, 0)) === true;
}

function clear(root: string, id: string, shown: (fileName: string) => string): string[] {
  const journal = journalName(root, id);
  const files = [...fs.readFileSync(journal, 'utf8').matchAll(/^(old|new) (\w+) (\S+)\n/gm)].map(
    ([, age, hash, name = ''], index) => {
      const target = normalise(root, unescape(name));
      return { isNew: age === 'new', hash, target, ...temporariesOf(target, id, index) };
    },
  );
  // Each new text is renamed into place, so one that still waits means that the write did not finish.
  const isUnfinished = files.some(({ next }) => fs.existsSync(next));
  const kept: string[] = [];
  for (const { isNew, hash, target, next, backup } of isUnfinished ? files : []) {
    const bytes = fs.existsSync(next) ? undefined : ifOnDisk(() => fs.readFileSync(target));
    const isAsWritten = bytes !== undefined && hashOf(bytes) === hash;
    if (isAsWritten && isNew && isInside(root, inRealFolder(target))) fs.rmSync(target);
    else if (!bytes || !fs.existsSync(backup)) continue;
    else if (isAsWritten) fs.renameSync(backup, target);
    else kept.push(backup);
  }
  for (const { next, backup } of files)
    for (const name of [backup, next]) if (!kept.includes(name)) fs.rmSync(name, { force: true });
  fs.rmSync(journal);
  return [
    `An earlier run was interrupted. ${isUnfinished ? 'Its changes are undone, and its' : 'Its'} temporary files are removed.`,
    ...files
      .filter(({ backup }) => kept.includes(backup))
      .map(
        ({ target, backup }) =>
          `${shown(target)} has been edited since, and stays as it is. Its text from before that run is in ${shown(backup)}.`,
      ),
  ];
}
