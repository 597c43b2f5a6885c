import { refuse } from '../../../edit/refusal.js';
import { classesOf, isConcrete } from '../../../model/hierarchy.js';
import { mayBeAbsent, presentParts } from '../../../model/types.js';
import { enclosingFunction, endsFunction, siblingsOf } from '../../../syntax/control-flow.js';
import { findAll } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import type { Dispatch } from './dispatch.js';
import { piecesOf } from './pieces.js';
import { type Route, routeFor } from './routes.js';

/**
 * An async function runs without a break up to its first `await`, and its caller may rely on that.
 * The call that replaces an awaiting ladder is always awaited, so no class may have got past the ladder without a break.
 */
export function requireSameTiming(dispatch: Dispatch): void {
  const { model, awaits, start, mode, base, ladder } = dispatch;
  if (!awaits || hasAwaitedBefore(start)) return;
  const isCleanedUp = cleansUpAfter(start);
  const isReturned =
    mode === 'return' || ts.isReturnStatement(start.parent) || ts.isArrowFunction(start.parent);
  if (
    !isCleanedUp &&
    (isReturned || (mode === 'effect' && endsFunction(ladder.chains.at(-1)?.node ?? start)))
  )
    return;

  const breaks = ({ steps: [first] }: Route): boolean =>
    first?.otherwise !== undefined &&
    piecesOf([first]).every(
      ({ nodes }) => nodes.some(alwaysAwaits) || (!isCleanedUp && nodes.some(ts.isThrowStatement)),
    );
  const type = model.checker.getTypeAtLocation(ladder.first.subject);
  const mayBeOther = mayBeAbsent(type) || presentParts(model, type).length > 1;
  const kinds = [...classesOf(base).filter(isConcrete), ...(mayBeOther ? [undefined] : [])];
  if (!kinds.every((kind) => breaks(routeFor(dispatch, kind)))) {
    refuse(
      'control-flow',
      'Only some branches await, so the others would start to let other tasks in.',
      start,
    );
  }
}

/** Whether a `catch`, a `finally` or a `using` runs after a node, in its function. */
export function cleansUpAfter(node: ts.Node): boolean {
  const scope = enclosingFunction(node) ?? node.getSourceFile();
  const guarding = ts.findAncestor(node, (it) => (it === scope ? 'quit' : ts.isTryStatement(it)));
  return guarding !== undefined || findAll(scope, isUsing).length > 0;
}

/** `await using` has this flag too. TypeScript 5.0 and 5.1 have neither. */
function isUsing(node: ts.Node): boolean {
  return ts.isVariableDeclarationList(node) && (node.flags & ts.NodeFlags.Using) !== 0;
}

const SHORT_CIRCUITS = new Set([
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
]);

function alwaysAwaits(node: ts.Node): boolean {
  const isConditional = (it: ts.Node): boolean =>
    ts.isFunctionLike(it) ||
    ts.isIfStatement(it) ||
    ts.isSwitchStatement(it) ||
    ts.isIterationStatement(it, false) ||
    ts.isConditionalExpression(it) ||
    (ts.isBinaryExpression(it) && SHORT_CIRCUITS.has(it.operatorToken.kind));
  return findAll(node, ts.isAwaitExpression, isConditional).length > 0;
}

function hasAwaitedBefore(start: ts.Node): boolean {
  for (let node = start; !ts.isFunctionLike(node) && !ts.isSourceFile(node); node = node.parent) {
    if (siblingsOf(node).some((it) => it.pos < node.pos && alwaysAwaits(it))) return true;
    if (ts.isForOfStatement(node.parent) && node.parent.awaitModifier) return true;
  }
  return false;
}
