import { cachedWithin } from '../../cache.js';
import { groupBy, unique } from '../../collections.js';
import {
  concreteBelow,
  descendsFromBuiltIn,
  familyOf,
  isA,
  isConcrete,
  isWhole,
  lineageOf,
} from '../../model/hierarchy.js';
import type { Kind } from '../../model/kinds.js';
import { configOf, filesOf, isTestFile, type Model } from '../../model/model.js';
import { indexByName } from '../../model/name-index.js';
import { passes, testedClass } from '../../model/tested-classes.js';
import { type Ladder, laddersIn } from '../../syntax/read-ladders.js';
import type ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import type { Finding, Smell } from '../smell.js';
import { adapterChosenBy, adviceFor, type LadderAdvice } from './ladder-advice.js';
import { contractOf, makesFamily, testedClasses } from './ladder-family.js';

export interface LadderOptions {
  readonly minBranches: number;
  readonly allowFamilies: readonly string[];
  readonly checkErrors: boolean;
  /** Whether the only ladder over a foreign family is a finding too. It is for the command, never for the rule. */
  readonly checkLoneForeign?: boolean;
}

export interface LadderFinding extends Finding {
  readonly ladder: Ladder;
  readonly contract: Kind;
  readonly advice: LadderAdvice;
  /** What only a whole project can tell. */
  readonly census?: {
    readonly ladders: number;
    readonly kinds: number;
    readonly fallingThrough: readonly Kind[];
  };
}

export function ladders(options: LadderOptions): Smell<LadderFinding> {
  return {
    mayBeIn: (file) => candidatesIn(file).length > 0,
    findIn: (model, file) => candidatesIn(file).flatMap((ladder) => examine(model, ladder, options) ?? []),
  };
}

function candidatesIn(file: ts.SourceFile): Ladder[] {
  return laddersIn(file).filter(({ first, branches }) => branches.length >= 2 && first.path !== 'this');
}

function examine(model: Model, ladder: Ladder, options: LadderOptions): LadderFinding | undefined {
  const contract = mayCount(model, ladder, options.minBranches) ? contractOf(model, ladder) : undefined;
  if (!contract || matchesAny(contract.name, options.allowFamilies)) return undefined;
  const isError = (kind: Kind): boolean => descendsFromBuiltIn(kind, 'Error');
  if (!options.checkErrors && testedClasses(model, ladder).every(isError)) return undefined;
  if (!counts(ladder, contract, options.minBranches)) return undefined;

  // Each project has its own reasons to tell a foreign family apart, and its own adapters.
  const isInScope = ({ first }: Ladder): boolean =>
    contract.origin === 'own' || configOf(model, first.node) === configOf(model, ladder.first.node);
  const total =
    laddersOver(contract, options.minBranches).filter(isInScope).length +
    (isTestFile(model, ladder.first.node.getSourceFile()) ? 1 : 0);
  // A foreign family cannot be given a method, and one ladder is the least that it takes to tell it apart.
  if (contract.origin === 'foreign' && total < 2 && !options.checkLoneForeign) return undefined;
  const census = isWhole(contract) ? { ladders: total, ...coverageOf(ladder, contract) } : undefined;
  return { at: ladder.first.node, ladder, contract, advice: adviceFor(ladder, contract), census };
}

function counts(ladder: Ladder, contract: Kind, minBranches: number): boolean {
  const { model } = contract;
  const { branches, first } = ladder;
  if (
    contract.origin === 'foreign' &&
    branches.every(({ body }) => adapterChosenBy(model, body, first.path))
  ) {
    return false;
  }
  return branches.length >= minBranches || namesWholeFamily(ladder, contract);
}

function namesWholeFamily(ladder: Ladder, contract: Kind): boolean {
  const { model } = contract;
  const { branches } = ladder;
  if (branches.length > 2 || branches.some(({ guards }) => guards.length > 0)) return false;
  const tested = testedClasses(model, ladder);
  return concreteBelow(contract).every((kind) => tested.includes(kind)) && isWhole(contract);
}

/** Rules out most short ladders by their classes alone, which spares inferring the type of their subject. */
function mayCount(model: Model, ladder: Ladder, minBranches: number): boolean {
  if (ladder.branches.length >= minBranches) return true;
  const ancestors = unique(testedClasses(model, ladder).flatMap((kind) => [...lineageOf(kind)].slice(1)));
  const isShared = (kind: Kind): boolean =>
    testedClasses(model, ladder).filter((it) => isA(it, kind)).length >= 2;
  return ancestors.some((kind) => makesFamily(kind) && isShared(kind) && namesWholeFamily(ladder, kind));
}

function coverageOf(ladder: Ladder, contract: Kind): { kinds: number; fallingThrough: Kind[] } {
  const { model } = contract;
  const tests = new Map(
    ladder.branches.flatMap((it) => it.tests).map((test) => [testedClass(model, test), test]),
  );
  const tested = testedClasses(model, ladder).filter((kind) => isConcrete(kind) && isA(kind, contract));
  const names = new Set(tested.map(({ name }) => name));
  // A library may declare a class twice, in its own package and in a package of types.
  const untested = concreteBelow(contract).filter((kind) =>
    kind.origin === 'own' ? !tests.has(kind) : !names.has(kind.name),
  );
  const others = [
    ...groupBy(untested, (kind) => (kind.origin === 'own' ? kind : kind.name)).values(),
  ].flatMap((it) => it.slice(0, 1));
  const isCaught = (kind: Kind): boolean =>
    [...lineageOf(kind)].some((ancestor) => {
      const test = tests.get(ancestor);
      return test !== undefined && passes(kind, test);
    });
  return { kinds: tested.length + others.length, fallingThrough: others.filter((kind) => !isCaught(kind)) };
}

const laddersOver = cachedWithin((contract: Kind, minBranches: number): Ladder[] =>
  laddersTesting(contract).filter(
    (ladder) =>
      mayCount(contract.model, ladder, minBranches) &&
      contractOf(contract.model, ladder) === contract &&
      counts(ladder, contract, minBranches),
  ),
);

/** The ladders outside tests that may ask for a class of this family. */
function laddersTesting(contract: Kind): Ladder[] {
  const { model } = contract;
  const family = familyOf(contract);
  const all =
    contract.origin === 'own' ? laddersNaming(model, family) : filesOf(model, 'own').flatMap(candidatesIn);
  return all.filter(
    (ladder) =>
      !isTestFile(model, ladder.first.node.getSourceFile()) &&
      testedClasses(model, ladder).some((kind) => isA(kind, contract)),
  );
}

const laddersNaming = indexByName(candidatesIn, ({ branches }) =>
  branches.flatMap(({ tests }) => tests.map(({ target }) => target)),
);
