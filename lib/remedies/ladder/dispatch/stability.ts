import { only } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { CACHING_DECORATOR, RUNS_OTHER_CODE } from '../../../conventions.js';
import { isConst } from '../../../model/family/kinds.js';
import { writesToProperty } from '../../../model/flow/property-writes.js';
import { type Model, originOf } from '../../../model/model.js';
import { declarationAt, referencesTo, symbolAt } from '../../../model/names/symbols.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import { effectsIn, isWritten, lastName, pathOf, unwrap, writesTo } from '../../../syntax/expressions.js';
import { isDecorated } from '../../../syntax/members.js';
import { isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';
import { guardsOf, piecesOf } from './pieces.js';

// A ladder reads its subject at every test and every use; the call that replaces it reads it once.

export function requireStableSubject(dispatch: Dispatch): void {
  const { model, ladder, steps, subjectUses } = dispatch;
  const { path, subject } = ladder.first;
  const goingOn = piecesOf(steps.slice(0, -1)).filter(({ exits }) => !exits);
  const [write] = writesTo(path, [...guardsOf(steps), ...goingOn.flatMap(({ nodes }) => nodes)]);
  if (write) refuse('unstable-subject', `A branch assigns to ${code(path)}, which a later one reads.`, write);
  const links = linksOf(subject);
  const getter = links.find((link) => isComputed(model, link));
  if (getter)
    dispatch.draft.doubt(
      'unstable-subject',
      `${code(getter.getText())} is a getter, which would run fewer times.`,
      getter,
    );
  const tests = ladder.branches.flatMap((branch) => branch.tests.map(({ node }) => node));
  for (const link of links) requireUnchanged(dispatch, link, [...subjectUses, ...tests]);
}

/** It is a doubt if a variable or property could get a new value between the start of the ladder and one of its reads. */
export function requireUnchanged(dispatch: Dispatch, read: ts.Node, uses: readonly ts.Node[]): void {
  const { model, start, moved, steps } = dispatch;
  const declaration = declarationAt(model, read);
  const isProperty = ts.isPropertyAccessExpression(read);
  if (declaration ? isConst(declaration) : !isProperty) return;
  if (isSteady(model, read)) return;
  const scope = enclosingFunction(start);
  const guards = guardsOf(steps);
  const pieces = piecesOf(steps);
  const isDeferred = (use: ts.Node): boolean => enclosingFunction(use) !== scope;
  const followsEffect = (use: ts.Node): boolean => {
    const step = steps.findIndex((it) =>
      isWithin([...guardsOf([it]), ...piecesOf([it]).flatMap(({ nodes }) => nodes)], use),
    );
    const earlier = step < 0 ? piecesOf(steps.slice(0, -1)) : piecesOf(steps.slice(0, step));
    const before = [...guards, ...earlier.filter((it) => !it.exits).flatMap(({ nodes }) => nodes)];
    const own = pieces.find(({ nodes }) => isWithin(nodes, use))?.nodes ?? [];
    const loop = ts.findAncestor(use, (it) => ts.isIterationStatement(it, false));
    const limit = loop && isWithin(moved, loop) ? loop.end : use.pos;
    return effectsIn([...before, ...own]).some(
      (effect) => effect.end <= limit && !isHarmless(model, effect, read),
    );
  };
  const [deferred, late] = [uses.find(isDeferred), uses.find(followsEffect)];
  if (!deferred && !late) return;
  const writes = isProperty
    ? writesToProperty(model, read)
    : (declaration ? referencesTo(model, declaration) : []).filter(isWritten);
  const isElsewhere = (write: ts.Node): boolean => {
    const writer = enclosingFunction(write);
    return isProperty ? !writer || !ts.isConstructorDeclaration(writer) : writer !== scope;
  };
  const isLater = (write: ts.Node): boolean =>
    write.pos > start.pos || !!ts.findAncestor(write, (it) => ts.isIterationStatement(it, false));
  const culprit =
    declaration && ts.isAccessor(declaration)
      ? declaration
      : writes.find((it) => isElsewhere(it) || (deferred && isLater(it)));
  if (culprit) {
    dispatch.draft.doubt(
      'unstable-subject',
      `${code(read.getText())} could change before a branch reads it again.`,
      late ?? deferred ?? read,
      culprit,
    );
  }
}

/** A call into the platform that is handed no function cannot run the project's code, nor can a write to another plain field. */
function isHarmless(model: Model, effect: ts.Node, read: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(effect)) {
    const field = declarationAt(model, effect);
    const isPlain =
      field && (ts.isPropertyDeclaration(field) || ts.isParameter(field)) && !isDecorated(field);
    // A write to the read itself has not happened yet: mentions that may follow one are not among the uses.
    return (
      isPlain === true &&
      (effect.name.text !== lastName(read as ts.Expression)?.text ||
        pathOf(effect) === pathOf(read as ts.Expression))
    );
  }
  if (!ts.isCallOrNewExpression(effect)) return ts.isIdentifier(effect);
  const callee = declarationAt(model, effect.expression);
  const isFunction = (it: ts.Node): boolean =>
    model.checker.getTypeAtLocation(it).getCallSignatures().length > 0;
  return (
    !!callee &&
    originOf(model, callee) === 'built-in' &&
    !RUNS_OTHER_CODE.test(lastName(effect.expression)?.text ?? '') &&
    !effect.arguments?.some(isFunction)
  );
}

/** `a.b.c`, `a.b` and `a`. */
export function linksOf(subject: ts.Expression): ts.Expression[] {
  const node = unwrap(subject);
  if (ts.isPropertyAccessExpression(node)) return [node, ...linksOf(node.expression)];
  return ts.isIdentifier(node) ? [node] : [];
}

/** A getter that does more than return a field, at every read. */
export function isComputed(model: Model, link: ts.Expression): boolean {
  const getter = symbolAt(model, link)?.declarations?.find(ts.isGetAccessor);
  if (getter?.modifiers?.some((it) => CACHING_DECORATOR.test(it.getText()))) return false;
  const statement = only(getter?.body?.statements);
  const result = statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
  return getter?.body !== undefined && (!result || pathOf(result) === undefined);
}

/** A constant, or a parameter that is never assigned: its narrowing holds inside a closure too. */
export function isSteady(model: Model, read: ts.Node): boolean {
  const declaration = ts.isIdentifier(read) ? declarationAt(model, read) : undefined;
  if (!declaration) return false;
  return (
    isConst(declaration) ||
    (!!ts.findAncestor(declaration, ts.isParameter) && !referencesTo(model, declaration).some(isWritten))
  );
}
