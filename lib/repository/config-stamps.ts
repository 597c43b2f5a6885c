import path from 'node:path';
import ts from '../typescript.js';
import { stampOf } from './disk.js';

const MOST_FOLDERS = 2000;

/**
 * A check that a config would still parse to the same thing, far cheaper than parsing it: a folder's stamp changes
 * when a file is added to it or taken out. Nothing if the folders are too many for that to pay.
 */
export function watchPaths(files: readonly string[], roots: readonly string[]): (() => boolean) | undefined {
  const folders = new Set(roots);
  const stamps = new Map(files.map((file) => [file, stampOf(file)]));
  for (const folder of folders) {
    if (folders.size > MOST_FOLDERS) return undefined;
    stamps.set(folder, stampOf(folder));
    for (const entry of foldersIn(folder)) folders.add(entry);
  }
  return () => [...stamps].every(([name, stamp]) => stamp !== undefined && stampOf(name) === stamp);
}

/** Those that a wildcard in `include` enters. */
function foldersIn(folder: string): string[] {
  return ts.sys
    .getDirectories(folder)
    .filter((name) => name !== 'node_modules' && !name.startsWith('.'))
    .map((name) => path.join(folder, name));
}
