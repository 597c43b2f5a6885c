import { cached } from '../../cache.js';
import { accessOf, unwrap } from '../../syntax/expressions.js';
import { annotationOf, functionHeldBy } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { familyOf, isA, isOfFamily } from '../hierarchy.js';
import { classNamed, type Kind, kindNamed, kindsOfType } from '../kinds.js';
import type { Model } from '../model.js';
import { declarationAt } from '../symbols.js';
import { isAny, isAssignable, isTop, presentParts } from '../types.js';
import { copiesPassingFor, makesPlainData } from './copies.js';
import { contentsOf, inflowsOf, type Slot, slotsOf, sourcesOf, typeMentionsOf } from './slots.js';

/** A value that passes for a member of a family without being an instance of one of its classes. */
export interface Stranger {
  readonly node: ts.Node;
  /** False for an `any` or `unknown` that may or may not be an instance. */
  readonly isCertain: boolean;
}

/** The values in the project that a new method on a family's classes would not reach. */
export const strangersIn = cached((contract: Kind): Stranger[] =>
  familyOf(contract).flatMap((kind) => {
    const { model } = kind;
    const copies = (copiesPassingFor(model).get(kind) ?? []).map((node) => ({ node, isCertain: true }));
    const stored = slotsOf(kind).flatMap((slot) =>
      inflowsOf(model, slot)
        .values.flatMap(sourcesOf)
        .flatMap((value) => examine(value, slot, kind, contract)),
    );
    return [...copies, ...stored];
  }),
);

function examine(value: ts.Expression, slot: Slot, kind: Kind, contract: Kind): Stranger[] {
  const { model } = kind;
  const { checker } = model;
  const isKin = (type: ts.Type): boolean => isOfFamily(type, contract);
  // An empty collection is typed as holding anything, and holds nothing.
  const isEmpty =
    ts.isNewExpression(value) &&
    !value.arguments?.length &&
    classNamed(model, value.expression)?.origin === 'built-in';
  if (isEmpty || isDeclaredMember(value, contract)) return [];
  if (ts.isObjectLiteralExpression(value)) {
    const expected = checker.getContextualType(value);
    const parts = expected ? presentParts(model, expected) : [];
    if (parts.length > 0 && parts.every(isKin)) return [{ node: value, isCertain: true }];
    if (parts.some((it) => it.getStringIndexType())) {
      return value.properties
        .filter(ts.isPropertyAssignment)
        .flatMap((it) => sourcesOf(it.initializer).flatMap((inner) => examine(inner, slot, kind, contract)));
    }
  }
  const isCast = ts.isAssertionExpression(slot);
  const written = ts.isCallOrNewExpression(slot)
    ? (slot.typeArguments ?? [])
    : [annotationOf(slot) ?? []].flat();
  const expected = written.flatMap((it) => contentsOf(model, checker.getTypeFromTypeNode(it)));
  const wanted = expected.filter(isKin);
  return contentsOf(model, checker.getTypeAtLocation(value)).flatMap((type) => {
    if (isKin(type) || wanted.length === 0) return [];
    if (isTop(type)) return expected.some(isTop) ? [] : untyped(model, value, type);
    if (expected.some((it) => !isKin(it) && isAssignable(model, type, it))) return [];
    // A cast from a wider class or interface only says which instance it is.
    const isDowncast = isCast && (kindsOfType(model, type).some((it) => isA(kind, it)) || !isLiteral(type));
    const fits = isCast || wanted.some((it) => isAssignable(model, type, it) !== false);
    return fits && !isDowncast ? { node: value, isCertain: true } : [];
  });
}

/** A `new` of one of the family's classes, or something annotated as one. Seeing that spares inferring its type. */
function isDeclaredMember(value: ts.Expression, contract: Kind): boolean {
  const { model } = contract;
  const named = ts.isCallOrNewExpression(value) ? value.expression : value;
  if (!ts.isIdentifier(named)) return false;
  const declaration = declarationAt(model, named);
  const typed =
    declaration && ts.isCallExpression(value) && !ts.isFunctionLike(declaration)
      ? functionHeldBy(declaration)
      : declaration;
  const written =
    typed && ts.isFunctionLike(typed) === ts.isCallExpression(value) ? annotationOf(typed) : undefined;
  const kind = ts.isNewExpression(value)
    ? classNamed(model, named)
    : written && ts.isTypeReferenceNode(written)
      ? kindNamed(model, written.typeName)
      : undefined;
  return kind !== undefined && isA(kind, contract);
}

function isLiteral(type: ts.Type): boolean {
  return ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.ObjectLiteral) !== 0;
}

const LONGEST_TRAIL = 5;

/** Follows an `any` or `unknown` back to where it came from. */
function untyped(model: Model, value: ts.Expression, type: ts.Type): Stranger[] {
  let node: ts.Expression | undefined = value;
  for (let step = 0; node && step < LONGEST_TRAIL;) {
    node = unwrap(node);
    if (ts.isObjectLiteralExpression(node)) return [{ node: value, isCertain: true }];
    if (ts.isCallExpression(node) && makesPlainData(node)) {
      return [{ node: value, isCertain: true }];
    }
    if (
      ts.isPropertyAccessExpression(node) ||
      ts.isElementAccessExpression(node) ||
      ts.isAwaitExpression(node)
    ) {
      node = node.expression;
      continue;
    }
    const declaration: ts.Declaration | undefined = ts.isIdentifier(node)
      ? declarationAt(model, node)
      : undefined;
    // A parameter that nobody typed says nothing against the type that somebody did write.
    if (declaration && ts.isParameter(declaration) && !annotationOf(declaration)) return [];
    node = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    step++;
  }
  // Nor does the type of an import that could not be resolved.
  return isAny(type) && type !== model.checker.getAnyType() ? [] : [{ node: value, isCertain: false }];
}

/** A type that is computed from a kind's members, such as `keyof Shape` or `Omit<Shape, 'id'>`, and changes with them. */
export const typeComputedFrom = cached((kind: Kind): ts.Node | undefined =>
  typeMentionsOf(kind).find((mention) => {
    const { parent } = accessOf(mention).parent;
    if (
      ts.isTypeOperatorNode(parent) ||
      ts.isIndexedAccessTypeNode(parent) ||
      ts.isConditionalTypeNode(parent)
    )
      return true;
    const outer = ts.isTypeReferenceNode(parent)
      ? parent.typeName
      : ts.isExpressionWithTypeArguments(parent)
        ? parent.expression
        : undefined;
    const alias = outer && declarationAt(kind.model, outer);
    return (
      alias !== undefined && ts.isTypeAliasDeclaration(alias) && findAll(alias, looksIntoType).length > 0
    );
  }),
);

function looksIntoType(node: ts.Node): boolean {
  return (
    ts.isInferTypeNode(node) || (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
  );
}
