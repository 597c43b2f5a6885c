import path from 'node:path';
import { cached, remember } from '../cache.js';
import ts from '../typescript.js';
import { savedNameOf } from './components/component-names.js';
import { parseComponent, savedTextOf } from './components/component.js';
import { unlessTooDeep } from './depth.js';
import { Reading, readText, statOf } from './disk.js';
import { folderOf, isInside, withSlashes } from './paths.js';
import { isDeclarationName } from './projects/projects.js';
import { currentRequest, currentRound } from './rounds.js';
import type { Source } from './source.js';

// Each file is parsed once, whichever programs share it, and not at all if ESLint's parser has done so.

type Format = ts.CreateSourceFileOptions;

interface Saved {
  readonly reading: Pick<Reading<unknown>, 'holds'>;
  checkedIn: number;
}

/** A tree lives as long as some program holds it. */
const parsed = new Map<string, WeakRef<ts.SourceFile>>();
const ours = new WeakSet<ts.SourceFile>();
const saved = new WeakMap<ts.SourceFile, Saved>();
/** The language's own declarations are most of a small program, and the same in every project. */
const libraries = new Map<string, ts.SourceFile>();
const LIBRARY_FOLDER = withSlashes(path.dirname(ts.getDefaultLibFilePath({})));

let loan = {
  request: -1,
  lender: undefined as WeakRef<ts.Program> | undefined,
  trees: new Map<string, ts.SourceFile>(),
};

/**
 * Offers the trees of the parser's program. The parser reuses the nodes of a tree when its file is edited,
 * so what it lends is good for one request only.
 */
export function lendTrees(program: ts.Program | undefined, { fileName, text }: Source): void {
  if (loan.request !== currentRequest())
    loan = { request: currentRequest(), lender: undefined, trees: new Map() };
  const lent = loan.trees.get(fileName);
  if (lent && !hasText(lent, text)) loan.trees.delete(fileName);
  if (program !== loan.lender?.deref()) loan.lender = program && new WeakRef(program);
}

/** The options that parsing and binding depend on. Only programs that agree on them can share a tree. */
const SHAPES_A_TREE = [
  'target',
  'module',
  'moduleDetection',
  'jsx',
  'jsxImportSource',
  'importHelpers',
  'strict',
  'alwaysStrict',
  'allowUnreachableCode',
  'allowUnusedLabels',
  'noFallthroughCasesInSwitch',
];

const keyOfOptions = cached((options: ts.CompilerOptions) =>
  JSON.stringify(SHAPES_A_TREE.map((key) => options[key])),
);

function treeKey(
  fileName: string,
  { impliedNodeFormat }: Pick<Format, 'impliedNodeFormat'>,
  options: ts.CompilerOptions,
): string {
  return `${fileName}\0${impliedNodeFormat ?? ''}\0${isDeclarationName(fileName) ? '' : keyOfOptions(options)}`;
}

const lentKeys = new WeakMap<ts.SourceFile, string>();

/** The tree of a file as it is on disk, or with some unsaved text. Nothing if there is no such file. */
export function treeOf(
  fileName: string,
  format: Format,
  options: ts.CompilerOptions,
  unsaved?: string,
): ts.SourceFile | undefined {
  const standIn = standIns.get(fileName);
  if (standIn && unsaved !== undefined && hasText(standIn, unsaved)) return standIn;
  const known = knownTree(fileName, format, options);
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
  saved.set(file, { reading, checkedIn: currentRound() });
  return file;
}

/** Whether a tree that `treeOf` gave is still in our hands or on loan, and has the text that is on disk. */
export function isUpToDate(file: ts.SourceFile): boolean {
  const { fileName } = file;
  const standIn = standIns.get(fileName);
  if (standIn && isCurrent(standIn)) return standIn === file;
  if (ours.has(file)) return isCurrent(file);
  const lender = loan.lender?.deref();
  if (lender && treesIn(lender).has(file)) loan.trees.set(fileName, file);
  return loan.trees.get(fileName) === file && isCurrent(file);
}

const treesIn = cached((program: ts.Program) => new Set(program.getSourceFiles()));

/** A tree that is parsed already, and has the text that is on disk. */
function knownTree(
  fileName: string,
  format: Pick<Format, 'impliedNodeFormat'>,
  options: ts.CompilerOptions,
): ts.SourceFile | undefined {
  const library = libraries.get(fileName);
  if (library) return library;
  const standIn = standIns.get(fileName);
  if (standIn && isCurrent(standIn)) return standIn;
  const key = treeKey(fileName, format, options);
  const own = parsed.get(key)?.deref();
  if (own && isCurrent(own)) return own;
  const earlier = loan.trees.get(fileName);
  if (earlier && lentKeys.get(earlier) === key && isCurrent(earlier)) return earlier;
  const lent = lenderTree(fileName, format, options);
  if (!lent || !isCurrent(lent)) return undefined;
  loan.trees.set(fileName, lent);
  lentKeys.set(lent, key);
  return lent;
}

function lenderTree(
  fileName: string,
  format: Pick<Format, 'impliedNodeFormat'>,
  options: ts.CompilerOptions,
): ts.SourceFile | undefined {
  const lender = loan.lender?.deref();
  const file = lender?.getSourceFile(fileName);
  // For a second copy of a package, the compiler has only a stand-in whose nodes belong to the first.
  const isReal = lender && file?.fileName === fileName && file.endOfFileToken.parent === file;
  return isReal && treeKey(fileName, file, lender.getCompilerOptions()) === treeKey(fileName, format, options)
    ? file
    : undefined;
}

const standIns = new Map<string, ts.SourceFile>();
const textsSetAside = new WeakMap<ts.SourceFile, string>();

/** Gives the compiler an empty module in place of a file that is too deep for it, for as long as the file has this text. */
export function setAside(fileName: string, text: string): ts.SourceFile {
  const standIn = ts.createSourceFile(fileName, 'export {};', ts.ScriptTarget.Latest, true);
  standIns.set(fileName, standIn);
  textsSetAside.set(standIn, text);
  return standIn;
}

export const filesSetAsideIn = cached((program: ts.Program): ts.SourceFile[] =>
  standIns.size > 0 ? program.getSourceFiles().filter((file) => textsSetAside.has(file)) : [],
);

function isCurrent(file: ts.SourceFile): boolean {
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

/** ESLint hands its parser a shebang as a comment. */
export function hasText(file: ts.SourceFile, text: string): boolean {
  const own = textsSetAside.get(file) ?? savedTextOf(file);
  return own === text || (text.startsWith('#!') && own.slice(2) === text.slice(2));
}

/** Nothing if the text is nested too deeply. Binding gives the nodes their parents, unless they are asked for here. */
export function parseFile(
  fileName: string,
  text: string,
  format: Format,
  withParents: boolean,
): ts.SourceFile | undefined {
  // Skips the JSDoc that says nothing about types. The mode exists from TypeScript 5.3.
  const modes = ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined;
  const options = { ...format, jsDocParsingMode: modes?.ParseForTypeInfo };
  const parse = savedNameOf(fileName) === fileName ? ts.createSourceFile : parseComponent;
  return unlessTooDeep(() => parse(fileName, text, options, withParents));
}

const OUR_TREES: unknown = Object.getPrototypeOf(ts.createSourceFile('', '', ts.ScriptTarget.Latest));

/** Whether a parser's tree comes from the TypeScript that we run on. Another one numbers its kinds of node otherwise. */
export function isOurTree(node: unknown): node is ts.SourceFile {
  return typeof node === 'object' && node !== null && Object.getPrototypeOf(node) === OUR_TREES;
}
