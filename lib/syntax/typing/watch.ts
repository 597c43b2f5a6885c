import { remember } from '../../cache.js';
import { overlapping } from '../../collections.js';
import ts from '../../typescript.js';

// What an answer about a file rests on. A function body can reach an answer in two ways: some code, ours or the compiler's,
// goes into it, or a search finds something in it. A watch notes both, and notes the same of each search.

/** What some work rests on. */
export interface Basis {
  /** The bodies that it went into itself. */
  readonly read: Set<ts.Block>;
  readonly searches: Set<Search>;
}

/** One search that was made of a watched file, or from one of its nodes. */
export interface Search extends Basis {
  readonly from: ts.Node;
  readonly found: unknown;
  /** Takes the same node in another version of the file. */
  repeatFrom(node: ts.Node): unknown;
}

/** The basis of all answers about a file. */
export interface Watch extends Basis {
  readonly bodies: readonly ts.Block[];
  /** The furthest offset whose line has been asked for. */
  linesUpTo: number;
}

interface Watching extends Watch {
  /** By the function that searched, the node that it started from, and the word that it was given. */
  readonly made: Map<unknown, Map<ts.Node, Map<string, Search>>>;
  /** Where reads are noted while a search is under way. */
  inner: Basis | undefined;
}

const watches = new WeakMap<ts.SourceFile, Watching>();

export function watchOn(file: ts.SourceFile): Watch | undefined {
  return watches.get(file);
}

/**
 * Starts to watch some bodies of a tree. The tree must be ours alone, and new: what is cached about it already would hide
 * what it was learnt from.
 */
export function watch(file: ts.SourceFile, bodies: readonly ts.Block[]): void {
  watches.set(file, { ...newBasis(), bodies, linesUpTo: 0, made: new Map(), inner: undefined });
  for (const body of bodies) {
    const { statements } = body;
    Object.defineProperty(body, 'statements', { get: () => (noteRead(file, body), statements) });
    for (let node: ts.Node = body; node !== file; node = node.parent) watchTextOf(file, node);
  }
}

function newBasis(): Basis {
  return { read: new Set(), searches: new Set() };
}

function watchTextOf(file: ts.SourceFile, node: ts.Node): void {
  if (Object.hasOwn(node, 'getText')) return;
  const value = (): string => (noteRead(file, node), file.text.slice(node.getStart(), node.end));
  Object.defineProperty(node, 'getText', { value });
}

/** Says that an answer rests on all that is written in a range. */
export function noteRead(file: ts.SourceFile, { pos, end }: ts.ReadonlyTextRange): void {
  const watching = watches.get(file);
  if (!watching) return;
  for (const body of overlapping(watching.bodies, pos, end)) (watching.inner ?? watching).read.add(body);
}

/** The text of a file, for an answer that rests on all of it. */
export function wholeTextOf(file: ts.SourceFile): string {
  noteRead(file, file);
  return file.text;
}

/** Says that an answer rests on the number of lines in front of an offset. */
export function noteLine(file: ts.SourceFile, offset: number): void {
  const watching = watches.get(file);
  if (watching) watching.linesUpTo = Math.max(watching.linesUpTo, offset);
}

/** Answers a question about one range with the help of a search, of whose result it takes only what lies in that range. */
export function withinRange<Answer>(
  file: ts.SourceFile,
  range: ts.ReadonlyTextRange,
  answer: () => Answer,
): Answer {
  noteRead(file, range);
  const watching = watches.get(file);
  return watching ? apart(watching, answer).found : answer();
}

/** Does some work, and gives it a basis of its own. */
function apart<Found>(watching: Watching, work: () => Found): Basis & { found: Found } {
  const [outer, basis] = [watching.inner, newBasis()];
  watching.inner = basis;
  try {
    return { ...basis, found: work() };
  } finally {
    watching.inner = outer;
  }
}

/**
 * Declares a question of syntax that looks through much code and finds little. It must rest on nothing but the word and the
 * node's file, and on no body beside the node. It must give plain data and nodes.
 */
export function repeatable<From extends ts.Node, Found>(
  find: (from: From, word: string) => Found,
): (from: From, word?: string) => Found {
  return (from, word = '') => {
    const watching = watches.get(from.getSourceFile());
    if (!watching) return find(from, word);
    const byNode = remember(watching.made, find, () => new Map<ts.Node, Map<string, Search>>());
    const byWord = remember(byNode, from, () => new Map<string, Search>());
    const search = remember(byWord, word, () => ({
      ...apart(watching, () => find(from, word)),
      from,
      repeatFrom: (it: ts.Node) => find(it as From, word),
    }));
    (watching.inner ?? watching).searches.add(search);
    return search.found as Found;
  };
}

/** A repeatable search that is made once for each node. It stands in for `cached`, which takes no file for a key. */
export function searched<Found, From extends ts.Node = ts.SourceFile>(
  find: (from: From) => Found,
): (from: From) => Found {
  const results = new WeakMap<From, Found>();
  const search = repeatable((from: From) => remember(results, from, find));
  return (from) => search(from);
}
