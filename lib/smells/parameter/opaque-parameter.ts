import { cached } from '../../cache.js';
import { isNonEmpty, type NonEmpty, unique } from '../../collections.js';
import { questionsBefore } from '../../model/calls/checked-first.js';
import { descendsFromBuiltIn, heritageOf } from '../../model/family/hierarchy.js';
import { isDoubleKind, type Kind } from '../../model/family/kinds.js';
import {
  isInDouble,
  lookForImplementers,
  membersOf,
  overridesOf,
  ownerOf,
  declarationsAbove,
  realImplementationsOf,
} from '../../model/family/declarations.js';
import { filesOf, type Model } from '../../model/model.js';
import { mentionsByName, saysNothing, usesOf } from '../../model/names/parameter-uses.js';
import { isNever } from '../../model/names/types.js';
import { statementsOf } from '../../syntax/control-flow.js';
import { hasOperator, isEquality, isNullish, memberReadOn, mentionsOf } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import { asMethod, isPrivate, isStatic, keyOf, type Method, parametersOf } from '../../syntax/members.js';
import { laddersIn } from '../../syntax/read-ladders.js';
import { isPrimitiveKeyword } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import { testedClasses } from '../ladder/ladder-family.js';
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';

/** What one implementer assumes about a parameter that promises nothing. */
export interface Assumption {
  readonly method: Method;
  readonly parameter: ts.ParameterDeclaration;
  readonly how: 'casts' | 'tests' | 'insists';
  /** The types that it casts to or tests for, or the fields that it insists on. */
  readonly names: readonly string[];
  readonly casts: readonly ts.AssertionExpression[];
}

export interface OpaqueParameterFinding extends Finding {
  readonly contract: Kind;
  readonly method: Method;
  readonly parameter: ts.ParameterDeclaration;
  readonly assumptions: NonEmpty<Assumption>;
}

export const opaqueParameters: Smell<OpaqueParameterFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) =>
    candidatesIn(file).flatMap(({ method, parameter }) => examine(model, method, parameter) ?? []),
};

function candidatesIn(file: ts.SourceFile): { method: Method; parameter: ts.ParameterDeclaration }[] {
  return allMethodsIn(file)
    .filter(
      ({ member }) => !ts.isObjectLiteralExpression(member.parent) && !isStatic(member) && !isPrivate(member),
    )
    .flatMap((method) =>
      parametersOf(method.signature)
        .filter(
          ({ type, dotDotDotToken }) =>
            type && !dotDotDotToken && !isPrimitiveKeyword(type) && !ts.isArrayTypeNode(type),
        )
        .map((parameter) => ({ method, parameter })),
    );
}

function examine(
  model: Model,
  method: Method,
  parameter: ts.ParameterDeclaration,
): OpaqueParameterFinding | undefined {
  const { member, signature } = method;
  const isUntyped =
    parameter.type !== undefined &&
    (!ts.isTypeReferenceNode(parameter.type) || parameter.type.getText() === 'Object') &&
    saysNothing(model, parameter.type);
  lookForImplementers(model, member);
  // Literals are only searched for a parameter that is plainly untyped: finding their types is costly.
  if (!isUntyped && !assumingKeys(model).has(keyOf(member))) return undefined;
  const contract = ownerOf(model, member);
  if (!contract || isDoubleKind(contract)) return undefined;
  if (isExempt(OPAQUE_EXEMPTIONS, method)) return undefined;
  const key = keyOf(member);
  const position = parametersOf(signature).indexOf(parameter);
  const implementations = isUntyped
    ? realImplementationsOf(contract, key)
    : overridesOf(contract, key).flatMap((it) => (isInDouble(model, it) ? [] : (asMethod(it) ?? [])));
  const receivers = implementations.flatMap((it) => {
    const own = parametersOf(it.signature)[position];
    return own ? { method: it, parameter: own } : [];
  });
  if (
    receivers.length === 0 ||
    membersOf(contract).get(key)?.length !== 1 ||
    declarationsAbove(model, member).length > 0
  )
    return undefined;
  const isOpaque = isUntyped || (parameter.type !== undefined && saysNothing(model, parameter.type));
  const assumptions = isOpaque
    ? receivers.flatMap((it) => typeAssumedBy(model, it) ?? [])
    : fieldsInsistedOn(model, parameter, receivers);
  return isNonEmpty(assumptions) ? { at: parameter, contract, method, parameter, assumptions } : undefined;
}

/** The names of the methods of subclasses whose text casts, tests or insists on anything. */
const assumingKeys = cached((model: Model) => new Set(filesOf(model, 'own').flatMap(assumingKeysIn)));

const assumingKeysIn = cached((file: ts.SourceFile): string[] =>
  allMethodsIn(file)
    .filter(
      ({ member, signature, body }) =>
        body && signature.parameters.length > 0 && heritageOf(member.parent).length > 0,
    )
    // Only a hint, which spares walking every body.
    .filter(({ body }) => /\w![^=]|\b(throw|as|instanceof) /.test(body?.getText() ?? ''))
    .map(({ member }) => keyOf(member)),
);

type Receiver = Pick<Assumption, 'method' | 'parameter'>;

export const OPAQUE_EXEMPTIONS: Exemptions<Method> = {
  'Made to examine': ({ member, signature }) =>
    TAKES_ANYTHING.test(keyOf(member)) || signature.type?.kind === ts.SyntaxKind.TypePredicate,
};

export const ASSUMPTION_EXEMPTIONS: Exemptions<{
  readonly model: Model;
  readonly cast: ts.AssertionExpression;
}> = {
  'Assumes nothing': ({ model, cast }) => {
    const type = model.checker.getTypeFromTypeNode(cast.type);
    return (
      saysNothing(model, cast.type) || isNever(type) || !!type.getStringIndexType() || type.isTypeParameter()
    );
  },
  Checked: ({ cast }) => isBeingValidated(cast) || questionsBefore(cast.expression).length > 0,
};

function typeAssumedBy(model: Model, receiver: Receiver): Assumption | undefined {
  const uses = usesOf(model, receiver.parameter);
  const casts = uses
    .map(({ parent }) => parent)
    .filter(ts.isAssertionExpression)
    .filter((cast) => !isExempt(ASSUMPTION_EXEMPTIONS, { model, cast }));
  if (casts.length > 0)
    return { ...receiver, how: 'casts', names: unique(casts.map(({ type }) => type.getText())), casts };
  const ladder = laddersIn(receiver.parameter.getSourceFile()).find(
    ({ first, branches }) => branches.length >= 2 && uses.includes(first.subject as ts.Identifier),
  );
  const tested = ladder
    ? testedClasses(model, ladder).filter(
        (kind) => kind.origin !== 'built-in' && !descendsFromBuiltIn(kind, 'Error'),
      )
    : [];
  return tested.length >= 2
    ? { ...receiver, how: 'tests', names: tested.map(({ name }) => name), casts }
    : undefined;
}

/** `typeof (value as Point).x === 'number'` casts only in order to look. */
function isBeingValidated(cast: ts.Node): boolean {
  const read = memberReadOn(cast);
  return read !== undefined && ts.isTypeOfExpression(read.parent);
}

function fieldsInsistedOn(
  model: Model,
  declared: ts.ParameterDeclaration,
  receivers: readonly Receiver[],
): Assumption[] {
  const assumptions = receivers.flatMap((receiver): Assumption | [] => {
    const reads = fieldReads(receiver.parameter).filter(({ read }) => isInsistedOn(read));
    const names = unique(reads.map(({ field }) => field)).sort();
    return names.length > 0 ? { ...receiver, how: 'insists', names, casts: [] } : [];
  });
  if (unique(assumptions.map(({ names }) => names.join())).length < 2) return [];
  const fields = model.checker.getTypeAtLocation(declared).getNonNullableType().getProperties();
  return fields.length > 0 && fields.every(({ flags }) => flags & ts.SymbolFlags.Optional) ? assumptions : [];
}

/** The reads of a bag's fields: on the parameter, or through the variables that it is taken apart into. */
function fieldReads(parameter: ts.ParameterDeclaration): { field: string; read: ts.Node }[] {
  const uses = mentionsByName(parameter);
  const patterns = [parameter, ...uses.map(({ parent }) => parent).filter(ts.isVariableDeclaration)]
    .map(({ name }) => name)
    .filter(ts.isObjectBindingPattern);
  return [
    ...uses.flatMap((use) => memberReadOn(use) ?? []).map((read) => ({ field: read.name.text, read })),
    ...patterns
      .flatMap(({ elements }) => elements.filter(({ initializer }) => !initializer))
      .flatMap(({ name, propertyName = name }) =>
        mentionsOf(name.getText(), parameter.parent).map((read) => ({ field: propertyName.getText(), read })),
      ),
  ];
}

/** `bag.field!`, or a test for the field's absence that throws. */
function isInsistedOn(read: ts.Node): boolean {
  const { parent } = read;
  if (ts.isNonNullExpression(parent)) return true;
  const isAbsence =
    (ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken) ||
    (isEquality(parent) && isNullish(parent.right));
  const test = ts.findAncestor(parent.parent, (it) => !hasOperator(it, ts.SyntaxKind.BarBarToken));
  return (
    isAbsence &&
    test !== undefined &&
    ts.isIfStatement(test) &&
    statementsOf(test.thenStatement).some(ts.isThrowStatement)
  );
}

/** A member whose job is to find out what it was given. Matches `validate`, `isReady`; not `issue`. */
const TAKES_ANYTHING =
  /^_*(equals?|eq|is|has|can|compare|validate|check|assert|test|match|matches|supports?|accepts?|parse|decode|deserialize|coerce|from|log|handleError|catch|onError|error)(?![a-z])/;
