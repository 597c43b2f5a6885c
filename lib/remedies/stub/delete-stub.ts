import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { descendantsOf, isA, prototypeChainOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import {
  implementationsOf,
  membersOf,
  overridesOf,
  ownerOf,
  promisesOf,
} from '../../model/family/promises.js';
import { declarationsAt } from '../../model/names/symbols.js';
import { nobodySupports, type StubFinding } from '../../smells/stub/stub.js';
import { asMethod, hasModifier, isMember, keyOf, type Member, modifierOf } from '../../syntax/members.js';
import { isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { requireAllUsers } from '../limits.js';
import { requireUnobserved, usesOfMember } from './member-uses.js';

/** Deletes the stub of an optional member. */
export function omit(draft: Draft, { method: { member }, advice, contract }: StubFinding): string {
  if (advice !== 'omit') refuse('not-applicable', 'The member is not optional.', member);
  requireAllUsers(draft, ownerOf(draft.model, member) ?? contract, member);
  const { model } = draft;
  const owner = ownerOf(model, member);
  const [use] = usesOfMember(model, member).filter((it) => declarationsAt(model, it).includes(member));
  if (use) refuse('reachable-stub', 'The stub is called directly.', use);
  const overriding =
    owner && overridesOf(owner, keyOf(member)).find((it) => hasModifier(it, ts.ModifierFlags.Override));
  if (overriding) refuse('still-used', 'A subclass overrides the stub.', overriding);
  deleteAll(draft, member);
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
  requireAllUsers(draft, contract);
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
  const all = unique([...declarations, ...implementationsOf(contract, key).map(({ member }) => member)]);
  const uses = unique(all.flatMap((member) => usesOfMember(model, member))).filter(
    (use) => !isWithin(all, use),
  );
  if (uses.length > 0) refuse('reachable-stub', `These uses of ${code(key)} can only throw.`, ...uses);
  requireUnobserved(draft, contract, [key]);
  for (const member of all) deleteAll(draft, member);
  return `Drop ${code(key)} from ${code(contract.name)} and its implementers`;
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

/** A member whose parent's declaration is gone overrides nothing any more. */
export function dropOverrideModifiers(
  draft: Draft,
  contract: Kind,
  key: string,
  isGone: (member: Member) => boolean,
): void {
  for (const member of [...(membersOf(contract).get(key) ?? []), ...overridesOf(contract, key)].filter(
    (it) => !isGone(it),
  )) {
    const modifier = modifierOf(member, ts.SyntaxKind.OverrideKeyword);
    const owner = ownerOf(draft.model, member);
    const above = owner
      ? [...prototypeChainOf(owner)].slice(1).flatMap((kind) => membersOf(kind).get(key) ?? [])
      : [];
    if (modifier && above.every(isGone))
      draft.in(member).replace({ pos: modifier.getStart(), end: modifier.end + 1 }, '');
  }
}
