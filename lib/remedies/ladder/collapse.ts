import { unique } from '../../collections.js';
import { braced, fits, indented, liftComments, lines, setApart } from '../../edit/code.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { shapeOf } from '../../smells/ladder/branch-code.js';
import { isCollapsible } from '../../smells/ladder/branch-shapes.js';
import type { LadderFinding } from '../../smells/ladder/ladder.js';
import { commentsIn, withNeedlessParentheses } from '../../syntax/comments.js';
import { jumpsOutOf, statementsAfter } from '../../syntax/control-flow.js';
import { callOf, isThis, mentionsOf, rootOf } from '../../syntax/expressions.js';
import ts from '../../typescript.js';
import { requireWithinLimits } from '../limits.js';
import { type Arm, namesDeclaredBy, type Piece, pieceOf, piecesOf, stepsOf } from './dispatch/pieces.js';
import { extentOf } from './dispatch/read-dispatch.js';
import { isComputed, linksOf } from './dispatch/stability.js';

/** One copy of branches that are all the same. */
export function collapse(draft: Draft, { ladder }: LadderFinding): string {
  const { model } = draft;
  if (!isCollapsible(model, ladder))
    refuse('not-applicable', 'The branches are not all the same.', ladder.first.node);
  requireWithinLimits(ladder);
  const { start, last, cutsElse } = extentOf(ladder);
  const steps = stepsOf(draft, ladder);
  const arms = steps.flatMap((step) => step.arms);
  const [{ piece }] = arms as [Arm];
  const odd =
    arms.find(({ guards }) => guards.length > 0)?.guards[0] ??
    linksOf(ladder.first.subject).find((link) => isComputed(model, link));
  if (odd) refuse('control-flow', 'Something other than the class is evaluated between the tests.', odd);
  if (steps.length > 1 && !piece.exits)
    refuse('control-flow', 'More than one of the branches may run.', start);
  const inSwitches = steps.filter(
    (_, index) => ladder.chains[index]?.node.kind === ts.SyntaxKind.SwitchStatement,
  );
  const jump = jumpsOutOf(piecesOf(inSwitches).flatMap(({ nodes }) => nodes)).find(ts.isBreakStatement);
  if (jump) refuse('control-flow', 'A `break` leaves the `switch` early.', jump);

  if (callOf(start))
    refuse(
      'control-flow',
      'The result is called, and a lone method would get a `this` that it had not.',
      start,
    );

  const otherwise = steps.at(-1)?.otherwise;
  const after = !otherwise && piece.exits && !ts.isConditionalExpression(last) ? statementsAfter(last) : [];
  const fallback = otherwise ?? (after.length > 0 ? pieceOf(model, after, last) : undefined);
  const isTotal = fallback !== undefined && shapeOf(fallback.nodes) === shapeOf(piece.nodes);
  const kept = isTotal ? fallback : piece;
  const end =
    isTotal || otherwise
      ? Math.max(last.end, ...piecesOf(steps).map((it) => it.span.end), isTotal ? fallback.span.end : 0)
      : Math.max(last.end, ...arms.map((it) => it.piece.span.end));
  const span = ts.isConditionalExpression(start)
    ? withNeedlessParentheses(start)
    : { pos: start.getStart(), end };
  const copies = [kept, ...(otherwise && !isTotal ? [otherwise] : [])];
  const file = start.getSourceFile();
  const own = copies.flatMap((it) => commentsIn(file, it.span));
  const others = unique(
    commentsIn(file, span)
      .filter((it) => !own.some(({ text }) => text === it.text))
      .map((it) => liftComments([it])),
  );
  const codeOf = (it: Piece): string => copy(draft, it.nodes, undefined, { span: it.span });

  const target = draft.in(start);
  const body = ts.isConditionalExpression(start) ? codeOf(kept) : lines(...others, codeOf(kept));
  if (ts.isConditionalExpression(start) && others.length > 0)
    target.insert((ts.findAncestor(start, ts.isStatement) ?? start).getStart(), `${lines(...others)}\n`);
  if (isTotal) {
    const needsBraces =
      ts.isStatement(start) &&
      (cutsElse ||
        !('statements' in start.parent) ||
        (after.length === 0 && kept.nodes.flatMap(namesDeclaredBy).length > 0));
    if (cutsElse && after.length > 0)
      refuse('control-flow', 'The fallback also follows the branches above the ladder.', start);
    // At the start of a statement or an arrow's body, these would read as a block or a declaration.
    const alone = ts.isStatement(start)
      ? setApart(body, start, span.end)
      : body.replace(/^(\{|function\b|class\b|async function\b)[^]*$/, '($&)');
    target.replace(span, needsBraces ? braced(body) : alone);
  } else {
    if (ts.isSwitchStatement(start) && arms.some(({ tests }) => tests.some(({ exact }) => exact)))
      refuse('not-applicable', 'Stack the `case` labels by hand.', start);
    const tests = arms.flatMap((arm) => arm.tests.map(({ node }) => copy(draft, [node], undefined)));
    const isShort = fits(`if (${tests.join(' || ')}) {`, target.style, 2);
    const condition = tests.join(isShort ? ' || ' : ' ||\n');
    const rest = otherwise && codeOf(otherwise);
    target.replace(
      span,
      ts.isConditionalExpression(start)
        ? `${condition.replaceAll('\n', '\n\t')} ? ${body} : ${rest ?? ''}`
        : `if (${isShort ? condition : `\n${indented(condition)}\n`}) ${braced(body)}${rest === undefined ? '' : ` else ${braced(rest)}`}`,
    );
  }
  // `x.constructor` throws for an absent subject, as does any longer path; one copy of the branch may not.
  const mayHaveThrown = ladder.first.exact || !ts.isIdentifier(ladder.first.subject);
  draft.isInvisible =
    !isTotal ||
    !mayHaveThrown ||
    mentionsOf(ladder.first.path, kept.nodes).length > 0 ||
    isThis(rootOf(ladder.first.subject));
  return 'Collapse the identical branches';
}
