import { cached } from '../../cache.js';
import { groupBy, only, unique } from '../../collections.js';
import { findUseOn } from '../../model/calls/is-used.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { UNFINISHED } from '../../model/calls/thrown-error.js';
import {
  declarationsAbove,
  isImplementer,
  lookForImplementers,
  membersOf,
  ownerOf,
} from '../../model/family/declarations.js';
import { concreteBelow, lineageOf } from '../../model/family/hierarchy.js';
import { declarationOf, isDoubleKind, type Kind } from '../../model/family/kinds.js';
import { isDeclarationOnly, type Role, rolesOf } from '../../model/family/roles.js';
import { filesOf, type Model } from '../../model/model.js';
import { hasReference } from '../../model/names/symbols.js';
import { accessOf, callOf } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import { hasModifier, keyOf, type Member, type Method } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';
import { emptyCandidatesIn, emptyStubAt } from './empty-stub.js';
import { isNeedless } from './needless.js';
import { isReportedStub, mayFulfilContract } from './stub.js';
import { throwCandidatesIn } from './throws.js';

export interface FatInterfaceFinding extends Finding {
  readonly contract: Kind;
  readonly roles: readonly Role[];
  /** The members that every implementer supports. */
  readonly core: readonly string[];
}

export const fatInterfaces: Smell<FatInterfaceFinding> = {
  mayBeIn: (file) => bareDeclarationsIn(file).length > 0,
  findIn(model, file) {
    for (const member of bareDeclarationsIn(file)) lookForImplementers(model, member);
    const suspects = model.hasProject
      ? bareDeclarationsIn(file).filter((member) => candidatesByKey(model).has(keyOf(member)))
      : [];
    return unique(suspects.flatMap((member) => ownerOf(model, member) ?? [])).flatMap(
      (contract) => examine(contract) ?? [],
    );
  },
};

function bareDeclarationsIn(file: ts.SourceFile): Member[] {
  return allMethodsIn(file)
    .map(({ member }) => member)
    .filter(isDeclarationOnly);
}

function isAnyStub(model: Model, method: Method): boolean {
  const { member } = method;
  if (emptyCandidatesIn(member.getSourceFile()).some((it) => it.member === member))
    return emptyStubAt(model, member) !== undefined;
  return isReportedStub(model, method);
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
  const isOwnDeclaration = (it: Member): boolean =>
    declarationsAbove(model, it).length === 0 && !hasModifier(it, ts.ModifierFlags.Protected);
  const all = rolesOf(contract, (key) =>
    (candidatesByKey(model).get(key) ?? []).filter(
      (method) =>
        mayFulfilContract(method.member) &&
        isAnyStub(model, method) &&
        isImplementer(method.member.parent, contract) &&
        membersOf(contract).get(key)?.every(isOwnDeclaration),
    ),
  );
  // What nobody calls needs no role: it can go.
  const roles = all.filter(({ keys }) =>
    keys.some((key) =>
      membersOf(contract)
        .get(key)
        ?.some((it) => !isNeedless(contract, it) || isUsedOnAnyOf(contract, it)),
    ),
  );
  const stubbed = all.flatMap(({ keys }) => keys);
  const core = unique([...lineageOf(contract)].flatMap((kind) => [...membersOf(kind).keys()])).filter(
    (key) => !stubbed.includes(key),
  );
  const at = declarationOf(contract).name;
  const finding = at && roles.length > 0 ? { at, contract, roles, core } : undefined;
  return finding && !isExempt(FAT_EXEMPTIONS, finding) ? finding : undefined;
}

function isUsedOnAnyOf(contract: Kind, member: Member): boolean {
  return concreteBelow(contract).some((kind) => findUseOn(kind, member));
}

export const FAT_EXEMPTIONS: Exemptions<FatInterfaceFinding> = {
  'Test double': ({ contract }) => isDoubleKind(contract),
  'Nothing to split': ({ roles, core }) => roles.length === 1 && core.length === 0,
  'One stub': ({ contract, roles }) =>
    onlyThrows(contract.model, only(roles.flatMap(({ stubs }) => stubs))?.member),
  'One implementer': ({ contract, roles }) =>
    concreteBelow(contract).length === 1 && holdersIn(roles).every(ts.isClassLike),
  'One object': ({ roles }) => [only(holdersIn(roles)) ?? []].flat().some(ts.isObjectLiteralExpression),
  'Unfinished work': ({ contract, roles }) =>
    holdersIn(roles).length <= concreteBelow(contract).length * FEW &&
    roles.every(({ stubs }) => stubs.every(({ member }) => UNFINISHED.test(member.getText()))),
  Hook: isHook,
};

function holdersIn(roles: readonly Role[]): ts.Node[] {
  return unique(roles.flatMap((role) => [...role.stubHolders]));
}

/** Unfinished work in at most this share of a family says nothing about its contract. */
const FEW = 1 / 4;

/** One member that is called on all, and that some have no work for. */
function isHook({ contract, roles }: FatInterfaceFinding): boolean {
  const { model } = contract;
  const key = only(roles.flatMap(({ keys }) => keys));
  if (key === undefined || roles.some(({ stubs }) => stubs.some(({ member }) => onlyThrows(model, member))))
    return false;
  return (membersOf(contract).get(key) ?? []).some((it) =>
    hasReference(model, it, (name) => callOf(accessOf(name)) !== undefined),
  );
}
