import { unique } from '../../collections.js';
import { questionsIn } from '../../model/calls/checked-first.js';
import { isA, lineageOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import { membersOf, ownerOf, declarationsAbove } from '../../model/family/declarations.js';
import { saysNothing } from '../../model/names/parameter-uses.js';
import { exits } from '../../syntax/control-flow.js';
import { isReference } from '../../syntax/expressions.js';
import { annotationOf, asMethod, hasModifier, type Method } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Exemptions, isExempt } from '../smell.js';

/** From this many places on, narrowing one type of one contract is one design decision. */
export const A_PATTERN = 3;

/** `all` are the narrowings of the same type of the same contract, as far as the caller has looked for them. */
export function isOnPurpose(narrowing: Narrowing, all: readonly Narrowing[]): boolean {
  return isExempt(NARROWING_EXEMPTIONS, { ...narrowing, all });
}

/** Frameworks pair each implementer with one sort of value, and see to it that no other arrives. */
export const NARROWING_EXEMPTIONS: Exemptions<Narrowing & { readonly all: readonly Narrowing[] }> = {
  Selector: isChosenBySelector,
  'Checked first': isTestedFirst,
  'Handed back': isHandedBack,
  'Throughout a class': ({ all, method, parameter, isOnlyRequired }) => {
    const isAlike = (it: Narrowing): boolean =>
      it.method.member.parent === method.member.parent &&
      annotationOf(it.parameter)?.getText() === annotationOf(parameter)?.getText();
    return !isOnlyRequired && all.filter(isAlike).length >= A_PATTERN;
  },
  'One subclass each': ({ all, to, contract }) =>
    to && unique(all.flatMap((it) => (it.to && !isA(it.to, contract) ? it.to : []))).length >= A_PATTERN,
  'Paired with a member': isPairedWithMember,
  'Out of reach': ({ to, contract, declaration }) =>
    to && (contract.origin !== 'own' || hasModifier(declaration.member, ts.ModifierFlags.Protected)),
};

/** The method does not trust its own annotation: it starts by checking what it was given. */
function isTestedFirst({ method: { body }, parameter }: Narrowing): boolean {
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  if (!first || !ts.isIfStatement(first)) return false;
  const name = parameter.name;
  const asked = ts.isIdentifier(name) ? questionsIn(first.expression, name).map(({ asks }) => asks) : [];
  return (
    asked[0] === 'class' || (asked.length > 0 && !asked.includes('member') && exits([first.thenStatement]))
  );
}

/** An opaque value that the contract also gives out, as with `storeState` and `restoreState`, comes back to its maker. */
function isHandedBack({ contract, declared }: Narrowing): boolean {
  const written = annotationOf(declared);
  if (!written || !saysNothing(contract.model, written)) return false;
  return [...membersOf(contract).values()].flat().some((member) => {
    const result = annotationOf(asMethod(member)?.signature ?? member);
    return findAll(result ?? [], ts.isTypeNode).some((it) => it.getText() === written.getText());
  });
}

/** The contract lets each implementer say first which values it takes. */
function isChosenBySelector({ contract, declared, isOnlyRequired }: Narrowing): boolean {
  if (isOnlyRequired) return false;
  const { checker } = contract.model;
  const type = checker.getTypeAtLocation(declared);
  return [...lineageOf(contract)].some((kind) =>
    [...membersOf(kind)].some(([key, [member]]) => {
      const parameters = member && SELECTOR.test(key) ? (asMethod(member)?.signature.parameters ?? []) : [];
      return (
        member !== (declared.parent as ts.Node) &&
        parameters.some((it) => checker.getTypeAtLocation(it) === type)
      );
    }),
  );
}

/** The class holds or makes values of the narrower type in another member of the contract: one view for each model class. */
function isPairedWithMember({ method, to: narrow, contract }: Narrowing): boolean {
  const { model } = contract;
  const owner = ownerOf(model, method.member);
  if (!owner || !narrow || isA(narrow, contract)) return false;
  return [...membersOf(owner).values()].flat().some((member) => {
    const written =
      annotationOf(asMethod(member)?.signature ?? member) ??
      (ts.isPropertyDeclaration(member) ? member.initializer : undefined);
    const names = findAll(written ?? [], isReference).some(({ text }) => text === narrow.name);
    return member !== method.member && names && declarationsAbove(model, member).length > 0;
  });
}

export interface Narrowing {
  readonly method: Method;
  readonly parameter: ts.ParameterDeclaration;
  readonly position: number;
  readonly contract: Kind;
  readonly declaration: Method;
  readonly declared: ts.ParameterDeclaration;
  /** Whether all that is gone is the right to pass nothing: to leave the argument out, or give `null` or `undefined`. */
  readonly isOnlyRequired: boolean;
  /** Whether that right is gone, whatever else is. */
  readonly dropsAbsence: boolean;
  /** The class or interface that it is narrowed to, unless all it does is drop alternatives from a union. */
  readonly to: Kind | undefined;
}

/**
 * A member by which an implementer says which values it takes.
 * Matches `supports`, `canHandle`; not `cancel`.
 */
const SELECTOR =
  /^_*(supports?|can[A-Z]|accepts?|handles|matches|applies|isApplicable|isSupported|shouldHandle|test$)/;
