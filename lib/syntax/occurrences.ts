import { cachedWithin } from '../cache.js';
import { overlapping } from '../collections.js';
import ts from '../typescript.js';
import { isJavaScript } from './walk.js';

export type Name = ts.MemberName | ts.StringLiteralLike;

/** Every identifier and string in a file that spells a name, those in JavaScript's JSDoc types included. */
export function occurrencesIn(file: ts.SourceFile, name: string): readonly Name[] {
  // Most files lack most names, and get no entry in the cache.
  return name !== '' && file.text.includes(name) ? search(file, name) : [];
}

/** The occurrences under one node. */
export function occurrencesWithin(scope: ts.Node, name: string): Name[] {
  return overlapping(occurrencesIn(scope.getSourceFile(), name), scope.pos, scope.end);
}

const WORD = /[\w$]/;

/** Where a text has a word on its own, and not as part of a longer one. */
export function wordPositions(text: string, word: string): number[] {
  const positions: number[] = [];
  for (
    let pos = word === '' ? -1 : text.indexOf(word);
    pos >= 0;
    pos = text.indexOf(word, pos + word.length)
  ) {
    if (!WORD.test(text.charAt(pos - 1)) && !WORD.test(text.charAt(pos + word.length))) positions.push(pos);
  }
  return positions;
}

/** Searching the text and descending to each hit touches far less than walking the tree. */
const search = cachedWithin((file: ts.SourceFile, name: string): Name[] => {
  const found: Name[] = [];
  for (const pos of wordPositions(file.text, name)) {
    const node = innermostAt(file, pos);
    const isName = ts.isMemberName(node) || ts.isStringLiteralLike(node);
    if (isName && node.text === name && node.end - pos <= name.length + 1) found.push(node);
  }
  return found;
});

function innermostAt(file: ts.SourceFile, pos: number): ts.Node {
  const holds = (child: ts.Node): ts.Node | undefined =>
    child.pos <= pos && pos < child.end ? child : undefined;
  const holdsOne = (children: readonly ts.Node[]): ts.Node | undefined =>
    overlapping(children, pos, pos + 1)[0];
  for (let node: ts.Node = file; ;) {
    const comment = isJavaScript(file) ? jsDocOf(node).find(holds) : undefined;
    const child: ts.Node | undefined =
      comment ?? ts.forEachChild(node, holds, ts.isJSDoc(node) ? undefined : holdsOne);
    if (!child) return node;
    node = child;
  }
}

/** The JSDoc blocks that the parser attached to this very node. */
export function jsDocOf(node: ts.Node): readonly ts.JSDoc[] {
  // Listing all of a node's children is costly, and most nodes have no comment.
  const hasDoc = node.getSourceFile().text.slice(node.pos, node.getStart()).includes('/**');
  return hasDoc && !ts.isJSDoc(node) ? node.getChildren().filter(ts.isJSDoc) : [];
}
