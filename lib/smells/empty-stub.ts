import { cached, cachedWithin } from '../cache.js';
import { only } from '../collections.js';
import { isAbstract, type Kind } from '../model/kinds.js';
import {
  holderName,
  isInDouble,
  overridesOf,
  ownerOf,
  promisesOf,
  realImplementationsOf,
} from '../model/members.js';
import type { Model } from '../model/model.js';
import { onlyRefuses } from '../model/refusals.js';
import { isPromiseOnly } from '../model/roles.js';
import { resultsOf } from '../model/slots.js';
import { referencesTo } from '../model/symbols.js';
import { commentsIn, commentsInside, endWithComments, hasTag } from '../syntax/comments.js';
import { accessOf, isThis, memberReadOn, mentionsOf, pathOf } from '../syntax/expressions.js';
import { conditionsBefore } from '../syntax/flow.js';
import { allMethodsIn } from '../syntax/inventory.js';
import {
  asMethod,
  isDecorated,
  isOptional,
  isStatic,
  keyOf,
  type Member,
  type Method,
  methodsIn,
} from '../syntax/members.js';
import ts from '../typescript.js';
import { isMeantToRefuse, VISIT } from './refusing-members.js';
import type { Finding, Smell } from './smell.js';
import { mayFulfilContract } from './stub.js';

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

/** Being told of something, or being asked to let go, obliges nobody to act. */
const HOOK =
  /^_*((on|before|after|will|did|pre|post|handle|notify|ng|componentDid|componentWill)(?![a-z])|(dispose|destroy|close|init|initiali[sz]e|setup|setUp|teardown|tearDown|cleanup|cleanUp|shutdown|finali[sz]e|release|free|unsubscribe|flush|reset|clear|activate|deactivate|mount|unmount|attach|detach|ref|unref)(?![a-z])|\[Symbol\.\w*[dD]ispose\]$|.*(Callback|Hook|Changed)$)/;
const IS_A_LISTENER = /(Visitor|Listener|Observer|Hooks|Callbacks|Delegate|Contribution|Plugin|Extension)$/;

export const emptyCandidatesIn = cached((file: ts.SourceFile): Method[] =>
  allMethodsIn(file).filter((method) => {
    const { member } = method;
    if (!isEmpty(method) || isStatic(member) || isDecorated(member) || !mayFulfilContract(member))
      return false;
    const isExplained = [
      ...commentsInside(member),
      ...commentsIn(file, { pos: member.end, end: endWithComments(member) }),
    ].some(({ text }) => !/\b(TODO|FIXME)\b/i.test(text));
    return !isExplained && !HOOK.test(keyOf(member)) && !VISIT.test(keyOf(member));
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
    isMeantToRefuse(member, { allowClasses: [] }) ||
    IS_A_LISTENER.test(contract.name)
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
    (it) => !isIdle(it) && !onlyRefuses(model, it.signature),
  );
  return working && !isAskedAboutFirst(model, promise)
    ? { at: member.name, method, contract, sibling: holderName(working.member) }
    : undefined;
});

const OPENS = /^_*(start|begin|enable|open|resume|connect)(?![a-z])/;
const CLOSES = /^_*(stop|end|disable|pause|disconnect)(?![a-z])/;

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
  return (
    isEmpty(method) ||
    (isLone && /^(null|undefined|false|0|''|""|\[\]|Promise\.resolve\(\))$/.test(result?.getText() ?? ''))
  );
}
