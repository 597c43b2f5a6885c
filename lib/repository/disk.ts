import fs from 'node:fs';
import path from 'node:path';
import ts from '../typescript.js';

/** Timestamps are coarse: a file written this recently could change again and keep its stamp. */
const SETTLING_MS = 50;

/** A value that changes when the file does. A missing or freshly written file has none. */
export function stampOf(fileName: string): string | undefined {
  const stats = fs.statSync(fileName, { throwIfNoEntry: false });
  if (!stats || Math.abs(Date.now() - stats.ctimeMs) < SETTLING_MS) return undefined;
  return `${stats.ctimeMs}/${stats.mtimeMs}/${stats.size}`;
}

const stamps = new WeakMap<ts.SourceFile, string | undefined>();

/** Notes the state of the disk that a parsed file was read from. */
export function setStamp(file: ts.SourceFile, stamp: string | undefined): void {
  stamps.set(file, stamp);
}

/** Whether a parsed file still has the text that is on disk. */
export function isCurrent(file: ts.SourceFile): boolean {
  const stamp = stampOf(file.fileName);
  if (stamp !== undefined && stamps.get(file) === stamp) return true;
  const text = ts.sys.readFile(file.fileName);
  const matches = text !== undefined && sameText(file.text, text);
  if (matches) stamps.set(file, stamp);
  return matches;
}

/** ESLint hands its parser a shebang as a comment. */
export function sameText(parsed: string, text: string): boolean {
  return parsed === text || (text.startsWith('#!') && parsed.slice(2) === text.slice(2));
}

/** An absolute path, spelled as the compiler spells it. */
export function normalise(...parts: string[]): string {
  return withSlashes(path.resolve(...parts));
}

/** A path from a folder, with forward slashes on every system. */
export function relativePath(folder: string, fileName: string): string {
  return withSlashes(path.relative(folder, fileName));
}

function withSlashes(name: string): string {
  return path.sep === '/' ? name : name.replaceAll(path.sep, '/');
}

/** A folder and those above it, nearest first. */
export function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}
