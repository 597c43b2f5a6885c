import { cachedWithin } from '../../cache.js';
import { groupBy, unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { concreteBelow, isWhole, subclassesOf } from '../../model/family/hierarchy.js';
import { isClass, type Kind } from '../../model/family/kinds.js';
import {
  holderName,
  inheritedMember,
  membersOf,
  ownerOf,
  promisesOf,
  realImplementationsOf,
} from '../../model/family/promises.js';
import { isHandedOn } from '../../model/flow/onward.js';
import type { Model } from '../../model/model.js';
import { hasPublishedPromise } from '../../model/names/audience.js';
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
import { unsupportedMarkOf } from '../../syntax/unsupported-mark.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Finding, isExempt, type Smell } from '../smell.js';
import { placeholderAt } from './forgotten.js';
import { type Reach, reachOfStub } from './reach.js';
import { isAllowedClass, isRefusal, throwCandidatesIn, type ThrowOptions } from './refusals.js';
import { isUnfinished, STUB_EXEMPTIONS } from './stub-exemptions.js';

export type StubAdvice =
  'omit' | 'drop' | 'implement' | 'adapt' | 'pushDown' | 'split' | 'optional' | 'document';

export interface StubOptions extends ThrowOptions {
  readonly oncePerClass: boolean;
}

export interface StubFinding extends Finding {
  readonly method: Method;
  readonly contract: Kind;
  /** The contract's declaration of the member. */
  readonly promise: Member;
  readonly advice: StubAdvice;
  /** Every member of the contract that this class or object stubs. */
  readonly stubbed: readonly string[];
  /** A call that runs into the stub, if one is known. */
  readonly reach: Reach | undefined;
  /** How many more stubs this one finding stands for. */
  readonly others: number;
}

export function stubs(options: StubOptions): Smell<StubFinding> {
  return {
    mayBeIn: (file) => stubCandidatesIn(file, options).length > 0,
    findIn(model, file) {
      const findings = stubCandidatesIn(file, options).flatMap((method) => examine(model, method) ?? []);
      return options.oncePerClass ? firstOfEachClass(findings) : findings;
    },
  };
}

function firstOfEachClass(findings: readonly StubFinding[]): StubFinding[] {
  return [...groupBy(findings, ({ method }) => method.member.parent).values()]
    .flatMap((inClass) => [...groupBy(inClass, ({ contract }) => contract).values()])
    .flatMap(([first, ...rest]) => (first ? { ...first, others: rest.length } : []));
}

export function stubCandidatesIn(file: ts.SourceFile, options: ThrowOptions): Method[] {
  return throwCandidatesIn(file).filter(
    ({ member }) => mayFulfilContract(member) && !isAllowedClass(member.parent, options),
  );
}

export function mayFulfilContract({ parent }: Member): boolean {
  if (!ts.isClassLike(parent) || parent.heritageClauses) return true;
  // JSDoc and declaration merging give a class contracts that its heading does not show.
  const holder = ts.findAncestor(parent, ts.isStatement) ?? parent;
  const isMerged = (it: ts.Node): boolean =>
    ts.isInterfaceDeclaration(it) && it.name.text === parent.name?.text;
  return (isJavaScript(parent) && hasTag(holder, 'implements')) || siblingsOf(holder).some(isMerged);
}

export function isStub(model: Model, { member }: Method): boolean {
  return isRefusal(model, member) && promisesOf(model, member).length > 0 && !placeholderAt(model, member);
}

/** A stub that is a broken promise, and not the whole point of its holder or the shadow of another stub. */
export function isReportedStub(model: Model, method: Method): boolean {
  return (
    isStub(model, method) &&
    !isExempt(STUB_EXEMPTIONS, { model, ...method, promises: promisesOf(model, method.member) })
  );
}

function examine(model: Model, method: Method): StubFinding | undefined {
  if (!isReportedStub(model, method)) return undefined;
  const { member } = method;
  const promise = promiseBrokenBy(model, member);
  const contract = promise && ownerOf(model, promise);
  if (!contract) return undefined;
  const reach = reachOfStub(model, method, 'quick');
  if (!reach && !isUnfinished(method) && isListed(model, member)) return undefined;
  const stubbed = methodsIn(member.parent)
    .filter((it) =>
      membersOf(contract)
        .get(keyOf(it.member))
        ?.some((promised) => !asMethod(promised)?.body),
    )
    .filter((it) => isStub(model, it));
  return {
    at: member.name,
    method,
    contract,
    promise,
    advice: adviceFor(method, contract, promise),
    stubbed: unique(stubbed.map((it) => keyOf(it.member))),
    reach,
    others: 0,
  };
}

function isListed(model: Model, stub: Member): boolean {
  return promisesOf(model, stub).some((it) => unsupportedMarkOf(it)?.excuses(holderName(stub)));
}

/** A parent's stub makes no promise of its own. */
export function promiseBrokenBy(model: Model, stub: Member): Member | undefined {
  const promises = promisesOf(model, stub);
  const isReal = (promise: Member): boolean => {
    const inherited = asMethod(promise);
    return !inherited || !isStub(model, inherited);
  };
  return promises.find(isReal) ?? promises[0];
}

function adviceFor(method: Method, contract: Kind, promise: Member): StubAdvice {
  const { member } = method;
  const isInherited = isClass(contract) && !hasModifier(promise, ts.ModifierFlags.Abstract);
  if (promisesOf(contract.model, member).every(isOptional) && !asMethod(promise)?.body) return 'omit';
  // One unfinished class, or one object that may be a default, does not show that nobody needs the member.
  const isSettled =
    (!isUnfinished(method) && ts.isClassLike(member.parent)) ||
    realImplementationsOf(contract, keyOf(member)).length > 1;
  if (contract.origin === 'own' && !isInherited && isSettled && nobodySupports(contract, keyOf(member)))
    return 'drop';
  if (isUnfinished(method)) return 'implement';
  if (contract.origin !== 'own') return 'adapt';
  if (hasPublishedPromise(contract.model, member) || isRareGap(contract, keyOf(member))) return 'document';
  if (isInherited) return 'pushDown';
  const owner = ownerOf(contract.model, member);
  // Where one type has to hold every implementer, no consumer could be given a role.
  return owner && [owner, ...subclassesOf(owner)].some(isHandedOn) ? 'optional' : 'split';
}

/** Past this many working implementations for each stub, a change to the contract costs more than the stubs do. */
const MOST_WORKING_FOR_A_STUB = 12;

function isRareGap(contract: Kind, key: string): boolean {
  const all = realImplementationsOf(contract, key);
  const { length: refusing } = all.filter(({ member }) => onlyThrows(contract.model, member));
  return all.length - refusing > refusing * MOST_WORKING_FOR_A_STUB;
}

export const nobodySupports = cachedWithin((contract: Kind, key: string): boolean => {
  const { model } = contract;
  const throws = (member: Member | undefined): boolean => onlyThrows(model, member);
  return (
    isWhole(contract) &&
    realImplementationsOf(contract, key).every(({ member }) => throws(member)) &&
    concreteBelow(contract).every((kind) => throws(inheritedMember(kind, key)))
  );
});
