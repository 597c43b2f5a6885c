import { cached } from '../../cache.js';
import { groupBy, unique } from '../../collections.js';
import { laddersOf } from '../../model/class-tests/tested-classes.js';
import { familyOf, isA } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import { filesOf, isTestFile, type Model } from '../../model/model.js';
import { hasUsersOutside, lookFor } from '../../model/view/beyond-view.js';
import { indexByName } from '../../model/view/name-index.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { predicatesIn } from '../../syntax/inventory.js';
import { givenName } from '../../syntax/members.js';
import { type Ladder, laddersIn } from '../../syntax/read-ladders.js';
import { referredName } from '../../syntax/written-types.js';
import type ts from '../../typescript.js';
import { dispatchFunctionOf } from './branch-shapes.js';
import { alternativesIn } from './choosing.js';
import { contractOf, testedClasses } from './ladder-family.js';

/** The ladders of a file that have at least two class tests of one subject, by syntax alone. */
export function ladderCandidatesIn(file: ts.SourceFile): Ladder[] {
  return laddersIn(file).filter(isCandidate);
}

export function laddersAt(model: Model, file: ts.SourceFile): Ladder[] {
  return ladderCandidatesIn(file).length > 0 ? laddersOf(model, file).filter(isCandidate) : [];
}

function isCandidate({ first, branches }: Ladder): boolean {
  return branches.length >= 2 && first.path !== 'this';
}

/** Every ladder of the repository, tests aside, that chooses among the classes of a family. No option changes this. */
export const laddersOver = cached((contract: Kind): Ladder[] => laddersWhere(contract, () => true));

/** Those of them that are the family's own dispatch functions. Syntax rules the others out, before any type is asked for. */
export const dispatchLaddersOver = cached((contract: Kind): Ladder[] =>
  laddersWhere(contract, (it) => dispatchFunctionOf(it) !== undefined),
);

function laddersWhere(contract: Kind, hasShape: (ladder: Ladder) => boolean): Ladder[] {
  const { model } = contract;
  const family = familyOf(contract);
  if (hasUsersOutside(model, contract.node)) for (const kind of family) lookForGuardsOf(kind);
  const files =
    contract.origin === 'own'
      ? unique(laddersNaming(model, family).map(({ first }) => first.node.getSourceFile()))
      : filesOf(model, 'own');
  return files
    .filter((file) => !isTestFile(model, file) && ladderCandidatesIn(file).some(hasShape))
    .flatMap((file) => laddersAt(model, file))
    .filter(
      (ladder) =>
        hasShape(ladder) &&
        testedClasses(model, ladder).filter((kind) => isA(kind, contract)).length >= 2 &&
        alternativesIn(model, ladder) >= 2 &&
        contractOf(model, ladder) === contract,
    );
}

const laddersNaming = indexByName(ladderCandidatesIn, ({ branches }) =>
  branches.flatMap(({ tests }) => tests.map(namingPartOf)),
);

/** A guard such as `isHeading` is filed under no name, since only the compiler can tell its class. */
export function namingPartOf({ target, guard }: ClassTest): ts.Expression {
  return guard?.arguments.length === 1 ? guard : target;
}

/** A ladder of guards need not name any class. */
export function lookForGuardsOf({ model, name, node }: Kind): void {
  for (const guard of guardNamesOf(model).get(name) ?? []) lookFor(model, guard.name, node);
}

const guardNamesOf = cached((model: Model) =>
  groupBy(filesOf(model, 'own').flatMap(guardNamesIn), ({ type }) => type),
);

const guardNamesIn = cached((file: ts.SourceFile) =>
  predicatesIn(file).map(({ type, parent }) => ({ type: referredName(type), name: givenName(parent) ?? '' })),
);
