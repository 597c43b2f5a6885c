import { unique } from '../../../collections.js';
import { testedClass } from '../../../model/class-tests/tested-classes.js';
import { concreteBelow, descendantsOf, isA, prototypeChainOf } from '../../../model/family/hierarchy.js';
import { isOnlyABase } from '../../../model/family/instances.js';
import { isClass, type Kind, kindOfType } from '../../../model/family/kinds.js';
import { constituents, referencesWhere } from '../../../model/names/symbols.js';
import { testedClasses } from '../../../smells/ladder/ladder-family.js';
import { isTypeUse } from '../../../syntax/expressions.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import ts from '../../../typescript.js';

/** The classes that a family's union lists, in the order of the ladder. A class that the ladder takes whole stands for its subclasses. */
export function unionMembersOf(contract: Kind, ladders: readonly Ladder[]): Kind[] {
  const tested = ladders.flatMap((it) => testedClasses(contract.model, it)).filter((it) => it !== contract);
  const isTakenWhole = (kind: Kind): boolean => !descendantsOf(kind).some((it) => tested.includes(it));
  const all = unique([
    ...tested.filter((it) => isClass(it) && isA(it, contract) && (isTakenWhole(it) || !isOnlyABase(it))),
    ...concreteBelow(contract).filter((it) => !isOnlyABase(it)),
  ]);
  return all.filter((kind) => !all.some((it) => it !== kind && prototypeChainOf(kind).has(it)));
}

/** The project's own alias for a union that has every class of a family, with the members that it lists. */
export function existingUnionOf(
  contract: Kind,
  members: readonly Kind[],
): { alias: ts.TypeAliasDeclaration; members: Kind[] } | undefined {
  const { model } = contract;
  const aliases = members
    .flatMap(({ node }) => referencesWhere(model, node, isTypeUse))
    .map(({ parent }) => parent.parent)
    .filter(ts.isUnionTypeNode)
    .map(({ parent }) => parent)
    .filter(ts.isTypeAliasDeclaration);
  for (const alias of unique(aliases)) {
    const parts = constituents(model.checker.getTypeFromTypeNode(alias.type));
    const listed = parts.flatMap((it) => kindOfType(model, it) ?? []);
    const isOfFamily =
      listed.length === parts.length && listed.every((it) => it !== contract && isA(it, contract));
    const isWhole = concreteBelow(contract).every(
      (kind) => isOnlyABase(kind) || listed.some((it) => isA(kind, it)),
    );
    if (isOfFamily && isWhole) return { alias, members: listed };
  }
  return undefined;
}

/** The members that the compiler sees reaching a ladder's end. A branch with a further condition takes none away. */
export function leftOverBy({ branches }: Ladder, members: readonly Kind[]): Kind[] {
  const tests = branches.filter(({ guards }) => guards.length === 0).flatMap((it) => it.tests);
  return members.filter(
    (kind) =>
      !tests.some((test) => [...prototypeChainOf(kind)].some((it) => it === testedClass(kind.model, test))),
  );
}
