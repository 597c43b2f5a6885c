import { rebindsThis, siblingsOf } from '../syntax/control-flow.js';
import { pathOf } from '../syntax/expressions.js';
import { contains } from '../syntax/walk.js';
import ts from '../typescript.js';
import { ASSERTION } from './conventions.js';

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
