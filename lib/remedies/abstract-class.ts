import type { Draft } from '../edit/draft.js';
import { refuse } from '../edit/refusal.js';
import { notInView } from '../model/beyond-view.js';
import { isAbstract, isClass, type Kind } from '../model/kinds.js';
import { referencesTo } from '../model/symbols.js';
import { usersOf } from '../repository/text-index.js';
import { accessOf, hasOperator, isComparison, isThis, isTypeUse } from '../syntax/expressions.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';

/** Adds `abstract` to a class that lacks it. */
export function makeAbstract(draft: Draft, base: Kind): void {
  if (isAbstract(base)) return;
  requireNoInstances(draft, base);
  const keyword =
    base.node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? base.node;
  draft.in(base.node).insert(keyword.getStart(), 'abstract ');
}

export function requireNoInstances({ model, options }: Draft, base: Kind): void {
  if (isAbstract(base)) return;
  const problem = `${code(base.name)} is instantiated or passed around, so it cannot be abstract.`;
  const [use] = instanceUsesOf(base);
  if (use) refuse('still-used', problem, use);
  // ESLint does not parse the tests of a widely used class, but their text can tell that the command would refuse.
  const users = options.onlyFile ? usersOf(model.index, base.node.getSourceFile(), true) : [];
  if (notInView(model, users).some((it) => model.index.textOf(it).includes(`new ${base.name}(`)))
    refuse('still-used', problem, base.node);
}

/** Whether a contract has no instances of its own, and so can declare a member without supplying it. */
export function mayBeAbstract(base: Kind): boolean {
  if (isJavaScript(base.node)) return false;
  return (
    !isClass(base) ||
    isAbstract(base) ||
    (ts.isClassDeclaration(base.node) && instanceUsesOf(base).length === 0)
  );
}

/** An abstract class may be extended, tested for and have its statics used, and nothing else. */
function instanceUsesOf(base: Kind): ts.Node[] {
  const isAllowed = (use: ts.Node): boolean => {
    const { parent } = use;
    if (ts.isBinaryExpression(parent))
      return hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword) || isComparison(parent);
    if (ts.isPropertyAccessExpression(parent)) return parent.name.text !== 'prototype';
    return (
      ts.isExpressionWithTypeArguments(parent) ||
      ts.isImportOrExportSpecifier(parent) ||
      ts.isImportClause(parent) ||
      ts.isExportAssignment(parent) ||
      (isTypeUse(use) && !ts.isTypeQueryNode(parent))
    );
  };
  const selfMade = findAll(base.node, (node) => ts.isNewExpression(node) && isThis(node.expression));
  return [
    ...referencesTo(base.model, base.node)
      .map(accessOf)
      .filter((it) => !isAllowed(it)),
    ...selfMade,
  ];
}
