import { cached, cachedWithin } from '../../cache.js';
import { only } from '../../collections.js';
import { descendantsOf, heritageOf } from '../../model/family/hierarchy.js';
import { type Kind, kindsOfType } from '../../model/family/kinds.js';
import {
  contractTypesOf,
  isInDouble,
  membersOf,
  ownerOf,
  declarationsAbove,
  propertyOf,
} from '../../model/family/declarations.js';
import type { Model } from '../../model/model.js';
import { usesOf } from '../../model/names/parameter-uses.js';
import { isAny, isAssignable, isTop, mayBeAbsent, presentParts } from '../../model/names/types.js';
import { isReference } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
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
} from '../../syntax/members.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { mayFulfilContract } from '../stub/stub.js';
import { A_PATTERN, isOnPurpose, type Narrowing } from './narrowed-on-purpose.js';
import { isUsedUnguarded } from './unguarded-use.js';

export interface NarrowedParameterFinding extends Narrowing, Pick<Finding, 'at'> {
  /** How many more parameters narrow the same type, where this one report stands for them all. */
  readonly others: number;
}

export interface NarrowedParameterOptions {
  readonly onlyUnguarded: boolean;
  /** For the command, which must know each place, also where one report stands for several. */
  readonly findsAll?: boolean;
}

export function narrowedParameters({
  onlyUnguarded,
  findsAll,
}: NarrowedParameterOptions): Smell<NarrowedParameterFinding> {
  return {
    mayBeIn: (file) => candidatesIn(file).length > 0,
    findIn(model, file) {
      if (onlyUnguarded) return unguardedNarrowingsIn(model, file);
      return candidatesIn(file)
        .flatMap(({ member }) => narrowingsAt(model, member))
        .filter((it) => !isOnPurpose(it, []))
        .flatMap((it) => (findsAll ? { ...it, at: it.parameter, others: 0 } : (oncePerDecision(it) ?? [])));
    },
  };
}

function unguardedNarrowingsIn(model: Model, file: ts.SourceFile): NarrowedParameterFinding[] {
  return candidatesIn(file)
    .filter(({ signature, body }) => body && needsAnArgument(signature))
    .flatMap(({ member }) => narrowingsAt(model, member))
    .filter((it) => it.dropsAbsence && isUsedUnguarded(it.parameter) && !isOnPurpose(it, []))
    .filter((it, index, all) => all[index - 1]?.method.member !== it.method.member)
    .map((it) => ({ ...it, at: it.parameter, isOnlyRequired: true, others: 0 }));
}

const needsAnArgument = cached(({ parameters }: ts.SignatureDeclaration) => parameters.some(isUsedUnguarded));

/** Where many parameters narrow one type of one contract, the first stands for them all. */
function oncePerDecision(narrowing: Narrowing): NarrowedParameterFinding | undefined {
  const all = narrowingsOf(narrowing.contract).filter((it) => decisionOf(it) === decisionOf(narrowing));
  if (isOnPurpose(narrowing, all)) return undefined;
  if (all.length < A_PATTERN || !all.includes(narrowing))
    return { ...narrowing, at: narrowing.parameter, others: 0 };
  const first = all.find((it) => !isOnPurpose(it, all));
  return first === narrowing ? { ...narrowing, at: narrowing.parameter, others: all.length - 1 } : undefined;
}

/** A primitive type says too little to tie two members together. */
function decisionOf({ declared }: Narrowing): unknown {
  const written = annotationOf(declared);
  return written && findAll(written, isReference).length > 0 ? written.getText() : declared;
}

const candidatesIn = cached((file: ts.SourceFile): Method[] =>
  allMethodsIn(file).filter(({ member, signature, body }) => {
    const isMethod =
      ts.isMethodDeclaration(member) ||
      ts.isMethodSignature(member) ||
      ts.isPropertyDeclaration(member) ||
      ts.isPropertyAssignment(member);
    // The type of an object that is passed to a call is costly to find, and its callbacks are rarely a design.
    const isTyped = signature.parameters.some((it) => it.type ?? isJavaScript(it));
    return (
      (body ? true : heritageOf(member.parent).length > 0) &&
      isMethod &&
      isTyped &&
      !isStatic(member) &&
      !isPrivate(member) &&
      mayFulfilContract(member) &&
      !ts.isCallOrNewExpression(member.parent.parent)
    );
  }),
);

const narrowingsOf = cached((contract: Kind): Narrowing[] =>
  [...membersOf(contract).keys()]
    .flatMap((key) => descendantsOf(contract).flatMap((kind) => membersOf(kind).get(key) ?? []))
    .flatMap((member) => narrowingsAt(contract.model, member))
    .filter((it) => it.contract === contract),
);

const narrowingsAt = cachedWithin((model: Model, member: Member): Narrowing[] => {
  const method = asMethod(member);
  const [nearest] = declarationsAbove(model, member);
  const declaration = nearest && asMethod(nearest);
  const contract = nearest && ownerOf(model, nearest);
  if (!method || !declaration || !contract || contract.origin === 'built-in') return [];
  const pairs = parametersOf(method.signature).flatMap((parameter, position) => {
    const declared = parametersOf(declaration.signature)[position];
    const isComparable =
      declared && !declared.dotDotDotToken && !parameter.dotDotDotToken && annotationOf(parameter);
    return isComparable && isWrittenDifferently(parameter, declared) ? { parameter, position, declared } : [];
  });
  if (
    pairs.length === 0 ||
    isInDouble(model, member) ||
    method.signature.typeParameters ||
    declaration.signature.typeParameters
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

  return pairs.flatMap(({ parameter, position, declared }) => {
    const symbol = signature.parameters[position];
    const isOfThis = findAll(annotationOf(declared) ?? [], ts.isThisTypeNode).length > 0;
    if (!symbol || isOfThis) return [];
    const [wide, narrow] = [checker.getTypeOfSymbol(symbol), checker.getTypeAtLocation(parameter)];
    const given = parameter.initializer ? wide.getNonNullableType() : wide;
    if (
      isAny(wide) ||
      // A class that fills a type parameter with `unknown` has opted out, as with `any`.
      (isTop(wide) && checker.getTypeAtLocation(declared).isTypeParameter()) ||
      isAssignable(model, given, narrow) !== false ||
      isAssignable(model, narrow, wide) !== true
    )
      return [];
    // A parameter that is never read cannot be misread.
    if (method.body && ts.isIdentifier(parameter.name) && usesOf(model, parameter).length === 0) return [];
    const isOnlyRequired = !isTop(wide) && isAssignable(model, wide.getNonNullableType(), narrow) === true;
    const [from, to] = [wide, narrow].map((type) =>
      presentParts(model, type).flatMap((part) => kindsOfType(model, part)),
    ) as [Kind[], Kind[]];
    // The same class with other type arguments is usually a service that is bound to one language or event.
    if (
      !isOnlyRequired &&
      to.length > 0 &&
      from.length === to.length &&
      to.every((kind, index) => kind.name === from[index]?.name) &&
      mayBeAbsent(given) === mayBeAbsent(narrow) &&
      presentParts(model, wide).length === presentParts(model, narrow).length
    )
      return [];
    return {
      method,
      parameter,
      position,
      contract,
      declaration,
      declared,
      isOnlyRequired,
      dropsAbsence: !isTop(wide) && mayBeAbsent(given) && !mayBeAbsent(narrow),
      to: to.find((kind) => !from.includes(kind)),
    };
  });
});

function isWrittenDifferently(a: ts.ParameterDeclaration, b: ts.ParameterDeclaration): boolean {
  const words = (parameter: ts.Node): string | undefined =>
    annotationOf(parameter)
      ?.getText()
      .split(/[\s;,]+/)
      .sort()
      .join();
  return words(a) !== words(b) || (isOmittable(b) && !isOmittable(a));
}
