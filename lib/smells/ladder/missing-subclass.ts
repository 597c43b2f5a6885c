import { cached } from '../../cache.js';
import { endingOf } from '../../model/calls/throwing.js';
import { testsOfSubject } from '../../model/class-tests/arrivals.js';
import { laddersOf, passes } from '../../model/class-tests/tested-classes.js';
import { isA, concreteBelow } from '../../model/family/hierarchy.js';
import { isOnlyABase, hasInstances } from '../../model/family/instances.js';
import { type Kind, kindsOfType } from '../../model/family/kinds.js';
import { isTestFile, type Model } from '../../model/model.js';
import { declaredTypeAt, presentParts, isAssignable } from '../../model/names/types.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import { type Ladder, laddersIn, tagLaddersIn } from '../../syntax/read-ladders.js';
import type ts from '../../typescript.js';
import type { Smell } from '../smell.js';
import { uncastUsesAtEndOf, checkedEndOf } from './checked-end.js';
import { alternativesIn } from './choosing.js';
import { whyTestsAreUnknown, isSealed } from './claims.js';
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
import { commonAncestors, contractOf, familyTestedBy, makesFamily, testedClasses } from './ladder-family.js';
import type { LadderFinding } from './ladder.js';

export interface MissingSubclassOptions {
  readonly families: readonly string[];
}

export interface MissingSubclassFinding extends LadderFinding {
  readonly gaps: Gaps;
}

/** Ladders that claim to be complete, and are not. */
export function missingSubclasses({ families }: MissingSubclassOptions): Smell<MissingSubclassFinding> {
  return {
    mayBeIn: (file) => laddersIn(file).some(isCandidate) || tagLaddersIn(file).some(isCandidate),
    findIn(model, file) {
      const mayClaim = (ladder: Ladder): boolean =>
        isCandidate(ladder) && (families.length > 0 || hasTagInView(model) || mayClaimByItself(ladder));
      return [...laddersOf(model, file), ...tagLaddersIn(file)]
        .filter(mayClaim)
        .flatMap((it) => examine(model, it, families) ?? []);
    },
  };
}

function isCandidate(ladder: Ladder): boolean {
  return ladder.first.path !== 'this' && (ladder.branches.length > 1 || fallbackCastsOf(ladder).length > 0);
}

function mayClaimByItself(ladder: Ladder): boolean {
  const mayEndInThrow = endingOf(fallbackOf(ladder).slice(-1)) !== undefined;
  return (
    exhaustiveMarkOf(ladder) !== undefined ||
    (ladder.branches.length > 1 && (mayEndInThrow || uncastUsesAtEndOf(ladder).length > 0))
  );
}

/** Most projects have no tag, which spares asking for the type of each ladder's subject. */
const hasTagInView = cached(({ program }: Model): boolean => program.getSourceFiles().some(mentionsTag));

const mentionsTag = cached(({ text }: ts.SourceFile): boolean => text.includes('@exhaustive'));

function examine(
  model: Model,
  ladder: Ladder,
  families: readonly string[],
): MissingSubclassFinding | undefined {
  const mark = exhaustiveMarkOf(ladder);
  const isChecked = !ladder.first.tag && checkedEndOf(model, ladder) !== undefined;
  const mayBeSealed = families.length > 0 || hasTagInView(model);
  if (!mark && !isChecked && !mayBeSealed && !fallbackThrows(model, ladder)) return undefined;
  const isLone = ladder.branches.length === 1;
  const contract = isLone
    ? commonAncestors([...testedClasses(model, ladder), ...classesCastToIn(model, ladder)]).find(makesFamily)
    : (isChecked ? familyTestedBy : contractOf)(model, ladder);
  if (!contract || whyTestsAreUnknown(model, ladder) !== undefined) return undefined;
  const chooses = isLone || alternativesIn(model, ladder) >= 2;
  const finding = { at: ladder.first.node, ladder, contract };
  if (mark ?? (chooses && !isChecked && isSealed(contract, families))) {
    const gaps = gapsOf(contract, ladder, mark?.exceptions ?? []);
    return hasGaps(gaps) ? { ...finding, gaps, isAskedFor: true } : undefined;
  }
  if (isLone || !chooses || isTestFile(model, ladder.first.node.getSourceFile())) return undefined;
  const missed = isChecked ? slippingThrough(contract, ladder) : forgottenIn(contract, ladder);
  return missed.length > 0 ? { ...finding, gaps: { missed, unknown: [], handled: [] } } : undefined;
}

/** The classes without a branch that the compiler's check lets by, because they have the members of a class that has one. */
function slippingThrough(contract: Kind, ladder: Ladder): readonly Kind[] {
  const { model } = contract;
  const admitted = checkedEndOf(model, ladder) ?? [];
  const declared = declaredTypeAt(model, ladder.first.subject);
  const parts = presentParts(model, declared);
  const tests = testsOfSubject(ladder.first.subject);
  const isTaken = (kind: Kind): boolean =>
    tests.some((it) => passes(kind, it)) || admitted.some((it) => isA(kind, it));
  // A union that leaves out half of the classes is about a part of the family, and not meant to hold these.
  const outside = concreteBelow(contract).filter(
    (kind) =>
      !isOnlyABase(kind) && !parts.some((it) => kindsOfType(model, it).some((member) => isA(kind, member))),
  );
  const isLookAlike = (kind: Kind): boolean =>
    isAssignable(model, model.checker.getDeclaredTypeOfSymbol(kind.symbol), declared) === true;
  if (outside.length >= parts.length) return [];
  return outside.filter((kind) => !isTaken(kind) && isLookAlike(kind) && hasInstances(kind));
}
