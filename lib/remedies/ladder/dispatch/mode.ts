import { only } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { bordersOf } from '../../../model/flow/borders.js';
import type { Model } from '../../../model/model.js';
import { constituents, declarationAt } from '../../../model/names/symbols.js';
import { checksNulls, mayBeAbsent } from '../../../model/names/types.js';
import {
  enclosingFunction,
  endsFunction,
  jumpsOutOf,
  returnsIn,
  siblingsOf,
  statementsAfter,
} from '../../../syntax/control-flow.js';
import { hasOperator, pathOf, unwrap } from '../../../syntax/expressions.js';
import { hasModifier } from '../../../syntax/members.js';
import { findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { leavesBy, type Piece, pieceOf, piecesOf, type Step } from './pieces.js';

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
  if (jumpsOutOf(nodes).length > 0 && returns.length === 0) {
    // In a function, `return` does what `continue` did, once the rest of the loop's body has come along.
    const rest = statementsAfter(last);
    const isAll = endsLoop(rest.at(-1) ?? last) && returnsIn(rest).length === 0;
    if (isAll) return { mode: 'effect', rest: rest.length > 0 ? pieceOf(model, rest, last) : undefined };
  }
  const isClosed =
    steps.at(-1)?.otherwise !== undefined && piecesOf(steps.slice(-1)).every((piece) => piece.exits);
  const following = statementsAfter(last);
  const reachesEnd = endsFunction(following.at(-1) ?? last);
  // Functions that are declared at the end are hoisted, and stay for every branch to call.
  const after = following.slice(0, following.findLastIndex((it) => !ts.isFunctionDeclaration(it)) + 1);
  if (isClosed && enclosingFunction(last)) return { mode: 'return' };
  if (returns.length === 0) return { mode: isAssigning(model, steps, last) ? 'assign' : 'effect' };

  if (enclosingFunction(last) && (reachesEnd || (leavesBy(model, after) && jumpsOutOf(after).length === 0))) {
    return { mode: 'return', rest: after.length > 0 ? pieceOf(model, after, last) : undefined };
  }
  const isPresent = ({ expression }: ts.ReturnStatement): boolean =>
    expression !== undefined && isSurelyPresent(model, expression);
  const isPlain =
    !hasModifier(enclosingFunction(last) ?? last, ts.ModifierFlags.Async) &&
    findAll(nodes, ts.isYieldExpression).length === 0;
  if (isPlain && returns.length > 0 && returns.every(isPresent)) return { mode: 'partial' };
  return refuse(
    'control-flow',
    'Some branches return while others go on to code outside this block.',
    ...returns.slice(0, 1),
  );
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

/** A type parameter may stand for `undefined`, and a lookup may yield it whatever its type says. */
export function isSurelyPresent(model: Model, value: ts.Expression): boolean {
  const node = unwrap(value);
  if (ts.isLiteralExpression(node) || ts.isTemplateExpression(node) || ts.isNewExpression(node)) return true;
  const type = model.checker.getTypeAtLocation(value);
  const isOpen = constituents(type).some(({ flags }) => flags & ts.TypeFlags.Instantiable);
  return (
    checksNulls(model) &&
    !isOpen &&
    !mayBeAbsent(type) &&
    bordersOf(model, value, (it) => it === type).every(({ lets }) => lets === 'plain')
  );
}

/** Whether nothing of a loop's body runs after a statement. */
export function endsLoop(statement: ts.Node): boolean {
  for (let node = statement; statementsAfter(node).length === 0; node = node.parent) {
    if (ts.isIterationStatement(node.parent, false)) return true;
    if (!ts.isBlock(node.parent) && !ts.isIfStatement(node.parent)) return false;
  }
  return false;
}
