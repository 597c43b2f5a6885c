import type { Draft } from '../edit/draft.js';
import { refuse } from '../edit/refusal.js';
import { makersWithTestsOf } from '../model/family/instances.js';
import { isAbstract, isClass, type Kind } from '../model/family/kinds.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';

/** Adds `abstract` to a class that lacks it. */
export function makeAbstract(draft: Draft, base: Kind): void {
  if (isAbstract(base)) return;
  requireNoInstances(base);
  const keyword =
    base.node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? base.node;
  draft.in(base.node).insert(keyword.getStart(), 'abstract ');
}

export function requireNoInstances(base: Kind): void {
  const [maker] = isAbstract(base) ? [] : makersWithTestsOf(base);
  if (maker)
    refuse(
      'still-used',
      `${code(base.name)} is instantiated or passed around, so it cannot be abstract.`,
      maker,
    );
}

/** Whether a contract has no instances of its own, and so can declare a member without supplying it. */
export function mayBeAbstract(base: Kind): boolean {
  if (isJavaScript(base.node)) return false;
  return (
    !isClass(base) ||
    isAbstract(base) ||
    (ts.isClassDeclaration(base.node) && makersWithTestsOf(base).length === 0)
  );
}
