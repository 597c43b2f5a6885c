import ts from '../typescript.js';
import { commentsAbove, type Span } from './comments.js';
import { siblingsOf } from './control-flow.js';
import { type Ladder, laddersIn } from './read-ladders.js';

/** The comment `// exhaustive`, or `// exhaustive except A, B`. A reason may follow after `:` or `--`. */
export interface ExhaustiveMark {
  /** From `exhaustive` to the last name. A list of names may go on over several lines. */
  readonly words: Span;
  readonly exceptions: readonly string[];
}

const MARK =
  /^(\/[/*]+\s*)(exhaustive(?:\s+except\s+([\p{ID_Continue}$]+(?:\s*,\s*(?:(?:\/\/|\*)\s*)?[\p{ID_Continue}$]+)*))?)[ \t]*(?:$|\r?\n|\*\/|:|--)/u;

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
    const { text } = statement.getSourceFile();
    const [, opening, words = '', names] = MARK.exec(text.slice(comment.pos, statement.getStart())) ?? [];
    if (opening === undefined) continue;
    const pos = comment.pos + opening.length;
    return {
      words: { pos, end: pos + words.length },
      exceptions: names?.match(/[\p{ID_Continue}$]+/gu) ?? [],
    };
  }
  return undefined;
}

/** The statement or member that a ladder starts in. */
export function statementOfLadder({ branches: [{ chain }] }: Ladder): ts.Node {
  return ts.findAncestor(chain.node, (it) => ts.isStatement(it) || ts.isClassElement(it)) ?? chain.node;
}
