import { only } from '../../../collections.js';
import { conditionsBefore } from '../../../model/conditions.js';
import { contentsOf } from '../../../model/flow/slots.js';
import { isA } from '../../../model/hierarchy.js';
import { isConst, type Kind, kindOfType } from '../../../model/kinds.js';
import { constituents, declarationAt, referencesTo } from '../../../model/symbols.js';
import {
  declaredTypeAt,
  isAny,
  isAssignable,
  isTop,
  presentParts,
  typeArgumentsOf,
} from '../../../model/types.js';
import { commentsAbove, commentsIn } from '../../../syntax/comments.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import {
  callOf,
  hasOperator,
  isComparison,
  isEmptyArray,
  isNullish,
  isReference,
  isThis,
  isWritten,
  memberReadOn,
  mentionsOf,
  pathOf,
  rootOf,
  wrapped,
} from '../../../syntax/expressions.js';
import { contains, findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import type { Dispatch } from './dispatch.js';
import { guardsOf, piecesOf } from './pieces.js';
import { nodesOf, usesSubject } from './route-code.js';
import type { Route } from './routes.js';

// Code that moves into a function leaves behind what the compiler had learnt about its variables.
// These checks find where that could matter. They only keep a plan from ESLint; see `Draft.doubt`.

export function doubtNarrowing(dispatch: Dispatch): void {
  const { draft, moved } = dispatch;
  const outer = once(() => outerReads(dispatch));
  draft.doubt('a variable is narrowed outside the branch that reads it', () =>
    outer().find((read) => losesNarrowing(dispatch, read)),
  );
  draft.doubt('a branch assigns to a variable whose type the compiler follows', () =>
    outer().find((it) => isWritten(it) && isFollowed(dispatch, it)),
  );
  draft.doubt('a variable has no type or no value of its own', () =>
    outer().find((it) => isEvolving(dispatch, it)),
  );
  draft.doubt('the code after the ladder relies on its tests', () => narrowsWhatFollows(dispatch));
  draft.doubt('a directive to the compiler would move', () => {
    const comments = commentsIn(dispatch.start.getSourceFile(), dispatch.span);
    return (
      [...comments, ...commentsAbove(dispatch.start)].some(({ text }) => text.includes('@ts-')) && moved[0]
    );
  });
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** The variables, and the properties of variables, that the branches share with the code around them. */
function outerReads({ model, moved, assignments }: Dispatch): ts.Expression[] {
  const isPath = (node: ts.Node): node is ts.Expression =>
    isReference(node) ||
    ((ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) &&
      pathOf(node.expression) !== undefined);
  return findAll(moved, isPath, ts.isTypeNode).filter((read) => {
    const root = rootOf(ts.isElementAccessExpression(read) ? read.expression : read);
    const declaration = ts.isIdentifier(root) ? declarationAt(model, root) : undefined;
    return !(declaration && isWithin(moved, declaration)) && !assignments.some(({ left }) => left === read);
  });
}

function losesNarrowing(dispatch: Dispatch, read: ts.Expression): boolean {
  const { model, steps, subjectUses, start } = dispatch;
  if (subjectUses.includes(read) || isWritten(read)) return false;
  const name = ts.isElementAccessExpression(read) ? read.getText() : (pathOf(read) ?? '');
  const isMentionedIn = (nodes: readonly ts.Node[]): boolean =>
    nodes.some(
      (node) =>
        node.getText().includes(name) &&
        (ts.isElementAccessExpression(read) || mentionsOf(name, node).some((it) => it.pos < read.pos)),
    );
  const arm = steps
    .flatMap(({ arms }) => arms)
    .find(({ guards, piece }) => isWithin([...guards, ...piece.nodes], read));
  const own = arm
    ? [...arm.guards, ...arm.piece.nodes]
    : (piecesOf(steps).find(({ nodes }) => isWithin(nodes, read))?.nodes ?? []);
  const foreignGuards = guardsOf(steps).filter((guard) => !own.includes(guard));
  if (ts.isElementAccessExpression(read))
    return isMentionedIn([...conditionsBefore(start), ...foreignGuards]);
  const [declared, actual] = [declaredTypeAt(model, read), model.checker.getTypeAtLocation(read)];
  if (declared === actual || (!isAny(declared) && isAssignable(model, declared, actual))) return false;
  if (isMentionedIn(foreignGuards)) return true;
  if (isSteady(dispatch, read)) return false;
  return (
    isMentionedIn(conditionsBefore(start)) ||
    !isMentionedIn(
      conditionsBefore(read)
        .filter((it) => isWithin(own, it))
        .concat(arm?.guards ?? []),
    )
  );
}

/** A constant, or a parameter that is never assigned: its narrowing holds inside a closure too. */
export function isSteady({ model }: Dispatch, read: ts.Node): boolean {
  const declaration = ts.isIdentifier(read) ? declarationAt(model, read) : undefined;
  if (!declaration) return false;
  return (
    isConst(declaration) ||
    (!!ts.findAncestor(declaration, ts.isParameter) && !referencesTo(model, declaration).some(isWritten))
  );
}

function isFollowed({ model, start, moved }: Dispatch, written: ts.Expression): boolean {
  const scope = enclosingFunction(start) ?? start.getSourceFile();
  if (ts.isConstructorDeclaration(scope) && isThis(rootOf(written))) return true;
  const declaration = declarationAt(model, written);
  if (
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    !declaration.initializer &&
    contains(scope, declaration)
  )
    return true;
  const type = declaredTypeAt(model, written);
  const others = mentionsOf(pathOf(written) ?? '', scope).filter((it) => !isWithin(moved, it));
  return (
    type.isUnion() && others.some((it) => !(type.flags & ts.TypeFlags.Boolean) || isComparison(it.parent))
  );
}

function isEvolving({ model, start }: Dispatch, read: ts.Expression): boolean {
  const declaration = ts.isIdentifier(read) ? declarationAt(model, read) : undefined;
  if (
    !declaration ||
    !ts.isVariableDeclaration(declaration) ||
    !ts.isVariableStatement(declaration.parent.parent)
  )
    return false;
  const isLocal =
    enclosingFunction(declaration) === enclosingFunction(start) &&
    declaration.getSourceFile() === start.getSourceFile();
  return (
    isLocal &&
    !declaration.type &&
    (!declaration.initializer || isNullish(declaration.initializer) || isEmptyArray(declaration.initializer))
  );
}

function narrowsWhatFollows({ model, mode, steps, start, span, ladder }: Dispatch): ts.Node | undefined {
  if (mode === 'value') return undefined;
  const scope = enclosingFunction(start) ?? start.getSourceFile();
  const { checker } = model;
  const pieces = piecesOf(steps);
  const isAfter = (node: ts.Node): boolean => node.pos >= span.end;
  if (!pieces.some((piece) => piece.exits)) return undefined;
  const atStart = checker.getTypeAtLocation(ladder.first.subject);
  const guarded = findAll(
    [
      ...guardsOf(steps),
      ...findAll(
        pieces.flatMap(({ nodes }) => nodes),
        ts.isIfStatement,
      ).map((it) => it.expression),
    ],
    isReference,
  );
  return (
    mentionsOf(ladder.first.path, scope).find(
      (use) =>
        isAfter(use) &&
        checker.getTypeAtLocation(use) !== atStart &&
        !conditionsBefore(use).some((it) => isAfter(it) && mentionsOf(ladder.first.path, it).length > 0),
    ) ??
    guarded
      .flatMap(({ text }) => mentionsOf(text, scope))
      .find((use) => isAfter(use) && checker.getTypeAtLocation(use) !== declaredTypeAt(model, use))
  );
}

/** Doubts a route that will see its subject typed as `kind`, or without a kind as it is before the ladder. */
export function doubtSubjectType(dispatch: Dispatch, route: Route, kinds: readonly Kind[]): void {
  const { draft, model, subjectUses, ladder } = dispatch;
  const { checker } = model;
  const nodes = nodesOf(route);
  draft.doubt('a branch would see the subject with another type', () =>
    subjectUses.find((use) => {
      if (!isWithin(nodes, use)) return false;
      const type = checker.getTypeAtLocation(use);
      const isNarrowedHere = conditionsBefore(use).some(
        (it) => isWithin(nodes, it) && usesSubject(dispatch, [it]),
      );
      if (kinds.length === 0) {
        const atStart = checker.getTypeAtLocation(ladder.first.subject);
        return (
          (type !== atStart && !isNarrowedHere) ||
          (atStart !== declaredTypeAt(model, use) && !isSteady(dispatch, use))
        );
      }
      if (isNarrowedHere) return false;
      if (
        isTop(type) ||
        constituents(type).some((part) => part.isIntersection() || part.flags & ts.TypeFlags.TypeParameter)
      )
        return ladder.first.path !== 'this' && !memberReadOn(use);
      const seen = presentParts(model, type).flatMap((part) => kindOfType(model, part) ?? []);
      if (!kinds.every((kind) => seen.some((it) => isA(kind, it)))) return true;
      const isSame = seen.every((it) => kinds.includes(it));
      return (!isSame && mindsNarrowerType(use)) || reliesOnAny(dispatch, use, type);
    }),
  );
}

/** A test that a narrower type would make impossible, or a variable that would inherit that type. */
export function mindsNarrowerType(use: ts.Expression): boolean {
  const { parent } = wrapped(memberReadOn(use) ?? use);
  if (
    ts.isAssertionExpression(use.parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isArrayLiteralExpression(parent)
  )
    return true;
  if (ts.isVariableDeclaration(parent)) return !isConst(parent) && !parent.type;
  const isTested =
    ts.isCallExpression(parent) &&
    (ts.isIfStatement(parent.parent) || ts.isConditionalExpression(parent.parent)) &&
    !memberReadOn(use);
  return (
    isComparison(parent) ||
    isTested ||
    hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword) ||
    hasOperator(parent, ts.SyntaxKind.InKeyword)
  );
}

/** `instanceof` fills a generic class's type arguments with `any`, and the new code will have the real ones. */
function reliesOnAny({ model, ladder }: Dispatch, use: ts.Expression, type: ts.Type): boolean {
  const { checker } = model;
  if (!presentParts(model, type).some((part) => typeArgumentsOf(model, part).some(isAny))) return false;
  const read = memberReadOn(use);
  const value = read ? (callOf(read) ?? read) : use;
  if (!read || callOf(read)?.arguments?.length) return true;
  if (!contentsOf(model, checker.getTypeAtLocation(value)).some(isAny) || ts.isTemplateSpan(value.parent))
    return false;
  const [actual] = presentParts(model, checker.getTypeAtLocation(ladder.first.subject)).map((it) =>
    only(typeArgumentsOf(model, it)),
  );
  const expected = checker.getContextualType(value);
  return (
    !actual || !expected || !isAny(checker.getTypeAtLocation(value)) || !isAssignable(model, actual, expected)
  );
}
