import { cached } from '../../cache.js';
import ts from '../../typescript.js';
import { savedTextOf } from '../components/component.js';

const standIns = new Map<string, ts.SourceFile>();
const textsSetAside = new WeakMap<ts.SourceFile, string>();

/** Gives the compiler an empty module in place of a file that is too deep for it, for as long as the file has this text. */
export function setAside(fileName: string, text: string): ts.SourceFile {
  const standIn = ts.createSourceFile(fileName, 'export {};', ts.ScriptTarget.Latest, true);
  standIns.set(fileName, standIn);
  textsSetAside.set(standIn, text);
  return standIn;
}

export function standInFor(fileName: string): ts.SourceFile | undefined {
  return standIns.get(fileName);
}

export const filesSetAsideIn = cached((program: ts.Program): ts.SourceFile[] =>
  standIns.size > 0 ? program.getSourceFiles().filter((file) => textsSetAside.has(file)) : [],
);

/** Whether a tree, or its stand-in, was made from a text. ESLint hands its parser a shebang as a comment. */
export function hasText(file: ts.SourceFile, text: string): boolean {
  const own = textsSetAside.get(file) ?? savedTextOf(file);
  return own === text || (text.startsWith('#!') && own.slice(2) === text.slice(2));
}
