import path from 'node:path';
import { cached } from '../cache.js';
import { findAll } from '../syntax/walk.js';
import ts from '../typescript.js';

// The compiler recurses, and overflows the stack on code that ESLint's own parser still reads.

export function isStackOverflow(error: unknown): error is RangeError {
  return error instanceof RangeError && /call stack/i.test(error.message);
}

export const TOO_DEEP = 'it is nested too deeply for the TypeScript compiler';

/** Whether the innermost calls of an error are all the compiler's, or the platform's. */
export function isInsideCompiler({ stack = '' }: Error): boolean {
  const folder = path.dirname(ts.getDefaultLibFilePath({}));
  return stack.split('\n').every((line) => !/[\\/]/.test(line) || line.includes(folder));
}

/** Returns undefined if a call into the compiler overflows the stack. */
export function unlessTooDeep<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

/** Binding gives a file's nodes their parents, and its end comes last. */
export function isBound(file: ts.SourceFile): boolean {
  return (file.endOfFileToken.parent as ts.Node | undefined) !== undefined;
}

/** Binds a program's files, and gives those that are too deep for that. */
export const unbindableFilesOf = cached((program: ts.Program): ts.SourceFile[] => {
  const files = program.getSourceFiles();
  // Each new attempt passes over the file that stopped the last, and only a finished one leaves the shared binder clean.
  files.some(() => unlessTooDeep(() => program.getTypeChecker()));
  return files.filter((file) => !isBound(file));
});

/** Below this, a file cannot use up the stack, however the compiler goes through it. */
const HARMLESS_PATH = 500;

/** The files with code that is nested very deeply, or that is so long that one line may rest on hundreds above it. */
export function suspectsIn(files: readonly ts.SourceFile[]): ts.SourceFile[] {
  return files.filter((file) => {
    const stack = [{ node: file as ts.Node, steps: 0 }];
    for (let top = stack.pop(); top; top = stack.pop()) {
      let { steps } = top;
      if (steps > HARMLESS_PATH) return true;
      ts.forEachChild(top.node, (node) => void stack.push({ node, steps: ++steps }));
    }
    return false;
  });
}

/**
 * The first file that overflows the checker when it is checked. The program must be a new one, since an overflow leaves a
 * checker in disorder. Its files come after those that they import, so no file is blamed for another.
 */
export function uncheckableAmong(
  program: ts.Program,
  suspects: readonly ts.SourceFile[],
): ts.SourceFile | undefined {
  const checker = program.getTypeChecker();
  // Asking for each type also covers JavaScript, of which the compiler gives no diagnostics.
  const check = (file: ts.SourceFile): true => {
    for (const node of findAll(file, ts.isExpression)) checker.getTypeAtLocation(node);
    program.getSemanticDiagnostics(file);
    return true;
  };
  return suspects.find((file) => !unlessTooDeep(() => check(file)));
}
