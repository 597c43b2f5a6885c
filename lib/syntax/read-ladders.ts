import { cached, remember } from '../cache.js';
import { groupBy, isNonEmpty, type NonEmpty } from '../collections.js';
import ts from '../typescript.js';
import {
  askingOnlyOf,
  type Chain,
  type Choice,
  leaves,
  previousLink,
  readChain,
  type Rung,
} from './chains.js';
import { type ClassTest, type GuardFilter, readClassQuestion } from './class-tests.js';
import { siblingsOf } from './control-flow.js';
import { isComparison, wrapped, writesTo } from './expressions.js';
import { classQuestionsIn, guardCallsIn, tagQuestionsIn } from './inventory.js';

export interface Branch extends Rung {
  readonly chain: Chain;
}

/** Branches picked by the class of one subject. Whether that is a smell takes types to tell. */
export interface Ladder {
  readonly first: ClassTest;
  /** From the chain of the first class test to that of the last. Tests of other values are only guards here. */
  readonly chains: readonly Chain[];
  /** The rungs that test the subject's class. */
  readonly branches: NonEmpty<Branch>;
}

/** By syntax alone, which takes any call that looks like a guard for a class test. */
export const laddersIn = cached((file: ts.SourceFile): Ladder[] => readLadders(file, ({ tag }) => !tag));

/** The chains that compare one member of one value with constants. Whether that tells classes apart takes types to know. */
export const tagLaddersIn = cached((file: ts.SourceFile): Ladder[] =>
  readLadders(file, ({ guard }) => !guard, tagChoicesIn(file)).filter(
    ({ first, branches }) =>
      first.tag && branches.every(({ tests }) => tests.every(({ tag }) => tag === first.tag)),
  ),
);

export function readLadders(
  file: ts.SourceFile,
  isReal: GuardFilter,
  heads: ReadonlySet<Choice> = classChoicesIn(file),
): Ladder[] {
  const runs = [...groupBy(heads, (head) => (ts.isIfStatement(head) ? siblingsOf(head) : [head]))].flatMap(
    ([siblings]) => runsAmong(siblings, heads, isReal),
  );
  return runs.flatMap(laddersOfRun).sort((a, b) => a.first.node.pos - b.first.node.pos);
}

/** Searches of their own, so that the ladders are only read again after an edit of a function that has such a choice. */
const classChoicesIn = cached((file: ts.SourceFile) =>
  headsAsking([...classQuestionsIn(file), ...repeatedGuardsIn(file)]),
);

const tagChoicesIn = cached((file: ts.SourceFile) => headsAsking(tagQuestionsIn(file)));

/** The first links of the chains that these questions decide. */
function headsAsking(questions: readonly ts.Node[]): Set<Choice> {
  const heads = new Set<Choice>();
  const seen = new Set<ts.Node>();
  for (const question of questions) {
    for (let link = choiceAsking(question); link && !seen.has(link);) {
      seen.add(link);
      const previous = previousLink(link);
      if (!previous) heads.add(link);
      link = previous;
    }
  }
  return heads;
}

/** A lone guard makes no ladder, and most are alone. Those beside an `instanceof` are found from that. */
function repeatedGuardsIn(file: ts.SourceFile): ts.Node[] {
  const bySubject = [...groupBy(guardCallsIn(file), ({ path }) => path).values()];
  return bySubject.filter(({ length }) => length > 1).flatMap((tests) => tests.map(({ node }) => node));
}

/** Every class test of a file, whichever way it points and whatever it decides. Guards are by syntax alone. */
export const classTestsIn = cached((file: ts.SourceFile): ClassTest[] => {
  const inExpressions = classQuestionsIn(file).flatMap((question) => {
    const { parent } = wrapped(question);
    const asked = ts.isPropertyAccessExpression(parent) ? wrapped(parent).parent : parent;
    return readClassQuestion(question) ?? (isComparison(asked) ? readClassQuestion(asked) : undefined) ?? [];
  });
  const inSwitches = ([...classChoicesIn(file)].some(ts.isSwitchStatement) ? laddersIn(file) : [])
    .flatMap(({ branches }) => branches.flatMap(({ tests }) => tests))
    .filter(({ node }) => ts.isCaseClause(node.parent));
  return [...inExpressions, ...guardCallsIn(file), ...inSwitches].sort((a, b) => a.node.pos - b.node.pos);
});

function choiceAsking(question: ts.Node): Choice | undefined {
  for (let node = question; ts.isExpression(node) && !ts.isFunctionLike(node); node = node.parent) {
    const { parent } = node;
    if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) return parent;
    if (ts.isCaseClause(parent)) return parent.parent.parent;
    if (ts.isConditionalExpression(parent) && parent.condition === node) return parent;
  }
  return undefined;
}

/** Consecutive `if` statements form a run; a final `else` has answered the question and ends it. */
function runsAmong(
  siblings: readonly ts.Node[],
  heads: ReadonlySet<ts.Node>,
  isReal: GuardFilter,
): Chain[][] {
  const runs: Chain[][] = [[]];
  for (const node of siblings) {
    const takesPart = ts.isIfStatement(node) || (siblings.length === 1 && heads.has(node));
    const chain = takesPart ? readChain(node as Choice, isReal) : undefined;
    if (chain) runs.at(-1)?.push(chain);
    if (!chain || chain.otherwise) runs.push([]);
  }
  return runs;
}

interface Growing {
  readonly branches: Branch[];
  /** The classes whose branches go on to the next chain. Asking for one again starts a new ladder. */
  readonly passed: Set<string>;
}

function laddersOfRun(run: readonly Chain[]): Ladder[] {
  const all: Growing[] = [];
  const open = new Map<string, Growing>();
  const closeIfWritten = (nodes: readonly ts.Node[]): void => {
    for (const path of open.keys()) if (writesTo(path, nodes).length > 0) open.delete(path);
  };
  const start = (): Growing => {
    const ladder: Growing = { branches: [], passed: new Set() };
    all.push(ladder);
    return ladder;
  };
  for (const chain of run) {
    for (const { path, target } of chain.rungs.length > 1 ? chain.rungs.flatMap(({ tests }) => tests) : []) {
      if (open.get(path)?.passed.has(target.getText())) open.delete(path);
    }
    for (const rung of chain.rungs) {
      const [test] = rung.tests;
      if (test) remember(open, test.path, start).branches.push({ ...rung, chain });
      closeIfWritten(rung.guards);
    }
    if (chain === run.at(-1)) break;
    const continuing = chain.rungs.filter((rung) => !leaves(rung));
    for (const { path, target } of continuing.flatMap(({ tests }) => tests)) {
      open.get(path)?.passed.add(target.getText());
    }
    closeIfWritten(continuing.map(({ body }) => body));
  }
  return all.flatMap(({ branches }) => {
    const first = branches[0]?.tests[0];
    if (!first || !isNonEmpty(branches)) return [];
    const [from, to] = [branches[0], branches.at(-1) ?? branches[0]].map(({ chain }) => run.indexOf(chain));
    const chains = run.slice(from, (to ?? 0) + 1);
    const own = new Map(chains.map((chain) => [chain, askingOnlyOf(first.path, chain)]));
    return {
      first,
      branches: branches.map((it) => ({ ...it, chain: own.get(it.chain) ?? it.chain })) as typeof branches,
      chains: [...own.values()],
    };
  });
}
