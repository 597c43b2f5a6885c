import { unique } from '../../collections.js';
import { SELECTOR } from '../../model/conventions.js';
import { isA, lineageOf } from '../../model/hierarchy.js';
import type { Kind } from '../../model/kinds.js';
import { saysNothing, usesOf } from '../../model/parameter-uses.js';
import { membersOf, ownerOf, promisesOf } from '../../model/promises.js';
import { exits } from '../../syntax/control-flow.js';
import { isReference, memberReadOn } from '../../syntax/expressions.js';
import { annotationOf, asMethod, hasModifier, type Method } from '../../syntax/members.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';

/** From this many places on, narrowing one type of one contract is one design decision. */
export const A_PATTERN = 3;

/** Frameworks pair each implementer with one sort of value, and see to it that no other arrives. */
export function isOnPurpose(narrowing: Narrowing, all: readonly Narrowing[]): boolean {
  const { contract, method, promise, parameter, to, isOnlyRequired } = narrowing;
  if (isChosenBySelector(narrowing) || isTestedFirst(narrowing) || isHandedBack(narrowing)) return true;
  const written = annotationOf(parameter)?.getText();
  const inClass = all.filter(
    (it) =>
      it.method.member.parent === method.member.parent && annotationOf(it.parameter)?.getText() === written,
  );
  if (!isOnlyRequired && inClass.length >= A_PATTERN) return true;
  if (!to) return false;
  // A dependency's contract cannot be given the type parameter that would say so; only the family calls a protected member.
  if (contract.origin !== 'own' || hasModifier(promise.member, ts.ModifierFlags.Protected)) return true;
  const subclasses = unique(all.flatMap((it) => (it.to && !isA(it.to, contract) ? it.to : [])));
  return subclasses.length >= A_PATTERN || isPairedWithMember(narrowing);
}

/** The method does not trust its own annotation: it starts by checking what it was given. */
function isTestedFirst({ contract, method: { body }, parameter }: Narrowing): boolean {
  const first = body && ts.isBlock(body) ? body.statements[0] : undefined;
  if (!first || !ts.isIfStatement(first)) return false;
  const uses = usesOf(contract.model, parameter).filter((use) => contains(first.expression, use));
  const [use] = uses;
  const read = use && memberReadOn(use);
  if (read) return read.name.text === 'constructor';
  return use !== undefined && exits([first.thenStatement]) && !uses.some(memberReadOn);
}

/** An opaque value that the contract also gives out, as with `storeState` and `restoreState`, comes back to its maker. */
function isHandedBack({ contract, promised }: Narrowing): boolean {
  const written = annotationOf(promised);
  if (!written || !saysNothing(contract.model, written)) return false;
  return [...membersOf(contract).values()].flat().some((member) => {
    const result = annotationOf(asMethod(member)?.signature ?? member);
    return findAll(result ?? [], ts.isTypeNode).some((it) => it.getText() === written.getText());
  });
}

/** The contract lets each implementer say first which values it takes. */
function isChosenBySelector({ contract, promised, isOnlyRequired }: Narrowing): boolean {
  if (isOnlyRequired) return false;
  const { checker } = contract.model;
  const type = checker.getTypeAtLocation(promised);
  return [...lineageOf(contract)].some((kind) =>
    [...membersOf(kind)].some(([key, [member]]) => {
      const parameters = member && SELECTOR.test(key) ? (asMethod(member)?.signature.parameters ?? []) : [];
      return (
        member !== (promised.parent as ts.Node) &&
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
    return member !== method.member && names && promisesOf(model, member).length > 0;
  });
}

export interface Narrowing {
  readonly method: Method;
  readonly parameter: ts.ParameterDeclaration;
  readonly position: number;
  readonly contract: Kind;
  readonly promise: Method;
  readonly promised: ts.ParameterDeclaration;
  /** Whether all that is gone is the right to pass nothing: to leave the argument out, or give `null` or `undefined`. */
  readonly isOnlyRequired: boolean;
  /** Whether that right is gone, whatever else is. */
  readonly dropsAbsence: boolean;
  /** The class or interface that it is narrowed to, unless all it does is drop alternatives from a union. */
  readonly to: Kind | undefined;
}
