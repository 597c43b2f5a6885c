import { groupBy, unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { declarationsAbove, holderName, membersOf, ownerOf } from '../../model/family/declarations.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { hasTag } from '../../syntax/comments.js';
import { siblingsOf } from '../../syntax/control-flow.js';
import {
  asMethod,
  isOptional,
  isStatic,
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
import { defectOfStub } from './stub-defect.js';
import { isUnfinished, STUB_EXEMPTIONS } from './stub-exemptions.js';
import { isAllowedClass, isUnexcusedThrow, throwCandidatesIn, type ThrowOptions } from './throws.js';

export interface StubOptions extends ThrowOptions {
  readonly oncePerClass: boolean;
}

export interface StubFinding extends Finding {
  readonly method: Method;
  readonly contract: Kind;
  /** The contract's declaration of the member. */
  readonly declaration: Member;
  /** Whether the contract has working code for the member, which the stub overrides. */
  readonly overridesCode: boolean;
  /** Whether the class could simply leave the member out. */
  readonly isOptional: boolean;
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
  return (
    isUnexcusedThrow(model, member) &&
    declarationsAbove(model, member).length > 0 &&
    !placeholderAt(model, member)
  );
}

/** Whether a member is a stub that no exemption excuses. */
export function isReportedStub(model: Model, method: Method): boolean {
  return (
    isStub(model, method) &&
    !isExempt(STUB_EXEMPTIONS, { model, ...method, declarations: declarationsAbove(model, method.member) })
  );
}

function examine(model: Model, method: Method): StubFinding | undefined {
  if (!isReportedStub(model, method)) return undefined;
  const { member } = method;
  const declaration = declarationStubbedBy(model, member);
  const contract = declaration && ownerOf(model, declaration);
  if (!contract) return undefined;
  if (isListed(model, member) && !isUnfinished(method) && !defectOfStub(model, method)) return undefined;
  const stubbed = methodsIn(member.parent)
    .filter((it) =>
      membersOf(contract)
        .get(keyOf(it.member))
        ?.some((declared) => !asMethod(declared)?.body),
    )
    .filter((it) => isStub(model, it));
  const overridesCode = asMethod(declaration)?.body !== undefined && !onlyThrows(model, declaration);
  return {
    at: member.name,
    method,
    contract,
    declaration,
    overridesCode,
    isOptional: !overridesCode && declarationsAbove(model, member).every(isOptional),
    stubbed: unique(stubbed.map((it) => keyOf(it.member))),
    others: 0,
  };
}

function isListed(model: Model, stub: Member): boolean {
  return declarationsAbove(model, stub).some((it) => unsupportedMarkOf(it)?.excuses(holderName(stub)));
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
