import { testsOfSubject } from '../../model/arrivals.js';
import { CONSTANT_NAME } from '../../model/conventions.js';
import { isA, prototypeChainOf } from '../../model/hierarchy.js';
import type { Kind } from '../../model/kinds.js';
import type { Model } from '../../model/model.js';
import { membersOf } from '../../model/promises.js';
import { declarationAt } from '../../model/symbols.js';
import { testedClass } from '../../model/tested-classes.js';
import { enclosingFunction, exits } from '../../syntax/control-flow.js';
import { hasOperator, memberReadOn, mentionsOf, pathOf, wrapped } from '../../syntax/expressions.js';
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
  const asks = (condition: ts.Node): boolean =>
    !branches.some(({ tests }) => tests.some(({ node }) => contains(condition, node))) &&
    mentionsOf(first.path, condition).some((use) => {
      const { parent } = wrapped(use);
      return (
        !isWithin(known, use) &&
        (memberReadOn(use) !== undefined ||
          ts.isCallExpression(parent) ||
          hasOperator(parent, ts.SyntaxKind.InKeyword))
      );
    });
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
    .filter(asks);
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
  const constants = findAll([condition, ...labels], isConstant).map((it) =>
    it.getText().replace(/^['"`]|['"`]$/g, ''),
  );
  const members = findAll(condition, ts.isPropertyAccessExpression).map(({ name }) => name.text);
  const predicates = findAll(condition, ts.isCallExpression).flatMap(({ expression }) =>
    ts.isIdentifier(expression) ? (declarationAt(kind.model, expression) ?? []) : [],
  );
  return [...prototypeChainOf(kind)]
    .filter((it) => !isA(contract, it))
    .some(
      (it) =>
        predicates.some((predicate) => occurrencesWithin(predicate, it.name).length > 0) ||
        (constants.length > 0
          ? constants.some((text) => text === it.name || it.node.getText().includes(text))
          : members.some((name) => membersOf(it).has(name))),
    );
}
