import { cached } from '../../cache.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { lineageOf } from '../../model/family/hierarchy.js';
import { declarationOf, type Kind } from '../../model/family/kinds.js';
import { whyHeirsMayHide, whyNameIsLost } from '../../model/family/out-of-sight.js';
import type { Model } from '../../model/model.js';
import { hasTag } from '../../syntax/comments.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import { annotationOf } from '../../syntax/members.js';
import { type Ladder, laddersIn } from '../../syntax/read-ladders.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { referredName } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import type { Finding, Smell } from '../smell.js';
import { commonAncestors, familyTestedBy, testedClasses } from './ladder-family.js';

// Who asks for a ladder to be complete, and what if that cannot be checked?

/** The nearest ancestor, or the kind itself, that has the tag `@exhaustive`. */
export const taggedAncestorOf = cached((kind: Kind): Kind | undefined =>
  [...lineageOf(kind)].find((it) => {
    const declaration = declarationOf(it);
    const holder = ts.isClassExpression(declaration)
      ? ts.findAncestor(declaration, ts.isStatement)
      : undefined;
    return hasTag(holder ?? declaration, 'exhaustive');
  }),
);

/** Whether every ladder over a family must be complete, by its tag or by the option `families`. */
export function isSealed(contract: Kind, families: readonly string[]): boolean {
  return (
    taggedAncestorOf(contract) !== undefined ||
    [...lineageOf(contract)].some(({ name }) => matchesAny(name, families))
  );
}

/** A ladder that must be complete, where something out of sight could hide that it is not. */
export interface UncheckedFinding extends Finding {
  readonly cause: string;
}

/** Without `families`, only the ladders that are marked themselves count. */
export function uncheckedClaims(families?: readonly string[]): Smell<UncheckedFinding> {
  const candidatesIn = (file: ts.SourceFile): Ladder[] =>
    laddersIn(file).filter(
      (it) => it.branches.length > 1 && it.first.path !== 'this' && (families ?? exhaustiveMarkOf(it)),
    );
  const isClaimed = (model: Model, ladder: Ladder): boolean =>
    exhaustiveMarkOf(ladder) !== undefined ||
    matchesAny(writtenFamilyOf(ladder), families ?? []) ||
    commonAncestors(testedClasses(model, ladder)).some((it) => isSealed(it, families ?? []));
  return {
    mayBeIn: (file) => candidatesIn(file).length > 0,
    findIn: (model, file) =>
      candidatesIn(file).flatMap((ladder) => {
        const cause = isClaimed(model, ladder) ? whyUnchecked(model, ladder) : undefined;
        return cause === undefined ? [] : { at: ladder.first.node, cause, isAskedFor: true };
      }),
  };
}

/** The name in the subject's annotation, for when nothing resolves. */
function writtenFamilyOf({ first: { subject } }: Ladder): string {
  const declaration = ts.isIdentifier(subject) ? declarationInScope(subject) : undefined;
  return referredName(declaration && annotationOf(declaration)) ?? '';
}

function whyUnchecked(model: Model, ladder: Ladder): string | undefined {
  const contract = familyTestedBy(model, ladder);
  return whyTestsAreUnknown(model, ladder) ?? (contract && whyHeirsMayHide(contract));
}

/** Such a test may be the branch of any class. */
export function whyTestsAreUnknown(model: Model, { branches }: Ladder): string | undefined {
  for (const test of branches.flatMap(({ tests }) => tests)) {
    const cause = testedClass(model, test) ? undefined : whyNameIsLost(model, test.target);
    if (cause !== undefined) return cause;
  }
  return undefined;
}
