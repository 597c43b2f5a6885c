import { unique } from '../../collections.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import {
  childrenOf,
  concreteBelow,
  isA,
  isConcrete,
  isWhole,
  lineageOf,
} from '../../model/family/hierarchy.js';
import { hasInstances } from '../../model/family/instances.js';
import { isDoubleKind, isOnlyDeclared, type Kind } from '../../model/family/kinds.js';
import { isForOnePlatform } from '../../model/family/twins.js';
import { configOf, isTestFile, type Model } from '../../model/model.js';
import { declaredTypeAt } from '../../model/names/types.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import { type Exemptions, type Finding, isExempt, type Smell } from '../smell.js';
import { adapterChosenBy } from './branch-code.js';
import { dispatchFunctionOf } from './branch-shapes.js';
import { ladderCandidatesIn, laddersAt, laddersOver } from './census.js';
import { alternativesIn, areSpecialCases } from './choosing.js';
import { whyTestsAreUnknown } from './claims.js';
import { type Gaps, gapsOf, hasAnswerForTheRest, hasGaps } from './coverage.js';
import { choosesAmongFamily, forgottenIn } from './intent.js';
import { contractOf, isError, makesFamily, testedClasses } from './ladder-family.js';

export interface LadderOptions {
  readonly minBranches: number;
  readonly allowFamilies: readonly string[];
  readonly checkErrors: boolean;
  readonly checkLists: boolean;
  readonly checkPartial: boolean;
  /** For the command, which works on any ladder that it is pointed at: a foreign family's only one, special cases, a marked one. */
  readonly findsAll?: boolean;
}

export interface LadderFinding extends Finding {
  readonly ladder: Ladder;
  readonly contract: Kind;
  /** Set for a ladder that is marked `// exhaustive`, or that claims otherwise to be complete and is not. */
  readonly gaps?: Gaps | undefined;
}

export function ladders(options: LadderOptions): Smell<LadderFinding> {
  return {
    mayBeIn: (file) => ladderCandidatesIn(file).length > 0,
    findIn: (model, file) =>
      laddersAt(model, file).flatMap((ladder) => examine(model, ladder, options) ?? []),
  };
}

function examine(model: Model, ladder: Ladder, options: LadderOptions): LadderFinding | undefined {
  const mark = exhaustiveMarkOf(ladder);
  const contract =
    mark || mayCount(model, ladder, options.minBranches) ? contractOf(model, ladder) : undefined;
  if (!contract) return undefined;
  const finding = { at: ladder.first.node, ladder, contract };
  if (mark) {
    const gaps =
      whyTestsAreUnknown(model, ladder) === undefined
        ? gapsOf(contract, ladder, mark.exceptions)
        : { missed: [], unknown: [], handled: [] };
    return hasGaps(gaps) || options.findsAll ? { ...finding, gaps, isAskedFor: true } : undefined;
  }
  const isReported = (): boolean =>
    !matchesAny(contract.name, options.allowFamilies) &&
    counts(ladder, contract, options.minBranches) &&
    !isExempt(LADDER_EXEMPTIONS, { ladder, contract, options });
  if (!options.findsAll && !isReported()) return undefined;
  const missed = forgottenIn(contract, ladder);
  return missed.length > 0 ? { ...finding, gaps: { missed, unknown: [], handled: [] } } : finding;
}

export function isReportedByDefault(contract: Kind, ladder: Ladder): boolean {
  return counts(ladder, contract, USUAL_MIN_BRANCHES) && choosesAmongFamily(contract, ladder);
}

export const USUAL_MIN_BRANCHES = 3;

export const LADDER_EXEMPTIONS: Exemptions<{ ladder: Ladder; contract: Kind; options: LadderOptions }> = {
  Errors: ({ ladder, contract, options }) =>
    !options.checkErrors && testedClasses(contract.model, ladder).every(isError),
  'Picks a few': ({ ladder, contract, options }) =>
    (!options.checkPartial || isTestFile(contract.model, ladder.first.node.getSourceFile())) &&
    !choosesAmongFamily(contract, ladder),
  'The one place that chooses': ({ ladder, contract }) =>
    dispatchFunctionOf(ladder) !== undefined || choosesAdapters(ladder, contract),
  'Only ladder over a dependency': ({ ladder, contract, options }) =>
    isOnlyDeclared(contract) && !hasCompany(ladder, contract, options.minBranches),
};

/** A factory of views for an own family is a ladder like any other, so there the classes must say that they are adapters. */
function choosesAdapters({ branches, first }: Ladder, { model, origin }: Kind): boolean {
  return branches.every(({ body }) => {
    const adapter = adapterChosenBy(model, body, first.path);
    return origin === 'own' ? adapter?.name.includes('Adapter') : adapter;
  });
}

function counts(ladder: Ladder, contract: Kind, minBranches: number): boolean {
  const { model } = contract;

  const all = alternativesIn(model, ladder);
  // After two or more tests, one for the contract itself is the fallback.
  const endsInCatchAll =
    all > 2 && ladder.branches.at(-1)?.tests.every((test) => testedClass(model, test) === contract);
  const alternatives = endsInCatchAll ? all - 1 : all;
  // More branches for the same two classes are about other conditions.
  if (alternatives > 2 && (minBranches === 2 || testedClasses(model, ladder).length > 2))
    return alternatives >= minBranches;
  return (
    alternatives === 2 &&
    ((minBranches === 2 && !areSpecialCases(model, ladder)) || namesWholeFamily(ladder, contract))
  );
}

/** A foreign family cannot be given a method, and one ladder is the least that it takes for a project to tell it apart. */
function hasCompany(ladder: Ladder, contract: Kind, minBranches: number): boolean {
  const { model } = contract;
  return laddersOver(contract).some(
    (other) =>
      other !== ladder &&
      configOf(model, other.first.node) === configOf(model, ladder.first.node) &&
      counts(other, contract, minBranches) &&
      !choosesAdapters(other, contract),
  );
}

function namesWholeFamily(ladder: Ladder, contract: Kind): boolean {
  const { model } = contract;
  const { branches } = ladder;
  if (branches.length > 2 || branches.some(({ guards }) => guards.length > 0)) return false;
  const tested = testedClasses(model, ladder);
  // The fallback is a third branch if it is for the base's own instances, or for all else that an `unknown` may be.
  const hasThirdCase = (): boolean =>
    hasAnswerForTheRest(model, ladder) &&
    (hasInstances(contract) || declaredTypeAt(model, ladder.first.subject).flags === ts.TypeFlags.Unknown);
  const isLeftOut = (kind: Kind): boolean =>
    isConcrete(kind) && !isDoubleKind(kind) && !isForOnePlatform(kind) && !tested.includes(kind);
  // The children alone mostly settle it, which spares gathering a large family.
  if (childrenOf(contract).some(isLeftOut)) return false;
  return (
    concreteBelow(contract).every((kind) => tested.includes(kind)) && isWhole(contract) && !hasThirdCase()
  );
}

/** Rules out most short ladders by their classes alone, which spares inferring the type of their subject. */
function mayCount(model: Model, ladder: Ladder, minBranches: number): boolean {
  if (ladder.branches.length >= minBranches) return true;
  const ancestors = unique(testedClasses(model, ladder).flatMap((kind) => [...lineageOf(kind)].slice(1)));
  const isShared = (kind: Kind): boolean =>
    testedClasses(model, ladder).filter((it) => isA(it, kind)).length >= 2;
  return ancestors.some((kind) => makesFamily(kind) && isShared(kind) && namesWholeFamily(ladder, kind));
}
