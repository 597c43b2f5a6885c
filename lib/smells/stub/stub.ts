import { cachedWithin } from '../../cache.js';
import { unique } from '../../collections.js';
import { UNFINISHED } from '../../model/conventions.js';
import { concreteBelow, isWhole } from '../../model/hierarchy.js';
import { isClass, type Kind } from '../../model/kinds.js';
import type { Model } from '../../model/model.js';
import {
  holderName,
  inheritedMember,
  membersOf,
  ownerOf,
  promisesOf,
  realImplementationsOf,
} from '../../model/promises.js';
import { onlyThrows } from '../../model/throwing.js';
import { hasTag } from '../../syntax/comments.js';
import { siblingsOf } from '../../syntax/control-flow.js';
import {
  asMethod,
  hasModifier,
  isOptional,
  keyOf,
  type Member,
  type Method,
  methodsIn,
} from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import {
  isMeantToThrow,
  isPlaceholder,
  throwCandidatesIn,
  type ThrowOptions,
  throwsWithoutExcuse,
} from './throwing-members.js';

export type StubAdvice = 'omit' | 'drop' | 'implement' | 'adapt' | 'pushDown' | 'split';

export interface StubFinding extends Finding {
  readonly method: Method;
  readonly contract: Kind;
  /** The contract's declaration of the member. */
  readonly promise: Member;
  readonly advice: StubAdvice;
  /** Every member of the contract that this class or object stubs. */
  readonly stubbed: readonly string[];
  /** Who else stubs this member. */
  readonly fellows: readonly string[];
}

export function stubs(options: ThrowOptions): Smell<StubFinding> {
  return {
    mayBeIn: (file) => throwCandidatesIn(file).some(({ member }) => mayFulfilContract(member)),
    findIn: (model, file) =>
      throwCandidatesIn(file)
        .filter(({ member }) => mayFulfilContract(member) && !isMeantToThrow(member, options))
        .flatMap((method) => examine(model, method) ?? []),
  };
}

export function mayFulfilContract({ parent }: Member): boolean {
  if (!ts.isClassLike(parent) || parent.heritageClauses) return true;
  // JSDoc and declaration merging give a class contracts that its heading does not show.
  const holder = ts.findAncestor(parent, ts.isStatement) ?? parent;
  const isMerged = (it: ts.Node): boolean =>
    ts.isInterfaceDeclaration(it) && it.name.text === parent.name?.text;
  return (isJavaScript(parent) && hasTag(holder, 'implements')) || siblingsOf(holder).some(isMerged);
}

export function isStub(model: Model, method: Method): boolean {
  const { member } = method;
  return (
    throwsWithoutExcuse(model, member) &&
    promisesOf(model, member).length > 0 &&
    !isPlaceholder(model, method)
  );
}

function examine(model: Model, method: Method): StubFinding | undefined {
  if (!isStub(model, method)) return undefined;
  const { member } = method;
  const promises = promisesOf(model, member);
  // A parent's stub makes no promise of its own.
  const promise =
    promises.find((it) => {
      const inherited = asMethod(it);
      return !inherited || !isStub(model, inherited);
    }) ?? promises[0];
  const contract = promise && ownerOf(model, promise);
  if (!contract) return undefined;
  const stubbed = methodsIn(member.parent)
    .filter((it) =>
      membersOf(contract)
        .get(keyOf(it.member))
        ?.some((promised) => !asMethod(promised)?.body),
    )
    .filter((it) => isStub(model, it));
  const fellows = contract.origin === 'own' ? stubHoldersOf(contract, keyOf(member)) : [];
  return {
    at: member.name,
    method,
    contract,
    promise,
    advice: adviceFor(method, contract, promise),
    stubbed: unique(stubbed.map((it) => keyOf(it.member))),
    fellows: fellows.filter((name) => name !== holderName(member)),
  };
}

const stubHoldersOf = cachedWithin((contract: Kind, key: string): string[] =>
  unique(
    realImplementationsOf(contract, key)
      .filter((it) => isStub(contract.model, it))
      .map(({ member }) => holderName(member)),
  ),
);

function adviceFor({ member, body }: Method, contract: Kind, promise: Member): StubAdvice {
  const isInherited = isClass(contract) && !hasModifier(promise, ts.ModifierFlags.Abstract);
  if (promisesOf(contract.model, member).every(isOptional) && !asMethod(promise)?.body) return 'omit';
  const isUnfinished = UNFINISHED.test(body?.getText() ?? '');
  // One unfinished class, or one object that may be a default, does not show that nobody needs the member.
  const isSettled =
    (!isUnfinished && ts.isClassLike(member.parent)) ||
    realImplementationsOf(contract, keyOf(member)).length > 1;
  if (contract.origin === 'own' && !isInherited && isSettled && nobodySupports(contract, keyOf(member)))
    return 'drop';
  if (isUnfinished) return 'implement';
  if (contract.origin !== 'own') return 'adapt';
  return isInherited ? 'pushDown' : 'split';
}

export const nobodySupports = cachedWithin((contract: Kind, key: string): boolean => {
  const { model } = contract;
  const throws = (member: Member | undefined): boolean => {
    const method = member && asMethod(member);
    return method !== undefined && onlyThrows(model, method.signature);
  };
  return (
    isWhole(contract) &&
    realImplementationsOf(contract, key).every(({ member }) => throws(member)) &&
    concreteBelow(contract).every((kind) => throws(inheritedMember(kind, key)))
  );
});
