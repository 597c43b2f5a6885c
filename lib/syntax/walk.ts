import ts from '../typescript.js';

/**
 * Visits a subtree in source order; `visit` returns false to skip a node's children.
 * It keeps its own stack, because a long `else if` chain is deeper than the call stack.
 */
export function walk(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const { LastToken } = ts.SyntaxKind;
  const stack = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false || node.kind <= LastToken) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}

/** Visits, in source order, the nodes in which a match of a global pattern starts. Their leading comments count. */
export function walkNear(file: ts.SourceFile, hint: RegExp, visit: (node: ts.Node) => void): void {
  const starts: number[] = [];
  const { text } = file;
  hint.lastIndex = 0;
  for (let match = hint.exec(text); match; match = hint.exec(text)) starts.push(match.index);
  if (starts.length === 0) return;
  const stack: ts.Node[] = [file];
  const children: ts.Node[] = [];
  // The node being visited ends at `end`. Its first match is `starts[first]`, and `next` moves on with its children.
  let [first, next, end] = [0, 0, 0];
  const collect = (child: ts.Node): boolean => {
    let start = starts[next] ?? end;
    while (start < child.pos) start = starts[++next] ?? end;
    if (start < child.end) children.push(child);
    return start >= end;
  };
  for (let node = stack.pop(); node; node = stack.pop()) {
    visit(node);
    while ((starts[first] ?? node.pos) < node.pos) first++;
    next = first;
    end = node.end;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) stack.push(child);
  }
}

type Roots = ts.Node | readonly ts.Node[];

/** The matching nodes under the roots, not looking inside any node that `isBoundary` accepts. */
export function findAll<Found extends ts.Node>(
  roots: Roots,
  matches: (node: ts.Node) => node is Found,
  isBoundary?: (node: ts.Node) => boolean,
): Found[];
export function findAll(
  roots: Roots,
  matches: (node: ts.Node) => boolean,
  isBoundary?: (node: ts.Node) => boolean,
): ts.Node[];
export function findAll(
  roots: Roots,
  matches: (node: ts.Node) => boolean,
  isBoundary?: (node: ts.Node) => boolean,
): ts.Node[] {
  const found: ts.Node[] = [];
  for (const root of 'kind' in roots ? [roots] : roots) {
    walk(root, (node) => {
      if (matches(node)) found.push(node);
      return !isBoundary?.(node);
    });
  }
  return found;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}

export function isWithin(nodes: readonly ts.Node[], inner: ts.Node): boolean {
  return nodes.some((outer) => contains(outer, inner));
}

export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}
