import { cached, cachedWithin } from '../../cache.js';
import { CAPABILITY_FLAG } from '../../conventions.js';
import { flagFor } from '../../model/calls/capability-flags.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { DEMANDS_OVERRIDE, thrownErrorOf } from '../../model/calls/thrown-error.js';
import { declarationsAbove, memberLike, ownerOf } from '../../model/family/declarations.js';
import { concreteBelow, descendantsOf, isWhole, prototypeChainOf } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import { isAbstract, isClass, isDoubleKind, type Kind } from '../../model/family/kinds.js';
import { getsAtRunTime, prototypeMethodsOf } from '../../model/family/prototypes.js';
import type { Model } from '../../model/model.js';
import { commentsAbove, commentsInside, hasTag } from '../../syntax/comments.js';
import { annotationOf, asMethod, keyOf, type Member, type Method } from '../../syntax/members.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { wordsOf } from '../../words.js';
import { isUnfinished } from './on-purpose.js';
import { isNullObjectByName } from './stub-exemptions.js';
import { isUnexcusedThrow, throwCandidatesIn } from './throws.js';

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

/** The placeholders that a class inherits, apart from those that it plainly does without. */
export function placeholdersKeptBy(heir: Kind): Placeholder[] {
  if (isDoubleKind(heir) || isNullObjectByName(heir.node)) return [];
  const kept = [...prototypeChainOf(heir)]
    .slice(1)
    .flatMap((base) => (base.origin === 'own' ? placeholdersOf(base) : demandsOf(base, heir)))
    .filter((it) => keeps(heir, it) && !isAnswer(it) && !optsOut(heir, it));
  return kept.length > MOST_FORGOTTEN ? kept.filter(({ method }) => demandsOverride(method)) : kept;
}

/** A class that inherits more placeholders than this left them out on purpose. */
const MOST_FORGOTTEN = 2;

function isAnswer({ base, method }: Placeholder): boolean {
  return !demandsOverride(method) && thrownErrorOf(base.model, method.member).kind === 'answer';
}

/** Whether a class says by a capability flag that it does without a member. */
function optsOut(heir: Kind, { method }: Placeholder): boolean {
  return flagFor(heir, method.member)?.saysYes === false;
}

/** Whether a placeholder's words or tag demand an override, and at least half of the classes beside this one have it. */
export function isDemandedOf(heir: Kind, placeholder: Placeholder): boolean {
  const others = concreteBelow(placeholder.base).filter((it) => it !== heir && !isOnlyABase(it));
  const keeping = others.filter((it) => keepersOf(placeholder).includes(it));
  return demandsOverride(placeholder.method) && keeping.length * 2 <= others.length;
}

const placeholdersOf = cached((base: Kind): Placeholder[] => [
  ...throwCandidatesIn(base.node.getSourceFile())
    .filter(({ member }) => member.parent === base.node)
    .flatMap(
      (method) =>
        placeholderAt(base.model, method.member) ??
        (isLeftToSubclasses(method, base) ? { method, base } : []),
    ),
  ...prototypePlaceholdersOf(base),
]);

/** The functions that only throw, among those that are put on a class's prototype. */
export function prototypePlaceholdersOf(base: Kind): Placeholder[] {
  return prototypeMethodsOf(base)
    .filter(({ signature }) => onlyThrows(base.model, signature))
    .map((method) => ({ method, base }));
}

/** If the only subclass has forgotten a member, no override shows that it is a placeholder. */
function isLeftToSubclasses(method: Method, base: Kind): boolean {
  const { model } = base;
  const isOwn = declarationsAbove(model, method.member).length === 0;
  return (
    isOwn && isUnfinished(model, method.member) && isUnexcusedThrow(model, method.member) && isOnlyABase(base)
  );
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
  if (isQuestion(method) || hasTag(method.member, 'abstract')) return true;
  const { length: keeping } = keepersOf(placeholder).filter(isCounted);
  const { length: all } = concreteBelow(base).filter((kind) => isCounted(kind) && !isOnlyABase(kind));
  // Whatever its words say, what most of a large family keeps is a default.
  if (demandsOverride(method)) return keeping < MANY || keeping * 2 < all;
  return isWhole(base) && keeping < MANY && keeping <= Math.max(1, all * FEW);
}

const MANY = 4;

/** Callers ask about a capability in order to avoid a throw, so a throw is never its default answer. */
export function isQuestion({ member, signature }: Method): boolean {
  return (
    CAPABILITY_FLAG.test(keyOf(member)) && annotationOf(signature)?.kind === ts.SyntaxKind.BooleanKeyword
  );
}

/** Whether a member's comments or its error say that subclasses must replace it. */
function demandsOverride({ member, signature, body }: Method): boolean {
  if (hasTag(member, 'abstract')) return true;
  const strings = findAll(
    body ?? [],
    (node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node),
  );
  const makers = findAll(body ?? [], ts.isCallOrNewExpression).map(({ expression }) => expression.getText());
  // A function that several members share says by its name what it is for.
  const names = [...makers, signature === member ? '' : (signature.name?.getText() ?? '')];
  const text = [...commentsAbove(member), ...commentsInside(member)]
    .map((comment) => comment.text)
    .concat(
      strings.map((node) => node.getText()),
      names.map((name) => wordsOf(name).join(' ')),
    )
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

/** Words that leave it to subclasses. Matches `may be overridden`; not `must be overridden`. */
const PERMITS_OVERRIDE = /\b(can|may|could|optionally)\W+(be\W+)?overrid/i;
