import ts from '../typescript.js';
import { contains, findAll, isWithin } from './walk.js';

/** Tells whether an expression statement never finishes, which takes types to know. */
type NeverReturns = (expression: ts.Expression) => boolean;

/** Whether control certainly does not run off the end of these statements. */
export function exits(statements: readonly ts.Node[], neverReturns?: NeverReturns): boolean {
  return statements.some((statement) => statementExits(statement, neverReturns));
}

function statementExits(statement: ts.Node, neverReturns?: NeverReturns): boolean {
  let node: ts.Node | undefined = statement;
  for (; node && ts.isIfStatement(node); node = node.elseStatement) {
    if (!statementExits(node.thenStatement, neverReturns)) return false;
  }
  if (!node) return false;
  if (ts.isBlock(node)) return exits(node.statements, neverReturns);
  if (ts.isExpressionStatement(node)) return neverReturns?.(node.expression) ?? false;
  if (ts.isTryStatement(node)) {
    const { tryBlock, catchClause } = node;
    return [tryBlock, catchClause?.block].every((block) => !block || statementExits(block, neverReturns));
  }
  if (ts.isSwitchStatement(node)) {
    const { clauses } = node.caseBlock;
    return (
      clauses.some(ts.isDefaultClause) &&
      exits(clauses.at(-1)?.statements ?? [], neverReturns) &&
      !jumpsOutOf(clauses).some(ts.isBreakStatement)
    );
  }
  return ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);
}

/** The `break` and `continue` statements that leave these nodes. */
export function jumpsOutOf(nodes: readonly ts.Node[]): ts.BreakOrContinueStatement[] {
  return findAll(nodes, ts.isBreakOrContinueStatement, ts.isFunctionLike).filter((jump) => {
    const target = ts.findAncestor(jump, (node) =>
      jump.label
        ? ts.isLabeledStatement(node) && node.label.text === jump.label.text
        : ts.isIterationStatement(node, false) || (ts.isBreakStatement(jump) && ts.isSwitchStatement(node)),
    );
    return !target || !isWithin(nodes, target);
  });
}

export function returnsIn(nodes: ts.Node | readonly ts.Node[]): ts.ReturnStatement[] {
  return findAll(nodes, ts.isReturnStatement, ts.isFunctionLike);
}

export function statementsOf(statement: ts.Node): readonly ts.Node[] {
  return ts.isBlock(statement) ? statement.statements : [statement];
}

/** The list that a statement stands in; a lone statement under `if` or a loop is its own list. */
export function siblingsOf(statement: ts.Node): readonly ts.Node[] {
  const { parent } = statement;
  const hasList =
    ts.isBlock(parent) ||
    ts.isSourceFile(parent) ||
    ts.isModuleBlock(parent) ||
    ts.isCaseOrDefaultClause(parent);
  return hasList ? parent.statements : [statement];
}

export function statementsAfter(statement: ts.Node): readonly ts.Node[] {
  const siblings = siblingsOf(statement);
  return siblings.slice(siblings.indexOf(statement) + 1);
}

/** Whether the function ends when this statement does. */
export function endsFunction(statement: ts.Node): boolean {
  for (let node = statement; statementsAfter(node).length === 0; node = node.parent) {
    if (ts.isFunctionLike(node.parent)) return true;
    if (!ts.isBlock(node.parent) && !ts.isIfStatement(node.parent)) return false;
  }
  return false;
}

export function enclosingFunction(node: ts.Node): ts.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

/** Whether a node gives `this` a new meaning for the code inside it. */
export function rebindsThis(node: ts.Node): boolean {
  return (ts.isFunctionLike(node) && !ts.isArrowFunction(node)) || ts.isClassElement(node);
}

/** The function or class member that decides what `this` is at a node. */
export function thisOwner(node: ts.Node): ts.Node | undefined {
  return ts.findAncestor(node.parent, rebindsThis);
}

/** The `catch` of the nearest `try` block that a node stands in, inside its function. */
export function catchAround(node: ts.Node): ts.CatchClause | undefined {
  const attempt = ts.findAncestor(node, (it) =>
    ts.isFunctionLike(it) ? 'quit' : ts.isTryStatement(it) && contains(it.tryBlock, node),
  );
  return attempt && ts.isTryStatement(attempt) ? attempt.catchClause : undefined;
}
