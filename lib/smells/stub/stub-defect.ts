// When a stub is a likely defect, and not just a poor design.
import { reachable } from '../../collections.js';
import { gatesOf, isScreenedFrom } from '../../model/calls/checked-first.js';
import { callOn, findUseOn, type MemberUse, runsOn } from '../../model/calls/is-called.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { subclassesOf } from '../../model/family/hierarchy.js';
import { hasInstances, makersOf } from '../../model/family/instances.js';
import { classNamed, isConst, type Kind } from '../../model/family/kinds.js';
import {
  inheritedMember,
  overridesOf,
  ownerOf,
  declarationsAbove,
  realImplementationsOf,
} from '../../model/family/declarations.js';
import { isDeclarationOnly } from '../../model/family/roles.js';
import { isValue, originsOf } from '../../model/flow/edges.js';
import { isTestFile, type Model } from '../../model/model.js';
import { enclosingFunction, thisOwner } from '../../syntax/control-flow.js';
import { callOf, isThis, isThisOrSuper, unwrap } from '../../syntax/expressions.js';
import { functionOf, isMember, keyOf, type Member, type Method } from '../../syntax/members.js';
import { contains } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isOnlyUnfinished } from './stub-exemptions.js';

export interface StubDefect {
  readonly situation: 'unfinished' | 'refused';
  readonly use: ts.Node;
}

export function defectOfStub(model: Model, method: Method): StubDefect | undefined {
  const { member } = method;
  const owner = ownerOf(model, member);
  const holders = owner ? [owner, ...subclassesOf(owner)] : [];
  const isLoose = isOnlyUnfinished(method) && isRareGap(model, member);
  for (const kind of holders.filter((it) => inheritedMember(it, keyOf(member))?.parent === member.parent)) {
    const use = isLoose ? callOn(kind, member) : certainUseOn(kind, member);
    if (use && hasInstances(kind)) return { situation: isLoose ? 'unfinished' : 'refused', use };
  }
  return undefined;
}

/** Where more of the other implementers throw too, the gap is known, and is kept from callers in ways that we cannot see. */
const FEW = 1 / 4;

function isRareGap(model: Model, member: Member): boolean {
  const declaration = declarationsAbove(model, member).at(-1);
  const contract = declaration && ownerOf(model, declaration);
  const others = contract
    ? realImplementationsOf(contract, keyOf(member)).filter((it) => it.member !== member)
    : [];
  return others.filter((it) => onlyThrows(model, it.member)).length <= others.length * FEW;
}

/** A use in the class's own code, one that an inherited member always makes, or one that a `new` of the class flows to. */
function certainUseOn(kind: Kind, member: Member): MemberUse | undefined {
  const isOnThis = (use: MemberUse): boolean => isThis(unwrap(use.expression));
  const mayBeCertain = (use: MemberUse): boolean =>
    (ts.isAccessor(member) || callOf(use) !== undefined) &&
    (isOnThis(use) ||
      (!mixesValues(kind.model, unwrap(use.expression)) && makersOf(kind).some(ts.isNewExpression)));
  const isCertain = (use: MemberUse): boolean =>
    isOnThis(use)
      ? contains(member.parent, use) || alwaysRuns(kind, use)
      : getsNewInstance(kind, use.expression);
  return findUseOn(kind, member, (use) => isCertain(use) && runsOn(kind, use), mayBeCertain);
}

/** Whether no condition stands before a use, nor before some call of the member that it is in. */
function alwaysRuns(kind: Kind, use: MemberUse, seen = new Set<ts.Node>()): boolean {
  const holder = thisOwner(use);
  const isOnSelf = isThisOrSuper(unwrap(use.expression));
  if (gatesOf(use).length > 0 || (isOnSelf && enclosingFunction(use) !== (holder && functionOf(holder))))
    return false;
  if (!isOnSelf || !holder || !isMember(holder)) return true;
  return (
    !seen.has(holder) && findUseOn(kind, holder, (it) => alwaysRuns(kind, it, seen.add(holder))) !== undefined
  );
}

const MOST_STEPS = 60;

/** Follows a value back along edges that cannot mix it with its siblings, which those through a contract's members do. */
function getsNewInstance(kind: Kind, receiver: ts.Expression): boolean {
  const { model } = kind;
  const entered = new Set<ts.Node>();
  let steps = 0;
  const sourcesOf = (node: ts.Node): readonly ts.Node[] => {
    // A function gives back what this call passed in, and not what the others did.
    if (
      ++steps > MOST_STEPS ||
      (ts.isParameter(node) && entered.has(node.parent)) ||
      mixesValues(model, node)
    )
      return [];
    if (ts.isFunctionLike(node)) entered.add(node);
    return originsOf(model, node).sources.filter(
      (it) => !isTestFile(model, it.getSourceFile()) && !(isValue(it) && isScreenedFrom(kind, it)),
    );
  };
  const way = [...reachable<ts.Node>([receiver], sourcesOf)];
  const made = way.filter(ts.isNewExpression).map((it) => classNamed(model, it.expression));
  // A field holds the classes of all its owners, each of which is only asked for what it supports.
  const isShared =
    way.some(ts.isPropertyAccessExpression) &&
    (steps > MOST_STEPS || made.some((it) => it !== kind && it?.origin === 'own'));
  return made.includes(kind) && !isShared;
}

function mixesValues(model: Model, node: ts.Node): boolean {
  if (ts.isElementAccessExpression(node)) return true;
  if (ts.isPropertyAccessExpression(node)) return !isThis(node.expression);
  if (ts.isVariableDeclaration(node)) return !isConst(node);
  const member = ts.isParameter(node) ? node.parent : node;
  if (!isMember(member)) return false;
  const owner = ownerOf(model, member);
  return (
    !owner ||
    isDeclarationOnly(member) ||
    declarationsAbove(model, member).length > 0 ||
    overridesOf(owner, keyOf(member)).length > 0
  );
}
