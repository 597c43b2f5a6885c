import { only } from '../collections.js';
import ts from '../typescript.js';
import { type Condition, type GuardFilter, readComparison, readCondition, readTag } from './class-tests.js';
import { exits } from './control-flow.js';
import { unwrap } from './expressions.js';

export type Choice = ts.IfStatement | ts.ConditionalExpression | ts.SwitchStatement;

/** One test of a choice, with what it leads to. Stacked `case` labels are one rung. */
export interface Rung extends Condition {
  /** The `if`, the `?:`, or the first `case` label. */
  readonly node: ts.Node;
  /** The statement or expression that the rung leads to, or the `case` clause that holds its statements. */
  readonly body: ts.Node;
}

/** One `if`/`else if` chain, nest of `?:` or `switch`: at most one of its rungs runs. */
export interface Chain {
  readonly node: Choice;
  readonly rungs: readonly Rung[];
  readonly otherwise: ts.Node | undefined;
}

export function readChain(node: Choice, isReal: GuardFilter): Chain {
  if (ts.isSwitchStatement(node)) return readSwitch(node, isReal);
  const rungs: Rung[] = [];
  for (let link = node; ;) {
    const [condition, body, otherwise] = ts.isIfStatement(link)
      ? [link.expression, link.thenStatement, link.elseStatement]
      : [link.condition, link.whenTrue, link.whenFalse];
    rungs.push({ ...readCondition(condition, isReal), node: link, body });
    const next = nextLink(link);
    if (!next) return { node, rungs, otherwise };
    link = next;
  }
}

/** A chain as the ladder over one value sees it: a test of another value's class is a condition like any other. */
export function askingOnlyOf(path: string, chain: Chain): Chain {
  const isForeign = ({ tests }: Rung): boolean => tests.some((test) => test.path !== path);
  if (!chain.rungs.some(isForeign)) return chain;
  // Of stacked labels this is only the first, but no remedy moves such a rung.
  const conditionOf = ({ node }: Rung): ts.Expression[] => {
    if (ts.isConditionalExpression(node)) return [node.condition];
    return ts.isIfStatement(node) || ts.isCaseClause(node) ? [node.expression] : [];
  };
  return {
    ...chain,
    rungs: chain.rungs.map((it) => (isForeign(it) ? { ...it, tests: [], guards: conditionOf(it) } : it)),
  };
}

type Link = ts.IfStatement | ts.ConditionalExpression;

function nextLink(link: Link): Link | undefined {
  if (ts.isConditionalExpression(link)) {
    let next = link.whenFalse;
    while (ts.isParenthesizedExpression(next)) next = next.expression;
    return ts.isConditionalExpression(next) ? next : undefined;
  }
  const { elseStatement } = link;
  const next = elseStatement && ts.isBlock(elseStatement) ? only(elseStatement.statements) : elseStatement;
  return next && ts.isIfStatement(next) ? next : undefined;
}

/** The `if` or `?:` whose `else` this one is. */
export function previousLink(link: ts.Node): Link | undefined {
  let outer = link.parent;
  while (ts.isParenthesizedExpression(outer)) outer = outer.parent;
  if (ts.isBlock(outer)) outer = outer.parent;
  return (ts.isIfStatement(outer) || ts.isConditionalExpression(outer)) && nextLink(outer) === link
    ? outer
    : undefined;
}

function readSwitch(node: ts.SwitchStatement, isReal: GuardFilter): Chain {
  const isSwitchTrue = unwrap(node.expression).kind === ts.SyntaxKind.TrueKeyword;
  const rungs: Rung[] = [];
  let otherwise: ts.Node | undefined;
  let stacked: ts.CaseOrDefaultClause[] = [];
  for (const clause of node.caseBlock.clauses) {
    stacked.push(clause);
    if (clause.statements.length === 0 && clause !== node.caseBlock.clauses.at(-1)) continue;
    if (stacked.some(ts.isDefaultClause)) otherwise = clause;
    const labels = stacked.filter(ts.isCaseClause).map(({ expression }) => expression);
    const conditions = labels.map((label): Condition => {
      if (isSwitchTrue) return readCondition(label, isReal);
      const test =
        readComparison(label, node.expression, label) ??
        [readTag(label, node.expression, label) ?? []].flat().find(isReal);
      return test ? { tests: [test], guards: [] } : { tests: [], guards: [label] };
    });
    if (labels.length > 0) {
      const [tests, guards] = [conditions.flatMap((it) => it.tests), conditions.flatMap((it) => it.guards)];
      rungs.push({ tests, guards, node: stacked[0] ?? clause, body: clause });
    }
    stacked = [];
  }
  return { node, rungs, otherwise };
}

/** Whether a rung, once taken, keeps the statements after its chain from running. */
export function leaves({ body }: Pick<Rung, 'body'>): boolean {
  return !ts.isCaseOrDefaultClause(body) && exits([body]);
}
