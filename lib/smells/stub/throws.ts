import { cached, cachedWithin } from '../../cache.js';
import { calleeInFile } from '../../model/calls/callees.js';
import { endingOf, onlyThrows } from '../../model/calls/throwing.js';
import { heritageOf } from '../../model/family/hierarchy.js';
import { declarationsAbove } from '../../model/family/declarations.js';
import type { Model } from '../../model/model.js';
import { isThis, rootOf, wrapped } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import {
  asMethod,
  bodyOf,
  functionOf,
  givenName,
  isPrivate,
  type Member,
  type Method,
} from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import { isExempt } from '../smell.js';
import { THROW_EXEMPTIONS } from './stub-exemptions.js';

// A member that only throws is either a stub or a placeholder.

export interface ThrowOptions {
  readonly allowClasses: readonly string[];
}

/** The members of a file that may do nothing but throw, judged by syntax alone. */
export const throwCandidatesIn = cached((file: ts.SourceFile): Method[] =>
  allMethodsIn(file).filter(({ member, body }) => {
    const ending = body && endingOf(body);
    if (!ending || isPrivate(member) || !mayHaveContract(member.parent)) return false;
    return !('call' in ending) || mayThrow(ending.call, member.parent);
  }),
);

function mayHaveContract(holder: ts.Node): boolean {
  if (!ts.isObjectLiteralExpression(holder) || isJavaScript(holder) || wrapped(holder) !== holder)
    return true;
  return !ts.isVariableDeclaration(holder.parent) || holder.parent.type !== undefined;
}

/** Most calls are of a function whose code is at hand, and does other work. */
function mayThrow(call: ts.CallExpression, holder: ts.Node): boolean {
  const isOnThis = isThis(rootOf(call.expression));
  const declaration = calleeInFile(call);
  if (!declaration) return isOnThis && heritageOf(holder).length > 0;
  const signature = functionOf(declaration);
  const body = signature && bodyOf(signature);
  if (!body) return !isOnThis && !ts.isParameter(declaration);
  const result = signature.type;
  if (result && (result.kind === ts.SyntaxKind.NeverKeyword || ts.isTypePredicateNode(result))) return true;
  return endingOf(body) !== undefined && (!isOnThis || isPrivate(declaration));
}

export function isAllowedClass(holder: ts.Node, { allowClasses }: ThrowOptions): boolean {
  return matchesAny(givenName(holder) ?? '', allowClasses);
}

/** Whether a member only throws, for none of the reasons that make this right. */
export const isUnexcusedThrow = cachedWithin((model: Model, member: Member): boolean => {
  const method = asMethod(member);
  if (!method || !onlyThrows(model, member)) return false;
  return !isExempt(THROW_EXEMPTIONS, { model, ...method, declarations: declarationsAbove(model, member) });
});
