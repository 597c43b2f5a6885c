import { cached } from '../../cache.js';
import type ts from '../../typescript.js';
import { currentRequest } from '../rounds.js';
import type { Source } from '../source.js';
import { isCurrent } from './freshness.js';
import { treeKey } from './parse.js';
import { hasText } from './stand-ins.js';

// ESLint's parser reuses the nodes of a tree when its file is edited, so the trees that it lends are good for one request only.

interface Loan {
  readonly request: number;
  lender?: WeakRef<ts.Program>;
  /** The trees that have been taken during the request. They stay good when the parser moves on to another program. */
  readonly taken: Map<string, ts.SourceFile>;
}

let loan: Loan = { request: -1, taken: new Map() };

/** The `treeKey` that each tree was borrowed under. */
const keys = new WeakMap<ts.SourceFile, string>();

/** Offers the trees of the program that the parser made for a file. */
export function lendTrees(program: ts.Program | undefined, { fileName, text }: Source): void {
  if (loan.request !== currentRequest()) loan = { request: currentRequest(), taken: new Map() };
  const taken = loan.taken.get(fileName);
  if (taken && !hasText(taken, text)) loan.taken.delete(fileName);
  if (program !== loan.lender?.deref()) loan.lender = program && new WeakRef(program);
}

/** The parser's tree of a file, if it was parsed as `key` asks and has the text that is on disk. */
export function borrowTree(fileName: string, key: string): ts.SourceFile | undefined {
  const earlier = loan.taken.get(fileName);
  if (earlier && keys.get(earlier) === key && isCurrent(earlier)) return earlier;
  const lender = loan.lender?.deref();
  const file = lender?.getSourceFile(fileName);
  // For a second copy of a package, the compiler has only a stand-in whose nodes belong to the first.
  const isReal = lender && file?.fileName === fileName && file.endOfFileToken.parent === file;
  if (!isReal || treeKey(fileName, file, lender.getCompilerOptions()) !== key || !isCurrent(file))
    return undefined;
  loan.taken.set(fileName, file);
  keys.set(file, key);
  return file;
}

/** Borrows a tree of an earlier request again. Returns false if the parser no longer has it. */
export function renewLoanOf(file: ts.SourceFile): boolean {
  const lender = loan.lender?.deref();
  if (lender && treesIn(lender).has(file)) loan.taken.set(file.fileName, file);
  return loan.taken.get(file.fileName) === file;
}

const treesIn = cached((program: ts.Program) => new Set(program.getSourceFiles()));
