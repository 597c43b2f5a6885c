import { only } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import type { Model } from '../../../model/model.js';
import { declarationAt } from '../../../model/symbols.js';
import { checksNulls, mayBeAbsent } from '../../../model/types.js';
import {
  enclosingFunction,
  endsFunction,
  jumpsOutOf,
  returnsIn,
  siblingsOf,
  statementsAfter,
} from '../../../syntax/control-flow.js';
import { hasOperator, pathOf } from '../../../syntax/expressions.js';
import { hasModifier } from '../../../syntax/members.js';
import { findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { guardsOf, leavesBy, type Piece, pieceOf, piecesOf, type Step } from './pieces.js';

/**
 * What the call that replaces a ladder is for:
 * - `value`: it stands where a `?:` stood;
 * - `return`: the function returns its result;
 * - `partial`: the function returns its result if there is one, and goes on otherwise;
 * - `assign`: its result goes to the one variable that every branch sets;
 * - `effect`: it has no result.
 */
export type Mode = 'value' | 'return' | 'partial' | 'assign' | 'effect';

export function chooseMode(
  model: Model,
  steps: readonly Step[],
  last: ts.Node,
): { mode: Mode; rest?: Piece } {
  if (ts.isConditionalExpression(last)) return { mode: 'value' };
  const pieces = piecesOf(steps);
  const nodes = pieces.flatMap((piece) => piece.nodes);
  const returns = returnsIn(nodes);
  const isClosed =
    steps.at(-1)?.otherwise !== undefined && piecesOf(steps.slice(-1)).every((piece) => piece.exits);
  const following = statementsAfter(last);
  const reachesEnd = endsFunction(following.at(-1) ?? last);
  // Functions that are declared at the end are hoisted, and stay for every branch to call.
  const after = following.slice(0, following.findLastIndex((it) => !ts.isFunctionDeclaration(it)) + 1);
  // Where only some branches await, what follows the ladder had better move too; see `requireSameTiming`.
  const delays =
    awaitsIn([...nodes, ...guardsOf(steps)]) &&
    !endsFunction(last) &&
    !(steps.at(-1)?.otherwise && pieces.every((it) => it.exits || awaitsIn(it.nodes)));
  if (isClosed && enclosingFunction(last)) return { mode: 'return' };
  if (returns.length === 0 && !delays) return { mode: isAssigning(model, steps, last) ? 'assign' : 'effect' };

  if (enclosingFunction(last) && (reachesEnd || (leavesBy(model, after) && jumpsOutOf(after).length === 0))) {
    return { mode: 'return', rest: after.length > 0 ? pieceOf(model, after, last) : undefined };
  }
  const isPresent = ({ expression }: ts.ReturnStatement): boolean =>
    expression !== undefined && !mayBeAbsent(model.checker.getTypeAtLocation(expression));
  const isPlain =
    !hasModifier(enclosingFunction(last) ?? last, ts.ModifierFlags.Async) &&
    findAll(nodes, ts.isYieldExpression).length === 0;
  if (isPlain && returns.length > 0 && checksNulls(model) && returns.every(isPresent))
    return { mode: 'partial' };
  const [first] = returns;
  if (first)
    refuse('control-flow', 'Some branches return while others go on to code outside this block.', first);
  return { mode: isAssigning(model, steps, last) ? 'assign' : 'effect' };
}

export function awaitsIn(nodes: readonly ts.Node[]): boolean {
  const isAwait = (node: ts.Node): boolean =>
    ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword;
  return findAll(nodes, isAwait, ts.isFunctionLike).length > 0;
}

export function finalAssignment({ nodes }: Piece): ts.BinaryExpression | undefined {
  const last = nodes.at(-1);
  const expression = last && ts.isExpressionStatement(last) ? last.expression : undefined;
  return expression && hasOperator(expression, ts.SyntaxKind.EqualsToken) ? expression : undefined;
}

function isAssigning(model: Model, steps: readonly Step[], last: ts.Node): boolean {
  const step = only(steps);
  const pieces = piecesOf(steps).filter((piece) => !piece.exits);
  const targets = pieces.map((piece) => finalAssignment(piece)?.left);
  const [target] = targets;
  if (!step || !target || !/^(this\.)?[^.]+$/.test(pathOf(target) ?? '')) return false;
  const declaration = declarationAt(model, target);
  if (
    !declaration ||
    isWithin(
      pieces.flatMap(({ nodes }) => nodes),
      declaration,
    )
  )
    return false;
  if (!targets.every((it) => it?.getText() === target.getText() && declarationAt(model, it) === declaration))
    return false;
  // Without a fallback the variable must keep its value, which is known only if it was declared just above.
  return step.otherwise !== undefined || freshDeclarationAbove(last) === declaration;
}

/** The `let x;` that stands directly above a statement. */
export function freshDeclarationAbove(statement: ts.Node): ts.VariableDeclaration | undefined {
  const siblings = siblingsOf(statement);
  const above = siblings[siblings.indexOf(statement) - 1];
  const list = above && ts.isVariableStatement(above) && !above.modifiers ? above.declarationList : undefined;
  const declaration = list && list.flags & ts.NodeFlags.Let ? only(list.declarations) : undefined;
  return declaration?.initializer ? undefined : declaration;
}
