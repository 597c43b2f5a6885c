import { cachedWithin } from '../../cache.js';
import { unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { ASSERTION } from '../../conventions.js';
import { isA } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { leaves } from '../../syntax/chains.js';
import { statementsOf } from '../../syntax/control-flow.js';
import { hasOperator, mentionsOf, pathOf } from '../../syntax/expressions.js';
import type { Branch, Ladder } from '../../syntax/read-ladders.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { areAlike, codeOf } from './branch-code.js';
import { fallbackOf } from './coverage.js';

// Not every run of class tests chooses between ways of doing one thing.

/** How many of a ladder's branches are alternatives. None, if fewer than two of them do any work. */
export const alternativesIn = cachedWithin((model: Model, ladder: Ladder): number => {
  const { branches, first } = ladder;
  if (branches.filter(({ body }) => !onlyScreens(model, codeOf(body), first.path)).length < 2) return 0;
  const alternatives = branches.filter((branch) => !addsToEarlier(model, branch, branches));
  // What is left of a few tests that add up is no choice, unless it is one chain.
  const isOneChain = alternatives.every(({ chain }) => chain === branches[0].chain);
  return alternatives.length < Math.min(3, branches.length) && !isOneChain ? 0 : alternatives.length;
});

/** Whether a branch only rejects the value, skips it, or puts another in its place. */
function onlyScreens(model: Model, code: readonly ts.Node[], path: string): boolean {
  const screens = (node: ts.Node): boolean => {
    if (ts.isIfStatement(node))
      return [node.thenStatement, node.elseStatement].every(
        (it) => !it || onlyScreens(model, statementsOf(it), path),
      );
    const expression = ts.isExpressionStatement(node) ? node.expression : undefined;
    if (!expression) return ts.isContinueStatement(node) || (ts.isReturnStatement(node) && !node.expression);
    if (hasOperator(expression, ts.SyntaxKind.EqualsToken)) return pathOf(expression.left) === path;
    return ts.isCallExpression(expression) && ASSERTION.test(pathOf(expression.expression) ?? '');
  };
  return code.every(screens) || onlyThrows(model, code);
}

/** Whether some value runs several branches, which no single dispatch can do. */
export function isCumulative(model: Model, { branches }: Ladder): boolean {
  return branches.some((branch) => addsToEarlier(model, branch, branches));
}

/** Whether a value runs this branch on top of an earlier one for the same line of descent. */
function addsToEarlier(model: Model, branch: Branch, branches: readonly Branch[]): boolean {
  const kindsOf = ({ tests }: Branch): Kind[] => tests.flatMap((test) => testedClass(model, test) ?? []);
  return (
    branch.chain !== branches[0]?.chain &&
    branches.some(
      (earlier) =>
        earlier.chain.node.end <= branch.chain.node.pos &&
        !leaves(earlier) &&
        kindsOf(earlier).some((a) => kindsOf(branch).some((b) => isA(a, b) || isA(b, a))),
    )
  );
}

/** Whether two branches are only special cases: ahead of code that serves every class, or each under a condition of its own. */
export function areSpecialCases(model: Model, ladder: Ladder): boolean {
  const branches = ladder.branches.filter((branch) => !addsToEarlier(model, branch, ladder.branches));
  if (areAlike(branches.map(({ body }) => body))) return false;
  const areApart = unique(branches.map(({ chain }) => chain)).length > 1 && !leaves(ladder.branches[0]);
  if (areApart && branches.some(({ guards }) => guards.length > 0)) return true;
  const fallback = fallbackOf(ladder);
  const isGeneral =
    fallback.length > 0 &&
    !onlyThrows(model, fallback) &&
    (mentionsOf(ladder.first.path, fallback).length > 0 || findAll(fallback, ts.isCallExpression).length > 0);
  return isGeneral && branches.every(({ tests }) => tests.length === 1);
}
