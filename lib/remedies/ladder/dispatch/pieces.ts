import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { indentationAt, startsLine } from '../../../edit/text-edits.js';
import { isPlainTest } from '../../../model/class-tests/tested-classes.js';
import type { Model } from '../../../model/model.js';
import { referencesTo } from '../../../model/names/symbols.js';
import { isNever } from '../../../model/names/types.js';
import { codeOf } from '../../../smells/ladder/branch-code.js';
import { type Chain, previousLink, type Rung } from '../../../syntax/chains.js';
import type { ClassTest } from '../../../syntax/class-tests.js';
import {
  type Comment,
  commentsAbove,
  commentsIn,
  endWithComments,
  type Span,
  spanOf,
  spanWithComments,
} from '../../../syntax/comments.js';
import { exits } from '../../../syntax/control-flow.js';
import { effectsIn, pathOf } from '../../../syntax/expressions.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import { declarationsIn } from '../../../syntax/scopes.js';
import { isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';

/** Code that moves as a whole: a branch, a fallback, or the statements after a ladder. */
export interface Piece {
  /** Statements, or the one expression of a `?:` arm. */
  readonly nodes: readonly ts.Node[];
  readonly span: Span;
  /** The comments around the test that led here, which would otherwise go with the test. */
  readonly notes: Comment[];
  readonly exits: boolean;
}

export interface Arm {
  readonly tests: readonly ClassTest[];
  readonly guards: readonly ts.Expression[];
  readonly piece: Piece;
}

/** At most one arm of a step runs, or else its `otherwise`. */
export interface Step {
  readonly arms: readonly Arm[];
  readonly otherwise: Piece | undefined;
}

/** A ladder's chains from its first class test to its last. Rungs after that are just a fallback. */
export function stepsOf(draft: Draft, { chains, branches }: Ladder): Step[] {
  const { model } = draft;
  const [from, to] = [branches[0].node, (branches.at(-1) ?? branches[0]).node];
  return chains.map((chain) => {
    const isSwitch = ts.isSwitchStatement(chain.node);
    if (isSwitch) checkSwitch(model, chain);
    const rungs = chain.rungs.filter(({ node }) => isSwitch || (node.pos >= from.pos && node.pos <= to.pos));
    const otherwise = isSwitch
      ? chain.otherwise
      : (chain.rungs.find(({ node }) => node.pos > to.pos)?.node ?? chain.otherwise);
    return {
      arms: rungs.map((rung) => armOf(draft, rung)),
      otherwise: otherwise && pieceOf(model, codeOf(otherwise), otherwise),
    };
  });
}

function armOf({ model, doubt }: Draft, { tests, guards, body }: Rung): Arm {
  const opaque = tests.find((test) => !isPlainTest(model, test));
  if (opaque)
    doubt(
      'outside-family',
      `${code(opaque.guard?.expression.getText() ?? '')} is more than \`instanceof\`, so it may sort values otherwise than their classes do.`,
      opaque.node,
    );
  // A guard that stands before the class test runs for every class, and would now run for some.
  const [effect] = effectsIn(guards.filter((guard) => tests.some(({ node }) => guard.end <= node.pos)));
  if (effect) refuse('control-flow', 'A condition does something before it tests the class.', effect);
  return { tests, guards, piece: pieceOf(model, codeOf(body), body) };
}

function checkSwitch(model: Model, { node, rungs, otherwise }: Chain): void {
  const { clauses } = (node as ts.SwitchStatement).caseBlock;
  const through = clauses
    .slice(0, -1)
    .find(({ statements }) => statements.length > 0 && !leavesBy(model, statements));
  if (through) refuse('control-flow', 'A case falls through into the next.', through);
  const shared = rungs.find(({ body }) => body === otherwise);
  if (shared) refuse('control-flow', 'A case shares its code with `default`.', shared.node);
  const declared = clauses.flatMap(({ statements }) =>
    statements.flatMap(namesDeclaredBy).map((name) => ({ name, statements })),
  );
  const leaked = declared.find(({ name, statements }) =>
    referencesTo(model, name.parent as ts.Declaration).some((use) => !isWithin(statements, use)),
  );
  if (leaked) refuse('control-flow', 'Cases share a variable.', leaked.name);
  for (const { guards, node: label, body } of rungs) {
    // `case` compares with `true`, where `if` only asks for something truthy.
    const isBoolean = (guard: ts.Node): boolean =>
      (model.checker.getTypeAtLocation(guard).flags & ts.TypeFlags.BooleanLike) !== 0;
    const isSwitchTrue = (node as ts.SwitchStatement).expression.kind === ts.SyntaxKind.TrueKeyword;
    if (guards.length > 0 && (label !== body || !isSwitchTrue || !guards.every(isBoolean))) {
      refuse('control-flow', 'A case tests more than the class, in a way that `if` cannot repeat.', label);
    }
  }
}

/** The names that a statement adds to its block. */
export function namesDeclaredBy(statement: ts.Node): ts.Identifier[] {
  return declarationsIn(statement).flatMap(({ name }) => (name && ts.isIdentifier(name) ? name : []));
}

export function leavesBy({ checker }: Model, statements: readonly ts.Node[]): boolean {
  return exits(statements, (call) => {
    // The compiler, too, only believes a call that is declared `never`.
    const isNamed = ts.isCallExpression(call) && pathOf(call.expression) !== undefined;
    return (
      isNamed &&
      checker
        .getTypeAtLocation(call.expression)
        .getCallSignatures()
        .some(({ declaration }) => declaration?.type?.kind === ts.SyntaxKind.NeverKeyword) &&
      isNever(checker.getTypeAtLocation(call))
    );
  });
}

export function pieceOf(model: Model, nodes: readonly ts.Node[], holder: ts.Node): Piece {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last) return { nodes, span: { pos: holder.end, end: holder.end }, notes: [], exits: false };
  if (!ts.isStatement(first)) return { nodes, span: spanOf(first), notes: [], exits: true };
  const isLastInBlock = ts.isBlock(last.parent) && last.parent.statements.at(-1) === last && last !== holder;
  const closing = isLastInBlock
    ? commentsIn(first.getSourceFile(), { pos: last.end, end: last.parent.end })
    : [];
  const end = closing.findLast((it) => !isAboutNextBranch(it, last.parent))?.end;
  const span = { pos: spanWithComments(first).pos, end: end ?? endWithComments(last) };
  return { nodes, span, notes: [], exits: leavesBy(model, nodes) };
}

/** People write the comment for a branch above its `} else if`. It then stands further left, or the first branch has one too. */
function isAboutNextBranch({ pos }: Comment, block: ts.Node): boolean {
  const { parent } = block;
  if (!ts.isIfStatement(parent) || parent.thenStatement !== block || !parent.elseStatement) return false;
  const { text } = block.getSourceFile();
  const head = ts.findAncestor(parent, (it) => !previousLink(it)) ?? parent;
  const isFurtherLeft = indentationAt(text, pos).length <= indentationAt(text, block.end - 1).length;
  return startsLine(text, pos) && (isFurtherLeft || commentsAbove(head).length > 0);
}

export function piecesOf(steps: readonly Step[]): Piece[] {
  return steps.flatMap(({ arms, otherwise }) => [
    ...arms.map(({ piece }) => piece),
    ...(otherwise ? [otherwise] : []),
  ]);
}

export function guardsOf(steps: readonly Step[]): ts.Expression[] {
  return steps.flatMap(({ arms }) => arms.flatMap(({ guards }) => guards));
}

/** Gives each comment that lies between the pieces to the piece that follows it, and returns those that none follows. */
export function attachComments(file: ts.SourceFile, span: Span, steps: readonly Step[]): Comment[] {
  const pieces = piecesOf(steps).sort((a, b) => a.span.pos - b.span.pos);
  const taken = [...pieces.map((it) => it.span), ...guardsOf(steps).map(spanOf)];
  return commentsIn(file, span).filter((comment) => {
    if (taken.some(({ pos, end }) => pos <= comment.pos && comment.end <= end)) return false;
    const next = pieces.find((piece) => piece.span.pos >= comment.end);
    next?.notes.push(comment);
    return !next;
  });
}

const LONGEST_REPEATED = 40;

/** Whether a piece is so short that repeating it reads better than naming it. */
export function isBrief({ nodes, span, notes }: Piece): boolean {
  const text = nodes[0]?.getSourceFile().text.slice(span.pos, span.end) ?? '';
  return (
    nodes.length <= 1 && notes.length === 0 && text.length <= LONGEST_REPEATED && !/\n|\/[/*]/.test(text)
  );
}
