import { cached } from '../../cache.js';
import { annotationOf } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { calleesOf } from '../calls/callees.js';
import { familyOf, isA, isOfFamily } from '../family/hierarchy.js';
import { classNamed, type Kind, kindNamed } from '../family/kinds.js';
import { declarationAt } from '../names/symbols.js';
import { isAssignable, isTop, presentParts } from '../names/types.js';
import { contentsOf, inflowsOf, type Slot, slotsOf, sourcesOf } from './slots.js';

/** The values that the compiler takes for members of a family although they are no instances: literals and look-alikes. */
export const nonInstancesIn = cached((contract: Kind): ts.Expression[] =>
  familyOf(contract).flatMap((kind) =>
    slotsOf(kind)
      .filter((slot) => !ts.isAssertionExpression(slot))
      .flatMap((slot) =>
        inflowsOf(kind.model, slot)
          .values.flatMap(sourcesOf)
          .flatMap((value) => examine(value, slot, contract)),
      ),
  ),
);

function examine(value: ts.Expression, slot: Slot, contract: Kind): ts.Expression[] {
  const { model } = contract;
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
    if (parts.length > 0 && parts.every(isKin)) return [value];
    if (parts.some((it) => it.getStringIndexType())) {
      return value.properties
        .filter(ts.isPropertyAssignment)
        .flatMap((it) => sourcesOf(it.initializer).flatMap((inner) => examine(inner, slot, contract)));
    }
  }
  const written = ts.isCallOrNewExpression(slot)
    ? (slot.typeArguments ?? [])
    : [annotationOf(slot) ?? []].flat();
  const expected = written.flatMap((it) => contentsOf(model, checker.getTypeFromTypeNode(it)));
  const wanted = expected.filter(isKin);
  const isNonInstance = (type: ts.Type): boolean =>
    !isKin(type) &&
    !isTop(type) &&
    !expected.some((it) => !isKin(it) && isAssignable(model, type, it)) &&
    wanted.some((it) => isAssignable(model, type, it) !== false);
  return wanted.length > 0 && contentsOf(model, checker.getTypeAtLocation(value)).some(isNonInstance)
    ? [value]
    : [];
}

/** A `new` of one of the family's classes, or something annotated as one. Seeing that spares inferring its type. */
function isDeclaredMember(value: ts.Expression, contract: Kind): boolean {
  const { model } = contract;
  const named = ts.isCallOrNewExpression(value) ? value.expression : value;
  if (!ts.isIdentifier(named)) return false;
  const typed = ts.isCallExpression(value)
    ? calleesOf(model, value).at(-1)?.signature
    : declarationAt(model, named);
  const written =
    typed && ts.isFunctionLike(typed) === ts.isCallExpression(value) ? annotationOf(typed) : undefined;
  const kind = ts.isNewExpression(value)
    ? classNamed(model, named)
    : written && ts.isTypeReferenceNode(written)
      ? kindNamed(model, written.typeName)
      : undefined;
  return kind !== undefined && isA(kind, contract);
}
