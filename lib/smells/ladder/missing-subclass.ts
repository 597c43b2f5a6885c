import { isWhole, lineageOf } from '../../model/family/hierarchy.js';
import { isTestFile } from '../../model/model.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { matchesAny } from '../../words.js';
import type { Smell } from '../smell.js';
import { ladderCandidatesIn, laddersAt } from './census.js';
import { alternativesIn } from './choosing.js';
import { fallbackOf, fallbackThrows, type Gaps, gapsOf, hasGaps } from './coverage.js';
import { isMissingAClass } from './intent.js';
import { contractOf } from './ladder-family.js';
import type { LadderFinding } from './ladder.js';

export interface MissingSubclassOptions {
  readonly families: readonly string[];
}

export interface MissingSubclassFinding extends LadderFinding {
  readonly gaps: Gaps;
}

/** Ladders that claim to be complete, and are not. */
export function missingSubclasses({ families }: MissingSubclassOptions): Smell<MissingSubclassFinding> {
  const mayClaim = (ladder: Ladder): boolean =>
    families.length > 0 || exhaustiveMarkOf(ladder) !== undefined || fallbackOf(ladder).length > 0;
  return {
    mayBeIn: (file) => ladderCandidatesIn(file).some(mayClaim),
    findIn: (model, file) =>
      laddersAt(model, file).flatMap((ladder) => {
        const mark = exhaustiveMarkOf(ladder);
        const isPossible = mark !== undefined || families.length > 0 || fallbackThrows(model, ladder);
        const contract = isPossible ? contractOf(model, ladder) : undefined;
        if (!contract || !isWhole(contract)) return [];
        const isListed = [...lineageOf(contract)].some(({ name }) => matchesAny(name, families));
        const claims =
          mark !== undefined ||
          (alternativesIn(model, ladder) >= 2 &&
            (isListed || (!isTestFile(model, file) && isMissingAClass(contract, ladder))));
        const gaps = claims ? gapsOf(contract, ladder, mark?.exceptions) : undefined;
        return gaps && hasGaps(gaps) ? { at: ladder.first.node, ladder, contract, gaps } : [];
      }),
  };
}
