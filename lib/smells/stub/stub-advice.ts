import { cached } from '../../cache.js';
import { unique } from '../../collections.js';
import { isUsedOn } from '../../model/calls/is-called.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { isA, isWhole, lineageOf } from '../../model/family/hierarchy.js';
import { makersOf } from '../../model/family/instances.js';
import { classNamed, type Kind } from '../../model/family/kinds.js';
import {
  membersOf,
  ownerOf,
  promisesOf,
  realImplementationsOf,
  selfReadsOf,
} from '../../model/family/promises.js';
import { isPromiseOnly } from '../../model/family/roles.js';
import { resultsOf, sourcesOf } from '../../model/flow/slots.js';
import { hasPublishedPromise, isPublished } from '../../model/names/audience.js';
import { hasReference } from '../../model/names/symbols.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { accessOf } from '../../syntax/expressions.js';
import {
  asMethod,
  isDecorated,
  isMember,
  isOptional,
  keyOf,
  type Member,
  type Method,
} from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isUnfinished } from './stub-exemptions.js';

export type StubAdvice =
  'omit' | 'drop' | 'implement' | 'adapt' | 'pushDown' | 'split' | 'optional' | 'rebase';

/** The first design that fits, and that a person could follow. */
export function adviceForStub(method: Method, contract: Kind, promise: Member): StubAdvice {
  const { model } = contract;
  const { member } = method;
  const owner = ownerOf(model, member);
  const hasCode = asMethod(promise)?.body !== undefined && !onlyThrows(model, promise);
  if (promisesOf(model, member).every(isOptional) && !hasCode) return 'omit';
  if (contract.origin !== 'own') return isUnfinished(method) ? 'implement' : 'adapt';
  if (!hasCode && isNeedless(owner ?? contract, member)) return 'drop';
  if (isUnfinished(method) && (hasPublishedPromise(model, member) || isUsedOn(owner ?? contract, member)))
    return 'implement';
  const isNeededAbove =
    selfReadsOf(contract, keyOf(member)).length > 0 || promisesOf(model, promise).length > 0;
  if (hasCode) return isNeededAbove ? 'rebase' : 'pushDown';
  const isOnlyMember =
    unique([...lineageOf(contract)].flatMap((it) => [...membersOf(it).keys()])).length === 1;
  if (isJavaScript(promise)) return 'rebase';
  const cannotSplit =
    isNeededAbove ||
    isOnlyMember ||
    !isPromiseOnly(promise) ||
    (owner && isMixedWithSiblings(owner, contract));
  return cannotSplit ? 'optional' : 'split';
}

/** Whether nothing uses a member through its contract, so that it could leave the contract. */
export function isNeedless(holder: Kind, member: Member): boolean {
  const { model } = holder;
  const contracts = [member, ...promisesOf(model, member)].flatMap((it) => ownerOf(model, it) ?? []);
  // That the stub's own class reads its fields says nothing about the contract.
  const above = contracts.length > 1 ? contracts.slice(1) : contracts;
  const isDead = (): boolean => contracts.length > 1 && !above.some((it) => isSupportedBelow(it, member));
  const isOffered = contracts.some((it) => it.origin === 'own' && isPublished(it, member));
  return (
    !isOffered &&
    !isDecorated(member) &&
    !isUsedOn(holder, member) &&
    contracts.every(isWhole) &&
    (above.some(isInUse) || isDead())
  );
}

function isSupportedBelow(contract: Kind, member: Member): boolean {
  return realImplementationsOf(contract, keyOf(member)).some((it) => !onlyThrows(contract.model, it.member));
}

/** If the repository uses no member of a contract, its callers are elsewhere, or still to be written. */
const isInUse = cached((contract: Kind): boolean =>
  [...membersOf(contract).values()]
    .flat()
    .some((it) => hasReference(contract.model, it, (name) => accessOf(name) !== name)),
);

/** Where a table or a factory chooses among the implementers, one type has to hold them all, and no caller can be given a role. */
function isMixedWithSiblings(kind: Kind, contract: Kind): boolean {
  return makersOf(kind).some((maker) => {
    if (!ts.isNewExpression(maker)) return !ts.isClassLike(maker);
    const factory = enclosingFunction(maker);
    const isSibling = ({ expression }: ts.NewExpression): boolean => {
      const other = classNamed(kind.model, expression);
      return other !== undefined && other !== kind && isA(other, contract);
    };
    if (!factory || !resultsOf(factory).flatMap(sourcesOf).includes(maker)) return false;
    return (
      isMember(factory) || resultsOf(factory).flatMap(sourcesOf).filter(ts.isNewExpression).some(isSibling)
    );
  });
}
