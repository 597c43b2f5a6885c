import { cachedWithin } from '../cache.js';
import { unique } from '../collections.js';
import { concreteBelow } from '../model/hierarchy.js';
import { isClass, type Kind } from '../model/kinds.js';
import {
  holderName,
  inheritedMember,
  membersOf,
  ownerOf,
  promisesOf,
  realImplementationsOf,
} from '../model/members.js';
import { isWhole, type Model } from '../model/model.js';
import { onlyRefuses } from '../model/refusals.js';
import {
  asMethod,
  hasModifier,
  isOptional,
  keyOf,
  type Member,
  type Method,
  methodsIn,
} from '../syntax/members.js';
import ts from '../typescript.js';
import {
  isMeantToRefuse,
  isPlaceholder,
  refusalCandidatesIn,
  type RefusalOptions,
  refusesWithoutExcuse,
} from './refusing-members.js';
import type { Finding, Smell } from './smell.js';

export type StubAdvice = 'omit' | 'drop' | 'implement' | 'adapt' | 'pushDown' | 'split';

export interface StubFinding extends Finding {
  readonly method: Method;
  readonly contract: Kind;
  /** The contract's declaration of the member. */
  readonly promise: Member;
  readonly advice: StubAdvice;
  /** Every member of the contract that this class or object refuses. */
  readonly refused: readonly string[];
  /** Who else refuses this member. */
  readonly fellows: readonly string[];
}

export function stubs(options: RefusalOptions): Smell<StubFinding> {
  return {
    mayBeIn: (file) => refusalCandidatesIn(file).some(({ member }) => mayFulfilContract(member)),
    findIn: (model, file) =>
      refusalCandidatesIn(file)
        .filter(({ member }) => mayFulfilContract(member) && !isMeantToRefuse(member, options))
        .flatMap((method) => examine(model, method) ?? []),
  };
}

export function mayFulfilContract({ parent }: Member): boolean {
  if (!ts.isClassLike(parent) || parent.heritageClauses) return true;
  // JSDoc and declaration merging give a class contracts that its heading does not show.
  const { text } = parent.getSourceFile();
  return (
    text.includes('@implements') ||
    (parent.name !== undefined && text.includes(`interface ${parent.name.text} `))
  );
}

export function isStub(model: Model, method: Method): boolean {
  const { member } = method;
  return (
    refusesWithoutExcuse(model, member) &&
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
  const refused = methodsIn(member.parent)
    .filter((it) =>
      membersOf(contract)
        .get(keyOf(it.member))
        ?.some((promised) => !asMethod(promised)?.body),
    )
    .filter((it) => isStub(model, it));
  const fellows = contract.origin === 'own' ? refusersOf(contract, keyOf(member)) : [];
  return {
    at: member.name,
    method,
    contract,
    promise,
    advice: adviceFor(method, contract, promise),
    refused: unique(refused.map((it) => keyOf(it.member))),
    fellows: fellows.filter((name) => name !== holderName(member)),
  };
}

const refusersOf = cachedWithin((contract: Kind, key: string): string[] =>
  unique(
    realImplementationsOf(contract, key)
      .filter((it) => isStub(contract.model, it))
      .map(({ member }) => holderName(member)),
  ),
);

const UNFINISHED =
  /\b(todo|fixme|wip|not (yet )?implemented|not yet|unimplemented|implement me)\b|NotImplemented/i;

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
  const refuses = (member: Member | undefined): boolean => {
    const method = member && asMethod(member);
    return method !== undefined && onlyRefuses(model, method.signature);
  };
  return (
    isWhole(model) &&
    realImplementationsOf(contract, key).every(({ member }) => refuses(member)) &&
    concreteBelow(contract).every((kind) => refuses(inheritedMember(kind, key)))
  );
});
