import { cached } from '../../cache.js';
import { groupsOf, unique } from '../../collections.js';
import { TAKES_A_VISITOR } from '../../conventions.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { membersOf } from '../../model/family/declarations.js';
import { isA, lineageOf } from '../../model/family/hierarchy.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { localSymbolAt } from '../../model/names/symbols.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { hasOperator, mentionsOf, pathOf, rootOf } from '../../syntax/expressions.js';
import { givenName } from '../../syntax/members.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { areAlike, codeOf, isConstantValue, valueIn } from './branch-code.js';
import { isCumulative } from './choosing.js';
import { fallbackOf } from './coverage.js';

// What the branches of a ladder have in common.

export function isCollapsible(model: Model, ladder: Ladder): boolean {
  const { branches } = ladder;
  const isUnguarded = branches.every(({ guards }) => guards.length === 0);
  return (
    isUnguarded &&
    isUnbroken(ladder) &&
    areAlike(branches.map(({ body }) => body)) &&
    !isCumulative(model, ladder)
  );
}

/** Whether a branch only calls a method that its class has and the contract lacks. To collapse those would keep the tests. */
export function callsUndeclaredMethod({ branches, first }: Ladder, contract: Kind): boolean {
  const [code] = codeOf(branches[0].body);
  const call = code && ts.isExpressionStatement(code) ? code.expression : code && valueIn([code]);
  const callee = call && ts.isCallExpression(call) ? call.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || pathOf(callee.expression) !== first.path)
    return false;
  return ![...lineageOf(contract)].some((it) => membersOf(it).has(callee.name.text));
}

/** Another condition between the class tests would be repeated for each class below it. */
export function isUnbroken({ chains, branches }: Ladder): boolean {
  const [from, to] = [branches[0].node.pos, (branches.at(-1) ?? branches[0]).node.pos];
  return chains.every(({ rungs }) =>
    rungs.every(({ node, tests }) => tests.length > 0 || node.pos < from || node.pos > to),
  );
}

/** Whether every branch, and any fallback that does not throw, only gives a constant, to the same place. */
export function yieldsConstants(model: Model, ladder: Ladder): boolean {
  const { branches, chains } = ladder;
  const fallback = fallbackOf(ladder);
  const codes = [
    ...branches.map(({ body }) => codeOf(body)),
    ...(fallback.length > 0 && !onlyThrows(model, fallback) ? [fallback] : []),
  ];
  const destinationOf = ([node]: readonly ts.Node[]): string =>
    node && ts.isExpressionStatement(node) && ts.isBinaryExpression(node.expression)
      ? node.expression.left.getText()
      : '';
  return (
    chains.flatMap(({ rungs }) => rungs.filter(({ node }) => node.pos >= branches[0].node.pos)).length ===
      branches.length &&
    branches.every(({ guards }) => guards.length === 0) &&
    codes.every((code) => isConstantValue(model, valueIn(code))) &&
    unique(codes.map(destinationOf)).length === 1
  );
}

/** Whether the ladder is in a method of the family, and tests a parameter of that method. */
export function isDoubleDispatch({ first }: Ladder, contract: Kind): boolean {
  const holder = thisOwner(first.node)?.parent;
  const kind = holder && kindOfNode(contract.model, holder);
  if (!kind || !isA(kind, contract) || !ts.isIdentifier(first.subject)) return false;
  const declaration = localSymbolAt(contract.model, first.subject)?.valueDeclaration;
  return declaration?.parent === thisOwner(first.node);
}

const FEWEST_ROWS = 8;
const LONGEST_ROW = 2;
/** A real table has its odd rows. */
const SHARE_OF_ROWS = 2 / 3;

/** Whether many branches do the same with other names or constants, such as one call each. */
export function isTable({ branches }: Ladder): boolean {
  if (branches.length < FEWEST_ROWS) return false;
  const rows = branches
    .filter(({ guards }) => guards.length === 0)
    .map(({ body }) => codeOf(body))
    .filter((code) => code.length <= LONGEST_ROW);
  const outlines = rows.map((code) => code.map(outlineOf)).filter((it) => !it.includes(undefined));
  const most = Math.max(0, ...groupsOf(outlines, (it) => it.join()).map(({ length }) => length));
  return most >= branches.length * SHARE_OF_ROWS;
}

/** What a simple statement does, without the names and values that it uses. Returns undefined for any other. */
function outlineOf(node: ts.Node): string | undefined {
  if (ts.isReturnStatement(node))
    return `return ${node.expression ? (outlineOf(node.expression) ?? '') : ''}`;
  if (ts.isExpressionStatement(node) || ts.isAwaitExpression(node)) return outlineOf(node.expression);
  if (hasOperator(node, ts.SyntaxKind.EqualsToken))
    return `${node.left.getText()} = ${outlineOf(node.right) ?? ''}`;
  if (!ts.isExpression(node)) return undefined;
  return ts.isCallOrNewExpression(node) ? 'call' : 'value';
}

/** The function that a ladder stands in, if all that it does is hand each class to a handler that its caller supplies. */
export const dispatchFunctionOf = cached((ladder: Ladder): string | undefined => {
  const handlers = ladder.branches.flatMap(
    ({ body }) => handlerCalledBy(codeOf(body), ladder.first.path) ?? [],
  );
  const names = unique(handlers.map(({ callee }) => callee.getText()));
  const [first] = handlers;
  if (!first || names.length < 2 || names.length * 2 <= ladder.branches.length) return undefined;
  const name = givenName(first.parameter.parent);
  // The methods of a parameter are handlers only if the names say so. It may as well be a canvas that is drawn on.
  const areHandlers =
    handlers.every(({ callee }) => ts.isIdentifier(callee)) ||
    TAKES_A_VISITOR.test(`${name ?? ''} ${first.parameter.getText()}`);
  return areHandlers ? name : undefined;
});

function handlerCalledBy(
  code: readonly ts.Node[],
  path: string,
): { callee: ts.Expression; parameter: ts.ParameterDeclaration } | undefined {
  const [call] = code.length <= LONGEST_ROW ? findAll(code, ts.isCallExpression) : [];
  const root = call && rootOf(call.expression);
  const declaration =
    root && ts.isIdentifier(root) && root.text !== path ? declarationInScope(root) : undefined;
  const parameter =
    declaration &&
    [ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration].find(
      ts.isParameter,
    );
  return call && parameter && mentionsOf(path, call.arguments).length > 0
    ? { callee: call.expression, parameter }
    : undefined;
}
