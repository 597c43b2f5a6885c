import type { NonEmpty } from '../collections.js';
import { passes } from '../model/class-tests/tested-classes.js';
import { visitorOf } from '../model/family/family-visitor.js';
import { isWhole } from '../model/family/hierarchy.js';
import { isOnlyDeclared, type Kind } from '../model/family/kinds.js';
import { toAdapter } from '../remedies/ladder/adapter/adapter.js';
import { nameClassList } from '../remedies/ladder/class-list.js';
import { collapse } from '../remedies/ladder/collapse.js';
import { markExhaustive } from '../remedies/ladder/exhaustive.js';
import { toMethod, toProperty } from '../remedies/ladder/method.js';
import { obstacleToUnion } from '../remedies/ladder/union/obstacle.js';
import { toUnion } from '../remedies/ladder/union/union.js';
import { toVisitor } from '../remedies/ladder/visitor/visitor.js';
import type { Companion } from '../remedies/plan.js';
import {
  callsUndeclaredMethod,
  dispatchFunctionOf,
  isCollapsible,
  isDoubleDispatch,
  isTable,
  isUnbroken,
  yieldsConstants,
} from '../smells/ladder/branch-shapes.js';
import { dispatchLaddersOver, laddersOver } from '../smells/ladder/census.js';
import type { UncheckedFinding } from '../smells/ladder/claims.js';
import type { ClassListFinding } from '../smells/ladder/class-lists.js';
import { gapsOf, hasAnswerForTheRest } from '../smells/ladder/coverage.js';
import { fewMissedBy, takesHalf } from '../smells/ladder/intent.js';
import { testedClasses } from '../smells/ladder/ladder-family.js';
import { isReportedByDefault, type LadderFinding } from '../smells/ladder/ladder.js';
import { exhaustiveMarkOf } from '../syntax/exhaustive-mark.js';
import type { Ladder } from '../syntax/read-ladders.js';
import { declarationInScope } from '../syntax/scopes.js';
import ts from '../typescript.js';
import { code, namesOf } from '../words.js';
import { isAtHome } from './at-home.js';
import { always, type Design, designList, type Writer } from './design.js';
import { becauseItIsPublished, reachOf } from './reach.js';

const METHOD: Omit<Design<LadderFinding>, 'when' | 'suits'> = {
  name: 'method',
  advice: ({ contract }) => `Move the branches into a method of ${code(contract.name)}`,
  writer: {
    title: 'Move the branches into a method',
    isAlwaysListed: true,
    heldBack: becauseItHidesAClass,
    write: (draft, { ladder, contract }) => toMethod(draft, ladder, contract),
  },
};

const VISITOR_WRITER: Writer<LadderFinding> = {
  title: 'Replace the ladder with a visitor',
  isAlwaysListed: true,
  heldBack(finding) {
    const { contract } = finding;
    const addsADuty = !visitorOf(contract) && reachOf(contract).isPublished;
    return becauseItHidesAClass(finding) ?? (addsADuty ? becauseItIsPublished(contract) : undefined);
  },
  together: {
    companions: startsOfOtherLadders,
    title: (count) => `Replace all ${count} ladders over the family with one visitor`,
  },
  write: (draft, finding, companions) => toVisitor(draft, laddersFrom(finding, companions), finding.contract),
};

/** For a ladder that claims to be complete, and is not. Only its author knows what a missed class should get. */
export const GAP_DESIGNS: readonly Design<LadderFinding>[] = [
  {
    name: 'add-branch',
    when: 'The ladder claims to be complete, and misses a class.',
    suits: ({ gaps }) => (gaps?.missed.length ?? 0) > 0,
    advice: ({ gaps }) => (gaps?.missed.length === 1 ? 'Add its branch' : 'Add their branches'),
    isFinal: true,
  },
  {
    name: 'exhaustive',
    when: 'An exception in its comment is out of date.',
    suits: ({ gaps }) => gaps !== undefined,
    advice: ({ gaps }) =>
      gaps?.unknown.length ? 'Correct it, or take it out of the comment' : 'Take it out of the comment',
    isFinal: true,
  },
];

export const LADDER_DESIGNS = designList<LadderFinding>([
  ...GAP_DESIGNS,
  {
    ...METHOD,
    when: 'Each branch only calls a method that its class has, and that the contract lacks.',
    suits: (finding) =>
      mayBeMethod(finding) &&
      isCollapsible(finding.contract.model, finding.ladder) &&
      callsUndeclaredMethod(finding.ladder, finding.contract),
  },
  {
    name: 'collapse',
    when: 'The branches are all the same.',
    suits: ({ ladder, contract }) => isCollapsible(contract.model, ladder),
    advice: () => 'The branches are all the same, so collapse them',
    writer: {
      title: 'Collapse the identical branches',
      mayBeInvisible: true,
      heldBack: becauseItHidesAClass,
      write: collapse,
    },
  },
  {
    name: 'visitor',
    when: 'The family already has a visitor.',
    suits: ({ contract }) => visitorOf(contract) !== undefined,
    advice: ({ contract }) => `Use the family's visitor, ${code(visitorOf(contract)?.name ?? '')}`,
    writer: VISITOR_WRITER,
  },
  {
    name: 'visitor',
    when: 'The family has a function that takes a handler for each class.',
    suits: (finding) => dispatchFunctionFor(finding) !== undefined,
    advice: (finding) => `Use the family's own ${code(dispatchFunctionFor(finding) ?? '')}`,
    isFinal: true,
  },
  {
    name: 'property',
    when: 'The family is in this package, and the branches only yield constants.',
    suits: isProperty,
    advice: ({ contract }) => `Make the constants a property of ${code(contract.name)}`,
    writer: {
      title: 'Make it a property of the classes',
      heldBack: becauseItHidesAClass,
      write: (draft, { ladder, contract }) => toProperty(draft, ladder, contract),
    },
  },
  {
    ...METHOD,
    when: 'The family is in this package, and the branches are at home in its classes.',
    suits: isMethod,
  },
  {
    name: 'table',
    when: 'Eight or more branches differ only in names and constants.',
    suits: ({ ladder }) => isTable(ladder),
    advice: () => 'The branches are all of one shape, so look them up in a table by class',
    isFinal: true,
  },
  {
    name: 'adapter',
    when: 'The family belongs to a dependency.',
    suits: ({ contract }) => isOnlyDeclared(contract),
    advice: () => "The classes are a dependency's, so wrap them in adapters",
    isFinal: true,
    writer: {
      title: 'Move the branches into adapters',
      heldBack: becauseItHidesAClass,
      write: (draft, { ladder, contract }) => toAdapter(draft, ladder, contract),
    },
  },
  {
    name: 'visitor',
    when: "The ladder is in a method of the family, and tests that method's parameter.",
    suits: ({ ladder, contract }) => isDoubleDispatch(ladder, contract),
    advice: () => 'Use double dispatch through a visitor',
    writer: VISITOR_WRITER,
  },
  {
    name: 'visitor',
    when: 'The ladder has three or more branches, and its family has another that no design above suits.',
    suits: (finding) =>
      finding.ladder.branches.length > 2 && isWithinMeans(finding) && ladderCountFor(finding) > 1,
    advice: (finding) =>
      `Give ${code(finding.contract.name)} a visitor, which would serve ${ladderCountFor(finding)} such ladders`,
    writer: { ...VISITOR_WRITER, isAdvisedWithAll: true },
  },
  {
    name: 'union',
    when: 'The family is not published, has at most 20 classes, and the compiler can check the ladder against their union.',
    suits: mayBeUnion,
    advice: () => 'Have the compiler check it against a union of the classes, or use a visitor',
    writer: {
      title: 'Check the ladder against a union of the classes',
      heldBack: (finding) =>
        becauseItHidesAClass(finding) ??
        (reachOf(finding.contract).isPublished ? becauseItIsPublished(finding.contract) : undefined),
      together: {
        companions: startsOfOtherLadders,
        title: (count) => `Check all ${count} ladders over the family against one union`,
      },
      write: (draft, finding, companions) =>
        toUnion(draft, laddersFrom(finding, companions), finding.contract),
    },
  },
  {
    name: 'visitor',
    when: 'None of these applies.',
    suits: always,
    advice: ({ contract }) =>
      `Give ${code(contract.name)} a visitor, or keep the ladder under \`// exhaustive\``,
    writer: VISITOR_WRITER,
  },
  {
    name: 'exhaustive',
    when: 'You want to keep the ladder.',
    suits: ({ ladder }) => !exhaustiveMarkOf(ladder),
    writer: {
      title: 'Mark the ladder exhaustive',
      isMark: true,
      isAlwaysListed: true,
      heldBack: ({ ladder, contract }) =>
        becauseItHides(isWhole(contract) ? gapsOf(contract, ladder, []).missed : []),
      write: (draft, { ladder, contract }) => markExhaustive(draft, ladder, contract),
    },
  },
]);

export const UNCHECKED_DESIGNS = designList<UncheckedFinding>([
  {
    name: 'bring-into-view',
    when: 'The ladder must be complete, and a part of its family may be out of sight.',
    suits: always,
    advice: () => 'Mend that first',
  },
]);

export const CLASS_LIST_DESIGNS = designList<ClassListFinding>([
  {
    name: 'property',
    when: 'The finding is a list of classes.',
    suits: always,
    advice: () => 'Name what the classes share with a property',
    writer: { title: 'Make it a property of the classes', write: nameClassList },
  },
]);

/** A design that gives every class a member pays only if the ladder is about a good part of them. */
const MOST_CLASSES_FOR_A_BRANCH = 4;

function isWithinMeans({ ladder, contract }: LadderFinding): boolean {
  const { isEditable, classes } = reachOf(contract);
  return (
    isEditable &&
    (classes.length <= ladder.branches.length * MOST_CLASSES_FOR_A_BRANCH || takesHalf(contract, ladder))
  );
}

/** A longer list is more than anyone keeps up, and its type reaches much of the program. */
const MOST_CLASSES_IN_A_UNION = 20;

function mayBeUnion({ ladder, contract }: LadderFinding): boolean {
  const { isEditable, isPublished, classes } = reachOf(contract);
  return (
    isEditable &&
    !isPublished &&
    classes.length <= MOST_CLASSES_IN_A_UNION &&
    obstacleToUnion(ladder, contract) === undefined
  );
}

/** A family in another package should not learn of what this one does with it. */
function isNear({ ladder, contract }: LadderFinding): boolean {
  const reach = reachOf(contract);
  return reach.isEditable && !reach.isInAnotherPackageThan(ladder.first.node);
}

function mayBeMethod(finding: LadderFinding): boolean {
  return isNear(finding) && !isDoubleDispatch(finding.ladder, finding.contract);
}

function isProperty(finding: LadderFinding): boolean {
  return isNear(finding) && yieldsConstants(finding.contract.model, finding.ladder);
}

function isMethod(finding: LadderFinding): boolean {
  return mayBeMethod(finding) && isUnbroken(finding.ladder) && isAtHome(finding.ladder, finding.contract);
}

/** A function that can be called in place of the ladder: it is handed the value, and tells the same classes apart. */
function dispatchFunctionFor({ ladder, contract }: LadderFinding): string | undefined {
  const tested = testedClasses(contract.model, ladder);
  const serves = (other: Ladder): boolean => {
    const tests = other.branches.flatMap((it) => it.tests);
    return (
      other !== ladder &&
      isHandedItsSubject(other) &&
      tested.every((kind) => tests.some((test) => passes(kind, test)))
    );
  };
  return dispatchLaddersOver(contract).filter(serves).map(dispatchFunctionOf)[0];
}

/** False for a callback, which gets its values from some other function. */
function isHandedItsSubject({ first: { subject } }: Ladder): boolean {
  const declaration = ts.isIdentifier(subject) ? declarationInScope(subject) : undefined;
  return (
    declaration !== undefined &&
    ts.isParameter(declaration) &&
    !ts.isCallExpression(declaration.parent.parent)
  );
}

/** How many of a family's ladders a new visitor would be the best design for. */
function ladderCountFor(finding: LadderFinding): number {
  const { contract } = finding;
  const wantsAVisitor = (ladder: Ladder): boolean => {
    const other = { ...finding, ladder };
    const hasCheaperDesign =
      isCollapsible(contract.model, ladder) || isTable(ladder) || isProperty(other) || isMethod(other);
    return !exhaustiveMarkOf(ladder) && isReportedByDefault(contract, ladder) && !hasCheaperDesign;
  };
  return 1 + otherLadders(finding).filter(wantsAVisitor).length;
}

function otherLadders({ ladder, contract }: LadderFinding): Ladder[] {
  return laddersOver(contract).filter((it) => it !== ladder);
}

function startsOfOtherLadders(finding: LadderFinding): Companion[] {
  return otherLadders(finding).map(({ first }) => first.node);
}

function laddersFrom(finding: LadderFinding, companions: readonly Companion[]): NonEmpty<Ladder> {
  const others = companions.flatMap((at) => otherLadders(finding).filter(({ first }) => first.node === at));
  return [finding.ladder, ...others];
}

function becauseItHidesAClass({ ladder, contract }: LadderFinding): string | undefined {
  return hasAnswerForTheRest(contract.model, ladder)
    ? undefined
    : becauseItHides(fewMissedBy(contract, ladder));
}

function becauseItHides(missed: readonly Kind[]): string | undefined {
  if (missed.length === 0) return undefined;
  return `it would hide the missing branch for ${namesOf(missed)}, which you should add first`;
}
