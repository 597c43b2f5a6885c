// What is put on a class's prototype, by assignment or by `Object.assign`, is a member of that class.
import { cached } from '../../cache.js';
import {
  accessOf,
  hasOperator,
  isThis,
  isWritten,
  memberReadOn,
  pathOf,
  wrapped,
} from '../../syntax/expressions.js';
import { asMethod, bodyOf, functionOf, type Member, type Method } from '../../syntax/members.js';
import { occurrencesIn, occurrencesWithin } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import { takesAnyField } from '../flow/property-writes.js';
import { isTestFile, type Model } from '../model.js';
import { declarationAt, referencesWhere } from '../names/symbols.js';
import { isTop } from '../names/types.js';
import type { Kind } from './kinds.js';

/** Whether code gives a class a member of this name at run time: on `this`, or on its prototype. */
export function getsAtRunTime(kind: Kind, key: string): boolean {
  const isSetOnThis = (access: ts.Node): boolean =>
    ts.isPropertyAccessExpression(access) && isThis(access.expression) && isWritten(access);
  return occurrencesWithin(kind.node, key).map(accessOf).some(isSetOnThis) || isOnPrototypeOf(kind, key);
}

export function isOnPrototypeOf(kind: Kind, key: string): boolean {
  const gives = (prototype: ts.Node): boolean => {
    const read = memberReadOn(prototype);
    if (read) return read.name.text === key && isWritten(read);
    const { parent } = wrapped(prototype);
    if (!ts.isCallExpression(parent) || pathOf(parent.expression) !== 'Object.assign')
      return takesAnyField(prototype);
    const types = parent.arguments.slice(1).map((it) => kind.model.checker.getTypeAtLocation(it));
    return takesAnyField(prototype) && types.some((type) => isTop(type) || type.getProperty(key));
  };
  return prototypesOf(kind).some(gives);
}

/** Each `Class.prototype` outside tests. */
const prototypesOf = cached(({ model, node }: Kind): ts.Node[] =>
  referencesWhere(model, node, (name) => memberReadOn(accessOf(name))?.name.text === 'prototype')
    .filter((it) => !isTestFile(model, it.getSourceFile()))
    .flatMap((it) => memberReadOn(accessOf(it)) ?? []),
);

/** The methods that a class's own file puts on its prototype. */
export const prototypeMethodsOf = cached(({ model, node, name }: Kind): Method[] =>
  occurrencesIn(node.getSourceFile(), 'prototype').flatMap(({ parent: prototype }): Method[] => {
    if (!ts.isPropertyAccessExpression(prototype) || pathOf(prototype.expression) !== name) return [];
    const { parent } = prototype;
    if (ts.isCallExpression(parent)) {
      const literals = takesAnyField(prototype) ? parent.arguments.filter(ts.isObjectLiteralExpression) : [];
      return literals.flatMap(({ properties }) =>
        properties.flatMap(
          (it) => asMethod(it) ?? (ts.isPropertyAssignment(it) ? methodFrom(model, it, it.initializer) : []),
        ),
      );
    }
    const isAssigned =
      ts.isPropertyAccessExpression(parent) && hasOperator(parent.parent, ts.SyntaxKind.EqualsToken);
    return isAssigned ? methodFrom(model, parent, parent.parent.right) : [];
  }),
);

/** A member whose value is a function, written there or shared under a name. In `a = b = f`, both get `f`. */
function methodFrom(model: Model, member: Member, value: ts.Expression): Method[] {
  if (hasOperator(value, ts.SyntaxKind.EqualsToken)) return methodFrom(model, member, value.right);
  const declaration = ts.isFunctionLike(value) ? value : declarationAt(model, value);
  const signature = declaration && functionOf(declaration);
  return signature ? [{ member, signature, body: bodyOf(signature) }] : [];
}
