import type { Draft, Misfit } from '../edit/draft.js';
import { refuse } from '../edit/refusal.js';
import { resultsOf } from '../model/flow/slots.js';
import { hasOperator } from '../syntax/expressions.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';

/** Puts a union of intersections in the place of a type's name, with parentheses where it needs them. */
export function retype(
  draft: Draft,
  reference: ts.TypeReferenceNode,
  alternatives: readonly (readonly string[])[],
): void {
  requireTypeScript(reference);
  draft.isRetyping = true;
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

/** The values that the compiler rejects, by where it puts its error: on an argument, on a `return`, or on the name that gets them. */
export function valuesBlamedAt({ node }: Misfit): ts.Node[] {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression ? [node.expression] : [];
  if (hasOperator(parent, ts.SyntaxKind.EqualsToken) && parent.left === node) return [parent.right];
  if (ts.isShorthandPropertyAssignment(parent)) return [node];
  if (ts.getNameOfDeclaration(parent as ts.Declaration) !== node || ts.isPropertyAccessExpression(parent))
    return ts.isExpression(node) ? [node] : [];
  if (ts.isFunctionLike(parent)) return resultsOf(parent);
  return 'initializer' in parent && parent.initializer ? [parent.initializer as ts.Node] : [];
}

export function requireTypeScript(at: ts.Node): void {
  if (isJavaScript(at))
    refuse('not-applicable', 'The types are in JSDoc, which this remedy does not rewrite.', at);
}
