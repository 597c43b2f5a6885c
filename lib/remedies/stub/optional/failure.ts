import { only } from '../../../collections.js';
import type { Model } from '../../../model/model.js';
import { declarationAt } from '../../../model/names/symbols.js';
import { shapeOf } from '../../../smells/ladder/branch-code.js';
import { isReference, pathOf } from '../../../syntax/expressions.js';
import { asMethod, hasModifier, type Member, type Method } from '../../../syntax/members.js';
import { findAll } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';

/** What a stub does. */
export interface Failure {
  readonly error: ts.Expression;
  readonly isRejection: boolean;
}

export function failureOf({ signature, body }: Method): Failure | undefined {
  if (!body || ('asteriskToken' in signature && signature.asteriskToken)) return undefined;
  const last = ts.isBlock(body) ? only(body.statements) : body;
  if (last && ts.isThrowStatement(last))
    return { error: last.expression, isRejection: hasModifier(signature, ts.ModifierFlags.Async) };
  const given =
    last && (ts.isReturnStatement(last) || ts.isExpressionStatement(last)) ? last.expression : last;
  const value = given && ts.isAwaitExpression(given) ? given.expression : given;
  const error =
    value && ts.isCallExpression(value) && pathOf(value.expression) === 'Promise.reject'
      ? only(value.arguments)
      : undefined;
  return error && { error, isRejection: true };
}

export function failsAlike(model: Model, member: Member, stub: Method): boolean {
  const method = asMethod(member);
  const [own, other] = [method && failureOf(method), failureOf(stub)];
  if (member === stub.member || !own || !other) return member === stub.member;
  const words = ({ error }: Failure): string => shapeOf([error]).replace(/['"`]/g, '"');
  const [names, otherNames] = [own, other].map(({ error }) =>
    findAll(error, isReference).map((it) => declarationAt(model, it)),
  );
  return (
    own.isRejection === other.isRejection &&
    words(own) === words(other) &&
    names?.every((it, index) => it === otherNames?.[index]) === true
  );
}
