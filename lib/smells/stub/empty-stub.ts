import { cached, cachedWithin } from '../../cache.js';
import { only } from '../../collections.js';
import { TAKES_A_VISITOR } from '../../conventions.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import {
  declarationsAbove,
  holderName,
  isInDouble,
  overridesOf,
  ownerOf,
  realImplementationsOf,
} from '../../model/family/declarations.js';
import { visitCallsIn } from '../../model/family/family-visitor.js';
import { isAbstract, type Kind } from '../../model/family/kinds.js';
import { isDeclarationOnly } from '../../model/family/roles.js';
import { resultsOf } from '../../model/flow/slots.js';
import type { Model } from '../../model/model.js';
import { type Comment, commentsIn, endWithComments, hasTag } from '../../syntax/comments.js';
import { isEmptyArray, isNullish, pathOf } from '../../syntax/expressions.js';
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
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';
import { isStubOfNullObject, VISIT_METHOD } from './stub-exemptions.js';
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

export const emptyCandidatesIn = cached((file: ts.SourceFile): Method[] =>
  allMethodsIn(file).filter((it) => isEmpty(it) && !isStatic(it.member) && mayFulfilContract(it.member)),
);

interface Suspect {
  readonly member: Member;
  readonly contract: Kind;
  readonly declaration: Member;
}

export const EMPTY_EXEMPTIONS: Exemptions<Suspect> = {
  Explained: ({ member }) => commentsWith(member).some(({ text }) => !TO_DO.test(text)),
  Decorated: ({ member }) => isDecorated(member),
  Hook: ({ member, contract }) =>
    HOOK_NAME.test(keyOf(member)) ||
    (VISIT_METHOD.test(keyOf(member)) && !callsVisitorElsewhere(contract, member)) ||
    LISTENER_NAME.test(contract.name),
  'Test double': ({ member, contract }) => isInDouble(contract.model, member),
  'Null object': ({ member, contract }) =>
    isStubOfNullObject(member) || (isNullObject(member) && !callsVisitorElsewhere(contract, member)),
  Deprecated: ({ member, declaration }) => hasTag(member, 'deprecated') || hasTag(declaration, 'deprecated'),
  'Half of a pair': ({ member }) => isHalfOfPair(member),
  Default: ({ member, contract: { model } }) =>
    [ownerOf(model, member) ?? []]
      .flat()
      .some((it) => isAbstract(it) || overridesOf(it, keyOf(member)).length > 0),
};

/** Whether the member is how a node calls its visitor, whatever its name. A node that does not is passed over in silence. */
function callsVisitorElsewhere(contract: Kind, member: Member): boolean {
  const parameter = asMethod(member)?.signature.parameters[0]?.getText() ?? '';
  return (
    TAKES_A_VISITOR.test(`${keyOf(member)} ${parameter}`) &&
    realImplementationsOf(contract, keyOf(member)).some((it) => visitCallsIn(it).length > 0)
  );
}

/** The comments in a member, and after it on its line. */
function commentsWith(member: Member): Comment[] {
  return commentsIn(member.getSourceFile(), { pos: member.getStart(), end: endWithComments(member) });
}

function isEmpty({ body }: Method): boolean {
  return body !== undefined && ts.isBlock(body) && body.statements.length === 0;
}

export const emptyStubAt = cachedWithin((model: Model, member: Member): EmptyStubFinding | undefined => {
  const method = asMethod(member);
  const declarations = declarationsAbove(model, member);
  const [declaration] = declarations;
  const contract = declaration && ownerOf(model, declaration);
  const isRequired =
    declaration !== undefined && isDeclarationOnly(declaration) && !declarations.some(isOptional);
  if (!method || !contract || !isRequired || contract.origin === 'built-in') return undefined;
  if (isExempt(EMPTY_EXEMPTIONS, { member, contract, declaration })) return undefined;
  const working = realImplementationsOf(contract, keyOf(member)).find(
    (it) => !isIdle(it) && !onlyThrows(model, it.member),
  );
  return working && { at: member.name, method, contract, sibling: holderName(working.member) };
});

/** Something that is ready from the start has nothing to start; and what it never started, it need not stop. */
function isHalfOfPair(member: Member): boolean {
  const siblings = methodsIn(member.parent);
  if (OPENS.test(keyOf(member))) return siblings.some((it) => CLOSES.test(keyOf(it.member)));
  return CLOSES.test(keyOf(member)) && siblings.some((it) => OPENS.test(keyOf(it.member)) && isEmpty(it));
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

/**
 * Being told of something, or being asked to let go, obliges nobody to act.
 * Matches `onResize`, `dispose`, `sizeChanged`; not `only`, `present`.
 */
const HOOK_NAME =
  /^_*((on|before|after|will|did|pre|post|handle|notify|ng|componentDid|componentWill)(?![a-z])|(dispose|destroy|close|init|initiali[sz]e|setup|setUp|teardown|tearDown|cleanup|cleanUp|shutdown|finali[sz]e|release|free|unsubscribe|flush|reset|clear|activate|deactivate|mount|unmount|attach|detach|ref|unref)(?![a-z])|\[Symbol\.\w*[dD]ispose\]$|.*(Callback|Hook|Changed)$)/;

/** A contract whose members are all hooks. Matches `ParseListener`; not `ListenerList`. */
const LISTENER_NAME = /(Visitor|Listener|Observer|Hooks|Callbacks|Delegate|Contribution|Plugin|Extension)$/;

/** A comment that explains nothing. Matches `// TODO`; not `// No glass.`. */
const TO_DO = /\b(TODO|FIXME)\b/i;

/** The first half of a pair of members. Matches `startTimer`; not `started`. */
const OPENS = /^_*(start|begin|enable|open|resume|connect)(?![a-z])/;

/** The second half of a pair of members. Matches `stopTimer`; not `endpoint`. */
const CLOSES = /^_*(stop|end|disable|pause|disconnect)(?![a-z])/;
