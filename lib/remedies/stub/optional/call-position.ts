import { EXPECTS_FAILURE } from '../../../conventions.js';
import { isTestFile, type Model } from '../../../model/model.js';
import { catchAround, enclosingFunction } from '../../../syntax/control-flow.js';
import { accessOf, effectsIn, isWritten } from '../../../syntax/expressions.js';
import type { Name } from '../../../syntax/occurrences.js';
import { contains } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';

/** The statement that a call is the first thing of, whatever happens. */
export function leadingHolderOf(call: ts.Node): ts.Node | undefined {
  const statement = ts.findAncestor(call, (it) => (ts.isFunctionLike(it) ? 'quit' : ts.isStatement(it)));
  const isSimple =
    statement &&
    (ts.isExpressionStatement(statement) ||
      ts.isReturnStatement(statement) ||
      ts.isVariableStatement(statement) ||
      (ts.isIfStatement(statement) && 'statements' in statement.parent));
  if (!isSimple || ts.isLabeledStatement(statement.parent)) return undefined;
  const isConditional = (node: ts.Node): boolean =>
    ts.isOptionalChain(node.parent) ||
    (ts.isConditionalExpression(node.parent) && node.parent.condition !== node) ||
    (ts.isBinaryExpression(node.parent) &&
      node.parent.right === node &&
      node.parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken) ||
    ts.isBindingElement(node.parent);
  const isBranch =
    ts.findAncestor(call, (it) => (it === statement ? 'quit' : isConditional(it))) !== undefined;
  // The variable that takes the result is written afterwards.
  const isEarlier = (effect: ts.Node): boolean =>
    effect.end <= call.pos && !(isWritten(effect) && contains(effect.parent, call));
  return isBranch || effectsIn(statement).some(isEarlier) ? undefined : statement;
}

/** Whether an expression of the lowest precedence can take a call's place without parentheses. */
export function standsFree(call: ts.Node): boolean {
  const { parent } = call;
  return (
    ts.isReturnStatement(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isParenthesizedExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isTemplateSpan(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    (ts.isCallOrNewExpression(parent) && parent.expression !== call)
  );
}

/** Whether a call is in a test that any error would fail, or none, so that it matters not which. */
export function isInIndifferentTest(model: Model, name: Name): boolean {
  const access = accessOf(name);
  const call = access.parent;
  if (!isTestFile(model, name.getSourceFile()) || !ts.isCallExpression(call) || call.expression !== access)
    return false;
  const looksAtError = (node: ts.Node): boolean =>
    (ts.isTryStatement(node) && node.catchClause?.variableDeclaration !== undefined) ||
    (ts.isCallExpression(node) &&
      node !== call &&
      EXPECTS_FAILURE.test(node.expression.getText().replace(/\([^]*\)/, ''))) ||
    // A helper may be called from anywhere.
    (ts.isFunctionLike(node) && !ts.isCallExpression(node.parent));
  const handler = catchAround(call);
  const isSwallowed = handler !== undefined && !handler.variableDeclaration;
  // Without `await`, the rejection of an async stub would get past the `catch`, and a `TypeError` would not.
  if (isSwallowed && ts.isAwaitExpression(call.parent)) return true;
  const isInTestBody = enclosingFunction(call) !== undefined;
  return (
    isInTestBody &&
    !ts.findAncestor(call, looksAtError) &&
    !EXPECTS_FAILURE.test(ts.findAncestor(call, ts.isStatement)?.getText() ?? '')
  );
}
