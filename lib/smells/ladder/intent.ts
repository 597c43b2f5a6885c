import { cachedWithin } from '../../cache.js';
import { REFUSES, type ThrownError, thrownErrorOf } from '../../model/calls/thrown-error.js';
import { passes, testedClass } from '../../model/class-tests/tested-classes.js';
import { concreteBelow, descendantsOf, isA, isWhole } from '../../model/family/hierarchy.js';
import { type Kind, kindsOfType } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { declaredTypeAt, presentParts } from '../../model/names/types.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { mentionsOf } from '../../syntax/expressions.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { isTable } from './branch-shapes.js';
import { laddersAt } from './census.js';
import { whyTestsAreUnknown } from './claims.js';
import { coverageOf, fallbackOf, fallbackThrows } from './coverage.js';
import { isError, testedClasses } from './ladder-family.js';

// Is the ladder meant for all classes?

/** Whether a ladder is an operation over its family, and not a few special cases. */
export const choosesAmongFamily = cachedWithin(
  (contract: Kind, ladder: Ladder): boolean =>
    isTable(ladder) ||
    takesHalf(contract, ladder) ||
    (errorAtEndOf(contract.model, ladder)?.kind ?? 'answer') !== 'answer',
);

/** Whether the tests take at least half of the classes that the subject's type admits. */
export function takesHalf(contract: Kind, ladder: Ladder): boolean {
  const { model } = contract;
  const declared = presentParts(model, declaredTypeAt(model, ladder.first.subject)).flatMap((it) =>
    kindsOfType(model, it),
  );
  // A test for all that the subject can be is the fallback.
  const isCatchAll = (test: ClassTest): boolean => {
    const tested = testedClass(model, test);
    return tested === contract || declared.some((it) => it === tested && descendantsOf(it).length > 0);
  };
  const tests = ladder.branches.flatMap((it) => it.tests).filter((it) => !isCatchAll(it));
  const isOpen = declared.length === 0 || !declared.every((it) => isA(it, contract));
  const admitted = concreteBelow(contract).filter((kind) => isOpen || declared.some((it) => isA(kind, it)));
  const taken = admitted.filter((kind) => tests.some((test) => passes(kind, test)));
  return taken.length * 2 >= admitted.length;
}

function errorAtEndOf(model: Model, ladder: Ladder): ThrownError | undefined {
  return fallbackThrows(model, ladder)
    ? thrownErrorOf(
        model,
        fallbackOf(ladder).filter((it) => !ts.isIfStatement(it)),
      )
    : undefined;
}

/** The classes without a branch, if they are so few that they may have been forgotten. */
export function fewMissedBy(contract: Kind, ladder: Ladder): readonly Kind[] {
  const missed = isWhole(contract) ? coverageOf(contract, ladder).fallingThrough : [];
  return missed.length <= MOST_NAMED ? missed : [];
}

/**
 * The classes that a ladder misses although its last `throw` says that no class should get there.
 * A choice among errors throws what it does not know on purpose.
 */
export function forgottenIn(contract: Kind, ladder: Ladder): readonly Kind[] {
  const { model } = contract;
  if (testedClasses(model, ladder).every(isError) || !endsInSurprise(model, ladder)) return [];
  if (whyTestsAreUnknown(model, ladder) !== undefined) return [];
  const { handled, fallingThrough } = coverageOf(contract, ladder);
  if (handled.length < fallingThrough.length) return [];
  return fallingThrough.length > 0 ? fallingThrough.filter((it) => !isTakenBeside(contract, ladder, it)) : [];
}

/** Whether the last `throw` calls the value unknown, only names it, or says nothing. It does not if it rules the rest out. */
function endsInSurprise(model: Model, ladder: Ladder): boolean {
  const error = errorAtEndOf(model, ladder);
  if (!error) return false;
  const namesTheValue = mentionsOf(ladder.first.path, fallbackOf(ladder)).length > 0;
  if (SURPRISE.test(error.words) || error.kind === 'unfinished') return true;
  return (
    !RULES_OUT.test(error.words) && !REFUSES.test(error.words) && (namesTheValue || error.message === '')
  );
}

/** Two ladders of one file may share a family out between them. Then each leaves the other's classes alone. */
function isTakenBeside(contract: Kind, ladder: Ladder, kind: Kind): boolean {
  const takes = ({ branches }: Ladder, it: Kind): boolean =>
    branches.some(({ tests }) => tests.some((test) => passes(it, test)));
  const { handled } = coverageOf(contract, ladder);
  return laddersAt(contract.model, ladder.first.node.getSourceFile()).some(
    (other) =>
      takes(other, kind) && fallbackThrows(contract.model, other) && !handled.some((it) => takes(other, it)),
  );
}

/**
 * Words for a value that the author did not think of.
 * Matches `Unknown shape`, `assert Never`, `should not happen`, `no rule for`; not `Unsupported shape`.
 */
const SURPRISE =
  /\b(un(known|expected|recogni[sz]ed|handled|reachable|matched)|invalid|impossible|never|(should|can)('?t| ?not|n't) (happen|get|reach)|no (rule|handler|case|branch|match))/i;

/** Words that admit only some classes. Matches `must be a class or an enum`, `Only boxes`; not `Cannot print`. */
const RULES_OUT = /\b(must|only|expected|expects|requires?)\b/i;

/** More classes than this are counted, or not mentioned at all. */
export const MOST_NAMED = 3;
