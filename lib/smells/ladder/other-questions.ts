import { fixedCalleeOf } from '../../model/calls/callees.js';
import { questionsIn } from '../../model/calls/checked-first.js';
import { testsOfSubject } from '../../model/class-tests/arrivals.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { CONSTANT_NAME } from '../../conventions.js';
import { isA, prototypeChainOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import { membersOf } from '../../model/family/declarations.js';
import type { Model } from '../../model/model.js';
import { enclosingFunction, exits } from '../../syntax/control-flow.js';
import { pathOf } from '../../syntax/expressions.js';
import { bodyOf } from '../../syntax/members.js';
import { occurrencesWithin } from '../../syntax/occurrences.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { contains, findAll, isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';

/** The conditions outside the branches that ask about the subject in another way, such as by a property. They may pick any class. */
export function otherQuestionsIn(model: Model, { first, branches }: Ladder): ts.Node[] {
  const scope = enclosingFunction(first.node) ?? first.node.getSourceFile();
  const isInBranch = (node: ts.Node): boolean =>
    branches.some(({ body, guards }) => body === node || guards.includes(node as ts.Expression));
  const known = testsOfSubject(first.subject)
    .filter((test) => testedClass(model, test))
    .map(({ node }) => node);
  const asksOtherwise = (condition: ts.Node): boolean =>
    !branches.some(({ tests }) => tests.some(({ node }) => contains(condition, node))) &&
    questionsIn(condition, first.subject).some(
      ({ use, asks }) => (asks === 'member' || asks === 'predicate') && !isWithin(known, use),
    );
  const conditionOf = (node: ts.Node): ts.Node | undefined => {
    const isAfter = node.pos >= first.node.pos || contains(node, first.node);
    if (ts.isIfStatement(node)) return isAfter || exits([node.thenStatement]) ? node.expression : undefined;
    if (ts.isSwitchStatement(node))
      return branches.some(({ chain }) => chain.node === node) ? undefined : node.expression;
    return ts.isConditionalExpression(node) && isAfter ? node.condition : undefined;
  };
  return findAll(
    bodyOf(scope as ts.SignatureDeclaration) ?? scope,
    (node) => conditionOf(node) !== undefined,
    (node) => isInBranch(node) || ts.isFunctionLike(node),
  )
    .filter((node) => !isInBranch(node))
    .flatMap((node) => conditionOf(node) ?? [])
    .filter(asksOtherwise);
}

/** Whether a class, below the contract, is named by a predicate that a condition calls, or has the constant or else the member that it asks for. */
export function showsSignOf(condition: ts.Node, kind: Kind, contract: Kind): boolean {
  const { parent } = condition;
  const labels = ts.isSwitchStatement(parent)
    ? parent.caseBlock.clauses.filter(ts.isCaseClause).map(({ expression }) => expression)
    : [];
  const isConstant = (node: ts.Node): boolean =>
    ts.isStringLiteralLike(node) ||
    (ts.isPropertyAccessExpression(node) && CONSTANT_NAME.test(pathOf(node) ?? ''));
  const constantsIn = (code: readonly ts.Node[]): string[] =>
    findAll(code, isConstant).map((it) => (ts.isStringLiteralLike(it) ? it.text : it.getText()));
  const constants = constantsIn([condition, ...labels]);
  const members = findAll(condition, ts.isPropertyAccessExpression).map(({ name }) => name.text);
  const predicates = findAll(condition, ts.isCallExpression).flatMap(
    (call) => fixedCalleeOf(kind.model, call) ?? [],
  );
  // A constant is only a sign where it may answer the question: in the member that is asked, or on its way to the base.
  const answersOf = (it: Kind): ts.Node[] => [
    ...members.flatMap((name) => membersOf(it).get(name) ?? []),
    ...[...it.node.members].filter(ts.isConstructorDeclaration),
  ];
  return [...prototypeChainOf(kind)]
    .filter((it) => !isA(contract, it))
    .some(
      (it) =>
        predicates.some((predicate) => occurrencesWithin(predicate, it.name).length > 0) ||
        (constants.length > 0
          ? [it.name, ...constantsIn(answersOf(it))].some((text) => constants.includes(text))
          : members.some((name) => membersOf(it).has(name))),
    );
}
