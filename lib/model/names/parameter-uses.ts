import { cachedWithin } from '../../cache.js';
import { only } from '../../collections.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import {
  callOf,
  hasOperator,
  isReference,
  lastName,
  memberReadOn,
  mentionsOf,
  wrapped,
} from '../../syntax/expressions.js';
import { annotationOf, bodyOf } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import { elementOf, isAnything } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import type { Model } from '../model.js';
import { declarationAt, localSymbolAt } from './symbols.js';

/** Where a function's body refers to one of its parameters. */
export const usesOf = cachedWithin((model: Model, parameter: ts.ParameterDeclaration): ts.Identifier[] =>
  mentionsByName(parameter).filter((use) => localSymbolAt(model, use)?.declarations?.includes(parameter)),
);

/** By spelling alone, for when there is no program yet. */
export function mentionsByName({ name, parent }: ts.ParameterDeclaration): ts.Identifier[] {
  if (!ts.isIdentifier(name)) return [];
  return findAll(bodyOf(parent) ?? [], isReference).filter(({ text }) => text === name.text);
}

/** Whether a use of an array takes the element at a fixed position: `args[0]`, destructuring, `shift()` or `at(0)`. */
export function readsPosition(use: ts.Node): boolean {
  const outer = wrapped(use);
  const { parent } = outer;
  if (ts.isElementAccessExpression(parent)) {
    return parent.expression === outer && ts.isNumericLiteral(parent.argumentExpression);
  }
  if (ts.isVariableDeclaration(parent)) return ts.isArrayBindingPattern(parent.name);
  if (hasOperator(parent, ts.SyntaxKind.EqualsToken)) return ts.isArrayLiteralExpression(parent.left);
  const read = memberReadOn(use);
  const call = read && callOf(read);
  if (!call) return false;
  const index = only(call.arguments);
  return (
    read.name.text === 'shift' ||
    (read.name.text === 'at' && index !== undefined && ts.isNumericLiteral(index))
  );
}

export function isReadByPosition(model: Model, parameter: ts.ParameterDeclaration): boolean {
  return ts.isArrayBindingPattern(parameter.name) || usesOf(model, parameter).some(readsPosition);
}

const DEEPEST_ALIAS = 10;

/** Whether a parameter is written as a list of anything: `any`, `unknown[]`, `Array<object>`, JSDoc `...*`, an alias. */
export function isUntypedList(model: Model, parameter: ts.ParameterDeclaration): boolean {
  const written = annotationOf(parameter);
  const type = written && resolve(model, written);
  if (!type) return false;
  if (ts.isJSDocVariadicType(type)) return saysNothing(model, type.type);
  if (type.kind === ts.SyntaxKind.AnyKeyword || ts.isJSDocAllType(type))
    return parameter.dotDotDotToken !== undefined;
  const element = elementOf(type);
  return element !== undefined && saysNothing(model, element);
}

/** Whether a type is written as `any`, `unknown`, `object`, `Object` or `{}`. An unresolved name is none of them. */
export function saysNothing(model: Model, written: ts.TypeNode): boolean {
  return isAnything(resolve(model, written));
}

function resolve(model: Model, written: ts.TypeNode): ts.TypeNode {
  let type = written;
  for (let step = 0; step < DEEPEST_ALIAS; step++) {
    const isReadonly = ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword;
    const alias = ts.isTypeReferenceNode(type) ? declarationAt(model, type.typeName) : undefined;
    if (isReadonly || ts.isParenthesizedTypeNode(type)) type = (type as ts.ParenthesizedTypeNode).type;
    else if (!alias || !ts.isTypeAliasDeclaration(alias)) break;
    else if (alias.name.text === 'Readonly')
      type = only((type as ts.TypeReferenceNode).typeArguments) ?? type;
    else type = alias.type;
  }
  return type;
}

/** Whether a list is counted, walked, sliced or handed on, or its items are tested before they are used. */
export function isUsedAsList(model: Model, list: ts.ParameterDeclaration): boolean {
  if (ts.isArrayBindingPattern(list.name)) return hasTail(list.name);
  return usesOf(model, list).some((use) => {
    const { parent } = wrapped(use);
    if (!readsPosition(use)) return !isCastToTuple(use);
    const pattern =
      ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name) ? parent.name : undefined;
    const items = pattern
      ? pattern.elements.filter(ts.isBindingElement).flatMap(mentionsOfVariable)
      : itemsReadBy(use);
    return (pattern !== undefined && hasTail(pattern)) || items.some(isTestedForType);
  });
}

function hasTail({ elements }: ts.ArrayBindingPattern): boolean {
  return elements.some((it) => ts.isBindingElement(it) && it.dotDotDotToken);
}

function isCastToTuple({ parent }: ts.Node): boolean {
  return ts.isAsExpression(parent) && ts.isTupleTypeNode(parent.type);
}

/** A read such as `args[0]` or `args.shift()`, and the uses of the variable that it is put in. */
function itemsReadBy(use: ts.Node): ts.Node[] {
  const access = wrapped(use).parent;
  const item = wrapped(callOf(access) && ts.isPropertyAccessExpression(access) ? access.parent : access);
  return [item, ...(ts.isVariableDeclaration(item.parent) ? mentionsOfVariable(item.parent) : [])];
}

function mentionsOfVariable(declaration: ts.VariableDeclaration | ts.BindingElement): ts.Node[] {
  return mentionsOf(declaration.name.getText(), enclosingFunction(declaration) ?? []);
}

function isTestedForType(item: ts.Node): boolean {
  const { parent } = wrapped(item);
  const isGuard = ts.isCallExpression(parent) && /^is[A-Z]/.test(lastName(parent.expression)?.text ?? '');
  return isGuard || ts.isTypeOfExpression(parent) || hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword);
}
