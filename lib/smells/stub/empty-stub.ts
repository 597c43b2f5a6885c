import { cached, cachedWithin } from '../../cache.js';
import { only } from '../../collections.js';
import { conditionsBefore } from '../../model/conditions.js';
import { CLOSES, HOOK_NAME, LISTENER_NAME, OPENS, TO_DO, VISIT_METHOD } from '../../model/conventions.js';
import { resultsOf } from '../../model/flow/slots.js';
import { isAbstract, type Kind } from '../../model/kinds.js';
import type { Model } from '../../model/model.js';
import {
  holderName,
  isInDouble,
  overridesOf,
  ownerOf,
  promisesOf,
  realImplementationsOf,
} from '../../model/promises.js';
import { isPromiseOnly } from '../../model/roles.js';
import { referencesTo } from '../../model/symbols.js';
import { onlyThrows } from '../../model/throwing.js';
import { commentsIn, commentsInside, endWithComments, hasTag } from '../../syntax/comments.js';
import {
  accessOf,
  isEmptyArray,
  isNullish,
  isThis,
  memberReadOn,
  mentionsOf,
  pathOf,
} from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import {
  asMethod,
  isDecorated,
  isOptional,
  isStatic,
  keyOf,
  type Member,
  type Method,
  methodsIn,
} from '../../syntax/members.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { mayFulfilContract } from './stub.js';
import { isMeantToThrow } from './throwing-members.js';

export interface EmptyStubFinding extends Finding {
  readonly method: Method;
  readonly contract: Kind;
  /** An implementer that does something for the member. */
  readonly sibling: string;
}

export const emptyStubs: Smell<EmptyStubFinding> = {
  mayBeIn: (file) => emptyCandidatesIn(file).length > 0,
  findIn: (model, file) => emptyCandidatesIn(file).flatMap(({ member }) => emptyStubAt(model, member) ?? []),
};

export const emptyCandidatesIn = cached((file: ts.SourceFile): Method[] =>
  allMethodsIn(file).filter((method) => {
    const { member } = method;
    if (!isEmpty(method) || isStatic(member) || isDecorated(member) || !mayFulfilContract(member))
      return false;
    const isExplained = [
      ...commentsInside(member),
      ...commentsIn(file, { pos: member.end, end: endWithComments(member) }),
    ].some(({ text }) => !TO_DO.test(text));
    return !isExplained && !HOOK_NAME.test(keyOf(member)) && !VISIT_METHOD.test(keyOf(member));
  }),
);

function isEmpty({ body }: Method): boolean {
  return body !== undefined && ts.isBlock(body) && body.statements.length === 0;
}

export const emptyStubAt = cachedWithin((model: Model, member: Member): EmptyStubFinding | undefined => {
  const method = asMethod(member);
  const promises = promisesOf(model, member);
  const [promise] = promises;
  const contract = promise && ownerOf(model, promise);
  if (
    !method ||
    !contract ||
    promises.some(isOptional) ||
    !isPromiseOnly(promise) ||
    contract.origin === 'built-in'
  )
    return undefined;
  if (
    isInDouble(model, member) ||
    isMeantToThrow(member, { allowClasses: [] }) ||
    LISTENER_NAME.test(contract.name)
  )
    return undefined;
  if (
    [member, ...promises].some((it) => hasTag(it, 'deprecated')) ||
    isNullObject(member) ||
    isHalfOfPair(member)
  )
    return undefined;
  const owner = ownerOf(model, member);
  if (owner && (isAbstract(owner) || overridesOf(owner, keyOf(member)).length > 0)) return undefined;
  const working = realImplementationsOf(contract, keyOf(member)).find(
    (it) => !isIdle(it) && !onlyThrows(model, it.signature),
  );
  return working && !isAskedAboutFirst(model, promise)
    ? { at: member.name, method, contract, sibling: holderName(working.member) }
    : undefined;
});

/** Something that is ready from the start has nothing to start; and what it never started, it need not stop. */
function isHalfOfPair(member: Member): boolean {
  const siblings = methodsIn(member.parent);
  if (OPENS.test(keyOf(member))) return siblings.some((it) => CLOSES.test(keyOf(it.member)));
  return CLOSES.test(keyOf(member)) && siblings.some((it) => OPENS.test(keyOf(it.member)) && isEmpty(it));
}

/** Every caller first reads something else of the same object, such as whether it has any such work to do. */
function isAskedAboutFirst(model: Model, promise: Member): boolean {
  const reads = referencesTo(model, promise).map(accessOf).filter(ts.isPropertyAccessExpression);
  const isAsked = (read: ts.PropertyAccessExpression): boolean =>
    !isThis(read.expression) &&
    mentionsOf(pathOf(read.expression) ?? '', conditionsBefore(read)).some((it) => memberReadOn(it));
  return reads.length > 0 && reads.every(isAsked);
}

/** An implementer that does nothing at all, on purpose: whatever it must return is a constant. */
function isNullObject({ parent }: Member): boolean {
  const methods = methodsIn(parent);
  // An object literal that is mostly idle is a stand-in written on the spot.
  return ts.isClassLike(parent) ? methods.every(isIdle) : methods.filter(isIdle).length * 2 > methods.length;
}

function isIdle(method: Method): boolean {
  const result = only(resultsOf(method.signature));
  const isLone = !method.body || !ts.isBlock(method.body) || method.body.statements.length === 1;
  return isEmpty(method) || (isLone && result !== undefined && isNothing(result));
}

/** `null`, `undefined`, `false`, `0`, `''`, `[]` or `Promise.resolve()`. */
function isNothing(value: ts.Expression): boolean {
  if (ts.isCallExpression(value))
    return pathOf(value.expression) === 'Promise.resolve' && value.arguments.length === 0;
  if (ts.isLiteralExpression(value)) return value.text === (ts.isNumericLiteral(value) ? '0' : '');
  return isNullish(value) || isEmptyArray(value) || value.kind === ts.SyntaxKind.FalseKeyword;
}
