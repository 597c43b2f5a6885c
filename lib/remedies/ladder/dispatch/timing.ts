import { cached } from '../../../cache.js';
import { unique } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { classesOf, isConcrete, isOfFamily } from '../../../model/family/hierarchy.js';
import { classNamed, isConst } from '../../../model/family/kinds.js';
import { bordersOf } from '../../../model/flow/borders.js';
import type { Model } from '../../../model/model.js';
import { declarationAt, referencesTo } from '../../../model/names/symbols.js';
import { mayBeAbsent, presentParts } from '../../../model/names/types.js';
import { enclosingFunction, endsFunction } from '../../../syntax/control-flow.js';
import { memberReadOn, unwrap } from '../../../syntax/expressions.js';
import { findAll } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import type { Dispatch } from './dispatch.js';
import { awaitsIn } from './mode.js';
import { guardsOf, type Piece, piecesOf } from './pieces.js';
import { type Route, routeFor } from './routes.js';

/**
 * An async function runs without a break from one `await` to the next, and its callers may rely on that.
 * So a class whose branch did not wait must not wait now, and no break may come between two statements.
 */
export function requireSameTiming(dispatch: Dispatch): void {
  const { mode, start } = dispatch;
  if (!dispatch.awaits || isLastInFunction(dispatch)) return;
  for (const route of routesOf(dispatch)) {
    const isMixed =
      awaitsIn(
        piecesOf(route.steps)
          .flatMap(({ nodes }) => nodes)
          .concat(guardsOf(route.steps)),
      ) || mode !== 'effect';
    if (isMixed && !endsInWait(dispatch, route)) {
      refuse(
        'control-flow',
        'Only some branches end in an `await`, so the others would start to let other tasks in.',
        start,
      );
    }
  }
}

/** Whether the call is awaited only for the classes whose branch waits. The other branches are then not `async`. */
export function awaitsOnlySome(dispatch: Dispatch): boolean {
  return (
    dispatch.awaits &&
    !isLastInFunction(dispatch) &&
    !routesOf(dispatch).every((route) => endsInWait(dispatch, route))
  );
}

export function isAsyncRoute(dispatch: Dispatch, route: Route): boolean {
  return (
    dispatch.awaits &&
    (!awaitsOnlySome(dispatch) || awaitsIn(piecesOf(route.steps).flatMap(({ nodes }) => nodes)))
  );
}

/** Whether nothing of the function runs after the ladder. */
function isLastInFunction({ start, mode, ladder }: Dispatch): boolean {
  const isReturned =
    mode === 'return' || ts.isReturnStatement(start.parent) || ts.isArrowFunction(start.parent);
  return (
    !cleansUpAfter(start) &&
    (isReturned || (mode === 'effect' && endsFunction(ladder.chains.at(-1)?.node ?? start)))
  );
}

/** Those of the concrete classes, and of any other value that the subject's type allows or a border lets in. */
const routesOf = cached((dispatch: Dispatch): Route[] => {
  const { model, base, ladder } = dispatch;
  const type = model.checker.getTypeAtLocation(ladder.first.subject);
  const mayBeOther =
    mayBeAbsent(type) ||
    presentParts(model, type).length > 1 ||
    bordersOf(model, ladder.first.subject, (it) => isOfFamily(it, base)).length > 0;
  const kinds = [...classesOf(base).filter(isConcrete), ...(mayBeOther ? [undefined] : [])];
  return unique(kinds.map((kind) => routeFor(dispatch, kind)));
});

function endsInWait(dispatch: Dispatch, { steps }: Route): boolean {
  const { start } = dispatch;
  const last = steps.at(-1);
  const waits = ({ nodes }: Piece): boolean => {
    const final = nodes.at(-1);
    return (
      final !== undefined &&
      (waitsLast(dispatch, final) || (!cleansUpAfter(start) && ts.isThrowStatement(final)))
    );
  };
  const exiting = piecesOf(steps.slice(0, -1)).filter(({ exits }) => exits);
  return last?.otherwise !== undefined && [...exiting, ...piecesOf([last])].every(waits);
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

/** Whether waiting is the last thing that some code does, apart from handing the result to the caller or to a collection of its own. */
function waitsLast({ assignments, model }: Dispatch, node: ts.Node): boolean {
  const inner = ts.isExpressionStatement(node) || ts.isReturnStatement(node) ? node.expression : node;
  const last = assignments.find((it) => it === inner)?.right ?? inner;
  const value =
    last && ts.isCallExpression(last) && fillsOwnCollection(model, last) ? last.arguments.at(-1) : last;
  return value !== undefined && ts.isExpression(value) && ts.isAwaitExpression(unwrap(value));
}

/** `parts.push(…)`, where no other task can have hold of `parts`. */
function fillsOwnCollection(model: Model, { expression }: ts.CallExpression): boolean {
  const receiver =
    ts.isPropertyAccessExpression(expression) && /^(push|unshift|add|set)$/.test(expression.name.text)
      ? expression.expression
      : undefined;
  const declaration = receiver && ts.isIdentifier(receiver) ? declarationAt(model, receiver) : undefined;
  const value =
    declaration && ts.isVariableDeclaration(declaration) && isConst(declaration)
      ? declaration.initializer
      : undefined;
  if (!declaration || !value) return false;
  const isNew =
    ts.isArrayLiteralExpression(value) ||
    (ts.isNewExpression(value) && classNamed(model, value.expression)?.origin === 'built-in');
  const scope = enclosingFunction(expression);
  const staysHere = (use: ts.Node): boolean =>
    enclosingFunction(use) === scope &&
    (use === declaration ||
      memberReadOn(use) !== undefined ||
      ts.findAncestor(use, ts.isStatement)?.kind === ts.SyntaxKind.ReturnStatement);
  return isNew && [declaration, ...referencesTo(model, declaration)].every(staysHere);
}
