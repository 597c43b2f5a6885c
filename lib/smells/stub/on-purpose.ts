import { cached, cachedWithin } from '../../cache.js';
import { unique } from '../../collections.js';
import { PLATFORM_SUFFIX } from '../../conventions.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { REFUSES, thrownErrorOf } from '../../model/calls/thrown-error.js';
import { declarationsAbove, inheritedMember, membersOf, ownerOf } from '../../model/family/declarations.js';
import { concreteBelow, prototypeChainOf } from '../../model/family/hierarchy.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { annotationOf, asMethod, keyOf, type Member, methodsIn } from '../../syntax/members.js';
import { occurrencesWithin } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import { wordsOf } from '../../words.js';

// Is the throw part of the design? The option `checkEveryThrow` reports these too.

export function isUnfinished(model: Model, member: Member): boolean {
  return thrownErrorOf(model, member).kind === 'unfinished';
}

/** Whether a member that only throws gives an answer, points to another member, or refuses as a state, a stand-in or a platform's twin. Unfinished work never does. */
export function throwsOnPurpose(model: Model, member: Member): boolean {
  const { kind, message, words } = thrownErrorOf(model, member);
  if (kind !== 'refusal') return kind === 'answer';
  if (PLATFORM_SUFFIX.test(member.getSourceFile().fileName)) return true;
  const admitsAGap = REFUSES.test(words);
  if (!admitsAGap && (POINTS_ELSEWHERE.test(message) || isWrittenOnTheSpot(model, member.parent)))
    return true;
  const contracts = declarationsAbove(model, member).flatMap((it) => ownerOf(model, it) ?? []);
  return isStandIn(model, member.parent) || contracts.some(isStateMachine);
}

/** Whether a class or an object has no working method, and refuses several for one reason. */
const isStandIn = cachedWithin((model: Model, holder: ts.Node): boolean => {
  const kind = kindOfNode(model, holder);
  if (kind && [...prototypeChainOf(kind)].some(({ origin }) => origin !== 'own')) return false;
  const methods = kind ? methodsOfInstance(kind) : methodsIn(holder).map(({ member }) => member);
  if (methods.length < 2 || !methods.every((it) => onlyThrows(model, it))) return false;
  return unique(methods.map((it) => reasonOf(model, it))).length === 1;
});

/** An object literal that mostly throws was written for one consumer, which is known to call only the rest. */
function isWrittenOnTheSpot(model: Model, holder: ts.Node): boolean {
  const methods = ts.isObjectLiteralExpression(holder) ? methodsIn(holder) : [];
  const { length } = methods.filter(({ member }) => onlyThrows(model, member));
  return length > 2 && length * 2 >= methods.length;
}

function methodsOfInstance(kind: Kind): Member[] {
  const keys = unique([...prototypeChainOf(kind)].flatMap((it) => [...membersOf(it).keys()]));
  return keys.flatMap((key) => inheritedMember(kind, key) ?? []).filter((it) => asMethod(it)?.body);
}

/** The words of a member's error, without the member's own name. */
function reasonOf(model: Model, member: Member): string {
  const lowerWords = (text: string): string[] => wordsOf(text).map((it) => it.toLowerCase());
  const keys = methodsIn(member.parent).flatMap((it) => lowerWords(keyOf(it.member)));
  return lowerWords(thrownErrorOf(model, member).words)
    .filter((it) => !keys.includes(it))
    .join(' ');
}

/** Whether a contract's classes are states: its name or its results say so, and several of them each refuse other members. */
const isStateMachine = cached((contract: Kind): boolean => {
  const { model, name, origin } = contract;
  const methods = [...membersOf(contract).values()].flatMap(([first]) => (first && asMethod(first)) ?? []);
  const results = methods.flatMap(({ signature }) => annotationOf(signature) ?? []);
  const moves = results.filter((type) => occurrencesWithin(type, name).length > 0);
  if (origin !== 'own' || !(STATE_NAME.test(name) || moves.length * 2 > methods.length)) return false;
  const refusedBy = (kind: Kind): string =>
    methods
      .map(({ member }) => keyOf(member))
      .filter((key) => onlyThrows(model, inheritedMember(kind, key)))
      .join();
  return unique(concreteBelow(contract).map(refusedBy)).filter(Boolean).length > 1;
});

/** A contract that is one state of something. Matches `PumpState`; not `Statement`. */
const STATE_NAME = /State$/;

/** A message that says what to call instead. Matches `Use saveForUser()`, `Call open instead`; not `Cannot use fly`. */
const POINTS_ELSEWHERE = /^(please )?(use|call)\b|\b(use|call)\b.*\binstead\b/i;
