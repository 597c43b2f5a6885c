import { only } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { ABOUT_NEXT_LINE } from '../../../conventions.js';
import { isA } from '../../../model/family/hierarchy.js';
import { type Kind, kindsOfType } from '../../../model/family/kinds.js';
import type { Model } from '../../../model/model.js';
import { localSymbolAt } from '../../../model/names/symbols.js';
import { presentParts } from '../../../model/names/types.js';
import { testedClasses } from '../../../smells/ladder/ladder-family.js';
import { shadowedIn } from '../../../smells/ladder/unreachable.js';
import { leaves, previousLink } from '../../../syntax/chains.js';
import { commentsAbove, commentsIn, endWithComments } from '../../../syntax/comments.js';
import {
  enclosingFunction,
  jumpsOutOf,
  returnsIn,
  siblingsOf,
  thisOwner,
} from '../../../syntax/control-flow.js';
import { mentionsOf, pathOf, rootOf, writesTo } from '../../../syntax/expressions.js';
import { hasModifier } from '../../../syntax/members.js';
import { occurrencesWithin } from '../../../syntax/occurrences.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import { findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { requireWithinLimits } from '../../limits.js';
import type { Dispatch } from './dispatch.js';
import { awaitsIn, chooseMode, endsLoop, finalAssignment } from './mode.js';
import { attachComments, guardsOf, namesDeclaredBy, type Piece, piecesOf, stepsOf } from './pieces.js';
import { requireStableSubject } from './stability.js';
import { requireSameTiming } from './timing.js';

export function readDispatch(draft: Draft, ladder: Ladder, contract: Kind): Dispatch {
  const { model } = draft;
  requireWithinLimits(ladder, contract);
  const [shadowed] = shadowedIn(model, ladder);
  if (shadowed)
    refuse(
      'unreachable-branch',
      'A branch can never run, and would be lost. Reorder or delete it first.',
      shadowed.at,
    );

  const { start, last, cutsElse } = extentOf(ladder);
  const own = stepsOf(draft, ladder);
  const { mode, rest } = chooseMode(model, own, last);
  const steps = rest ? [...own, { arms: [], otherwise: rest }] : own;
  const pieces = piecesOf(steps);
  const moved = [...guardsOf(steps), ...pieces.flatMap(({ nodes }) => nodes)];
  requireMovable(model, pieces, moved, mode === 'effect' && endsLoop(rest?.nodes.at(-1) ?? last));

  const previous = cutsElse ? previousLink(start) : undefined;
  const span = {
    pos:
      previous && ts.isIfStatement(previous)
        ? endWithComments(previous.thenStatement)
        : startOfText(start, pieces),
    end: Math.max(last.end, ...pieces.map((piece) => piece.span.end)),
  };
  const dispatch: Dispatch = {
    draft,
    model,
    ladder,
    base: baseOf(ladder, contract),
    start,
    span,
    cutsElse,
    mode,
    steps,
    tail: steps.at(-1)?.otherwise,
    moved,
    subjectUses: usesOfSubject(model, ladder, moved).filter(
      (use) => !pieces.some(({ nodes }) => maySeeWrite(nodes, use, ladder.first.path)),
    ),
    assignments: mode === 'assign' ? pieces.flatMap((piece) => finalAssignment(piece) ?? []) : [],
    awaits: awaitsIn(moved),
    yields: findAll(moved, ts.isYieldExpression, ts.isFunctionLike).length > 0,
    strayComments: attachComments(start.getSourceFile(), span, steps),
  };
  requireStableSubject(dispatch);
  requireSameTiming(dispatch);
  if (dispatch.yields) requirePlainGenerator(dispatch);
  return dispatch;
}

/** Where the other branches have a comment above their test, the one above the ladder is the first branch's. */
function startOfText(start: ts.Node, [first, second]: readonly Piece[]): number {
  const between =
    first && second ? commentsIn(start.getSourceFile(), { pos: first.span.end, end: second.span.pos }) : [];
  const comments =
    between.length > 0 && ts.isIfStatement(start) && 'statements' in start.parent ? commentsAbove(start) : [];
  return comments.some(({ text }) => ABOUT_NEXT_LINE.test(text))
    ? start.getStart()
    : (comments[0]?.pos ?? start.getStart());
}

function requirePlainGenerator({ start, moved }: Dispatch): void {
  const isAsync = hasModifier(enclosingFunction(start) ?? start, ts.ModifierFlags.Async);
  const carriesValue =
    returnsIn(moved).find(({ expression }) => expression) ??
    findAll(moved, ts.isYieldExpression, ts.isFunctionLike).find(
      ({ parent }) => !ts.isExpressionStatement(parent),
    );
  if (carriesValue || isAsync)
    refuse(
      'control-flow',
      'A generator can only be split where it is synchronous and its branches just yield.',
      carriesValue ?? start,
    );
}

/** The first and last node to replace. Branches above the first class test stay where they are. */
export function extentOf({ branches: [first], chains }: Ladder): {
  start: ts.Node;
  last: ts.Node;
  cutsElse: boolean;
} {
  const { chain } = first;
  const last = (chains.at(-1) ?? chain).node;
  const start = ts.isSwitchStatement(chain.node) ? chain.node : first.node;
  if (start === chain.node) return { start, last, cutsElse: false };
  const above = chain.rungs.filter(({ node }) => node.pos < start.pos);
  const isPlainElse =
    ts.isIfStatement(start) &&
    start.end === chain.node.end &&
    siblingsOf(chain.node)[0]?.parent === chain.node.parent &&
    'statements' in chain.node.parent;
  if (isPlainElse && above.every(leaves)) return { start, last, cutsElse: true };
  if (last !== chain.node)
    refuse(
      'control-flow',
      'A branch above the class tests goes on into the middle of the ladder.',
      chain.node,
    );
  return { start, last: start, cutsElse: false };
}

function baseOf(ladder: Ladder, contract: Kind): Kind {
  const { model } = contract;
  const narrowed = only(presentParts(model, model.checker.getTypeAtLocation(ladder.first.subject)));
  const holdsAll = (kind: Kind): boolean =>
    isA(kind, contract) && testedClasses(model, ladder).every((it) => isA(it, kind));
  return (narrowed && kindsOfType(model, narrowed).find(holdsAll)) ?? contract;
}

function requireMovable(
  model: Model,
  pieces: readonly Piece[],
  moved: readonly ts.Node[],
  mayContinue: boolean,
): void {
  const jump = pieces
    .flatMap(({ nodes }) => jumpsOutOf(nodes))
    .find((it) => !mayContinue || ts.isBreakStatement(it) || it.label);
  if (jump)
    refuse(
      'control-flow',
      'A branch leaves with `break` or `continue`, which cannot cross a function.',
      jump,
    );
  const isHoisted = (node: ts.Node): boolean =>
    ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
  for (const { nodes } of pieces) {
    const hoisted = findAll(nodes, isHoisted, ts.isFunctionLike).flatMap((list) =>
      findAll(list, ts.isVariableDeclaration),
    );
    const names = [...nodes.flatMap(namesDeclaredBy), ...hoisted.map(({ name }) => name)];
    const isShared = (name: ts.Node): boolean =>
      occurrencesWithin(enclosingFunction(nodes[0] ?? name) ?? name.getSourceFile(), name.getText()).some(
        (it) => !isWithin(nodes, it) && localSymbolAt(model, it) === localSymbolAt(model, name),
      );
    const shared = names.find(isShared);
    if (shared)
      refuse(
        'control-flow',
        `${code(shared.getText())} is declared in a branch and used outside it.`,
        shared,
      );
  }
  const [evaluated] = findAll(
    moved,
    (node) => ts.isCallExpression(node) && pathOf(node.expression) === 'eval',
  );
  if (evaluated) refuse('control-flow', '`eval` can see any variable.', evaluated);
}

function usesOfSubject(model: Model, { first }: Ladder, moved: readonly ts.Node[]): ts.Expression[] {
  const meaningOf = (node: ts.Node): unknown => {
    const root = rootOf(node as ts.Expression);
    return ts.isIdentifier(root) ? localSymbolAt(model, root) : thisOwner(root);
  };
  const meaning = meaningOf(first.subject);
  return mentionsOf(first.path, moved).filter((use) => meaningOf(use) === meaning);
}

/** Whether a mention of the subject is a write, or may come after one in its branch. It then keeps its own name. */
function maySeeWrite(branch: readonly ts.Node[], use: ts.Node, path: string): boolean {
  if (!isWithin(branch, use)) return false;
  const repeated = ts.findAncestor(use, (it) => ts.isFunctionLike(it) || ts.isIterationStatement(it, false));
  const isLate = repeated !== undefined && isWithin(branch, repeated);
  // The right side of an assignment is read before it happens.
  return writesTo(path, branch).some((write) => write === use || isLate || write.parent.end <= use.pos);
}
