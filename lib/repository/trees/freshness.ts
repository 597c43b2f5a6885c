import path from 'node:path';
import { remember } from '../../cache.js';
import ts from '../../typescript.js';
import { savedNameOf } from '../components/component-names.js';
import { Reading, readText, statOf } from '../disk.js';
import { isInside, withSlashes } from '../paths.js';
import { currentRound } from '../rounds.js';
import { hasText } from './stand-ins.js';

// Does a tree still have the text that is on disk? The disk is asked at most once a round.

export const LIBRARY_FOLDER = withSlashes(path.dirname(ts.getDefaultLibFilePath({})));

interface Saved {
  readonly reading: Pick<Reading<unknown>, 'holds'>;
  checkedIn: number;
}

const saved = new WeakMap<ts.SourceFile, Saved>();

/** Records the reading of the disk that a tree was just parsed from. */
export function noteReading(file: ts.SourceFile, reading: Saved['reading']): void {
  saved.set(file, { reading, checkedIn: currentRound() });
}

export function isCurrent(file: ts.SourceFile): boolean {
  const state = remember(saved, file, savedStateOf);
  if (state.checkedIn !== currentRound() && !state.reading.holds()) return false;
  state.checkedIn = currentRound();
  return true;
}

function savedStateOf(file: ts.SourceFile): Saved {
  if (isInside(LIBRARY_FOLDER, file.fileName)) return { reading: { holds: () => true }, checkedIn: -1 };
  // The parser does not watch the disk. Its word is taken only for a dependency that is older than this process.
  const isOldDependency = (name: string): boolean =>
    name.includes('/node_modules/') && (statOf(name)?.ctimeMs ?? Infinity) < performance.timeOrigin;
  const reading = new Reading(
    savedNameOf(file.fileName),
    (name) => isOldDependency(name) || hasText(file, readText(name) ?? ''),
  );
  return reading.value
    ? { reading, checkedIn: currentRound() }
    : { reading: { holds: () => false }, checkedIn: -1 };
}
