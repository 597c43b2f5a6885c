import { only } from '../../collections.js';
import { CONSTANT_NAME } from '../../conventions.js';
import { classNamed, type Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { declarationAt } from '../../model/names/symbols.js';
import { statementsOf } from '../../syntax/control-flow.js';
import { hasOperator, isNullish, pathOf, unwrap } from '../../syntax/expressions.js';
import { findAll, walk } from '../../syntax/walk.js';
import ts from '../../typescript.js';

/** The statements of a branch, without the braces or the `break` that only delimit it. */
export function codeOf(body: ts.Node): readonly ts.Node[] {
  if (!ts.isCaseOrDefaultClause(body)) return statementsOf(body);
  const withoutBreak = (nodes: readonly ts.Node[]): readonly ts.Node[] => {
    const last = nodes.at(-1);
    return last && ts.isBreakStatement(last) && !last.label ? nodes.slice(0, -1) : nodes;
  };
  const statements = withoutBreak(body.statements);
  const lone = only(statements);
  return lone ? withoutBreak(statementsOf(lone)) : statements;
}

export function areAlike(bodies: readonly ts.Node[]): boolean {
  const [first = [], ...others] = bodies.map(codeOf);
  const agreeIn = (describe: (nodes: readonly ts.Node[]) => string): boolean => {
    const expected = describe(first);
    return others.every((other) => describe(other) === expected);
  };
  // Most branches differ in a name, which is far cheaper to see.
  return (
    agreeIn((nodes) =>
      findAll(nodes, ts.isIdentifier)
        .map(({ text }) => text)
        .join(),
    ) && agreeIn(shapeOf)
  );
}

/** Equal for two pieces of code that differ only in layout and comments. */
export function shapeOf(nodes: readonly ts.Node[]): string {
  const parts: string[] = [];
  for (const root of nodes) {
    walk(root, (node) => {
      const isLeaf = node.kind <= ts.SyntaxKind.LastToken;
      const children = isLeaf ? [] : node.getChildren().map(({ kind }) => kind);
      parts.push(
        isLeaf ? textOfToken(node) : children.filter((kind) => kind !== ts.SyntaxKind.SemicolonToken).join(),
      );
    });
  }
  return parts.join('\0');
}

/** In JSX, white space is text unless it holds a line break. */
function textOfToken(token: ts.Node): string {
  return ts.isJsxText(token) ? token.text.replace(/[ \t\r]*\n[ \t\r\n]*/g, '\n') : token.getText();
}

/** The own class that a branch wraps the subject in, if that is all it does. */
export function adapterChosenBy(model: Model, body: ts.Node, path: string): Kind | undefined {
  const statement = only(codeOf(body));
  let value: ts.Node | undefined = statement;
  if (statement && (ts.isReturnStatement(statement) || ts.isExpressionStatement(statement)))
    value = statement.expression;
  if (value && hasOperator(value, ts.SyntaxKind.EqualsToken)) value = value.right;
  const creation = value && ts.isExpression(value) ? unwrap(value) : undefined;
  if (!creation || !ts.isNewExpression(creation)) return undefined;
  const adapter = classNamed(model, creation.expression);
  return adapter?.origin === 'own' && creation.arguments?.some((it) => pathOf(it) === path)
    ? adapter
    : undefined;
}

/** The value that some code consists of: what it returns or assigns, or the arm of a `?:`. */
export function valueIn(code: readonly ts.Node[]): ts.Expression | undefined {
  const node = only(code);
  if (!node || ts.isReturnStatement(node)) return node?.expression;
  if (!ts.isExpressionStatement(node)) return ts.isStatement(node) ? undefined : (node as ts.Expression);
  return hasOperator(node.expression, ts.SyntaxKind.EqualsToken) ? node.expression.right : undefined;
}

/** A literal, or a member of an enum. */
export function isConstantValue(model: Model, value: ts.Expression | undefined): boolean {
  const node = value && unwrap(value);
  if (!node) return false;
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isPropertyAccessExpression(node))
    return (
      CONSTANT_NAME.test(pathOf(node) ?? '') && declarationAt(model, node)?.kind === ts.SyntaxKind.EnumMember
    );
  return (
    ts.isStringLiteralLike(node) ||
    ts.isNumericLiteral(node) ||
    isNullish(node) ||
    node.kind === ts.SyntaxKind.TrueKeyword ||
    node.kind === ts.SyntaxKind.FalseKeyword
  );
}
