import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { familyOf, isMixin, prototypeChainOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import {
  holderName,
  implementationsOf,
  membersOf,
  overridesOf,
  ownerOf,
  declarationsAbove,
  inheritedMember,
} from '../../model/family/declarations.js';
import { isDeclarationOnly } from '../../model/family/roles.js';
import { declarationsAt, referencesTo, usesOfMember } from '../../model/names/symbols.js';
import type { StubFinding } from '../../smells/stub/stub.js';
import {
  hasModifier,
  isMember,
  isStatic,
  keyOf,
  type Member,
  type Method,
  modifierOf,
} from '../../syntax/members.js';
import { isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, codeList } from '../../words.js';
import { requireAllUsers } from '../limits.js';
import type { Model } from '../../model/model.js';
import { isExported } from '../../syntax/exports.js';

/** Deletes the stub of an optional member, or one that hides inherited code. */
export function omit(draft: Draft, { method: { member }, isOptional, contract }: StubFinding): string {
  if (!isOptional) return uncover(draft, member);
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

function uncover(draft: Draft, member: Member): string {
  const key = keyOf(member);
  const owner = ownerOf(draft.model, member);
  const parent = owner && [...prototypeChainOf(owner)][1];
  const inherited = parent && inheritedMember(parent, key);
  if (!inherited || isDeclarationOnly(inherited))
    refuse('not-applicable', 'The member is not optional, and its class inherits no code for it.', member);
  const declarer = ownerOf(draft.model, inherited);
  if (!declarer || isMixin(declarer))
    refuse(
      'resolves-otherwise',
      `The stub hides the ${code(key)} of a mixin, which is not what its contract declares.`,
      inherited,
    );
  draft.isMeantToUncover = true;
  draft.notes.push(
    `Behaviour changes: ${code(holderName(member))} now runs the ${code(key)} of ${code(holderName(inherited))} where it threw.`,
  );
  deleteAll(draft, member);
  return `Delete the stub of ${code(key)}, so that the inherited one runs`;
}

/** Takes a member that nothing calls through its contract out of that contract, with its stubs. Working code stays in its class. */
export function drop(draft: Draft, { member }: Method): string {
  const { model } = draft;
  const key = keyOf(member);
  const above = [member, ...declarationsAbove(model, member)];
  for (const it of above) draft.in(it);
  const contracts = above
    .filter((it) => declarationsAbove(model, it).length === 0)
    .flatMap((it) => ownerOf(model, it) ?? []);
  const [contract] = contracts;
  if (!contract || isStatic(member)) refuse('not-applicable', 'No contract declares the member.', member);
  for (const it of contracts) requireAllUsers(draft, it);
  const all = unique([
    ...above,
    ...contracts.flatMap(familyOf).flatMap((kind) => membersOf(kind).get(key) ?? []),
    ...contracts.flatMap((it) => implementationsOf(it, key)).map((it) => it.member),
  ]);
  const works = (it: Member): boolean => !isDeclarationOnly(it) && !onlyThrows(model, it);
  const isLive = (it: Member): boolean => [...usesOfMember(model, it)].some((use) => !isWithin(all, use));
  // An object literal may have no member that its type lacks. A contract further down keeps what its own callers use.
  const stays = (it: Member): boolean =>
    works(it) ? ts.isClassLike(it.parent) : !above.includes(it) && isDeclarationOnly(it) && isLive(it);
  const gone = all.filter(
    (it) => it === member || (!stays(it) && (works(it) || !declarationsAbove(model, it).some(stays))),
  );
  const uses = unique(gone.flatMap((it) => usesOfMember(model, it))).filter((use) => !isWithin(gone, use));
  const deadCallers = unique(uses.flatMap((use) => deadCallerAround(model, use) ?? []));
  draft.leave(
    'reachable-stub',
    `These use ${code(key)} through the contract, or on a class that only throws.`,
    ...uses.filter((use) => !isWithin(deadCallers, use)),
  );
  for (const caller of deadCallers) {
    draft.doubt(
      'working-code',
      `Nothing seems to call this user of ${code(key)}, so it would go too.`,
      caller,
    );
    draft.in(caller).deleteMember(caller);
  }
  for (const it of gone) deleteAll(draft, it);
  for (const it of contracts) dropOverrideModifiers(draft, it, key, (each) => gone.includes(each));
  const unused = all.filter((it) => works(it) && !gone.includes(it) && !isLive(it));
  if (unused.length > 0)
    draft.notes.push(
      `The compiler sees no use of the ${code(key)} of ${codeList(unique(unused.map(holderName)))} either, which stays.`,
    );
  return `Drop ${code(key)} from ${code(contract.name)}`;
}

/** The method or function around a use, if nothing refers to it and no contract asks for it. */
function deadCallerAround(
  model: Model,
  use: ts.Node,
): ts.MethodDeclaration | ts.FunctionDeclaration | undefined {
  const caller = ts.findAncestor(use, (it) => ts.isSourceFile(it.parent) || ts.isClassLike(it.parent));
  if (!caller || !(ts.isMethodDeclaration(caller) || ts.isFunctionDeclaration(caller))) return undefined;
  const isOffered = ts.isMethodDeclaration(caller)
    ? declarationsAbove(model, caller).length > 0
    : isExported(caller);
  return isOffered || referencesTo(model, caller).length > 0 ? undefined : caller;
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
