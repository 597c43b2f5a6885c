import { cached, cachedWithin } from '../../cache.js';
import { groupBy, unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { arrivingAt, testsOfSubject } from '../../model/class-tests/arrivals.js';
import { passes } from '../../model/class-tests/tested-classes.js';
import {
  concreteBelow,
  familyOf,
  hasUnknownAncestry,
  isA,
  isConcrete,
  isWhole,
  lineageOf,
} from '../../model/family/hierarchy.js';
import { isOnlyABase, makersOf } from '../../model/family/instances.js';
import { isOnlyDeclared, type Kind, kindOfType } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { relativePath } from '../../repository/paths.js';
import { exits, jumpsOutOf, statementsAfter } from '../../syntax/control-flow.js';
import { pathOf } from '../../syntax/expressions.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { codeOf } from './branch-code.js';
import { testedClasses } from './ladder-family.js';
import { otherQuestionsIn, showsSignOf } from './other-questions.js';

/** What a ladder does with each class of its family. A class that is out of sight is in none of the lists. */
export interface Coverage {
  /** The classes that the ladder's own tests take. */
  readonly handled: readonly Kind[];
  /** The classes that can arrive and that nothing handles, the likeliest first. */
  readonly fallingThrough: readonly Kind[];
  /** The classes that are neither: they cannot arrive, or other code may take care of them. */
  readonly others: readonly Kind[];
  /** Those of the others that only a condition without any sign of them may take. A mark must except them too. */
  readonly doubtful: readonly Kind[];
}

export const coverageOf = cachedWithin((contract: Kind, ladder: Ladder): Coverage => {
  const { model } = contract;
  const tests = ladder.branches.flatMap((it) => it.tests);
  const isHandled = cached((kind: Kind): boolean => tests.some((test) => passes(kind, test)));
  const tested = testedClasses(model, ladder);
  const kinds = kindsOf(contract, tested).filter((kind) => !isOnlyAnExample(kind, ladder));
  const untested = kinds.filter((kind) => !isHandled(kind));
  const { subject } = ladder.first;
  const horizon = horizonOf(ladder);
  const elsewhere =
    untested.length > 0
      ? testsOfSubject(subject).filter(
          (test) =>
            test.node.pos < horizon &&
            !tests.some(({ node }) => node === test.node) &&
            !tested.every((kind) => passes(kind, test)),
        )
      : [];
  const questions = untested.length > 0 ? otherQuestionsIn(model, ladder) : [];
  const open = untested.filter(
    (kind) =>
      !elsewhere.some((test) => passes(kind, test)) &&
      !isOnlyABase(kind) &&
      !(hasUnknownAncestry(kind) && tested.some((it) => isA(kind, it))) &&
      !questions.some((it) => showsSignOf(it, kind, contract)),
  );
  const arriving = arrivingAt(model, subject, open);
  const ranked = arriving.length > 1 ? likeliestFirst(arriving, tested) : arriving;
  const fallingThrough = questions.length > 0 ? [] : ranked;
  return {
    handled: kinds.filter(isHandled),
    fallingThrough,
    others: untested.filter((kind) => !fallingThrough.includes(kind)),
    doubtful: questions.length > 0 ? ranked : [],
  };
});

/** Where the code ends that a value can go on to: at the end of a block around the ladder that leaves the function. */
function horizonOf({ first }: Ladder): number {
  const leaving = ts.findAncestor(first.node, (it) =>
    ts.isFunctionLike(it) || ts.isTryStatement(it.parent)
      ? 'quit'
      : ts.isBlock(it) && exits(it.statements) && jumpsOutOf(it.statements).length === 0,
  );
  return leaving?.end ?? Infinity;
}

/** A close relative of a tested class is the likeliest to have been forgotten. */
function likeliestFirst(kinds: readonly Kind[], tested: readonly Kind[]): Kind[] {
  const relatives = new Set(tested.flatMap((kind) => [...lineageOf(kind)]));
  const closeness = (kind: Kind): number => [...lineageOf(kind)].filter((it) => relatives.has(it)).length;
  return kinds.toSorted((a, b) => closeness(b) - closeness(a));
}

/** A class may be declared twice: in its own package, and in a package of types. */
function kindsOf(contract: Kind, tested: readonly Kind[]): Kind[] {
  const all = unique([
    ...tested.filter((kind) => isConcrete(kind) && isA(kind, contract)),
    ...concreteBelow(contract),
  ]);
  const declaredNames = all.filter(isOnlyDeclared).map(({ name }) => name);
  const identityOf = (kind: Kind): Kind | string => (declaredNames.includes(kind.name) ? kind.name : kind);
  const isTested = (kind: Kind): boolean => tested.some((it) => isA(kind, it));
  return [...groupBy(all, identityOf).values()].flatMap(
    (twins) => twins.find(isTested) ?? twins.find((it) => !isOnlyDeclared(it)) ?? twins.slice(0, 1),
  );
}

/** The subclasses in a library's examples stand for those of its users, which its own ladders cannot know. */
function isOnlyAnExample({ model: { repository }, node }: Kind, { first }: Ladder): boolean {
  const isInExamples = (it: ts.Node): boolean =>
    EXAMPLE_PATH.test(relativePath(repository.root, it.getSourceFile().fileName));
  return isInExamples(node) && !isInExamples(first.node);
}

/** The code that a value runs when it passes no test: the `else`, or what follows branches that all leave. */
export function fallbackOf({ chains, branches }: Ladder): readonly ts.Node[] {
  const last = chains.at(-1);
  if (!last || last.otherwise) return last?.otherwise ? codeOf(last.otherwise) : [];
  const leave = branches.every(({ body }) => exits(codeOf(body)));
  return leave && ts.isStatement(last.node)
    ? statementsAfter(last.node).filter((it) => !ts.isFunctionDeclaration(it))
    : [];
}

/** Whether the fallback does nothing but throw, or call something that always does. */
export function fallbackThrows(model: Model, ladder: Ladder): boolean {
  const code = fallbackOf(ladder).filter(
    (it) =>
      !ts.isIfStatement(it) ||
      !testsOfSubject(ladder.first.subject).some(({ node }) => contains(it.expression, node)),
  );
  return onlyThrows(model, code);
}

export function hasAnswerForTheRest(model: Model, ladder: Ladder): boolean {
  return fallbackOf(ladder).length > 0 && !fallbackThrows(model, ladder);
}

/** The casts of the subject in a ladder's fallback. */
export function fallbackCastsOf(ladder: Ladder): ts.AssertionExpression[] {
  return findAll(fallbackOf(ladder), ts.isAssertionExpression).filter(
    (it) => pathOf(it) === ladder.first.path,
  );
}

/** In a ladder that claims to be complete, the fallback is the branch of the class that it casts to. */
export function classesCastToIn(model: Model, ladder: Ladder): Kind[] {
  return fallbackCastsOf(ladder).flatMap(
    ({ type }) => kindOfType(model, model.checker.getTypeFromTypeNode(type)) ?? [],
  );
}

/** Where a ladder and its `// exhaustive` comment disagree. */
export interface Gaps {
  readonly missed: readonly Kind[];
  /** Exceptions that name no class of the family. */
  readonly unknown: readonly string[];
  /** Exceptions that the ladder handles after all. */
  readonly handled: readonly string[];
}

export function gapsOf(contract: Kind, ladder: Ladder, exceptions: readonly string[]): Gaps {
  const coverage = coverageOf(contract, ladder);
  const casts = classesCastToIn(contract.model, ladder);
  const isNamed = (kind: Kind, name: string): boolean => [...lineageOf(kind)].some((it) => it.name === name);
  const isKnown = (name: string): boolean => familyOf(contract).some((kind) => kind.name === name);
  const isNeeded = (name: string): boolean =>
    [...coverage.fallingThrough, ...coverage.others, ...baseMissedBy(contract, ladder)].some((kind) =>
      isNamed(kind, name),
    );
  return {
    missed: [...coverage.fallingThrough, ...coverage.doubtful, ...baseMissedBy(contract, ladder)].filter(
      (kind) =>
        !casts.some((it) => isA(kind, it)) &&
        !exceptions.some(
          (name) => isNamed(kind, name) && !coverage.handled.some((it) => it !== kind && it.name === name),
        ),
    ),
    unknown: exceptions.filter((name) => !isKnown(name) && isWhole(contract)),
    handled: exceptions.filter(
      (name) => coverage.handled.some((kind) => isNamed(kind, name)) && !isNeeded(name),
    ),
  };
}

/** A base that the program constructs is a class of its family. A fallback that gives an answer is its branch. */
function baseMissedBy(contract: Kind, ladder: Ladder): readonly Kind[] {
  const { model } = contract;
  const isMade =
    isConcrete(contract) && contract.origin === 'own' && makersOf(contract).some(ts.isNewExpression);
  if (!isMade || hasAnswerForTheRest(model, ladder)) return [];
  const { subject } = ladder.first;
  return testsOfSubject(subject).some((it) => passes(contract, it))
    ? []
    : arrivingAt(model, subject, [contract]);
}

export function hasGaps({ missed, unknown, handled }: Gaps): boolean {
  return missed.length + unknown.length + handled.length > 0;
}

/** A path of sample code. Matches `examples/a.ts`, `docs/example/a.ts`, `playground/a.ts`; not `src/examples.ts`. */
const EXAMPLE_PATH = /(^|\/)(examples?|playground)\//;
