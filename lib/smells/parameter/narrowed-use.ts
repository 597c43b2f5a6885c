import { type Call, callsOfMember } from '../../model/calls/callees.js';
import type { Model } from '../../model/model.js';
import { usesOf } from '../../model/names/parameter-uses.js';
import { isAssignable, isTop, mayBeAbsent } from '../../model/names/types.js';
import { isNullish, memberReadOn } from '../../syntax/expressions.js';
import { isOmittable, type Member } from '../../syntax/members.js';
import { elementOf } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import type { Narrowing } from './narrowed-on-purpose.js';
import { isUsedUnguarded } from './unguarded-use.js';

/** The calls of a member that leave an argument out, or may pass nothing for it. */
export function callsWithout(model: Model, member: Member, position: number): Call[] {
  return callsOfMember(model, member).filter((call) => mayPassNothing(model, call, position));
}

function mayPassNothing(model: Model, call: Call, position: number): boolean {
  const argument = call.arguments?.[position];
  if (!argument || ts.isSpreadElement(argument) || isNullish(argument)) return true;
  // An override that hands its own argument on has it whenever its callers pass it.
  const isHandedUp =
    ts.isPropertyAccessExpression(call.expression) &&
    call.expression.expression.kind === ts.SyntaxKind.SuperKeyword;
  const type = model.checker.getTypeAtLocation(argument);
  return !isHandedUp && !isTop(type) && mayBeAbsent(type);
}

/** Whether a body asks nothing of its parameter that the contract's type lacks. An empty list can stand in for a missing one. */
export function copesWithDeclared({
  contract: { model },
  method,
  parameter,
  declared,
  dropsAbsence,
}: Narrowing): boolean {
  if (!method.body || !ts.isIdentifier(parameter.name)) return false;
  if (dropsAbsence && isUsedUnguarded(parameter) && !takesEmptyList(declared)) return false;
  const wide = model.checker.getTypeAtLocation(declared).getNonNullableType();
  return usesOf(model, parameter).every((use) => {
    const read = memberReadOn(use);
    if (read) return wide.getProperty(read.name.text) !== undefined;
    const expected = model.checker.getContextualType(use);
    return !expected || isAssignable(model, wide, expected) === true;
  });
}

export function takesEmptyList(parameter: ts.ParameterDeclaration): boolean {
  return isOmittable(parameter) && parameter.type !== undefined && elementOf(parameter.type) !== undefined;
}
