import { unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { membersOf } from '../../model/family/declarations.js';
import { isA, lineageOf } from '../../model/family/hierarchy.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { localSymbolAt } from '../../model/names/symbols.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { pathOf } from '../../syntax/expressions.js';
import type { Ladder } from '../../syntax/read-ladders.js';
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
