import ts from '../typescript.js';
import { type Comment, commentsAbove } from './comments.js';
import { siblingsOf } from './control-flow.js';
import { type Ladder, laddersIn } from './read-ladders.js';

/** The comment `// exhaustive`, or `// exhaustive except A, B`. A reason may follow after `:` or `--`. */
export interface ExhaustiveMark {
  readonly comment: Comment;
  readonly exceptions: readonly string[];
}

const MARK =
  /^\/[/*]+\s*exhaustive(?:\s+except\s+([\p{ID_Continue}$]+(?:\s*,\s*[\p{ID_Continue}$]+)*))?\s*(?:$|\*\/|:|--)/u;

export function exhaustiveMarkOf(ladder: Ladder): ExhaustiveMark | undefined {
  const statement = statementOfLadder(ladder);
  if (!statement.getSourceFile().text.includes('exhaustive')) return undefined;
  // Early exits above the first class test read as part of the ladder, so the mark may stand above them.
  const above = siblingsOf(statement).filter(({ pos }) => pos < statement.pos);
  const isExit = (node: ts.Node): boolean =>
    ts.isIfStatement(node) &&
    !laddersIn(node.getSourceFile()).some(
      ({ branches }) => branches.length > 1 && branches.some(({ chain }) => chain.node === node),
    );
  const holders = [statement, ...above.slice(above.findLastIndex((it) => !isExit(it)) + 1)];
  for (const comment of holders.flatMap(commentsAbove)) {
    const match = MARK.exec(comment.text);
    if (match) return { comment, exceptions: match[1]?.split(/\s*,\s*/) ?? [] };
  }
  return undefined;
}

/** The statement or member that a ladder starts in. */
export function statementOfLadder({ branches: [{ chain }] }: Ladder): ts.Node {
  return ts.findAncestor(chain.node, (it) => ts.isStatement(it) || ts.isClassElement(it)) ?? chain.node;
}
