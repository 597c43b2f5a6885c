import type ts from '../../typescript.js';
import { savedNameOf } from '../components/component-names.js';
import { Reading, readText } from '../disk.js';
import { folderOf } from '../paths.js';
import { isCurrent, LIBRARY_FOLDER, noteReading } from './freshness.js';
import { borrowTree, renewLoanOf } from './loan.js';
import { type Format, parseFile, treeKey } from './parse.js';
import { hasText, setAside, standInFor } from './stand-ins.js';

// Each file is parsed once, whichever programs share it, and not at all if ESLint's parser has done so.

/** The trees that were parsed here, by their `treeKey`. A tree lives as long as some program holds it. */
const parsed = new Map<string, WeakRef<ts.SourceFile>>();
const ours = new WeakSet<ts.SourceFile>();
/** The language's own declarations are most of a small program, and the same in every project. */
const libraries = new Map<string, ts.SourceFile>();

/** The tree of a file as it is on disk, or with some unsaved text. Returns undefined if there is no such file. */
export function treeOf(
  fileName: string,
  format: Format,
  options: ts.CompilerOptions,
  unsaved?: string,
): ts.SourceFile | undefined {
  const standIn = standInFor(fileName);
  if (standIn && unsaved !== undefined && hasText(standIn, unsaved)) return standIn;
  const known = knownTree(fileName, treeKey(fileName, format, options));
  if (known && (unsaved === undefined || hasText(known, unsaved))) return known;

  const reading = new Reading(savedNameOf(fileName), readText);
  const text = unsaved ?? reading.value;
  if (text === undefined) return undefined;
  const file = parseFile(fileName, text, format, false);
  if (!file) return setAside(fileName, text);
  if (text !== reading.value) return file;
  if (folderOf(fileName) === LIBRARY_FOLDER) libraries.set(fileName, file);
  parsed.set(treeKey(fileName, format, options), new WeakRef(file));
  ours.add(file);
  noteReading(file, reading);
  return file;
}

/** Whether a tree that `treeOf` gave is still in our hands or on loan, and has the text that is on disk. */
export function isUpToDate(file: ts.SourceFile): boolean {
  const standIn = standInFor(file.fileName);
  if (standIn && isCurrent(standIn)) return standIn === file;
  return (ours.has(file) || renewLoanOf(file)) && isCurrent(file);
}

/** A tree that is parsed already, and has the text that is on disk. */
function knownTree(fileName: string, key: string): ts.SourceFile | undefined {
  const own = [standInFor(fileName), parsed.get(key)?.deref()];
  return libraries.get(fileName) ?? own.find((it) => it && isCurrent(it)) ?? borrowTree(fileName, key);
}
