import { flagFor } from '../../model/calls/capability-flags.js';
import { gatesOf, isBehindKindCheck } from '../../model/calls/checked-first.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { inheritedMember, ownerOf, selfReadsOf } from '../../model/family/declarations.js';
import { subclassesOf } from '../../model/family/hierarchy.js';
import { hasInstances } from '../../model/family/instances.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { hasTag } from '../../syntax/comments.js';
import { catchAround, enclosingFunction, thisOwner } from '../../syntax/control-flow.js';
import { callOf, isWritten, memberReadOn } from '../../syntax/expressions.js';
import {
  asMethod,
  functionOf,
  hasModifier,
  isMember,
  isPrivate,
  keyOf,
  type Member,
  type Method,
} from '../../syntax/members.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isUnfinished } from './on-purpose.js';

// A throw is a defect where the class's own code contradicts it. Callers elsewhere are no evidence.

/** A use that runs into the throw: on `this`, or behind a capability flag that says yes. */
export interface Contradiction {
  readonly use: ts.Node;
  readonly flag?: string;
}

/** For a stub, in any class that has it and has instances. */
export function defectOfStub(model: Model, { member }: Method): Contradiction | undefined {
  const owner = ownerOf(model, member);
  const holders = (owner ? [owner, ...subclassesOf(owner)] : []).filter(
    (it) => inheritedMember(it, keyOf(member))?.parent === member.parent,
  );
  for (const kind of holders) {
    const contradiction = contradictionIn(kind, member);
    if (contradiction && hasInstances(kind)) return contradiction;
  }
  return undefined;
}

/** For a member that only throws, and that a class has or inherits. */
export function contradictionIn(kind: Kind, member: Member): Contradiction | undefined {
  const flag = flagFor(kind, member);
  if (flag) return flag.saysYes ? { use: flag.use, flag: flag.key } : undefined;
  // A base may leave a step to the subclasses that can do it, and call it only where that is asked for.
  const isRefusal = !isUnfinished(kind.model, member);
  const use = selfCallsOf(kind, member).find((it) =>
    runsFromOutside(kind, it, isRefusal && !contains(kind.node, it)),
  );
  return use && { use };
}

/** The uses on `this` in the methods that a class has, unless the code asks about the class first or catches the throw. */
function selfCallsOf(kind: Kind, member: Member): ts.PropertyAccessExpression[] {
  return selfReadsOf(kind, keyOf(member)).filter((use) => {
    const isRun = ts.isAccessor(member)
      ? isWritten(use) === ts.isSetAccessor(member)
      : callOf(use) !== undefined;
    return isRun && !isBehindKindCheck(use) && !isCaught(use);
  });
}

/** Whether a use lies in a public method, or in one that a public method leads to. */
function runsFromOutside(
  kind: Kind,
  use: ts.Node,
  mustBeUnconditional: boolean,
  seen = new Set<ts.Node>(),
): boolean {
  const holder = thisOwner(use);
  if (!holder || !isMember(holder) || !asMethod(holder))
    return !mustBeUnconditional || gatesOf(use).length === 0;
  const isConditional =
    gatesOf(use).length > 0 || enclosingFunction(use) !== functionOf(holder) || isInLoop(use);
  if ((mustBeUnconditional && isConditional) || seen.has(holder)) return false;
  if (onlyThrows(kind.model, holder) || hasTag(holder, 'deprecated')) return false;
  if (!isPrivate(holder) && !hasModifier(holder, ts.ModifierFlags.Protected)) return true;
  return selfCallsOf(kind, holder).some((it) =>
    runsFromOutside(kind, it, mustBeUnconditional, seen.add(holder)),
  );
}

function isInLoop(use: ts.Node): boolean {
  return (
    ts.findAncestor(use, (it) => (ts.isFunctionLike(it) ? 'quit' : ts.isIterationStatement(it, false))) !==
    undefined
  );
}

/** Trying the call and carrying on is a way to ask. */
function isCaught(use: ts.Node): boolean {
  const call = callOf(use);
  if (call && memberReadOn(call)?.name.text === 'catch') return true;
  const handler = catchAround(use);
  return handler !== undefined && findAll(handler, ts.isThrowStatement).length === 0;
}
