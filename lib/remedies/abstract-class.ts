import type { Draft } from '../edit/draft.js';
import { makersWithTestsOf } from '../model/family/instances.js';
import { isAbstract, isClass, type Kind } from '../model/family/kinds.js';
import { isJavaScript } from '../syntax/walk.js';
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

export function requireNoInstances(draft: Draft, base: Kind): void {
  const makers = isAbstract(base) ? [] : makersWithTestsOf(base);
  const handovers = makers.filter((it) => !ts.isNewExpression(it));
  draft.leave(
    'still-used',
    `${code(base.name)} is instantiated, so it cannot be abstract.`,
    ...makers.filter(ts.isNewExpression),
  );
  if (handovers.length > 0)
    draft.doubt(
      'still-used',
      `${code(base.name)} is passed around, and other code may instantiate it.`,
      ...handovers,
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
