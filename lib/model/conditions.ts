import { reachable } from '../collections.js';
import { exits, rebindsThis, siblingsOf } from '../syntax/control-flow.js';
import { isComparison, isReference, lastName, memberReadOn, pathOf } from '../syntax/expressions.js';
import { declarationInScope } from '../syntax/scopes.js';
import { contains, findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { ASSERTION, CONSTANT_NAME, NAMES_A_KIND } from './conventions.js';
import { isConst } from './kinds.js';

/** The conditions that were tested on the way to a node, inside its function: enclosing ones and early exits. */
export function conditionsBefore(node: ts.Node): ts.Node[] {
  const conditions: ts.Node[] = [];
  for (let inner = node; !ts.isSourceFile(inner) && !rebindsThis(inner); inner = inner.parent) {
    const outer = inner.parent;
    if (ts.isIfStatement(outer) || ts.isWhileStatement(outer) || ts.isSwitchStatement(outer)) {
      conditions.push(outer.expression);
    } else if (ts.isCaseClause(outer)) conditions.push(outer.expression);
    else if (ts.isConditionalExpression(outer)) conditions.push(outer.condition);
    else if (ts.isBinaryExpression(outer)) conditions.push(outer.left);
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

function isAssertion(statement: ts.Node): boolean {
  const call = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  return call !== undefined && ts.isCallExpression(call) && ASSERTION.test(pathOf(call.expression) ?? '');
}

/** The conditions that decide whether a node runs at all, together with what the constants in them stand for. */
export function gatesOf(node: ts.Node): ts.Node[] {
  const deciding = conditionsBefore(node).filter(
    ({ parent }) => !ts.isIfStatement(parent) || contains(parent, node) || exits([parent.thenStatement]),
  );
  return [...reachable(deciding, (it) => findAll(it, isReference).flatMap((name) => testHeldBy(name) ?? []))];
}

/** Only a flag or a tag: an object that was built from something is no question about it. */
function testHeldBy(name: ts.Identifier): ts.Expression | undefined {
  const declaration = memberReadOn(name) ? undefined : declarationInScope(name);
  const isHeld = declaration && ts.isVariableDeclaration(declaration) && isConst(declaration);
  const value = isHeld ? declaration.initializer : undefined;
  return value && !ts.isNewExpression(value) && !ts.isFunctionLike(value) ? value : undefined;
}

/** Whether a condition asks for the kind of anything, as `options.type === 'mongo'` and `switch (event.kind)` do. */
export function testsTag(condition: ts.Node): boolean {
  const isTag = (it: ts.Expression): boolean => NAMES_A_KIND.test(lastName(it)?.text ?? '');
  const isConstant = (it: ts.Expression): boolean =>
    ts.isStringLiteralLike(it) || CONSTANT_NAME.test(pathOf(it) ?? '');
  if (ts.isSwitchStatement(condition.parent)) return isTag(condition.parent.expression);
  return findAll(condition, isComparison).some(
    ({ left, right }) => (isTag(left) && isConstant(right)) || (isTag(right) && isConstant(left)),
  );
}
