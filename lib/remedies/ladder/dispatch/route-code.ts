import { cached } from '../../../cache.js';
import { only } from '../../../collections.js';
import { braced, liftComments, lines } from '../../../edit/code.js';
import { copy, type Site } from '../../../edit/copy.js';
import { isUsedIn } from '../../../edit/fresh-names.js';
import type { Style } from '../../../edit/style.js';
import type { TextEdit } from '../../../edit/text-edits.js';
import { testedClass } from '../../../model/class-tests/tested-classes.js';
import { isA } from '../../../model/family/hierarchy.js';
import { kindNamed } from '../../../model/family/kinds.js';
import type { ClassTest } from '../../../syntax/class-tests.js';
import { type Comment, commentsIn, commentsInside, spanOf } from '../../../syntax/comments.js';
import { jumpsOutOf, returnsIn } from '../../../syntax/control-flow.js';
import { hasOperator } from '../../../syntax/expressions.js';
import { isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import type { Dispatch } from './dispatch.js';
import { guardsOf, namesDeclaredBy, type Piece, piecesOf, type Step } from './pieces.js';
import { isVoid } from './result.js';
import { lonePiece, type Route } from './routes.js';

/** How a route is put into words at one place. */
export interface Voice {
  /** Missing where the code stays in the ladder's scope. */
  readonly site?: Site;
  /** What to write for the subject and for the caller's `this`. */
  readonly replacements?: ReadonlyMap<ts.Node, string>;
  /** A call that stands in for the tail. */
  readonly tailCall?: string | undefined;
  /** A variable that the function returns wherever it ends. */
  readonly result?: string | undefined;
  /** Whether the code is not put in a new function, and so keeps its own way of ending. */
  readonly isInPlace?: boolean;
}

const written = cached<Dispatch, Set<Piece>>(() => new Set());

/** The comments of pieces that no class can reach, and so that no function has taken. */
export function orphanedComments(dispatch: Dispatch): Comment[] {
  const file = dispatch.start.getSourceFile();
  const dropped = piecesOf(dispatch.steps).filter((piece) => !written(dispatch).has(piece));
  return [
    ...dropped.flatMap((piece) => [...piece.notes, ...commentsIn(file, piece.span)]),
    ...dispatch.strayComments,
  ];
}

/** The subject under another name, without the casts that its branch's own test makes needless. */
export function renamingSubject({ model, subjectUses, steps }: Dispatch, name: string): Map<ts.Node, string> {
  const arms = steps.flatMap((it) => it.arms);
  const withoutCast = (use: ts.Node): ts.Node => {
    const { parent: cast } = use;
    if (!ts.isAssertionExpression(cast) || !ts.isTypeReferenceNode(cast.type) || cast.type.typeArguments)
      return use;
    const tests = arms.find(({ piece }) => isWithin(piece.nodes, use))?.tests ?? [];
    const kind = kindNamed(model, cast.type.typeName);
    const isKnown = (test: ClassTest): boolean =>
      [testedClass(model, test)].some((it) => it && kind && isA(it, kind));
    if (tests.length === 0 || !tests.every(isKnown)) return use;
    return ts.isParenthesizedExpression(cast.parent) ? cast.parent : cast;
  };
  return new Map(subjectUses.map((use) => [withoutCast(use), name]));
}

export function isFallbackLost(dispatch: Dispatch): boolean {
  return (
    dispatch.tail !== undefined && dispatch.tail.nodes.length > 0 && !written(dispatch).has(dispatch.tail)
  );
}

export function nodesOf({ steps }: Route): ts.Node[] {
  return [...guardsOf(steps), ...piecesOf(steps).flatMap(({ nodes }) => nodes)];
}

export function usesSubject({ subjectUses }: Dispatch, nodes: readonly ts.Node[]): boolean {
  return subjectUses.some((use) => isWithin(nodes, use));
}

/** The statements of a function that runs one route. */
export function routeCode(dispatch: Dispatch, route: Route, voice: Voice): string {
  const { semi } = styleAt(dispatch, voice);
  const leaves = (piece: Piece): boolean =>
    piece.exits ||
    (dispatch.mode === 'assign' && !voice.isInPlace) ||
    (piece === dispatch.tail && !!voice.tailCall && !isVoid(dispatch));
  const parts = route.steps.map((step) => stepCode(dispatch, step, route, voice, leaves));
  const last = route.steps.at(-1);
  const isClosed = last?.otherwise !== undefined && piecesOf([last]).every(leaves);
  const ending =
    !isClosed &&
    (voice.result !== undefined || !isVoid(dispatch)) &&
    !voice.isInPlace &&
    `return ${voice.result ?? 'undefined'}${semi}`;
  // Without semicolons, a line that starts with a bracket would continue the one above.
  const body = lines(
    ...parts.map((part, index) => (index > 0 && semi === '' && /^[([`]/.test(part) ? `;${part}` : part)),
    ending,
  );
  // A `return` that only kept the next test from running has nothing left to do.
  return voice.isInPlace ? body : body.replace(/(^|\n+)return;?$/, '');
}

/** The expression that a route returns, if that is all it does. */
export function routeExpression(dispatch: Dispatch, route: Route, voice: Voice): string | undefined {
  const piece = lonePiece(route);
  if (!piece) return route.steps.length === 0 && !isVoid(dispatch) ? 'undefined' : undefined;
  const node = only(piece.nodes);
  if (!node || piece.notes.length > 0) return undefined;
  const value = ts.isReturnStatement(node)
    ? node.expression
    : ts.isStatement(node)
      ? dispatch.assignments.find(({ parent }) => parent === node)?.right
      : node;
  const file = node.getSourceFile();
  if (!value || commentsIn(file, piece.span).length > commentsInside(value).length) return undefined;
  written(dispatch).add(piece);
  const text = copy(dispatch.draft, [value], voice.site, {
    replacements: voice.replacements,
    companions: dispatch.moved,
  });
  return text.startsWith('{') || hasOperator(value, ts.SyntaxKind.CommaToken) ? `(${text})` : text;
}

function styleAt({ draft, start }: Dispatch, { site }: Voice): Style {
  return draft.in(site?.at ?? start).style;
}

function stepCode(
  dispatch: Dispatch,
  { arms, otherwise }: Step,
  route: Route,
  voice: Voice,
  leaves: (piece: Piece) => boolean,
): string {
  let text = '';
  let isChained = false;
  const all = arms.every(({ piece }) => leaves(piece));
  for (const { guards, piece } of arms) {
    const options = { replacements: voice.replacements, companions: dispatch.moved };
    const terms = guards.map((guard) =>
      guards.length === 1 && ts.isParenthesizedExpression(guard) && commentsInside(guard).length === 0
        ? guard.expression
        : guard,
    );
    const condition = terms.map((term) => copy(dispatch.draft, [term], voice.site, options)).join(' && ');
    text += `${isChained ? (all ? '\n' : ' else ') : ''}if (${condition}) ${braced(pieceCode(dispatch, piece, voice))}`;
    isChained = true;
  }
  if (!otherwise) return text;
  const code = pieceCode(dispatch, otherwise, voice);
  if (isChained && !all) return `${text} else ${braced(code)}`;
  // Its declarations must not capture the names of the code that it now shares a block with.
  const others = nodesOf(route).filter((node) => !otherwise.nodes.includes(node));
  const clashes = otherwise.nodes
    .flatMap(namesDeclaredBy)
    .some(({ text: name }) => others.some((node) => isUsedIn(node, name)));
  return lines(text, clashes ? braced(code) : code);
}

function pieceCode(dispatch: Dispatch, piece: Piece, voice: Voice): string {
  const { draft, mode, assignments, moved } = dispatch;
  const { semi } = styleAt(dispatch, voice);
  if (piece === dispatch.tail && voice.tailCall) {
    return `${mode === 'effect' ? (dispatch.awaits ? 'await ' : '') : 'return '}${voice.tailCall}${semi}`;
  }
  written(dispatch).add(piece);
  const edits: TextEdit[] = [];
  if (!voice.isInPlace) {
    const assignment = assignments.find(({ parent }) => parent === piece.nodes.at(-1));
    if (assignment)
      edits.push({ pos: assignment.getStart(), end: assignment.right.getStart(), text: 'return ' });
    for (const jump of jumpsOutOf(piece.nodes))
      edits.push({ ...spanOf(jump), text: `return${voice.result ? ` ${voice.result}` : ''}${semi}` });
    for (const bare of isVoid(dispatch)
      ? []
      : returnsIn(piece.nodes).filter(({ expression }) => !expression)) {
      const pos = bare.getStart() + 'return'.length;
      edits.push({ pos, end: pos, text: ' undefined' });
    }
  }
  const text = copy(draft, piece.nodes, voice.site, {
    span: piece.span,
    replacements: voice.replacements,
    companions: moved,
    edits,
  });
  return lines(liftComments(piece.notes), mode === 'value' ? `return ${text}${semi}` : text.trimStart());
}
