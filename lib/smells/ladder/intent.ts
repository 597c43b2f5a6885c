import { cachedWithin } from '../../cache.js';
import { passes, testedClass } from '../../model/class-tests/tested-classes.js';
import { concreteBelow, descendantsOf, isA, isWhole } from '../../model/family/hierarchy.js';
import { type Kind, kindsOfType } from '../../model/family/kinds.js';
import { declaredTypeAt, presentParts } from '../../model/names/types.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { alternativesIn, areSpecialCases } from './choosing.js';
import { coverageOf, fallbackThrows } from './coverage.js';
import { isError, testedClasses } from './ladder-family.js';

// Is the ladder meant for all classes?

/**
 * - `complete`: it says so, by a mark or by a fallback that only throws;
 * - `few`: it picks some special cases, and has an answer for the rest;
 * - `general`: neither. It dispatches over the family, and promises nothing.
 */
export type Intent = 'complete' | 'general' | 'few';

/** A ladder picks a few if it takes less than this share of the family, and has fewer branches than that. */
const FEW = { share: 1 / 4, branches: 8 };

export const intentOf = cachedWithin((contract: Kind, ladder: Ladder): Intent => {
  const { model } = contract;
  if (exhaustiveMarkOf(ladder)) return 'complete';
  if (!isWhole(contract)) return 'general';
  const { handled, fallingThrough } = coverageOf(contract, ladder);
  if (fallbackThrows(model, ladder)) return handled.length >= fallingThrough.length ? 'complete' : 'general';

  const isPair = alternativesIn(model, ladder) === 2 && fallingThrough.length > 0;
  const picksTwo = isPair && (handled.length < fallingThrough.length || areSpecialCases(model, ladder));
  return picksAFew(contract, ladder) || picksTwo ? 'few' : 'general';
});

/** Whether a ladder takes a small part of a large family, and has an answer for the rest. */
export function picksAFew(contract: Kind, ladder: Ladder): boolean {
  const { model } = contract;
  if (fallbackThrows(model, ladder)) return false;
  const declared = presentParts(model, declaredTypeAt(model, ladder.first.subject)).flatMap((it) =>
    kindsOfType(model, it),
  );
  // A test for all that the subject can be is the fallback.
  const isCatchAll = (test: ClassTest): boolean => {
    const tested = testedClass(model, test);
    return tested === contract || declared.some((it) => it === tested && descendantsOf(it).length > 0);
  };
  const branches = ladder.branches.filter(({ tests }) => !tests.every(isCatchAll));
  if (branches.length >= FEW.branches) return false;
  const isOpen = declared.length === 0 || !declared.every((it) => isA(it, contract));
  const admitted = concreteBelow(contract).filter((kind) => isOpen || declared.some((it) => isA(kind, it)));
  const tests = branches.flatMap((it) => it.tests);
  const taken = admitted.filter((kind) => tests.some((test) => passes(kind, test)));
  return taken.length < admitted.length * FEW.share;
}

/** The classes without a branch, if they are so few that they may have been forgotten. */
export function fewMissedBy(contract: Kind, ladder: Ladder): readonly Kind[] {
  const missed = isWhole(contract) ? coverageOf(contract, ladder).fallingThrough : [];
  return missed.length <= MOST_NAMED ? missed : [];
}

/** Whether a ladder says that it is complete, and is not. A choice among errors throws what it does not know on purpose. */
export function isMissingAClass(contract: Kind, ladder: Ladder): boolean {
  if (!isWhole(contract) || testedClasses(contract.model, ladder).every(isError)) return false;
  return intentOf(contract, ladder) === 'complete' && coverageOf(contract, ladder).fallingThrough.length > 0;
}

/** More classes than this are counted, or not mentioned at all. */
export const MOST_NAMED = 3;
