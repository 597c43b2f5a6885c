import { remember } from '../../cache.js';
import { overlapping } from '../../collections.js';
import ts from '../../typescript.js';

// What an answer about a file rests on. A function body can reach an answer in two ways: some code, ours or the compiler's,
// goes into it, or a search finds something in it. A watch notes both.

/** One search that was made of a watched file, or from one of its nodes. */
export interface Search {
  readonly from: ts.Node;
  readonly found: unknown;
  /** Takes the same node in another version of the file. */
  repeatFrom(node: ts.Node): unknown;
}

export interface Watch {
  /** The bodies that nothing but searches has gone into. */
  readonly unread: Set<ts.Block>;
  /** In the order in which they were first made. */
  readonly searches: Search[];
  /** The furthest offset whose line has been asked for. */
  linesUpTo: number;
}

interface Watching extends Watch {
  readonly bodies: readonly ts.Block[];
  /** By the function that searched, the words that it was given for each node. */
  readonly asked: Map<unknown, Map<ts.Node, Set<string>>>;
  isPaused: boolean;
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
  watches.set(file, {
    bodies,
    unread: new Set(bodies),
    searches: [],
    linesUpTo: 0,
    asked: new Map(),
    isPaused: false,
  });
  for (const body of bodies) {
    const { statements } = body;
    Object.defineProperty(body, 'statements', { get: () => (noteRead(file, body), statements) });
    for (let node: ts.Node = body; node !== file; node = node.parent) watchTextOf(file, node);
  }
}

function watchTextOf(file: ts.SourceFile, node: ts.Node): void {
  if (Object.hasOwn(node, 'getText')) return;
  const value = (): string => (noteRead(file, node), file.text.slice(node.getStart(), node.end));
  Object.defineProperty(node, 'getText', { value });
}

/** Says that an answer rests on all that is written in a range. */
export function noteRead(file: ts.SourceFile, { pos, end }: ts.ReadonlyTextRange): void {
  const watching = watches.get(file);
  if (!watching || watching.isPaused) return;
  for (const body of overlapping(watching.bodies, pos, end)) watching.unread.delete(body);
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
  return watching ? paused(watching, answer) : answer();
}

function paused<Answer>(watching: Watching, answer: () => Answer): Answer {
  const { isPaused } = watching;
  watching.isPaused = true;
  try {
    return answer();
  } finally {
    watching.isPaused = isPaused;
  }
}

/**
 * Declares a question of syntax that looks through much code and finds little. It must rest on nothing but the word and the
 * node's file, which it may search by text, and on no body beside the node. It must give plain data and nodes.
 */
export function repeatable<From extends ts.Node, Found>(
  find: (from: From, word: string) => Found,
): (from: From, word?: string) => Found {
  return (from, word = '') => {
    const watching = watches.get(from.getSourceFile());
    if (!watching || watching.isPaused) return find(from, word);
    const found = paused(watching, () => find(from, word));
    const asked = remember(watching.asked, find, () => new Map<ts.Node, Set<string>>());
    const words = remember(asked, from, () => new Set<string>());
    if (!words.has(word)) watching.searches.push({ from, found, repeatFrom: (it) => find(it as From, word) });
    words.add(word);
    return found;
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
