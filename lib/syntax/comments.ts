import { cached } from '../cache.js';
import { overlapping } from '../collections.js';
import ts from '../typescript.js';
import { findAll } from './walk.js';

export interface Span {
  readonly pos: number;
  readonly end: number;
}

export interface Comment extends Span {
  readonly text: string;
}

export function spanOf(node: ts.Node): Span {
  return { pos: node.getStart(), end: node.end };
}

export function commentsIn(file: ts.SourceFile, span: Span): Comment[] {
  return overlapping(commentsOf(file), span.pos, span.end);
}

export function literalsIn(file: ts.SourceFile, span: Span): Span[] {
  return overlapping(literalsOf(file), span.pos, span.end);
}

export function commentsInside(node: ts.Node): Comment[] {
  return commentsIn(node.getSourceFile(), spanOf(node));
}

/** The comments above a node, without one that trails the line before. */
export function commentsAbove(node: ts.Node): Comment[] {
  const { text } = node.getSourceFile();
  return (ts.getLeadingCommentRanges(text, node.pos) ?? []).map(({ pos, end }) => ({
    pos,
    end,
    text: text.slice(pos, end),
  }));
}

/** Where a node ends, with the comments that follow it on its line. */
export function endWithComments(node: ts.Node): number {
  return ts.getTrailingCommentRanges(node.getSourceFile().text, node.end)?.at(-1)?.end ?? node.end;
}

export function spanWithComments(node: ts.Node): Span {
  return { pos: commentsAbove(node)[0]?.pos ?? node.getStart(), end: endWithComments(node) };
}

/** Reads the text itself, so that the answer does not depend on how much JSDoc the parser kept. */
export function hasTag(node: ts.Node, tag: string): boolean {
  return commentsAbove(node).some(({ text }) => new RegExp(`@${tag}\\b`).test(text));
}

/** Strings, template parts, regular expressions and JSX text: where `//` starts no comment. */
const literalsOf = cached((file: ts.SourceFile): Span[] =>
  findAll(file, (node) => ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)).map((node) =>
    ts.isJsxText(node) ? node : spanOf(node),
  ),
);

const commentsOf = cached((file: ts.SourceFile): Comment[] => {
  const comments: Comment[] = [];
  const all = file.text;
  let from = 0;
  for (const literal of [...literalsOf(file), { pos: all.length, end: all.length }]) {
    for (const { index, 0: text } of all.slice(from, literal.pos).matchAll(/\/\/.*|\/\*[^]*?\*\//g)) {
      comments.push({ pos: from + index, end: from + index + text.length, text });
    }
    from = literal.end;
  }
  return comments;
});

/** The span of a `?:`, with the parentheses that only set it off from an arrow. */
export function withNeedlessParentheses(node: ts.Node): Span {
  const { parent } = node;
  const isBare = ts.isParenthesizedExpression(parent) && parent.getText() === `(${node.getText()})`;
  return spanOf(isBare && ts.isArrowFunction(parent.parent) ? parent : node);
}
