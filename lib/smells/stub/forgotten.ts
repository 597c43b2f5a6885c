import { cachedWithin } from '../../cache.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { CAPABILITY_FLAG } from '../../model/conventions.js';
import { concreteBelow, descendantsOf, isWhole, prototypeChainOf } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import { isAbstract, type Kind } from '../../model/family/kinds.js';
import { inheritedMember, isInDouble, membersOf, ownerOf, promisesOf } from '../../model/family/promises.js';
import type { Model } from '../../model/model.js';
import { commentsAbove, commentsInside, hasTag } from '../../syntax/comments.js';
import { annotationOf, asMethod, keyOf, type Member, type Method } from '../../syntax/members.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isRefusal, throwCandidatesIn } from './refusals.js';

// Is the placeholder forgotten, or a default?

/** A member of a base class that only throws, and that subclasses may replace. */
export interface Placeholder {
  readonly method: Method;
  readonly base: Kind;
}

export const placeholderAt = cachedWithin((model: Model, member: Member): Placeholder | undefined => {
  const [method, base] = [asMethod(member), ownerOf(model, member)];
  return method && base && isRefusal(model, member) && isPlaceholder(model, method)
    ? { method, base }
    : undefined;
});

/** The placeholders of a class's ancestors that it does not replace. */
export function placeholdersInheritedBy(heir: Kind): Placeholder[] {
  return [...prototypeChainOf(heir)]
    .slice(1)
    .flatMap(({ node, origin }) => (origin === 'own' ? throwCandidatesOf(node) : []))
    .filter(({ member }) => inherits(heir, member))
    .flatMap(({ member }) => placeholderAt(heir.model, member) ?? []);
}

function throwCandidatesOf(holder: ts.Node): Method[] {
  return throwCandidatesIn(holder.getSourceFile()).filter(({ member }) => member.parent === holder);
}

function inherits(heir: Kind, member: Member): boolean {
  return inheritedMember(heir, keyOf(member))?.parent === member.parent;
}

/** The classes that keep the throw. A base that has no instances of its own is not among them. */
export function keepersOf({ base, method }: Placeholder): Kind[] {
  return concreteBelow(base).filter((kind) => inherits(kind, method.member) && !isOnlyABase(kind));
}

/** Of the classes below a placeholder, at most this share can have kept it by mistake. */
const FEW = 1 / 4;

/** Whether a class that keeps the throw has forgotten something. If not, the throw is a default that it may rely on. */
export function mustBeReplaced(
  placeholder: Placeholder,
  isCounted: (kind: Kind) => boolean = () => true,
): boolean {
  const { base, method } = placeholder;
  // Callers ask about a capability in order to avoid a throw, so a throw is never the default answer.
  const isQuestion =
    CAPABILITY_FLAG.test(keyOf(method.member)) &&
    annotationOf(method.signature)?.kind === ts.SyntaxKind.BooleanKeyword;
  if (isQuestion || demandsOverride(method)) return true;
  const keepers = keepersOf(placeholder).filter(isCounted);
  const classes = concreteBelow(base).filter((kind) => isCounted(kind) && !isOnlyABase(kind));
  return isWhole(base) && keepers.length <= Math.max(1, classes.length * FEW);
}

/** Whether a member's comments or its error say that subclasses must replace it. */
function demandsOverride({ member, body }: Method): boolean {
  if (hasTag(member, 'abstract')) return true;
  const strings = findAll(
    body ?? [],
    (node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node),
  );
  const calls = findAll(body ?? [], ts.isCallExpression).map(({ expression }) => expression);
  const text = [...commentsAbove(member), ...commentsInside(member)]
    .map((comment) => comment.text)
    .concat([...strings, ...calls].map((node) => node.getText()))
    .join('\n');
  return DEMANDS_OVERRIDE.test(text) && !PERMITS_OVERRIDE.test(text);
}

/** Whether a throw-only member is there to be replaced by subclasses, and so is no stub. */
export function isPlaceholder(model: Model, method: Method, seen = new Set<Member>()): boolean {
  const { member } = method;
  const owner = ownerOf(model, member);
  if (!owner || seen.has(member) || !onlyThrows(model, member)) return false;
  seen.add(member);
  if (isJavaScript(member) && hasTag(member, 'abstract')) return true;
  const [promise] = promisesOf(model, member);
  const repeated = promise && asMethod(promise);
  if (promise && !isAbstract(owner) && !(repeated && isPlaceholder(model, repeated, seen))) return false;
  const isOverridden = descendantsOf(owner).some((kind) =>
    membersOf(kind)
      .get(keyOf(member))
      ?.some((it) => ts.isClassLike(it.parent) && !isInDouble(model, it)),
  );
  return isOverridden || demandsOverride(method);
}

/**
 * Words that oblige subclasses.
 * Matches `must be overridden`, `implement this in a subclass`; not `not supported`.
 */
const DEMANDS_OVERRIDE =
  /\b(must|should|needs? to|ha(s|ve) to|required to|expected to)\W+(be\W+)?(overrid|overwrit|implement|provided? by)|\b(implement|overrid)\w*\W+(\w+\W+){0,3}(in|by)\W+(\w+\W+){0,2}(sub-?class|derived|child class|concrete)|\babstract\b(?!\W+class)|\boverride (me|this)\b|subclass responsibility/i;

/** Words that leave it to subclasses. Matches `may be overridden`; not `must be overridden`. */
const PERMITS_OVERRIDE = /\b(can|may|could|optionally)\W+(be\W+)?overrid/i;
