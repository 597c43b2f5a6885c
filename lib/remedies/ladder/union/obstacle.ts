import { only } from '../../../collections.js';
import { isA } from '../../../model/family/hierarchy.js';
import { hasInstances } from '../../../model/family/instances.js';
import { type Kind, kindOfType } from '../../../model/family/kinds.js';
import { declaredTypeAt, presentParts } from '../../../model/names/types.js';
import { codeOf } from '../../../smells/ladder/branch-code.js';
import { testedClasses } from '../../../smells/ladder/ladder-family.js';
import { exits } from '../../../syntax/control-flow.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import { isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';

/** Why the compiler could not check a ladder against a union. It follows no value, so the advice can ask it too. */
export function obstacleToUnion(ladder: Ladder, contract: Kind): string | undefined {
  const { model } = contract;
  const { first, branches, chains } = ladder;
  if (isJavaScript(first.node) || isJavaScript(contract.node)) return 'JavaScript has no unions to check.';
  if (branches.some(({ tests }) => tests.some(({ exact }) => exact)))
    return 'The compiler rules no class out where constructors are compared.';
  const last = chains.at(-1);
  if (!last || ts.isConditionalExpression(last.node)) return 'An expression has no room for the check.';
  if (branches.some(({ chain, body }) => chain !== last && !exits(codeOf(body))))
    return 'The ladder has no one end, since a value goes on to further tests after its branch. Join them with `else` first.';
  const declared = only(presentParts(model, declaredTypeAt(model, first.subject)));
  if (
    !declared ||
    kindOfType(model, declared) !== contract ||
    !testedClasses(model, ladder).every((it) => isA(it, contract))
  )
    return `${code(first.path)} is not typed as ${code(contract.name)}, so it would take a cast to make it a union.`;
  return hasInstances(contract)
    ? `${code(contract.name)} has instances of its own, so a union would admit every subclass.`
    : undefined;
}
