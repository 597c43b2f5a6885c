import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { remember } from '../cache.js';
import ts from '../typescript.js';
import { folderOf, inFolder, withSlashes } from './paths.js';
import { currentRound, eachRound } from './rounds.js';

/** Timestamps are coarse: a file written this recently could change again and keep its stamp. */
const SETTLING_MS = 50;
/** The same where the file system counts in whole seconds, or in two as FAT does. */
const SLOW_SETTLING_MS = 2050;

function isSettled({ ctimeMs }: fs.Stats): boolean {
  return Math.abs(Date.now() - ctimeMs) >= (ctimeMs % 1000 === 0 ? SLOW_SETTLING_MS : SETTLING_MS);
}

/** Returns undefined if the file system says no: the path is gone, closed to us, or a link that leads in a circle. */
export function ifOnDisk<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof Error && 'syscall' in error) return undefined;
    throw error;
  }
}

export function statOf(name: string): fs.Stats | undefined {
  return ifOnDisk(() => fs.statSync(name, { throwIfNoEntry: false }));
}

/** The texts that an editor has open, by their files' real names. They count instead of what is saved. */
export const buffers = new Map<string, string>();

/** Stays the same object until the file or folder changes. */
type Stamp = Pick<fs.Stats, 'ctimeMs' | 'mtimeMs' | 'size'>;

/** A file or folder. It is looked at once a round, though the index and the trees both ask about it. */
class Place {
  static readonly #all = new Map<string, Place>();
  #round = -1;
  #stamp: Stamp | undefined;

  static named(name: string): Place {
    return remember(Place.#all, name, () => new Place(name));
  }

  private constructor(readonly name: string) {}

  /** A missing, open or freshly written one has none. */
  get stamp(): Stamp | undefined {
    if (this.#round === currentRound()) return this.#stamp;
    this.#round = currentRound();
    const stats = buffers.has(this.name) ? undefined : statOf(this.name);
    if (!stats || !isSettled(stats)) return (this.#stamp = undefined);
    const { ctimeMs, mtimeMs, size } = stats;
    const last = this.#stamp;
    const isSame = last?.ctimeMs === ctimeMs && last.mtimeMs === mtimeMs && last.size === size;
    return isSame ? last : (this.#stamp = { ctimeMs, mtimeMs, size });
  }
}

/** Only the native call gives a name in the case that it has on the disk. */
export function realPathOf(name: string): string | undefined {
  return ifOnDisk(() => withSlashes(fs.realpathSync.native(name)));
}

/** A file under the folder that it really lies in. A file that is itself a link keeps its name, as in the compiler. */
export function inRealFolder(fileName: string): string {
  return inFolder(realFolderOf(folderOf(fileName)), path.basename(fileName));
}

export const realFolderOf = eachRound((folder: string): string => realPathOf(folder) ?? folder);

/** Something that was read from the disk, with a cheap way to tell whether reading it again would give the same. */
export class Reading<Value> {
  readonly value: Value;
  readonly #place: Place;
  #stamp: Stamp | undefined;

  constructor(
    name: string,
    private readonly read: (name: string) => Value,
  ) {
    this.#place = Place.named(name);
    this.#stamp = this.#place.stamp;
    this.value = read(name);
  }

  holds(): boolean {
    const { name, stamp } = this.#place;
    if (stamp && stamp === this.#stamp) return true;
    const isSame = isDeepStrictEqual(this.read(name), this.value);
    if (isSame) this.#stamp = stamp;
    return isSame;
  }
}

export function readText(fileName: string): string | undefined {
  return buffers.get(fileName) ?? ts.sys.readFile(fileName);
}

export interface Entries {
  readonly files: ReadonlySet<string>;
  /** Without links, which could lead out of the repository or in a circle. */
  readonly folders: readonly string[];
}

export function readEntries(folder: string): { files: string[]; folders: string[] } {
  const entries = ifOnDisk(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  const namesOf = (isFolder: boolean): string[] =>
    entries.filter((it) => it.isDirectory() === isFolder).map(({ name }) => name);
  return { files: namesOf(false), folders: namesOf(true) };
}

/** The names in one folder that were looked for, and its stamp when they were last checked. */
interface Watched {
  readonly names: Set<string>;
  stamp?: Stamp | undefined;
}

/** The disk as it was when each question was first asked. It knows whether all of its answers still hold. */
export class Snapshot {
  readonly #readings: Reading<unknown>[] = [];
  readonly #texts = new Map<string, string | undefined>();
  readonly #entries = new Map<string, Entries>();
  readonly #kinds = new Map<string, 'file' | 'folder' | undefined>();
  readonly #watched = new Map<string, Watched>();

  holds(): boolean {
    return this.#readings.every((it) => it.holds()) && this.#hasSameNames();
  }

  textOf(fileName: string): string | undefined {
    return remember(this.#texts, fileName, () => this.read(fileName, readText));
  }

  entriesOf(folder: string): Entries {
    return remember(this.#entries, folder, () => {
      const { files, folders } = this.read(folder, readEntries);
      return { files: new Set(files), folders };
    });
  }

  /** Import resolution asks this of thousands of paths, so the answer is only watched on request. */
  kindOf(name: string): 'file' | 'folder' | undefined {
    return remember(this.#kinds, name, () => {
      const stats = statOf(name);
      return stats && (stats.isDirectory() ? 'folder' : 'file');
    });
  }

  /** Whether there is such a file or folder. The snapshot ends when that changes. */
  has(name: string): boolean {
    const folder = folderOf(name);
    // One missing folder answers for all that would lie below it.
    if (folder !== name && !this.kindOf(name) && !this.kindOf(folder)) return this.has(folder);
    const watched = remember(this.#watched, folder, (): Watched => ({ names: new Set() }));
    if (!watched.names.has(name)) watched.stamp = undefined;
    watched.names.add(name);
    return this.kindOf(name) !== undefined;
  }

  /** A folder's stamp changes when a name comes or goes, so one look answers for all that were asked about. */
  #hasSameNames(): boolean {
    for (const [folder, watched] of this.#watched) {
      const { stamp } = Place.named(folder);
      if (stamp && stamp === watched.stamp) continue;
      if ([...watched.names].some((it) => !statOf(it) !== !this.kindOf(it))) return false;
      watched.stamp = stamp;
    }
    return true;
  }

  /** Something that rests on a file or folder. It is read again only when that changes. */
  read<Value>(name: string, read: (name: string) => Value): Value {
    const reading = new Reading(name, read);
    this.#readings.push(reading);
    return reading.value;
  }
}
