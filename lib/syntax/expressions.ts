import ts from '../typescript.js';
import { findAll } from './walk.js';

type Wrapper =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** An expression without the parentheses and type syntax around it. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** An expression with the parentheses and type syntax around it. */
export function wrapped(expression: ts.Node): ts.Node {
  let outer = expression;
  while (isWrapper(outer.parent) && outer.parent.expression === outer) outer = outer.parent;
  return outer;
}

export function isThis(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.ThisKeyword;
}

/** `a.b.c` for a name or a chain of property reads. Returns undefined for any other expression. */
export function pathOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return node.text;
  if (isThis(node)) return 'this';
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const owner = pathOf(node.expression);
  return owner && `${owner}.${node.name.text}`;
}

/** The last name of `a` or `a.b`. */
export function lastName(expression: ts.Expression): ts.MemberName | undefined {
  const node = unwrap(expression);
  if (ts.isPropertyAccessExpression(node)) return node.name;
  return ts.isIdentifier(node) ? node : undefined;
}

/** The expression that a name ends: `a.b` for `b`, or the name itself. */
export function accessOf(name: ts.Node): ts.Node {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return parent;
  if (ts.isQualifiedName(parent) && parent.right === name) return parent;
  const isKey = ts.isElementAccessExpression(parent) && parent.argumentExpression === name;
  return isKey && ts.isStringLiteralLike(name) ? parent : name;
}

/** The `a.b` in which an expression is the `a`. */
export function memberReadOn(expression: ts.Node): ts.PropertyAccessExpression | undefined {
  const outer = wrapped(expression);
  const { parent } = outer;
  return ts.isPropertyAccessExpression(parent) && parent.expression === outer ? parent : undefined;
}

/** The call or `new` in which an expression is the callee. */
export function callOf(expression: ts.Node): ts.CallExpression | ts.NewExpression | undefined {
  const outer = wrapped(expression);
  const { parent } = outer;
  return ts.isCallOrNewExpression(parent) && parent.expression === outer ? parent : undefined;
}

/** The operands of a chain of one operator, left to right. */
export function operands(expression: ts.Expression, operator: ts.SyntaxKind): ts.Expression[] {
  const found: ts.Expression[] = [];
  const stack = [expression];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const node = unwrap(next);
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === operator)
      stack.push(node.right, node.left);
    else found.push(next);
  }
  return found;
}

export function isEquality(node: ts.Node): node is ts.BinaryExpression {
  return (
    hasOperator(node, ts.SyntaxKind.EqualsEqualsEqualsToken) ||
    hasOperator(node, ts.SyntaxKind.EqualsEqualsToken)
  );
}

/** `===`, `==`, `!==` or `!=`. */
export function isComparison(node: ts.Node): node is ts.BinaryExpression {
  return (
    isEquality(node) ||
    hasOperator(node, ts.SyntaxKind.ExclamationEqualsEqualsToken) ||
    hasOperator(node, ts.SyntaxKind.ExclamationEqualsToken)
  );
}

export function hasOperator<Operator extends ts.SyntaxKind>(
  node: ts.Node,
  operator: Operator,
): node is ts.BinaryExpression & { operatorToken: { kind: Operator } } {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
}

/** Whether an expression is the target of an assignment, of `++` or `--`, or of `delete`. */
export function isWritten(expression: ts.Node): boolean {
  const node = wrapped(expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return (
      parent.left === node && kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment
    );
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return (
      parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
    );
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isWritten(parent);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isWritten(parent.parent);
  if (ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent))
    return isWritten(parent.parent);
  return ts.isDeleteExpression(parent);
}

/** Whether an identifier refers to something in scope, as opposed to declaring it or naming a property. */
export function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const parent: ts.Node & Partial<Record<'name' | 'propertyName' | 'label' | 'right', ts.Node>> = node.parent;
  if (ts.isShorthandPropertyAssignment(node.parent)) return true;
  if (ts.isExportSpecifier(node.parent)) return !node.parent.parent.parent.moduleSpecifier;
  if (ts.isQualifiedName(node.parent)) return parent.right !== node;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

/** Whether a reference is erased with the types. */
export function isTypeUse(node: ts.Node): boolean {
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
    if (ts.isExpressionWithTypeArguments(outer) && outer.expression.end >= node.end) {
      const clause = outer.parent;
      if (!ts.isHeritageClause(clause))
        return ts.isJSDocImplementsTag(clause) || ts.isJSDocAugmentsTag(clause);
      return clause.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(clause.parent);
    }
    if (ts.isTypeNode(outer) || ts.isJSDoc(outer)) return true;
    if (ts.isBlock(outer) || ts.isCallExpression(outer)) return false;
  }
  return false;
}

/** Every read or write of a path, such as `this.shape`, under the roots. Shadowing is not considered. */
export function mentionsOf(path: string, roots: ts.Node | readonly ts.Node[]): ts.Expression[] {
  return findAll(
    roots,
    (node): node is ts.Expression =>
      (isReference(node) || isThis(node) || ts.isPropertyAccessExpression(node)) &&
      pathOf(node as ts.Expression) === path,
  );
}

/** The writes under the roots that can give a path another value: to the path, or to what it hangs from. */
export function writesTo(path: string, roots: readonly ts.Node[]): ts.Node[] {
  return findAll(roots, (node) => {
    if (!(isReference(node) || ts.isPropertyAccessExpression(node)) || !isWritten(node)) return false;
    return `${path}.`.startsWith(`${pathOf(node) ?? '?'}.`);
  });
}

/** The places under the roots that run other code or change something. */
export function effectsIn(roots: ts.Node | readonly ts.Node[]): ts.Node[] {
  return findAll(
    roots,
    (node) =>
      ts.isCallOrNewExpression(node) ||
      ts.isTaggedTemplateExpression(node) ||
      ts.isAwaitExpression(node) ||
      ts.isYieldExpression(node) ||
      ((ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) &&
        isWritten(node)),
    ts.isFunctionLike,
  );
}

/** The `a` of `a.b.c`. */
export function rootOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
}

/** `null` or `undefined`. */
export function isNullish(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined');
}

export function isThisOrSuper(node: ts.Node): boolean {
  return isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword;
}

/** `import(…)` or `require(…)`. */
export function isImportCall(node: ts.Node): boolean {
  return (
    (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) || isRequireCall(node)
  );
}

export function isEmptyArray(node: ts.Node): boolean {
  return ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

export function isRequireCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && pathOf(node.expression) === 'require';
}
