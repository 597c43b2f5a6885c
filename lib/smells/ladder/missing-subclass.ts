import { endingOf } from '../../model/calls/throwing.js';
import { laddersOf } from '../../model/class-tests/tested-classes.js';
import { isWhole, lineageOf } from '../../model/family/hierarchy.js';
import { isTestFile, type Model } from '../../model/model.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import { type Ladder, laddersIn, tagLaddersIn } from '../../syntax/read-ladders.js';
import type ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import type { Smell } from '../smell.js';
import { alternativesIn } from './choosing.js';
import {
  classesCastToIn,
  fallbackCastsOf,
  fallbackOf,
  fallbackThrows,
  type Gaps,
  gapsOf,
  hasGaps,
} from './coverage.js';
import { forgottenIn } from './intent.js';
import { commonAncestors, contractOf, makesFamily, testedClasses } from './ladder-family.js';
import type { LadderFinding } from './ladder.js';

export interface MissingSubclassOptions {
  readonly families: readonly string[];
}

export interface MissingSubclassFinding extends LadderFinding {
  readonly gaps: Gaps;
}

/** Ladders that claim to be complete, and are not. */
export function missingSubclasses({ families }: MissingSubclassOptions): Smell<MissingSubclassFinding> {
  const mayClaim = (ladder: Ladder): boolean => {
    const { branches, first } = ladder;
    if (first.path === 'this' || (branches.length < 2 && fallbackCastsOf(ladder).length === 0)) return false;
    return (
      families.length > 0 ||
      exhaustiveMarkOf(ladder) !== undefined ||
      (branches.length > 1 && mayEndInThrow(ladder))
    );
  };
  const tagLaddersAt = (file: ts.SourceFile): Ladder[] => tagLaddersIn(file).filter(mayClaim);
  return {
    mayBeIn: (file) => laddersIn(file).some(mayClaim) || tagLaddersAt(file).length > 0,
    findIn: (model, file) =>
      [...laddersOf(model, file).filter(mayClaim), ...tagLaddersAt(file)].flatMap(
        (it) => examine(model, it, families) ?? [],
      ),
  };
}

function mayEndInThrow(ladder: Ladder): boolean {
  return endingOf(fallbackOf(ladder).slice(-1)) !== undefined;
}

function examine(
  model: Model,
  ladder: Ladder,
  families: readonly string[],
): MissingSubclassFinding | undefined {
  const mark = exhaustiveMarkOf(ladder);
  if (!mark && families.length === 0 && !fallbackThrows(model, ladder)) return undefined;
  const isLone = ladder.branches.length === 1;
  const contract = isLone
    ? commonAncestors([...testedClasses(model, ladder), ...classesCastToIn(model, ladder)]).find(makesFamily)
    : contractOf(model, ladder);
  if (!contract || !isWhole(contract)) return undefined;
  const chooses = isLone || alternativesIn(model, ladder) >= 2;
  const isSealed = chooses && [...lineageOf(contract)].some(({ name }) => matchesAny(name, families));
  const finding = { at: ladder.first.node, ladder, contract };
  if (mark || isSealed) {
    const gaps = gapsOf(contract, ladder, mark?.exceptions ?? []);
    return hasGaps(gaps) ? { ...finding, gaps, isAskedFor: true } : undefined;
  }
  if (isLone || !chooses || isTestFile(model, ladder.first.node.getSourceFile())) return undefined;
  const missed = forgottenIn(contract, ladder);
  return missed.length > 0 ? { ...finding, gaps: { missed, unknown: [], handled: [] } } : undefined;
}
