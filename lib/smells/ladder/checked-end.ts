import { cachedWithin } from '../../cache.js';
import { resolvedCalleeOf } from '../../model/calls/callees.js';
import { type Kind, kindsOfType } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { presentParts } from '../../model/names/types.js';
import { statementsAfter } from '../../syntax/control-flow.js';
import { mentionsOf } from '../../syntax/expressions.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { codeOf } from './branch-code.js';

/**
 * The classes that a ladder's end admits, if the compiler checks that: none for `assertNever(x)`, and `Line` for `x satisfies Line`.
 * Returns undefined if the ladder ends in no such check.
 */
export const checkedEndOf = cachedWithin((model: Model, ladder: Ladder): Kind[] | undefined => {
  const written = uncastUsesAtEndOf(ladder).flatMap((use) => typeDemandedOf(model, use) ?? [])[0];
  const type = written && model.checker.getTypeFromTypeNode(written);
  return type && presentParts(model, type).flatMap((it) => kindsOfType(model, it));
});

/** By syntax alone: the subject where it is handed on whole, in the first statements that a value reaches if it passes no test. */
export function uncastUsesAtEndOf({ chains, first }: Ladder): ts.Node[] {
  const last = chains.at(-1);
  const following = last && ts.isStatement(last.node) ? statementsAfter(last.node) : [];
  const code = last?.otherwise ? codeOf(last.otherwise) : following.slice(0, 2);
  return mentionsOf(first.path, code).filter(
    ({ parent }) =>
      ts.isSatisfiesExpression(parent) ||
      ts.isCallOrNewExpression(parent) ||
      (ts.isVariableDeclaration(parent) && parent.type?.kind === ts.SyntaxKind.NeverKeyword),
  );
}

function typeDemandedOf(model: Model, use: ts.Node): ts.TypeNode | undefined {
  const { parent } = use;
  if (ts.isSatisfiesExpression(parent) || ts.isVariableDeclaration(parent)) return parent.type;
  if (!ts.isCallOrNewExpression(parent)) return undefined;
  const position = parent.arguments?.findIndex((it) => it === use) ?? -1;
  const type = resolvedCalleeOf(model, parent)?.parameters[position]?.type;
  return type?.kind === ts.SyntaxKind.NeverKeyword ? type : undefined;
}
