import { braced, indented, liftComments, lines } from '../../edit/code.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { passes, testedClass } from '../../model/class-tests/tested-classes.js';
import type { UnreachableFinding } from '../../smells/ladder/unreachable.js';
import { leaves } from '../../syntax/chains.js';
import { commentsIn, endWithComments, type Span, spanOf, spanWithComments } from '../../syntax/comments.js';
import { exits } from '../../syntax/control-flow.js';
import type { Branch } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { requireWithinLimits } from '../limits.js';

/** Moves a shadowed branch above the one that shadows it. The only remedy whose purpose is to change behaviour. */
export function reorder(draft: Draft, finding: UnreachableFinding): string {
  const { shadowed, by } = finding;
  const [moving, blocker] = [shadowed.branch, by.branch];
  requireHarmless(draft, finding);
  const target = draft.in(moving.node);
  const { node } = moving;
  const take = (span: Span, ...nodes: ts.Node[]): string => copy(draft, nodes, undefined, { span });

  if (ts.isConditionalExpression(node)) {
    const span = { pos: node.getStart(), end: node.whenFalse.getStart() };
    const arm = target.file.text.slice(span.pos, span.end);
    take(span, node.condition, node.whenTrue);
    target.edit({ ...span, text: '' });
    target.edit({ pos: blocker.node.getStart(), end: blocker.node.getStart(), text: arm });
  } else if (!ts.isIfStatement(node)) {
    if (!exits((moving.body as ts.CaseClause).statements))
      refuse('control-flow', 'The case has no `break` to take with it.', node);
    const span = { pos: spanWithComments(node).pos, end: endWithComments(moving.body) };
    target.insert(spanWithComments(blocker.node).pos, `${take(span, ...siblingClauses(moving))}\n`);
    target.delete(span);
  } else if (
    moving.chain !== blocker.chain &&
    moving.chain.node === node &&
    !node.elseStatement &&
    blocker.chain.node === blocker.node &&
    leaves(moving)
  ) {
    const span = spanWithComments(node);
    target.insert(spanWithComments(blocker.node).pos, `${take(span, node)}\n`);
    target.delete(span);
  } else {
    if (moving.chain !== blocker.chain && !leaves(moving))
      refuse(
        'control-flow',
        'The branch goes on to the code below it, so moving it would change more than its own case.',
        node,
      );
    const { thenStatement: body, elseStatement } = node;
    const bodySpan = ts.isBlock(body) ? spanOf(body) : spanWithComments(body);
    const isChained = ts.isIfStatement(node.parent) && node.parent.elseStatement === node;
    const gap = elseStatement
      ? { pos: node.getStart(), end: elseStatement.getStart() }
      : { pos: isChained ? endWithComments(node.parent.thenStatement) : node.getStart(), end: bodySpan.end };
    const taken = [spanOf(node.expression), bodySpan];
    const notes = commentsIn(target.file, gap).filter(
      (it) => !taken.some(({ pos, end }) => pos <= it.pos && it.end <= end),
    );
    const condition = take(spanOf(node.expression), node.expression);
    const head = condition.includes('\n') ? `if (\n${indented(condition)}\n)` : `if (${condition})`;
    const branch =
      ts.isBlock(body) && notes.length === 0
        ? take({ pos: node.getStart(), end: body.end }, node.expression, body)
        : `${head} ${braced(lines(liftComments(notes), take(bodySpan, body)))}`;
    const beforeElse =
      isChained &&
      ts.isBlock(node.parent.thenStatement) &&
      target.file.text.slice(node.parent.thenStatement.end, node.getStart());
    target.insert(
      blocker.node.getStart(),
      `${branch}${/\n\s*else\s*$/.test(beforeElse || '') ? '\n' : ' '}else `,
    );
    if (elseStatement || isChained) target.replace(gap, '');
    else target.delete(gap);
  }
  return `Test for ${code(shadowed.kind.name)} before ${code(by.kind.name)} (changes behaviour)`;
}

function siblingClauses({ node, body }: Branch): ts.Node[] {
  return (node.parent as ts.CaseBlock).clauses.filter(({ pos }) => pos >= node.pos && pos <= body.pos);
}

/** Only the shadowed class may get another branch than before. */
function requireHarmless(draft: Draft, { ladder, shadowed, by }: UnreachableFinding): void {
  const { model } = draft;
  const { node, tests } = shadowed.branch;
  requireWithinLimits(ladder);
  if (shadowed.kind === by.kind)
    refuse('not-applicable', 'Both branches test the same class, so their order is not the fault.', node);
  const passed = ladder.chains
    .flatMap(({ rungs }) => rungs)
    .filter((it) => it.node.pos >= by.branch.node.pos && it.node.pos < node.pos);
  const overtaken = passed
    .flatMap((rung) => rung.tests)
    .find((test) => {
      const kind = testedClass(model, test);
      return kind && tests.some((own) => passes(kind, own));
    });
  if (overtaken) refuse('control-flow', 'Moved up, the branch would shadow another.', overtaken.node);
  const other = passed.find((rung) => rung.tests.length === 0);
  if (other)
    refuse(
      'control-flow',
      'The branch would pass a test of something else, which it may rely on.',
      other.node,
    );
  const isSwitchAbove =
    ts.isCaseClause(by.branch.node) &&
    by.branch.node.parent.clauses.findLast(({ end }) => end <= by.branch.node.pos);
  if (isSwitchAbove && !exits(isSwitchAbove.statements))
    refuse('control-flow', 'A case falls through into the next.', isSwitchAbove);
}
