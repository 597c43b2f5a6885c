import { unique } from '../collections.js';
import type { Draft } from '../edit/draft.js';
import { refuse } from '../edit/refusal.js';
import { descendantsOf, isA } from '../model/hierarchy.js';
import { type Kind, kindsOfType } from '../model/kinds.js';
import {
  contractTypesOf,
  implementationsOf,
  membersOf,
  overridesOf,
  ownerOf,
  promisesOf,
} from '../model/members.js';
import type { Model } from '../model/model.js';
import { contentsOf } from '../model/slots.js';
import { strangersIn, typeComputedFrom } from '../model/strangers.js';
import { declarationsAt, occurrencesOf, referencesTo } from '../model/symbols.js';
import { nobodySupports, type StubFinding } from '../smells/stub.js';
import { callOf, isReference, isThis, memberReadOn } from '../syntax/expressions.js';
import { asMethod, hasModifier, isMember, keyOf, type Member } from '../syntax/members.js';
import type { Name } from '../syntax/names.js';
import { findAll, isWithin } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { requireCheapProof, requireWholeProject } from './plan.js';

/** Deletes the stub of an optional member. */
export function omit(draft: Draft, { method: { member }, advice }: StubFinding): string {
  if (advice !== 'omit') refuse('not-applicable', 'The member is not optional.', member);
  requireWholeProject(draft);
  const { model } = draft;
  const owner = ownerOf(model, member);
  const [use] = usesOfMember(model, member).filter((it) => declarationsAt(model, it).includes(member));
  if (use) refuse('reachable-stub', 'The stub is called directly.', use);
  const overriding =
    owner && overridesOf(owner, keyOf(member)).find((it) => hasModifier(it, ts.ModifierFlags.Override));
  if (overriding) refuse('still-used', 'A subclass overrides the stub.', overriding);
  deleteAll(draft, member);
  draft.doubt('the class would share no member with its contract', () => {
    const siblings =
      ts.isClassLike(member.parent) && owner
        ? [...membersOf(owner).keys()].filter((key) => key !== keyOf(member))
        : [];
    return (
      siblings.length > 0 &&
      !contractTypesOf(model, member.parent).every((type) => siblings.some((key) => type.getProperty(key))) &&
      member
    );
  });
  return `Delete the stub of ${code(keyOf(member))}, so that callers skip it`;
}

/** Deletes a member that no implementer supports, from the contract and from all of them. */
export function drop(draft: Draft, { method, contract, promise }: StubFinding): string {
  const { model } = draft;
  const key = keyOf(method.member);
  const declarations = unique([
    promise,
    ...promisesOf(model, method.member),
    ...descendantsOf(contract).flatMap((kind) => membersOf(kind).get(key) ?? []),
  ]);
  for (const declaration of declarations) draft.in(declaration);
  requireWholeProject(draft);
  const isShared = promisesOf(model, method.member).some(
    (it) => !isA(ownerOf(model, it) ?? contract, contract),
  );
  if (!nobodySupports(contract, key) || asMethod(promise)?.body || isShared) {
    refuse(
      'not-applicable',
      `Some implementer supports ${code(key)}, or another contract promises it too.`,
      promise,
    );
  }
  requireCheapProof(draft, contract);
  const all = unique([...declarations, ...implementationsOf(contract, key).map(({ member }) => member)]);
  const uses = unique(all.flatMap((member) => usesOfMember(model, member))).filter(
    (use) => !isWithin(all, use),
  );
  if (uses.length > 0) refuse('reachable-stub', `These uses of ${code(key)} can only throw.`, ...uses);
  doubtStructuralUse(draft, contract, [key]);
  for (const member of all) deleteAll(draft, member);
  return `Drop ${code(key)} from ${code(contract.name)} and its implementers`;
}

/** The references to a member, apart from the keys of object literals that implement it. */
export function usesOfMember(model: Model, member: Member): Name[] {
  if (ts.isComputedPropertyName(member.name))
    refuse('untraceable', 'The uses of a member with a computed name cannot be found.', member);
  return referencesTo(model, member).filter(({ parent }) => !isMember(parent));
}

/** Deletes a member with its overloads or the other half of its accessor pair. */
export function deleteAll(draft: Draft, member: Member, commentsMoved = false): void {
  const owner = ownerOf(draft.model, member);
  const siblings = ts.isObjectLiteralExpression(member.parent)
    ? [...member.parent.properties]
        .flatMap((it) => (isMember(it) ? it : []))
        .filter((it) => keyOf(it) === keyOf(member))
    : undefined;
  for (const part of siblings ?? (owner && membersOf(owner).get(keyOf(member))) ?? [member]) {
    if (ts.isParameter(part)) refuse('not-applicable', 'The member is a parameter property.', part);
    draft.in(part).deleteMember(part, commentsMoved);
  }
}

/** Doubts that a family's values are nowhere passed to a type of another name that needs the members. */
export function doubtStructuralUse(
  draft: Draft,
  contract: Kind,
  keys: readonly string[],
  lacks: (kind: Kind) => boolean = () => true,
): void {
  const { model } = draft;
  const { checker } = model;
  const family = [contract, ...descendantsOf(contract)];
  draft.doubt('a type is computed from the contract', () => family.map(typeComputedFrom).find(Boolean));
  draft.doubt(
    'a value has the contract without declaring it',
    () =>
      strangersIn(contract).find(
        ({ node, isCertain }) =>
          isCertain &&
          ts.isObjectLiteralExpression(node) &&
          node.properties.some((it) => !isMember(it) || (keys.includes(keyOf(it)) && !asMethod(it))),
      )?.node,
  );
  draft.doubt('a value is passed where the members are needed under another name', () => {
    const files = unique(
      family.flatMap(({ name }) => occurrencesOf(model, name).map((it) => it.getSourceFile())),
    );
    const isPassed = (node: ts.Node): node is ts.Expression =>
      (isReference(node) ||
        ts.isCallOrNewExpression(node) ||
        ts.isPropertyAccessExpression(node) ||
        isThis(node)) &&
      !memberReadOn(node) &&
      !callOf(node);
    return findAll(files, isPassed, (node) => ts.isTypeNode(node) || ts.isImportDeclaration(node)).find(
      (value) => {
        const expected = checker.getContextualType(value);
        const needs = (type: ts.Type): boolean =>
          keys.some((key) => type.getProperty(key)) &&
          !kindsOfType(model, type).some((kind) => isA(kind, contract) && lacks(kind));
        if (!expected || !contentsOf(model, expected).some(needs)) return false;
        return contentsOf(model, checker.getTypeAtLocation(value)).some((type) =>
          kindsOfType(model, type).some((kind) => isA(kind, contract) && lacks(kind)),
        );
      },
    );
  });
}
