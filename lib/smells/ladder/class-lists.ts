import { cached, cachedWithin } from '../../cache.js';
import { groupBy, type NonEmpty, only, unique } from '../../collections.js';
import { testedClass } from '../../model/class-tests/tested-classes.js';
import { familyOf, isA } from '../../model/family/hierarchy.js';
import { type Kind, kindsOfType } from '../../model/family/kinds.js';
import { isTestFile, type Model } from '../../model/model.js';
import { declaredTypeAt, presentParts } from '../../model/names/types.js';
import { hasUsersOutside } from '../../model/view/beyond-view.js';
import { indexByName } from '../../model/view/name-index.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { enclosingFunction, siblingsOf } from '../../syntax/control-flow.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import { hasOperator, isComparison, isEquality, wrapped } from '../../syntax/expressions.js';
import { bodyOf, givenName } from '../../syntax/members.js';
import { classTestsIn, laddersIn } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import { either, type Finding, type Smell } from '../smell.js';
import { lookForGuardsOf, namingPartOf } from './census.js';
import { commonAncestors, isError, makesFamily } from './ladder-family.js';
import { type LadderFinding, type LadderOptions, ladders } from './ladder.js';

/** A condition that lists several classes: `x instanceof A || …`, or `!(x instanceof A) && …`. */
export interface ClassList {
  readonly tests: NonEmpty<ClassTest>;
  /** The operands that hold the tests, with any `!`. */
  readonly operands: readonly ts.Node[];
  readonly isNegated: boolean;
}

export interface ClassListFinding extends Finding {
  readonly list: ClassList;
  readonly contract: Kind;
  /** The lists that have the same classes, give or take one. This one is among them. */
  readonly lists: readonly ClassList[];
}

const SHORTEST_LIST = 3;

/** Lists of siblings that stand in several places are a capability without a name, and a new class is forgotten in them. */
const classLists: Smell<ClassListFinding> = {
  mayBeIn: (file) => listsIn(file).length > 0,
  findIn: (model, file) =>
    (isTestFile(model, file) ? [] : listsIn(file)).flatMap((list) => {
      const contract = contractOfList(model, list);
      const listed = listedClasses(model, list);
      const isAlike = (other: ClassList): boolean => {
        const theirs = listedClasses(model, other);
        return unique([...listed, ...theirs]).length - theirs.filter((it) => listed.includes(it)).length <= 1;
      };
      const lists = contract ? listsOver(contract).filter(isAlike) : [];
      return contract && lists.length >= 2 ? { at: list.tests[0].node, list, contract, lists } : [];
    }),
};

const listsIn = cached((file: ts.SourceFile): ClassList[] => {
  const tests = classTestsIn(file).filter(({ path }) => path !== 'this');
  const entries = tests.length < SHORTEST_LIST ? [] : tests.flatMap((test) => entryOf(test) ?? []);
  return [...groupBy(entries, ({ chain }) => chain).values()]
    .flatMap((inChain) => [...groupBy(inChain, ({ test }) => test.path).values()])
    .flatMap(([first, ...others]) =>
      first && others.length + 1 >= SHORTEST_LIST && !namesItself(first.chain)
        ? {
            tests: [first.test, ...others.map(({ test }) => test)] as const,
            operands: [first, ...others].map(({ operand }) => operand),
            isNegated: first.isNegated,
          }
        : [],
    );
});

/** A test as an operand of a chain of `||`, or negated in a chain of `&&`. */
function entryOf(
  test: ClassTest,
): { test: ClassTest; operand: ts.Node; chain: ts.Node; isNegated: boolean } | undefined {
  const outer = wrapped(test.node);
  const hasNot =
    ts.isPrefixUnaryExpression(outer.parent) && outer.parent.operator === ts.SyntaxKind.ExclamationToken;
  const isNegated = hasNot !== (isComparison(test.node) && !isEquality(test.node));
  const operand = hasNot ? wrapped(outer.parent) : outer;
  let chain = operand;
  while (
    hasOperator(chain.parent, isNegated ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken)
  )
    chain = wrapped(chain.parent);
  return chain === operand ? undefined : { test, operand, chain, isNegated };
}

/** A list that is all that a named function does has a name already. */
function namesItself(chain: ts.Node): boolean {
  const scope = enclosingFunction(chain);
  const body = scope && bodyOf(scope);
  const isAll =
    body === chain ||
    (chain.parent.parent === body &&
      siblingsOf(chain.parent).length === 1 &&
      ts.isReturnStatement(chain.parent));
  return isAll && scope !== undefined && givenName(scope) !== undefined;
}

export function listedClasses(model: Model, { tests }: ClassList): Kind[] {
  return unique(tests.flatMap((test) => testedClass(model, test) ?? []));
}

const contractOfList = cachedWithin((model: Model, list: ClassList): Kind | undefined => {
  const kinds = listedClasses(model, list);
  const siblings = kinds.filter((kind) => !kinds.some((other) => other !== kind && isA(kind, other)));
  if (siblings.length < SHORTEST_LIST || kinds.some((kind) => kind.origin !== 'own' || isError(kind)))
    return undefined;
  const declared = only(presentParts(model, declaredTypeAt(model, list.tests[0].subject)));
  const ancestors = commonAncestors(kinds).filter((it) => it.origin === 'own' && makesFamily(it));
  return ancestors.find((it) => declared && kindsOfType(model, declared).includes(it)) ?? ancestors[0];
});

const listsOver = cached((contract: Kind): ClassList[] => {
  const { model } = contract;
  const family = familyOf(contract);
  if (hasUsersOutside(model, contract.node)) for (const kind of family) lookForGuardsOf(kind);
  return listsNaming(model, family).filter(
    (list) =>
      !isTestFile(model, list.tests[0].node.getSourceFile()) && contractOfList(model, list) === contract,
  );
});

const listsNaming = indexByName(listsIn, ({ tests }) => tests.map(namingPartOf));

/** A list that is a branch of a reported ladder has its report. */
export function laddersAndLists(options: LadderOptions): Smell<LadderFinding | ClassListFinding> {
  if (!options.checkLists) return ladders(options);
  const both = either(ladders(options), classLists);
  return {
    mayBeIn: (file) => both.mayBeIn(file),
    findIn(model, file) {
      const found = both.findIn(model, file);
      const inLadders = new Set(
        [
          ...found.flatMap((it) => ('ladder' in it ? it.ladder : [])),
          ...laddersIn(file).filter(exhaustiveMarkOf),
        ].flatMap(({ branches }) => branches.flatMap(({ tests }) => tests.map(({ node }) => node))),
      );
      return found.filter(
        (it) =>
          'ladder' in it ||
          !(inLadders.has(it.list.tests[0].node) || matchesAny(it.contract.name, options.allowFamilies)),
      );
    },
  };
}
