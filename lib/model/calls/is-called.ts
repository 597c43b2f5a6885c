// Is this member called on that class? This is rapid type analysis: a use counts if its receiver's type admits the class.
// It follows no values, and so does not lose the trail in containers, lists and settings.
import { cachedWithin } from '../../cache.js';
import { unique } from '../../collections.js';
import { listingOf } from '../../repository/listing.js';
import { sourcesListedBy } from '../../repository/projects/projects.js';
import { isTest } from '../../repository/repository.js';
import { hasTag } from '../../syntax/comments.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { accessOf, isThisOrSuper, isWritten, pathOf, unwrap } from '../../syntax/expressions.js';
import {
  asMethod,
  givenName,
  hasModifier,
  isMember,
  isPrivate,
  isStatic,
  keyOf,
  type Member,
} from '../../syntax/members.js';
import { type Name, occurrencesIn } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { CALLED_BY_NAME, EXPECTS_FAILURE } from '../../conventions.js';
import { isA, isOfFamily, lineageOf, prototypeChainOf } from '../family/hierarchy.js';
import { makersOf } from '../family/instances.js';
import { classNamed, type Kind, kindOfNode, kindsOfType } from '../family/kinds.js';
import { memberLike, ownerOf, declarationsAbove } from '../family/declarations.js';
import { ownCalleeOf } from '../flow/edges.js';
import { configOf, isTestFile, type Model, originOf } from '../model.js';
import { isPublished } from '../names/audience.js';
import { declarationsAt, occurrencesOf } from '../names/symbols.js';
import { presentParts } from '../names/types.js';
import { isInTemplate } from '../unseen/templates.js';
import { bringIntoView, notInView } from '../view/analyse.js';
import { lookFor, syntaxOf } from '../view/beyond-view.js';
import { isKeptAway } from './checked-first.js';
import { onlyThrows } from './throwing.js';

/** A place that names a member on some receiver. A method reference and an accessor are uses like a call. */
export type MemberUse = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** `perhaps` means that only an untyped receiver or a test uses the name. */
export type Answer = { readonly is: 'called' | 'perhaps'; readonly at: ts.Node } | { readonly is: 'never' };

/** Leaves out the uses that a check in front of them keeps the class away from. */
export function isCalledOn(kind: Kind, member: Member): Answer {
  const at = callOn(kind, member);
  if (at) return { is: 'called', at };
  // A test that expects the throw shows that it is meant.
  const expectsThrow = (use: ts.Node): boolean =>
    isTest(kind.model.repository, use.getSourceFile().fileName) &&
    EXPECTS_FAILURE.test(ts.findAncestor(use, ts.isExpressionStatement)?.getText() ?? '');
  const vague = vagueUsesOf(kind, member).find((it) => !expectsThrow(it) && !isKeptAway(kind, it));
  return vague ? { is: 'perhaps', at: vague } : { is: 'never' };
}

/** The use, or the argument to a dependency, that makes the answer `called`. */
export function callOn(kind: Kind, member: Member, seen = new Set<ts.Node>()): ts.Node | undefined {
  if (seen.has(member)) return undefined;
  seen.add(member);
  return findUseOn(kind, member, (use) => runsOn(kind, use, seen)) ?? handOverOf(kind, member);
}

/** Whether anything at all could notice that a class lacks a member, checks and tests included. */
export function isUsedOn(kind: Kind, member: Member): boolean {
  const isOwed = declarationsAbove(kind.model, member).some((it) => originOf(kind.model, it) !== 'own');
  const isCalledByName = keyOf(member).startsWith('[') || CALLED_BY_NAME.test(keyOf(member));
  return (
    isOwed ||
    isCalledByName ||
    findUseOn(kind, member) !== undefined ||
    vagueUsesOf(kind, member).length > 0 ||
    isInTemplate(kind.model, keyOf(member))
  );
}

/** Whether nothing in the code says that a use is skipped for this class, or stands in code that never runs for it. */
export function runsOn(kind: Kind, use: MemberUse, seen = new Set<ts.Node>()): boolean {
  if (isKeptAway(kind, use)) return false;
  const holder = thisOwner(use);
  if (!isThisOrSuper(unwrap(use.expression))) return !isIdleForwarder(kind.model, use);
  if (!holder || !isMember(holder) || !asMethod(holder)) return true;
  if (onlyThrows(kind.model, holder) || hasTag(holder, 'deprecated')) return false;
  const isKept = memberLike(kind, holder)?.parent === holder.parent;
  if (isKept) return isForOutsiders(kind, holder) || callOn(kind, holder, seen) !== undefined;
  const isViaSuper = (it: MemberUse): boolean => it.expression.kind === ts.SyntaxKind.SuperKeyword;
  return (
    !seen.has(holder) &&
    findUseOn(kind, holder, (it) => runsOn(kind, it, seen.add(holder)), isViaSuper) !== undefined
  );
}

type UseTest = (use: MemberUse) => boolean;

/**
 * The first use outside tests whose receiver may be of the class, going by types, and that passes a test.
 * Types are the costly part, so `hasShape` can rule a use out by its syntax first.
 */
export function findUseOn(
  kind: Kind,
  member: Member,
  passes: UseTest = () => true,
  hasShape: UseTest = () => true,
): MemberUse | undefined {
  const { model } = kind;
  const declarations = [member, ...declarationsAbove(model, member)];
  for (const it of declarations) lookFor(model, keyOf(member), it);
  const isOfMember: UseTest = (use) =>
    declarationsAt(model, nameIn(use)).some((it) => declarations.includes(it as Member));
  const isOnKind: UseTest = (use) => admits(kind, use, isStatic(member)) ?? isOfMember(use);
  return usesNamed(model, keyOf(member)).find(
    (use) => isWritten(use) === ts.isSetAccessor(member) && hasShape(use) && isOnKind(use) && passes(use),
  );
}

const usesNamed = cachedWithin((model: Model, key: string): MemberUse[] =>
  usesAmong(occurrencesOf(model, key)).filter((it) => !isTestFile(model, it.getSourceFile())),
);

function usesAmong(names: readonly Name[]): MemberUse[] {
  return names
    .map(accessOf)
    .filter((it) => ts.isPropertyAccessExpression(it) || ts.isElementAccessExpression(it));
}

function nameIn(use: MemberUse): Name {
  return ts.isPropertyAccessExpression(use) ? use.name : (use.argumentExpression as Name);
}

/** Returns undefined if the receiver's type is made of no class or interface, as `Pick<Store, 'read'>` is not. */
function admits(kind: Kind, use: MemberUse, isStaticMember: boolean): boolean | undefined {
  const { model } = kind;
  const receiver = unwrap(use.expression);
  const isOwnClass = isStaticMember && pathOf(receiver) === 'this.constructor';
  const holder = isOwnClass || isThisOrSuper(receiver) ? thisOwner(use) : undefined;
  const owner = holder && ts.isClassLike(holder.parent) ? kindOfNode(model, holder.parent) : undefined;
  if (holder && owner)
    return prototypeChainOf(kind).has(owner) && (isOwnClass || isStatic(holder) === isStaticMember);
  const parts = presentParts(model, model.checker.getTypeAtLocation(use.expression));
  if (isStaticMember) {
    const named = classNamed(model, receiver);
    return named
      ? named === kind
      : parts.some((it) => [...prototypeChainOf(kind)].some(({ symbol }) => symbol === it.getSymbol()));
  }
  const alternatives = parts.map((it) => kindsOfType(model, it)).filter(({ length }) => length > 0);
  return alternatives.length > 0 ? alternatives.some((all) => all.every((it) => isA(kind, it))) : undefined;
}

/** The uses of a member's name on untyped receivers in its class's project, or else those in tests. */
const vagueUsesOf = cachedWithin((kind: Kind, member: Member): MemberUse[] => {
  const { model } = kind;
  const key = keyOf(member);
  const config = configOf(model, kind.node);
  const project = config ? sourcesListedBy(model.repository, config) : [];
  bringIntoView(
    model,
    notInView(model, project).filter((it) => model.index.mentions(it, key)),
  );
  const untyped = usesNamed(model, key).filter(
    (it) =>
      configOf(model, it) === config && !isWritten(it) && declarationsAt(model, nameIn(it)).length === 0,
  );
  if (untyped.length > 0 || !model.hasProject) return untyped;
  for (const fileName of listingOf(model.repository, true).files) {
    const file =
      isTest(model.repository, fileName) && model.index.mentions(fileName, key) && syntaxOf(model, fileName);
    const uses = file ? usesAmong(occurrencesIn(file, key)) : [];
    if (uses.length > 0) return uses;
  }
  return [];
});

/** A function that passes a call on under the same name only offers the operation. Somebody has to take it up. */
function isIdleForwarder(model: Model, use: MemberUse): boolean {
  const key = nameIn(use).text;
  const forwarderOf = (it: ts.Node): ts.Node | undefined =>
    ts.findAncestor(it, (outer) => ts.isFunctionLike(outer) && endsWithName(outer, key));
  const forwarder = forwarderOf(use);
  if (!forwarder || ts.isFunctionDeclaration(forwarder)) return false;
  const owner = ownerOf(model, forwarder);
  return !(owner && isForOutsiders(owner, forwarder)) && usesNamed(model, key).every(forwarderOf);
}

/** A route such as `'db/truncate'` has the name of what it forwards to at its end. */
function endsWithName(signature: ts.Node, key: string): boolean {
  const member = [signature, signature.parent].find(isMember);
  const name = member ? keyOf(member) : givenName(signature);
  return name?.split(/[^\w$]/).at(-1) === key;
}

/** The users of a library call the public members of what it publishes. */
function isForOutsiders(kind: Kind, member: ts.Node): boolean {
  const isPublic = !isPrivate(member) && !hasModifier(member, ts.ModifierFlags.Protected);
  return isPublic && [...lineageOf(kind)].some((it) => it.origin === 'own' && isPublished(it, member));
}

/** Where a dependency gets an instance, if it has declared the member: as an argument, or as the base class. */
function handOverOf(kind: Kind, member: Member): ts.Node | undefined {
  const { model } = kind;
  const contracts = [member, ...declarationsAbove(model, member)]
    .flatMap((it) => ownerOf(model, it) ?? [])
    .filter(({ origin }) => origin !== 'own');
  if (contracts.length === 0) return undefined;
  const isDemanded = (it: Member): boolean =>
    hasTag(it, 'abstract') || hasModifier(it, ts.ModifierFlags.Abstract);
  if (
    [member, ...declarationsAbove(model, member)].some(
      (it) => originOf(model, it) !== 'own' && isDemanded(it),
    )
  )
    return kind.node;
  const { checker } = model;
  const isTakenAsContract = (argument: ts.Expression): boolean => {
    const expected =
      isOfFamily(checker.getTypeAtLocation(argument), kind) && checker.getContextualType(argument);
    return (
      !!expected && presentParts(model, expected).some((type) => contracts.some((it) => isOfFamily(type, it)))
    );
  };
  const files = unique(makersOf(kind).map((it) => it.getSourceFile()));
  return findAll(files, ts.isCallOrNewExpression).flatMap((call) => {
    const values = call.arguments?.filter((it) => !ts.isFunctionLike(it) && isTakenAsContract(it)) ?? [];
    return values.length > 0 && !ownCalleeOf(model, call) ? values : [];
  })[0];
}
