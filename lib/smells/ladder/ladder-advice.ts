import { only, unique } from '../../collections.js';
import { visitorOf } from '../../model/family-visitor.js';
import { isA } from '../../model/hierarchy.js';
import { classNamed, type Kind, kindOfNode } from '../../model/kinds.js';
import type { Model } from '../../model/model.js';
import { localSymbolAt } from '../../model/symbols.js';
import { rebindsThis, statementsOf, thisOwner } from '../../syntax/control-flow.js';
import {
  hasOperator,
  isReference,
  isThis,
  isTypeUse,
  isWritten,
  pathOf,
  unwrap,
} from '../../syntax/expressions.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll, isWithin, walk } from '../../syntax/walk.js';
import ts from '../../typescript.js';

export type LadderAdvice =
  'collapse' | 'existingVisitor' | 'doubleDispatch' | 'method' | 'visitor' | 'adapter';

/** A method that needs more of the caller's variables than this belongs with the caller. */
const MOST_PARAMETERS = 2;

export function adviceFor(ladder: Ladder, contract: Kind): LadderAdvice {
  if (
    ladder.branches.every(({ guards }) => guards.length === 0) &&
    areAlike(ladder.branches.map(({ body }) => body))
  ) {
    return 'collapse';
  }
  if (visitorOf(contract)) return 'existingVisitor';
  if (isInMethodOfFamily(ladder, contract)) return 'doubleDispatch';
  if (contract.origin !== 'own') return 'adapter';
  return needsCaller(ladder, contract) ? 'visitor' : 'method';
}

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

function areAlike(bodies: readonly ts.Node[]): boolean {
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
        isLeaf ? node.getText() : children.filter((kind) => kind !== ts.SyntaxKind.SemicolonToken).join(),
      );
    });
  }
  return parts.join('\0');
}

function isInMethodOfFamily({ first }: Ladder, contract: Kind): boolean {
  const holder = thisOwner(first.node)?.parent;
  const kind = holder && kindOfNode(contract.model, holder);
  if (!kind || !isA(kind, contract) || !ts.isIdentifier(first.subject)) return false;
  const declaration = localSymbolAt(contract.model, first.subject)?.valueDeclaration;
  return declaration?.parent === thisOwner(first.node);
}

function needsCaller({ first, branches }: Ladder, contract: Kind): boolean {
  const code = branches.flatMap(({ guards, body }) => [...guards, body]);
  const isOutsideSubject = (node: ts.Node): boolean => !ts.isExpression(node) || pathOf(node) !== first.path;
  const uses = findAll(
    code,
    (node) => isOutsideSubject(node) && (isThis(node) || (isReference(node) && !isTypeUse(node))),
    (node) => rebindsThis(node) || !isOutsideSubject(node),
  );
  const locals: ts.Declaration[] = [];
  for (const use of uses) {
    if (isThis(use)) return true;
    const declaration = declarationInScope(use as ts.Identifier);
    if (!declaration || isWithin(code, declaration)) continue;
    if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) {
      if (isWritten(use)) return true;
      locals.push(declaration);
    } else if (use.getSourceFile() !== contract.node.getSourceFile()) return true;
    else if (ts.findAncestor(declaration, ts.isImportDeclaration)) return true;
  }
  return unique(locals).length > MOST_PARAMETERS;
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
