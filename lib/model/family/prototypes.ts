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
import { type Method, methodsIn } from '../../syntax/members.js';
import { occurrencesIn, occurrencesWithin } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import { takesAnyField } from '../flow/property-writes.js';
import { isTestFile } from '../model.js';
import { referencesWhere } from '../names/symbols.js';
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
export const prototypeMethodsOf = cached(({ node, name }: Kind): Method[] =>
  occurrencesIn(node.getSourceFile(), 'prototype').flatMap(({ parent: prototype }): Method[] => {
    if (!ts.isPropertyAccessExpression(prototype) || pathOf(prototype.expression) !== name) return [];
    const { parent } = prototype;
    if (ts.isCallExpression(parent))
      return takesAnyField(prototype) ? parent.arguments.flatMap(methodsIn) : [];
    const isAssigned =
      ts.isPropertyAccessExpression(parent) && hasOperator(parent.parent, ts.SyntaxKind.EqualsToken);
    const value = isAssigned ? parent.parent.right : undefined;
    return isAssigned && value && ts.isFunctionExpression(value)
      ? [{ member: parent, signature: value, body: value.body }]
      : [];
  }),
);
