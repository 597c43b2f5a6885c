import { cachedWithin } from '../../cache.js';
import { only, unique } from '../../collections.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { descendsFromBuiltIn, isA, lineageOf } from '../../model/family/hierarchy.js';
import { isClass, type Kind, kindOfType, kindsOfType } from '../../model/family/kinds.js';
import { membersOf } from '../../model/family/declarations.js';
import type { Model } from '../../model/model.js';
import { declaredTypeAt, presentParts } from '../../model/names/types.js';
import { statementsAfter } from '../../syntax/control-flow.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { checkedEndOf } from './checked-end.js';

export const testedClasses = cachedWithin((model: Model, { branches }: Ladder): Kind[] =>
  unique(branches.flatMap(({ tests }) => tests.flatMap((test) => testedClass(model, test) ?? []))),
);

/** The contract of the family that a ladder picks among, if it tests siblings of one. */
export const contractOf = cachedWithin((model: Model, ladder: Ladder): Kind | undefined => {
  const tested = testedClasses(model, ladder);
  if (tested.length < 2) return undefined;
  const declared = presentParts(model, declaredTypeAt(model, ladder.first.subject));
  const isChecked = (): boolean =>
    exhaustsUnion(model, ladder, declared) || checkedEndOf(model, ladder) !== undefined;
  return declared.length > 1 && isChecked() ? undefined : familyTestedBy(model, ladder);
});

/** The same, also where the compiler checks the ladder against a union. */
export const familyTestedBy = cachedWithin((model: Model, ladder: Ladder): Kind | undefined => {
  const tested = testedClasses(model, ladder);
  const declared = presentParts(model, declaredTypeAt(model, ladder.first.subject));
  // A class object is never an instance of the classes that it is compared with.
  if (declared.some((type) => !kindOfType(model, type) && type.getConstructSignatures().length > 0))
    return undefined;
  const stated = only(declared);
  const unites = (kind: Kind): boolean =>
    makesFamily(kind) && hasSiblings(tested.filter((it) => isA(it, kind)));
  return (stated && kindsOfType(model, stated).find(unites)) ?? commonAncestors(tested).find(unites);
});

/** Nearest first. A stray built-in class among the tests does not stand in the way. */
export function commonAncestors(kinds: readonly Kind[]): Kind[] {
  const [first, ...others] = kinds.filter(({ origin }) => origin !== 'built-in');
  const common = first
    ? [...lineageOf(first)].filter((kind) => others.every((other) => isA(other, kind)))
    : [];
  return common.sort((a, b) => lineageOf(b).size - lineageOf(a).size);
}

function hasSiblings(kinds: readonly Kind[]): boolean {
  // Without siblings the kinds form one line of descent, which all lies above the deepest.
  const [deepest] = [...kinds].sort((a, b) => lineageOf(b).size - lineageOf(a).size);
  return deepest !== undefined && kinds.some((kind) => !isA(deepest, kind));
}

/** Anything at all may be disposable or hashable, so sharing that makes no two classes relatives. */
export function makesFamily(kind: Kind): boolean {
  if (kind.origin === 'built-in' || UTILITY_NAME.test(kind.name)) return false;
  if (isClass(kind) || !CAPABILITY_NAME.test(kind.name)) return true;
  const names = [...lineageOf(kind)].flatMap((ancestor) => [...membersOf(ancestor).keys()]);
  return names.length === 0 || !names.every((name) => UTILITY_MEMBER.test(name));
}

/** A closed union that is handled in full is TypeScript's own visitor. The fallback may take the last class. */
function exhaustsUnion(model: Model, ladder: Ladder, parts: readonly ts.Type[]): boolean {
  const tested = testedClasses(model, ladder);
  const members = parts
    .flatMap((part) => kindOfType(model, part) ?? [])
    .filter(({ origin }) => origin !== 'built-in');
  const isTested = (member: Kind): boolean => tested.some((kind) => isA(member, kind));
  const isMember = (kind: Kind): boolean => members.some((it) => isA(it, kind));
  // A test for a class from outside the union is idle, and leaves the others what they are.
  const isIdle = (kind: Kind): boolean =>
    tested.filter(isMember).length > 1 && !members.some((it) => isA(kind, it));
  const isOfMembers = tested.every((kind) => kind.origin === 'built-in' || isMember(kind) || isIdle(kind));
  const last = ladder.chains.at(-1);
  const hasFallback =
    last !== undefined &&
    (last.otherwise !== undefined || (ts.isStatement(last.node) && statementsAfter(last.node).length > 0));
  return isOfMembers && members.filter((it) => isClass(it) && !isTested(it)).length <= (hasFallback ? 1 : 0);
}

export function isError(kind: Kind): boolean {
  return descendsFromBuiltIn(kind, 'Error');
}

/** A contract that unrelated classes share. Matches `IDisposable`, `EventEmitter`; not `Drawable`. */
const UTILITY_NAME =
  /^I?(Disposable|Closeable|Hashable|Equatable|Comparable|Cloneable|Seriali[sz]able|(Typed)?(Event)?Emitter)$/;

/** An interface that may be such a contract. Matches `Destroyable`; not `Shape`. */
const CAPABILITY_NAME = /(able|ible)$/;

/** A member that anything may have. Matches `dispose`, `hashCode`; not `draw`. */
const UTILITY_MEMBER =
  /^(\[Symbol\..*|dispose|destroy|close|isDisposed|disposed|unsubscribe|hashCode|hash|equals|compareTo|clone|toString|toJSON|serialize|on|off|once|emit)$/;
