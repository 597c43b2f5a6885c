import { cached, cachedWithin } from '../../cache.js';
import { isCalledOn } from '../../model/calls/is-called.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { CAPABILITY_FLAG } from '../../conventions.js';
import { concreteBelow, descendantsOf, isWhole, prototypeChainOf } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import { isAbstract, isClass, isDoubleKind, type Kind } from '../../model/family/kinds.js';
import { memberLike, ownerOf, declarationsAbove } from '../../model/family/declarations.js';
import { getsAtRunTime, prototypeMethodsOf } from '../../model/family/prototypes.js';
import type { Model } from '../../model/model.js';
import { commentsAbove, commentsInside, hasTag } from '../../syntax/comments.js';
import { annotationOf, asMethod, keyOf, type Member, type Method } from '../../syntax/members.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isUnexcusedThrow, throwCandidatesIn } from './throws.js';
import { isNullObjectByName, isUnfinished } from './stub-exemptions.js';

// Is the placeholder forgotten, or a default?

/** A member of a base class that only throws, and that subclasses may replace. */
export interface Placeholder {
  readonly method: Method;
  readonly base: Kind;
}

export const placeholderAt = cachedWithin((model: Model, member: Member): Placeholder | undefined => {
  const [method, base] = [asMethod(member), ownerOf(model, member)];
  return method && base && isUnexcusedThrow(model, member) && isPlaceholder(model, method)
    ? { method, base }
    : undefined;
});

/** A placeholder that a class keeps although it must not, and a use of it. */
export interface Forgotten extends Placeholder {
  readonly use: ts.Node;
}

/** `isCounted` says which other classes are evidence that the throw is a default. */
export function forgottenBy(heir: Kind, isCounted?: (kind: Kind) => boolean): Forgotten[] {
  if (isDoubleKind(heir) || isNullObjectByName(heir.node)) return [];
  const forgotten = [...prototypeChainOf(heir)]
    .slice(1)
    .flatMap((base) => (base.origin === 'own' ? placeholdersOf(base) : demandsOf(base, heir)))
    .filter((it) => keeps(heir, it) && mustBeReplaced(it, isCounted))
    .flatMap((it) => {
      const answer = isCalledOn(heir, it.method.member);
      return answer.is === 'never' ? [] : { ...it, use: answer.at };
    });
  return forgotten.length > MOST_FORGOTTEN
    ? forgotten.filter(({ method }) => demandsOverride(method))
    : forgotten;
}

/** A class that inherits more placeholders than this left them out on purpose. */
const MOST_FORGOTTEN = 2;

const placeholdersOf = cached((base: Kind): Placeholder[] => [
  ...throwCandidatesIn(base.node.getSourceFile())
    .filter(({ member }) => member.parent === base.node)
    .flatMap(
      (method) =>
        placeholderAt(base.model, method.member) ??
        (isLeftToSubclasses(method, base) ? { method, base } : []),
    ),
  ...prototypeMethodsOf(base)
    .filter(({ signature }) => onlyThrows(base.model, signature))
    .map((method) => ({ method, base })),
]);

/** If the only subclass has forgotten a member, no override shows that it is a placeholder. */
function isLeftToSubclasses(method: Method, base: Kind): boolean {
  const { model } = base;
  const isOwn = declarationsAbove(model, method.member).length === 0;
  return isOwn && isUnfinished(method) && isUnexcusedThrow(model, method.member) && isOnlyABase(base);
}

/** The `@abstract` members of a dependency's class. Generated declarations leave overrides out, so only a direct base counts. */
function demandsOf(base: Kind, heir: Kind): Placeholder[] {
  const nearest = [...prototypeChainOf(heir)].find(({ origin }) => origin !== 'own');
  if (base !== nearest || !base.node.getSourceFile().text.includes('@abstract')) return [];
  return base.node.members
    .flatMap((it) => (hasTag(it, 'abstract') && asMethod(it)) || [])
    .map((method) => ({ method, base }));
}

function keeps(heir: Kind, { base, method: { member } }: Placeholder): boolean {
  const chain = [...prototypeChainOf(heir)];
  const below = chain.slice(0, chain.indexOf(base));
  const nearest = memberLike(heir, member)?.parent;
  if (!chain.includes(base) || below.some(({ node }) => node === nearest)) return false;
  return !below.some((it) => getsAtRunTime(it, keyOf(member)));
}

/** The classes that keep the throw. A base that has no instances of its own is not among them. */
export const keepersOf = cached((placeholder: Placeholder): Kind[] =>
  concreteBelow(placeholder.base).filter((kind) => keeps(kind, placeholder) && !isOnlyABase(kind)),
);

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
  if (isQuestion || hasTag(method.member, 'abstract')) return true;
  const { length: keeping } = keepersOf(placeholder).filter(isCounted);
  const { length: all } = concreteBelow(base).filter((kind) => isCounted(kind) && !isOnlyABase(kind));
  // Whatever its words say, what most of a large family keeps is a default.
  if (demandsOverride(method)) return keeping < MANY || keeping * 2 < all;
  return isWhole(base) && keeping <= Math.max(1, all * FEW);
}

const MANY = 4;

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
  const [declaration] = declarationsAbove(model, member);
  const repeated = declaration && asMethod(declaration);
  if (declaration && !isAbstract(owner) && !(repeated && isPlaceholder(model, repeated, seen))) return false;
  const isOverridden = descendantsOf(owner).some(
    (kind) => isClass(kind) && !isDoubleKind(kind) && memberLike(kind, member)?.parent === kind.node,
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
