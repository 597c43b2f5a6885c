import { cachedWithin } from '../../cache.js';
import { isWhole } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import type { Kind } from '../../model/family/kinds.js';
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
  const { handled, fallingThrough, others } = coverageOf(contract, ladder);
  if (fallbackThrows(model, ladder)) return handled.length >= fallingThrough.length ? 'complete' : 'general';
  const admitted = handled.length + fallingThrough.length + others.filter((it) => !isOnlyABase(it)).length;
  const picksAFew = handled.length < admitted * FEW.share && ladder.branches.length < FEW.branches;
  const isPair = alternativesIn(model, ladder) === 2 && fallingThrough.length > 0;
  const picksTwo = isPair && (handled.length < fallingThrough.length || areSpecialCases(model, ladder));
  return picksAFew || picksTwo ? 'few' : 'general';
});

/** Whether a ladder says that it is complete, and is not. A choice among errors throws what it does not know on purpose. */
export function isMissingAClass(contract: Kind, ladder: Ladder): boolean {
  if (!isWhole(contract) || testedClasses(contract.model, ladder).every(isError)) return false;
  return intentOf(contract, ladder) === 'complete' && coverageOf(contract, ladder).fallingThrough.length > 0;
}
