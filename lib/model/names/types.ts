import { unlessTooDeep } from '../../repository/depth.js';
import ts from '../../typescript.js';
import type { Model } from '../model.js';
import { constituents } from './symbols.js';

export function isAny(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0;
}

/** `any` or `unknown`. */
export function isTop(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
}

export function isNever(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Never) !== 0;
}

function isAbsent(type: ts.Type): boolean {
  return (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void)) !== 0;
}

export function mayBeAbsent(type: ts.Type): boolean {
  return isTop(type) || constituents(type).some(isAbsent);
}

/** The alternatives of a type other than `null` and `undefined`, with type parameters read as their constraints. */
export function presentParts({ checker }: Model, type: ts.Type): ts.Type[] {
  return constituents(type)
    .flatMap((part) =>
      constituents(part.isTypeParameter() ? (checker.getBaseConstraintOfType(part) ?? part) : part),
    )
    .filter((part) => !isAbsent(part));
}

export function typeArgumentsOf({ checker }: Model, type: ts.Type): readonly ts.Type[] {
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  if (!isReference) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

/** The type that a name or property was declared with, before any narrowing. */
export function declaredTypeAt({ checker }: Model, expression: ts.Node): ts.Type {
  const isNamed = ts.isIdentifier(expression) || ts.isPropertyAccessExpression(expression);
  const symbol = isNamed ? checker.getSymbolAtLocation(expression) : undefined;
  return symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(expression);
}

/** Returns undefined when the compiler cannot tell: it overflows the stack on some recursive types. */
export function isAssignable({ checker }: Model, source: ts.Type, target: ts.Type): boolean | undefined {
  return unlessTooDeep(() => checker.isTypeAssignableTo(source, target));
}

/** Without `strictNullChecks`, any value may be absent whatever its type says. Options that we assumed promise nothing. */
export function checksNulls({ program, config }: Model): boolean {
  if (!config || config.inferred) return false;
  const { strictNullChecks, strict } = program.getCompilerOptions();
  const isStrictByDefault = config.missingBase === undefined && Number.parseInt(ts.versionMajorMinor) >= 6;
  return strictNullChecks ?? strict ?? isStrictByDefault;
}
