import path from 'node:path';
import { cached } from '../../cache.js';
import { unique } from '../../collections.js';
import { gatesOf, isBehindKindCheck, questionsBefore } from '../../model/calls/checked-first.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { concreteBelow, isA, isWhole, prototypeChainOf, subclassesOf } from '../../model/family/hierarchy.js';
import { hasInstances } from '../../model/family/instances.js';
import { isClass, type Kind, kindsOfType } from '../../model/family/kinds.js';
import { inheritedMember, membersOf, ownerOf, promisesOf, selfReadsOf } from '../../model/family/promises.js';
import { arrivalsOf } from '../../model/flow/onward.js';
import { isTestFile, type Model } from '../../model/model.js';
import { referencesTo } from '../../model/names/symbols.js';
import { presentParts } from '../../model/names/types.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { hasTag } from '../../syntax/comments.js';
import { catchAround, enclosingFunction, thisOwner } from '../../syntax/control-flow.js';
import {
  accessOf,
  callOf,
  isThis,
  isThisOrSuper,
  isWritten,
  memberReadOn,
  mentionsOf,
  pathOf,
} from '../../syntax/expressions.js';
import {
  asMethod,
  givenName,
  hasModifier,
  isMember,
  isPrivate,
  keyOf,
  type Member,
  type Method,
} from '../../syntax/members.js';
import { findAll, lineOf } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, inert, wordsOf } from '../../words.js';
// Whether working code runs into a member that only throws, on an instance of one class.

/** A call that ends in the throw. */
export type Reach = ts.PropertyAccessExpression;

/** A quick search leaves out the factory methods of contracts, whose many calls are costly to resolve. */
type Effort = 'quick' | 'thorough';

/** The call that reaches a stub, on its own class or on one that inherits it. */
export function reachOfStub(model: Model, { member }: Method, effort: Effort): Reach | undefined {
  const owner = ownerOf(model, member);
  for (const kind of owner ? [owner, ...subclassesOf(owner)] : []) {
    const isCarrier = inheritedMember(kind, keyOf(member))?.parent === member.parent && hasInstances(kind);
    const reach = isCarrier ? reachOn(kind, member, effort) : undefined;
    if (reach) return reach;
  }
  return undefined;
}

/** The call that reaches a placeholder on a class that inherits it. */
export function reachOfPlaceholder(heir: Kind, member: Member, isForgotten: boolean): Reach | undefined {
  return reachOn(heir, member, 'thorough') ?? (isForgotten ? callThroughContract(heir, member) : undefined);
}

function reachOn(kind: Kind, member: Member, effort: Effort, seen = new Set<Member>()): Reach | undefined {
  if (seen.has(member)) return undefined;
  seen.add(member);
  const key = keyOf(member);
  const fromSelf = selfReadsOf(kind, key).find((it) => runs(kind, member, it) && isInWorkingMember(kind, it));
  if (fromSelf) return fromSelf;
  const arrivals =
    effort === 'thorough' && isSurprising(kind, member) ? allArrivalsOf(kind) : sureArrivalsOf(kind);
  for (const { read, maker } of arrivals) {
    if (read.name.text !== key || !runs(kind, member, read) || isTypedAsOther(kind, read)) continue;
    if (!isForwarded(read)) return read;
    const forwarder = thisOwner(read);
    // It refuses in turn, so the question is who runs into that.
    const onward = maker && forwarder && isMember(forwarder) && reachOn(maker, forwarder, effort, seen);
    if (onward) return onward;
  }
  return undefined;
}

const sureArrivalsOf = cached((kind: Kind) =>
  arrivalsOf(kind, { throughContracts: false, isChecked: (it) => isChecked(it) }),
);

const allArrivalsOf = cached((kind: Kind) =>
  arrivalsOf(kind, { throughContracts: true, isChecked: (it) => isChecked(it) }),
);

/** A cast or a type argument on the way says that only another class gets here. */
function isTypedAsOther(kind: Kind, read: Reach): boolean {
  const kinds = receiverKindsOf(kind.model, read);
  return kinds.length > 0 && kinds.every((it) => isClass(it) && !isA(kind, it));
}

function receiverKindsOf(model: Model, { expression }: Reach): Kind[] {
  return presentParts(model, model.checker.getTypeAtLocation(expression)).flatMap((it) =>
    kindsOfType(model, it),
  );
}

/** A function that passes a call on under the same name offers the same operation, and assumes nothing of it. */
function isForwarded(read: Reach): boolean {
  return wordsOf(callerOf(read) ?? '').join() === wordsOf(read.name.text).join();
}

function callerOf(read: Reach): string | undefined {
  const named = ts.findAncestor(read, (it) => ts.isFunctionLike(it) && givenName(it) !== undefined);
  return named && givenName(named);
}

/** Of the classes that nearly all do something, at most this share does not. */
const FEW = 1 / 4;

/**
 * Code that is written for a whole family expects what all the others do. But a gap that several classes share, or a
 * class that is mostly gaps, is known, and is kept from such code in ways that we cannot follow.
 */
function isSurprising(kind: Kind, member: Member): boolean {
  const { model } = kind;
  const promise = promisesOf(model, member).at(-1);
  const contract = promise && ownerOf(model, promise);
  if (contract?.origin !== 'own' || !isMostlyWorking(kind)) return false;
  const implementers = concreteBelow(contract).filter((it) => !refuses(it, keyOf(member)));
  return implementers.length === concreteBelow(contract).length - 1 && isOddOneOut(contract, member);
}

const isMostlyWorking = cached((kind: Kind): boolean => {
  const keys = unique([...prototypeChainOf(kind)].flatMap((it) => [...membersOf(it).keys()]));
  return keys.filter((key) => refuses(kind, key)).length <= Math.max(1, keys.length * FEW);
});

/** Classes that inherit one working version are one vote for it. */
function isOddOneOut(contract: Kind, member: Member): boolean {
  const key = keyOf(member);
  const family = concreteBelow(contract);
  const working = unique(family.flatMap((it) => (refuses(it, key) ? [] : (inheritedMember(it, key) ?? []))));
  const refusers = family.filter((it) => refuses(it, key) && hasInstances(it));
  return refusers.length <= (working.length + refusers.length) * FEW && isWhole(contract);
}

function refuses(kind: Kind, key: string): boolean {
  return onlyThrows(kind.model, inheritedMember(kind, key));
}

function callThroughContract(heir: Kind, member: Member): Reach | undefined {
  const { model } = heir;
  const mayBeHeir = (read: Reach): boolean =>
    !isThisOrSuper(read.expression) && receiverKindsOf(model, read).some((it) => isA(heir, it));
  return [member, ...promisesOf(model, member)]
    .flatMap((it) => referencesTo(model, it))
    .map(accessOf)
    .filter(ts.isPropertyAccessExpression)
    .filter((read) => !isTestFile(model, read.getSourceFile()) && !isForwarded(read))
    .find((read) => mayBeHeir(read) && runs(heir, member, read));
}

/** Whether a read runs the member, with nothing in front of it that could keep this class away. */
function runs(kind: Kind, member: Member, read: Reach): boolean {
  const isRun = ts.isAccessor(member)
    ? ts.isSetAccessor(member) === isWritten(read)
    : callOf(read) !== undefined;
  const isGuarded = isChecked(read.expression) || isBehindOwnTrait(kind, read) || isCaught(read);
  return isRun && !isGuarded && !followsRefusal(kind, read);
}

/** Whether a base first asks something that each class answers for itself, as in `if (this.hasFan) this.blow()`. */
function isBehindOwnTrait(kind: Kind, read: Reach): boolean {
  return findAll(gatesOf(read), ts.isPropertyAccessExpression).some(({ expression, name }) => {
    const member = isThis(expression) ? inheritedMember(kind, name.text) : undefined;
    return member !== undefined && promisesOf(kind.model, member).length > 0;
  });
}

/** A public member can be called by anybody. Another one has to be called by the class itself. */
function isInWorkingMember(kind: Kind, read: Reach, seen = new Set<ts.Node>()): boolean {
  const holder = thisOwner(read);
  if (!holder || seen.has(holder)) return false;
  seen.add(holder);
  // What a base's constructor does only for some arguments, a subclass avoids by those that it passes.
  if (ts.isConstructorDeclaration(holder) && holder.parent !== kind.node)
    return enclosingFunction(read) === holder && gatesOf(read).length === 0;
  if (!isMember(holder) || !asMethod(holder)) return true;
  if (refuses(kind, keyOf(holder)) || hasTag(holder, 'deprecated')) return false;
  if (!isPrivate(holder) && !hasModifier(holder, ts.ModifierFlags.Protected)) return true;
  return selfReadsOf(kind, keyOf(holder)).some(
    (it) => !isChecked(it.expression) && !isCaught(it) && isInWorkingMember(kind, it, seen),
  );
}

/** Whether a class, a tag or a capability is tested on the way to a value, or the value is asked anything. */
function isChecked(value: ts.Expression): boolean {
  // Most of what an object asks of itself is state.
  const asked = isThis(value) ? [] : questionsBefore(value);
  return isBehindKindCheck(value) || asked.some((it) => it !== 'presence' && it !== 'other');
}

/** Trying the call and carrying on is a way to ask. */
function isCaught(read: Reach): boolean {
  const call = callOf(read);
  const handler = catchAround(read);
  if (call && memberReadOn(call)?.name.text === 'catch') return true;
  return handler !== undefined && findAll(handler, ts.isThrowStatement).length === 0;
}

/** A `commit` is never reached where `begin` has thrown. */
function followsRefusal(kind: Kind, read: Reach): boolean {
  const subject = pathOf(read.expression);
  const scope = enclosingFunction(read);
  if (subject === undefined || !scope) return false;
  return mentionsOf(subject, scope).some((mention) => {
    const earlier = mention.end <= read.pos ? memberReadOn(mention) : undefined;
    if (!earlier || earlier.name.text === read.name.text || !refuses(kind, earlier.name.text)) return false;
    const guards = gatesOf(read).map((it) => it.getText());
    return gatesOf(earlier).every((it) => guards.includes(it.getText()));
  });
}

/** "`count` (session.ts:12)": the function that a call stands in, and where. */
export function describeReach(read: Reach): string {
  const caller = callerOf(read);
  const unnamed = ts.findAncestor(read, ts.isConstructorDeclaration) ? 'A constructor' : 'The call';
  const place = `${inert(path.basename(savedNameOf(read.getSourceFile().fileName)), 40)}:${lineOf(read)}`;
  return `${caller ? code(caller) : unnamed} (${place})`;
}
