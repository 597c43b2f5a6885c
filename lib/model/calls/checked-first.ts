import { reachable } from '../../collections.js';
import { ASSERTION, CAPABILITY_FLAG, CONSTANT_NAME, NAMES_A_KIND } from '../../conventions.js';
import { exits, rebindsThis, siblingsOf } from '../../syntax/control-flow.js';
import {
  hasOperator,
  isComparison,
  isNullish,
  isReference,
  lastName,
  memberReadOn,
  mentionsOf,
  pathOf,
  wrapped,
} from '../../syntax/expressions.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isConst } from '../family/kinds.js';

// Was this checked first?

/** What a condition asks of a value: whether it is there, its class, one of its members, a function's opinion, or anything else. */
export type Question = 'presence' | 'class' | 'member' | 'predicate' | 'other';

/** What was asked about a value on the way to it, inside its function. The answer need not have been acted on. */
export function questionsBefore(value: ts.Expression): Question[] {
  return withHeldTests(conditionsBefore(value)).flatMap((condition) =>
    questionsIn(condition, value).map(({ asks }) => asks),
  );
}

export function questionsIn(condition: ts.Node, value: ts.Expression): { use: ts.Node; asks: Question }[] {
  const path = pathOf(value);
  const uses = path
    ? mentionsOf(path, condition)
    : findAll(condition, (it) => it.kind === value.kind && it.getText() === value.getText());
  return uses.map((use) => ({ use, asks: questionAt(wrapped(use)) }));
}

function questionAt(use: ts.Node): Question {
  const { parent } = use;
  const read = memberReadOn(use);
  if (hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword) || read?.name.text === 'constructor')
    return 'class';
  if (read || hasOperator(parent, ts.SyntaxKind.InKeyword)) return 'member';
  if (ts.isCallExpression(parent)) return 'predicate';
  if (isComparison(parent)) return isNullish(parent.right) ? 'presence' : 'other';
  return ts.isTypeOfExpression(parent) || ts.isElementAccessExpression(parent) ? 'other' : 'presence';
}

/**
 * Whether a node only runs after a test of some object's class, tag or capability. That need not be the object in
 * question: a driver's type also says what its query runner is.
 */
export function isBehindKindCheck(node: ts.Node): boolean {
  const asksKind = (it: ts.Node): boolean =>
    hasOperator(it, ts.SyntaxKind.InstanceOfKeyword) ||
    (ts.isMemberName(it) && CAPABILITY_FLAG.test(it.text));
  return gatesOf(node).some((gate) => testsTag(gate) || findAll(gate, asksKind).length > 0);
}

/** The conditions that were tested on the way to a node, inside its function: enclosing ones and earlier `if`s. */
function conditionsBefore(node: ts.Node): ts.Node[] {
  const conditions: ts.Node[] = [];
  for (let inner = node; !ts.isSourceFile(inner) && !rebindsThis(inner); inner = inner.parent) {
    const outer = inner.parent;
    if (ts.isIfStatement(outer) || ts.isWhileStatement(outer) || ts.isSwitchStatement(outer)) {
      conditions.push(outer.expression);
    } else if (ts.isCaseClause(outer)) conditions.push(outer.expression);
    else if (ts.isConditionalExpression(outer)) conditions.push(outer.condition);
    else if (isShortCircuit(outer)) conditions.push(outer.left);
    for (const earlier of siblingsOf(inner)) {
      if (earlier.pos >= inner.pos) break;
      if (ts.isIfStatement(earlier)) conditions.push(earlier.expression);
      else if (isAssertion(earlier)) {
        conditions.push(earlier);
      }
    }
  }
  return conditions.filter((condition) => !contains(condition, node));
}

function isShortCircuit(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && ['&&', '||', '??'].includes(node.operatorToken.getText());
}

function isAssertion(statement: ts.Node): boolean {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return call !== undefined && ts.isCallExpression(call) && ASSERTION.test(pathOf(call.expression) ?? '');
}

/** The conditions that decide whether a node runs at all, together with what the constants in them stand for. */
export function gatesOf(node: ts.Node): ts.Node[] {
  const deciding = conditionsBefore(node).filter(
    ({ parent }) => !ts.isIfStatement(parent) || contains(parent, node) || exits([parent.thenStatement]),
  );
  return withHeldTests(deciding);
}

function withHeldTests(conditions: readonly ts.Node[]): ts.Node[] {
  return [
    ...reachable(conditions, (it) => findAll(it, isReference).flatMap((name) => testHeldBy(name) ?? [])),
  ];
}

/** Only a flag or a tag: an object that was built from something is no question about it. */
function testHeldBy(name: ts.Identifier): ts.Expression | undefined {
  const declaration = memberReadOn(name) ? undefined : declarationInScope(name);
  const isHeld = declaration && ts.isVariableDeclaration(declaration) && isConst(declaration);
  const value = isHeld ? declaration.initializer : undefined;
  return value && !ts.isNewExpression(value) && !ts.isFunctionLike(value) ? value : undefined;
}

/** Whether a condition asks for the kind of anything, as `options.type === 'mongo'` and `switch (event.kind)` do. */
function testsTag(condition: ts.Node): boolean {
  const isTag = (it: ts.Expression): boolean => NAMES_A_KIND.test(lastName(it)?.text ?? '');
  const isConstant = (it: ts.Expression): boolean =>
    ts.isStringLiteralLike(it) || CONSTANT_NAME.test(pathOf(it) ?? '');
  if (ts.isSwitchStatement(condition.parent)) return isTag(condition.parent.expression);
  return findAll(condition, isComparison).some(
    ({ left, right }) => (isTag(left) && isConstant(right)) || (isTag(right) && isConstant(left)),
  );
}
