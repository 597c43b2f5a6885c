import { groupBy, unique } from '../../collections.js';
import type { Kind } from '../../model/family/kinds.js';
import { holderName, membersOf, ownerOf, promisesOf } from '../../model/family/promises.js';
import type { Model } from '../../model/model.js';
import { hasTag } from '../../syntax/comments.js';
import { siblingsOf } from '../../syntax/control-flow.js';
import { asMethod, isStatic, keyOf, type Member, type Method, methodsIn } from '../../syntax/members.js';
import { unsupportedMarkOf } from '../../syntax/unsupported-mark.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Finding, isExempt, type Smell } from '../smell.js';
import { placeholderAt } from './forgotten.js';
import { isAllowedClass, isRefusal, throwCandidatesIn, type ThrowOptions } from './refusals.js';
import { adviceForStub, type StubAdvice } from './stub-advice.js';
import { defectOfStub } from './stub-defect.js';
import { isUnfinished, STUB_EXEMPTIONS } from './stub-exemptions.js';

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
    ({ member }) => !isStatic(member) && mayFulfilContract(member) && !isAllowedClass(member.parent, options),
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
  if (isListed(model, member) && !isUnfinished(method) && !defectOfStub(model, method)) return undefined;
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
    advice: adviceForStub(method, contract, promise),
    stubbed: unique(stubbed.map((it) => keyOf(it.member))),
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
