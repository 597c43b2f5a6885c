import { cached } from '../../cache.js';
import { groupBy, only, unique } from '../../collections.js';
import { UNFINISHED } from '../../model/conventions.js';
import { concreteBelow, lineageOf } from '../../model/hierarchy.js';
import { declarationOf, isDoubleKind, type Kind } from '../../model/kinds.js';
import { filesOf, type Model } from '../../model/model.js';
import { isImplementer, lookForImplementers, membersOf, ownerOf, promisesOf } from '../../model/promises.js';
import { isPromiseOnly, type Role, rolesOf } from '../../model/roles.js';
import { referencesTo } from '../../model/symbols.js';
import { onlyThrows } from '../../model/throwing.js';
import { accessOf, callOf } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import { hasModifier, keyOf, type Member, type Method } from '../../syntax/members.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { emptyCandidatesIn, emptyStubAt } from './empty-stub.js';
import { isReportedStub, mayFulfilContract } from './stub.js';
import { isMeantToThrow, throwCandidatesIn } from './throwing-members.js';

export interface FatInterfaceFinding extends Finding {
  readonly contract: Kind;
  readonly roles: readonly Role[];
  /** The members that every implementer supports. */
  readonly core: readonly string[];
}

export const fatInterfaces: Smell<FatInterfaceFinding> = {
  mayBeIn: (file) => promisesIn(file).length > 0,
  findIn(model, file) {
    for (const member of promisesIn(file)) lookForImplementers(model, member);
    const suspects = model.hasProject
      ? promisesIn(file).filter((member) => candidatesByKey(model).has(keyOf(member)))
      : [];
    return unique(suspects.flatMap((member) => ownerOf(model, member) ?? [])).flatMap(
      (contract) => examine(contract) ?? [],
    );
  },
};

function promisesIn(file: ts.SourceFile): Member[] {
  return allMethodsIn(file)
    .map(({ member }) => member)
    .filter(isPromiseOnly);
}

function isAnyStub(model: Model, method: Method): boolean {
  const { member } = method;
  if (emptyCandidatesIn(member.getSourceFile()).some((it) => it.member === member))
    return emptyStubAt(model, member) !== undefined;
  return isReportedStub(model, method) && !isMeantToThrow(member, { allowClasses: [] });
}

/** The search starts from the few members that look like stubs, not from the many that fulfil a contract. */
const candidatesByKey = cached((model: Model) =>
  groupBy(
    filesOf(model, 'own').flatMap((file) => [...throwCandidatesIn(file), ...emptyCandidatesIn(file)]),
    ({ member }) => keyOf(member),
  ),
);

function examine(contract: Kind): FatInterfaceFinding | undefined {
  const { model } = contract;
  // A member that a parent contract promises too is that contract's to split, and a protected one is promised to no caller.
  const isOwnPromise = (it: Member): boolean =>
    promisesOf(model, it).length === 0 && !hasModifier(it, ts.ModifierFlags.Protected);
  const roles = rolesOf(contract, (key) =>
    (candidatesByKey(model).get(key) ?? []).filter(
      (method) =>
        mayFulfilContract(method.member) &&
        isAnyStub(model, method) &&
        isImplementer(method.member.parent, contract) &&
        membersOf(contract).get(key)?.every(isOwnPromise),
    ),
  );
  const stubbed = roles.flatMap(({ keys }) => keys);
  const core = unique([...lineageOf(contract)].flatMap((kind) => [...membersOf(kind).keys()])).filter(
    (key) => !stubbed.includes(key),
  );
  const at = declarationOf(contract).name;
  // Where one implementer stubs everything, there is nothing to split: it is no implementer.
  const isSplittable = roles.length > 1 || (roles.length === 1 && core.length > 0);
  // One object written on the spot says more about that spot than about the contract.
  const stubHolders = unique(roles.flatMap((role) => [...role.stubHolders]));
  const isTelling = stubHolders.length > 1 || stubHolders.some(ts.isClassLike);
  return at && isSplittable && isTelling && showsDesign(contract, roles) && !isDoubleKind(contract)
    ? { at, contract, roles, core }
    : undefined;
}

/** Unfinished work in at most this share of a family says nothing about its contract. */
const FEW = 1 / 4;

/**
 * A few unfinished classes do not show that a contract is too wide. Nor does a hook: one member that
 * is called on all, and that some have no work for.
 */
function showsDesign(contract: Kind, roles: readonly Role[]): boolean {
  const stubs = roles.flatMap((role) => role.stubs);
  const throwing = stubs.filter(({ signature }) => onlyThrows(contract.model, signature));
  if (throwing.length === 0) {
    const key = only(roles.flatMap(({ keys }) => keys));
    const promises = key === undefined ? [] : (membersOf(contract).get(key) ?? []);
    return !promises.some((it) => referencesTo(contract.model, it).some((name) => callOf(accessOf(name))));
  }
  const holders = unique(stubs.map(({ member }) => member.parent));
  return (
    holders.length > concreteBelow(contract).length * FEW ||
    !stubs.every(({ body }) => UNFINISHED.test(body?.getText() ?? ''))
  );
}
