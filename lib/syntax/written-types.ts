import { only } from '../collections.js';
import ts from '../typescript.js';

/** The `T` of `Name<T>`, if a type is written as one of these names. */
export function argumentOf(type: ts.TypeNode, ...names: readonly string[]): ts.TypeNode | undefined {
  return names.includes(referredName(type) ?? '')
    ? only((type as ts.TypeReferenceNode).typeArguments)
    : undefined;
}

export function referredName(type: ts.TypeNode | undefined): string | undefined {
  return type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName)
    ? type.typeName.text
    : undefined;
}

/** The `T` of `T[]`, `readonly T[]`, `Array<T>` or `ReadonlyArray<T>`. */
export function elementOf(type: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword)
    return elementOf(type.type);
  return ts.isArrayTypeNode(type) ? type.elementType : argumentOf(type, 'Array', 'ReadonlyArray');
}

/** `any`, `unknown`, `object`, `Object` or `{}`, and JSDoc's `*` and `?`. */
export function isAnything(type: ts.TypeNode): boolean {
  const { AnyKeyword, UnknownKeyword, JSDocAllType, JSDocUnknownType } = ts.SyntaxKind;
  return (
    [AnyKeyword, UnknownKeyword, JSDocAllType, JSDocUnknownType].includes(type.kind) ||
    isAnyObject(type) ||
    (ts.isTypeLiteralNode(type) && type.members.length === 0)
  );
}

/** `object` or `Object`. */
export function isAnyObject(type: ts.TypeNode): boolean {
  return type.kind === ts.SyntaxKind.ObjectKeyword || referredName(type) === 'Object';
}

/** `string`, `number` or `boolean`. */
export function isPrimitiveKeyword({ kind }: ts.TypeNode): boolean {
  const { StringKeyword, NumberKeyword, BooleanKeyword } = ts.SyntaxKind;
  return kind === StringKeyword || kind === NumberKeyword || kind === BooleanKeyword;
}
