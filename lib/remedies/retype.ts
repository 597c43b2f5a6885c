import type { Draft } from '../edit/draft.js';
import { refuse } from '../edit/refusal.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';

/** Puts a union of intersections in the place of a type's name, with parentheses where it needs them. */
export function retype(
  draft: Draft,
  reference: ts.TypeReferenceNode,
  alternatives: readonly (readonly string[])[],
): void {
  requireTypeScript(reference);
  const { parent } = reference;
  const isUnion = alternatives.length > 1;
  const parts = alternatives.map((it) => (isUnion && it.length > 1 ? `(${it.join(' & ')})` : it.join(' & ')));
  const bindsTighter =
    ts.isArrayTypeNode(parent) || ts.isTypeOperatorNode(parent) || ts.isIndexedAccessTypeNode(parent);
  const needsParentheses = isUnion
    ? bindsTighter || ts.isIntersectionTypeNode(parent)
    : bindsTighter && alternatives.flat().length > 1;
  draft.in(reference).replace(reference, needsParentheses ? `(${parts.join(' | ')})` : parts.join(' | '));
}

export function requireTypeScript(at: ts.Node): void {
  if (isJavaScript(at))
    refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', at);
}
