import { cached } from '../cache.js';
import type ts from '../typescript.js';

// The compiler recurses, and overflows the stack on code that ESLint's own parser still reads.

/** Nothing if a call into the compiler overflows the stack. */
export function unlessTooDeep<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof RangeError && /call stack/i.test(error.message)) return undefined;
    throw error;
  }
}

/** Thrown through the compiler, by the host that parses its files. */
export class TooDeep extends Error {
  constructor(readonly fileName: string) {
    super('it is nested too deeply for the TypeScript compiler');
  }
}

/** Binding gives a file's nodes their parents, and its end comes last. */
export function isBound(file: ts.SourceFile): boolean {
  return (file.endOfFileToken.parent as ts.Node | undefined) !== undefined;
}

/** Binds a program's files, and gives the first that is too deep for that. */
export const unbindableFileOf = cached((program: ts.Program): ts.SourceFile | undefined => {
  const files = program.getSourceFiles();
  // Each new attempt passes over the file that stopped the last, and only a finished one leaves the shared binder clean.
  files.some(() => unlessTooDeep(() => program.getTypeChecker()));
  return files.find((file) => !isBound(file));
});
