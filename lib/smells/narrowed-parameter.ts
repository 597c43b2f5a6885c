import { cachedWithin } from '../cache.js';
import { only } from '../collections.js';
import { isA, lineageOf } from '../model/hierarchy.js';
import { type Kind, kindsOfType } from '../model/kinds.js';
import {
  contractTypesOf,
  isInDouble,
  membersOf,
  ownerOf,
  promisesOf,
  propertyOf,
  realImplementationsOf,
} from '../model/members.js';
import type { Model } from '../model/model.js';
import { usesOf } from '../model/parameters.js';
import { isAny, isAssignable } from '../model/types.js';
import { isReference } from '../syntax/expressions.js';
import { inventoryOf } from '../syntax/inventory.js';
import {
  annotationOf,
  asMethod,
  isOmittable,
  isPrivate,
  isStatic,
  keyOf,
  type Member,
  type Method,
  parametersOf,
} from '../syntax/members.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import type { Finding, Smell } from './smell.js';
import { mayFulfilContract } from './stub.js';

export interface Narrowing {
  readonly method: Method;
  readonly parameter: ts.ParameterDeclaration;
  readonly position: number;
  readonly contract: Kind;
  readonly promise: Method;
  readonly promised: ts.ParameterDeclaration;
  /** Whether the type is the same, and only the right to leave the argument out is gone. */
  readonly isOnlyRequired: boolean;
}

export interface NarrowedParameterFinding extends Finding, Narrowing {
  /** How many more implementers narrow the same parameter, where this one report stands for them all. */
  readonly others: number;
}

/** From this many implementers on, narrowing one parameter is one design decision and gets one report. */
const A_PATTERN = 4;

export const narrowedParameters: Smell<NarrowedParameterFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) =>
    candidatesIn(file)
      .flatMap(({ member }) => narrowingsAt(model, member))
      .flatMap((narrowing) => {
        const all = fellowsOf(narrowing.contract, keyOf(narrowing.method.member)).filter(
          ({ position }) => position === narrowing.position,
        );
        if (isChosenBySelector(narrowing) || isPairedWithField(narrowing)) return [];
        if (all.length < A_PATTERN) return { ...narrowing, at: narrowing.parameter, others: 0 };
        return all[0] === narrowing ? { ...narrowing, at: narrowing.parameter, others: all.length - 1 } : [];
      }),
};

function candidatesIn(file: ts.SourceFile): Method[] {
  return inventoryOf(file).methods.filter(({ member, signature, body }) => {
    const isMethod =
      ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member) || ts.isPropertyAssignment(member);
    const isTyped = signature.parameters.some((it) => it.type ?? isJavaScript(it));
    return (
      body && isMethod && isTyped && !isStatic(member) && !isPrivate(member) && mayFulfilContract(member)
    );
  });
}

const fellowsOf = cachedWithin((contract: Kind, key: string): Narrowing[] =>
  realImplementationsOf(contract, key)
    .flatMap(({ member }) => narrowingsAt(contract.model, member))
    .filter((it) => it.contract === contract),
);

const narrowingsAt = cachedWithin((model: Model, member: Member): Narrowing[] => {
  const method = asMethod(member);
  const [nearest] = promisesOf(model, member);
  const promise = nearest && asMethod(nearest);
  const contract = nearest && ownerOf(model, nearest);
  if (!method || !promise || !contract || contract.origin === 'built-in') return [];
  const pairs = parametersOf(method.signature).flatMap((parameter, position) => {
    const promised = parametersOf(promise.signature)[position];
    const isComparable =
      promised && !promised.dotDotDotToken && !parameter.dotDotDotToken && annotationOf(parameter);
    return isComparable && isWrittenDifferently(parameter, promised) ? { parameter, position, promised } : [];
  });
  if (
    pairs.length === 0 ||
    isInDouble(model, member) ||
    method.signature.typeParameters ||
    promise.signature.typeParameters
  )
    return [];
  const { checker } = model;
  const property = contractTypesOf(model, member.parent)
    .flatMap((type) => propertyOf(model, type, member) ?? [])
    .find((it) => it.declarations?.includes(nearest));
  const signature =
    property && only(checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures());
  const owner = ownerOf(model, member);
  if (!signature || (owner && membersOf(owner).get(keyOf(member))?.length !== 1)) return [];

  return pairs.flatMap(({ parameter, position, promised }) => {
    const symbol = signature.parameters[position];
    const isOfThis = findAll(annotationOf(promised) ?? [], ts.isThisTypeNode).length > 0;
    // A parameter that is never read cannot be misread.
    if (!symbol || isOfThis || (ts.isIdentifier(parameter.name) && usesOf(model, parameter).length === 0))
      return [];
    const [wide, narrow] = [checker.getTypeOfSymbol(symbol), checker.getTypeAtLocation(parameter)];
    const given = parameter.initializer ? wide.getNonNullableType() : wide;
    if (
      isAny(wide) ||
      isAssignable(model, given, narrow) !== false ||
      isAssignable(model, narrow, wide) !== true
    )
      return [];
    const isOnlyRequired =
      isOmittable(promised) && isAssignable(model, wide.getNonNullableType(), narrow) === true;
    return { method, parameter, position, contract, promise, promised, isOnlyRequired };
  });
});

function isWrittenDifferently(a: ts.ParameterDeclaration, b: ts.ParameterDeclaration): boolean {
  return annotationOf(a)?.getText() !== annotationOf(b)?.getText() || (isOmittable(b) && !isOmittable(a));
}

const SELECTOR =
  /^_*(supports?|can[A-Z]|accepts?|handles|matches|applies|isApplicable|isSupported|shouldHandle|test$)/;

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
function isPairedWithField({ method, parameter, isOnlyRequired, contract }: Narrowing): boolean {
  const { model } = contract;
  const owner = ownerOf(model, method.member);
  const [narrow] = kindsOfType(model, model.checker.getTypeAtLocation(parameter).getNonNullableType());
  if (isOnlyRequired || !owner || !narrow || isA(narrow, contract)) return false;
  return [...membersOf(owner).values()].flat().some((member) => {
    const written =
      annotationOf(asMethod(member)?.signature ?? member) ??
      (ts.isPropertyDeclaration(member) ? member.initializer : undefined);
    const names = findAll(written ?? [], isReference).some(({ text }) => text === narrow.name);
    return member !== method.member && names && promisesOf(model, member).length > 0;
  });
}
