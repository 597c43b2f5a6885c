import { groupBy } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { UNFINISHED } from '../../model/calls/thrown-error.js';
import { declarationsAbove, holderName, ownerOf } from '../../model/family/declarations.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { hasTag } from '../../syntax/comments.js';
import { siblingsOf } from '../../syntax/control-flow.js';
import { asMethod, isOptional, isStatic, type Member, type Method } from '../../syntax/members.js';
import { unsupportedMarkOf } from '../../syntax/unsupported-mark.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Finding, isExempt, type Smell } from '../smell.js';
import { placeholderAt } from './forgotten.js';
import { isUnfinished, throwsOnPurpose } from './on-purpose.js';
import { defectOfStub } from './stub-defect.js';
import { STUB_EXEMPTIONS } from './stub-exemptions.js';
import { isAllowedClass, isUnexcusedThrow, throwCandidatesIn, type ThrowOptions } from './throws.js';

export interface StubOptions extends ThrowOptions {
  readonly oncePerClass: boolean;
  readonly checkEveryThrow: boolean;
}

export interface Stub {
  readonly method: Method;
  readonly contract: Kind;
  /** The contract's declaration of the member. */
  readonly declaration: Member;
  /** Whether the contract has working code for the member, which the stub overrides. */
  readonly overridesCode: boolean;
  /** Whether the class could simply leave the member out. */
  readonly isOptional: boolean;
  readonly isUnfinished: boolean;
}

export interface StubFinding extends Stub, Pick<Finding, 'at'> {
  /** The stubs that get one design with it, itself included: those of its class and contract that are unfinished, or refused, as it is. */
  readonly group: readonly Stub[];
  /** How many more stubs this one finding stands for. */
  readonly others: number;
}

export function stubs(options: StubOptions): Smell<StubFinding> {
  return {
    mayBeIn: (file) => stubCandidatesIn(file, options).length > 0,
    findIn(model, file) {
      const all = stubCandidatesIn(file, options)
        .filter((method) => isReportedStub(model, method, options.checkEveryThrow))
        .flatMap((method) => stubAt(model, method) ?? []);
      const findings = all
        .filter((stub) => !isDocumented(stub))
        .map((stub) => ({
          ...stub,
          at: stub.method.member.name,
          group: all.filter((it) => goTogether(stub, it)),
          others: 0,
        }));
      return options.oncePerClass ? firstOfEachClass(findings) : findings;
    },
  };
}

function goTogether(a: Stub, b: Stub): boolean {
  return (
    a.method.member.parent === b.method.member.parent &&
    a.contract === b.contract &&
    a.isUnfinished === b.isUnfinished &&
    a.isOptional === b.isOptional
  );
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
  return (
    isUnexcusedThrow(model, member) &&
    declarationsAbove(model, member).length > 0 &&
    !placeholderAt(model, member)
  );
}

/** Whether a member is a stub that nothing excuses. */
export function isReportedStub(model: Model, method: Method, checkEveryThrow = false): boolean {
  return (
    isStub(model, method) &&
    (checkEveryThrow || !throwsOnPurpose(model, method.member)) &&
    !isExempt(STUB_EXEMPTIONS, { model, ...method, declarations: declarationsAbove(model, method.member) })
  );
}

function stubAt(model: Model, method: Method): Stub | undefined {
  const { member } = method;
  const declaration = declarationStubbedBy(model, member);
  const contract = declaration && ownerOf(model, declaration);
  if (!contract) return undefined;
  const overridesCode = asMethod(declaration)?.body !== undefined && !onlyThrows(model, declaration);
  return {
    method,
    contract,
    declaration,
    overridesCode,
    isOptional: !overridesCode && declarationsAbove(model, member).every(isOptional),
    // Nobody writes a bare throw over working code in order to finish it later.
    isUnfinished: isUnfinished(model, member) && (!overridesCode || UNFINISHED.test(member.getText())),
  };
}

/** A list under `@throws` excuses a refusal, unless the class contradicts it. */
function isDocumented({ contract: { model }, method, isUnfinished }: Stub): boolean {
  const { member } = method;
  const isListed = declarationsAbove(model, member).some((it) =>
    unsupportedMarkOf(it)?.excuses(holderName(member)),
  );
  return isListed && !isUnfinished && !defectOfStub(model, method);
}

/** The nearest declaration above a stub that is not a stub itself. */
export function declarationStubbedBy(model: Model, stub: Member): Member | undefined {
  const declarations = declarationsAbove(model, stub);
  const isReal = (declaration: Member): boolean => {
    const inherited = asMethod(declaration);
    return !inherited || !isStub(model, inherited);
  };
  return declarations.find(isReal) ?? declarations[0];
}
