import { braced, indented, isOneLine, liftComments, lines, setApart } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import { freshName, isUsedIn } from '../../../edit/fresh-names.js';
import { refuse } from '../../../edit/refusal.js';
import { kindName } from '../../../edit/type-text.js';
import { declarationAt, referencesTo } from '../../../model/names/symbols.js';
import { commentsIn, withNeedlessParentheses } from '../../../syntax/comments.js';
import { enclosingFunction, endsFunction, returnsIn, siblingsOf } from '../../../syntax/control-flow.js';
import { isWritten } from '../../../syntax/expressions.js';
import { findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';
import type { Entry } from './entry.js';
import { freshDeclarationAbove } from './mode.js';
import { namesDeclaredBy } from './pieces.js';
import { alwaysHasResult, isVoid } from './result.js';
import { isFallbackLost, nodesOf, orphanedComments, routeCode, routeExpression } from './route-code.js';
import { lonePiece, routeFor, routeThrows } from './routes.js';
import { awaitsOnlySome, cleansUpAfter } from './timing.js';

export interface CallSite {
  readonly entry: Entry;
  /** Given the subject and the `.` or `?.` after it. */
  readonly code: (subject: string, dot: string) => string;
  /** The member to test for, if only some classes have it. */
  readonly optionalMember?: string | undefined;
  /** The variable that takes the result of a call that otherwise has none. */
  readonly assignsTo?: string | undefined;
  /** Declarations that the call needs above it. */
  readonly preamble?: readonly string[];
  /** A call that runs the ladder's fallback, for a subject that fails the entry check. */
  readonly fallbackCall?: string | undefined;
}

/** Puts a call where the ladder was. */
export function replaceLadder(dispatch: Dispatch, call: CallSite): void {
  const { draft, start, mode, cutsElse } = dispatch;
  const target = draft.in(start);
  const merged = declarationToMerge(dispatch, call);
  const main = guardedCall(dispatch, call, merged);
  const comments = liftComments(orphanedComments(dispatch));
  if (isFallbackLost(dispatch) && !routeThrows(dispatch, routeFor(dispatch, undefined)))
    draft.notes.push(`The fallback goes, since every kind of ${code(dispatch.base.name)} has a branch.`);
  if (mode === 'value') {
    const statement = ts.findAncestor(start, ts.isStatement) ?? start;
    if (comments) target.insert(statement.getStart(), `${comments}\n`);
    target.replace(withNeedlessParentheses(start), main);
    return;
  }
  const preamble =
    call.preamble?.map((declaration) => (isOneLine(declaration) ? declaration : `${declaration}\n`)) ?? [];
  const text = lines(...preamble, comments, main);
  const span = merged ? { ...dispatch.span, pos: merged.parent.getStart() } : dispatch.span;
  const needsBraces = !cutsElse && !('statements' in start.parent);
  const statements = needsBraces ? braced(text) : setApart(text, start, span.end);
  target.replace(span, cutsElse ? `\n${statements}` : statements);
}

/** `let x;` above the ladder and `x = call` become one declaration. */
function declarationToMerge(
  dispatch: Dispatch,
  { entry, optionalMember }: CallSite,
): ts.VariableDeclaration | undefined {
  const { model, start, assignments, moved } = dispatch;
  const declaration = freshDeclarationAbove(start);
  const [first] = assignments;
  if (
    !first ||
    !declaration ||
    entry !== 'always' ||
    optionalMember !== undefined ||
    declarationAt(model, first.left) !== declaration
  )
    return undefined;
  const isOnlyAssigned = referencesTo(model, declaration).every((use) =>
    isWithin(moved, use) ? assignments.some(({ left }) => left === use) : !isWritten(use),
  );
  const gap = { pos: declaration.parent.getStart(), end: start.getStart() };
  return isOnlyAssigned &&
    !declaration.exclamationToken &&
    commentsIn(start.getSourceFile(), gap).length === 0
    ? declaration
    : undefined;
}

function guardedCall(dispatch: Dispatch, call: CallSite, merged: ts.VariableDeclaration | undefined): string {
  const { draft, start, ladder, base, mode } = dispatch;
  const { entry, fallbackCall, optionalMember, assignsTo } = call;
  const subject = ladder.first.path === 'this' ? 'this' : copy(draft, [ladder.first.subject], undefined);
  const finish = (expression: string): string =>
    statementFor(dispatch, assignsTo ? `${assignsTo} = ${expression}` : expression, merged);
  if (entry === 'always' && optionalMember === undefined) return finish(call.code(subject, '.'));

  const outsider = routeFor(dispatch, undefined);
  const mayBeSkipped = outsider.steps.length === 0 && !dispatch.yields && !assignsTo;
  if (entry === 'present' && mayBeSkipped && !optionalMember) return finish(call.code(subject, '?.'));
  if (entry !== 'instance' && mayBeSkipped && optionalMember && mode === 'effect' && !dispatch.awaits) {
    const dot = entry === 'present' ? '?.' : '.';
    const head = subject + dot + optionalMember;
    return finish(`${head}?.${call.code(subject, dot).slice(head.length)}`);
  }
  const member = optionalMember && `${subject}${entry === 'present' ? '?.' : '.'}${optionalMember}`;
  const test =
    entry === 'instance'
      ? `${subject} instanceof ${kindName({ draft, at: start }, base, 'value')}${member ? ` && ${member}` : ''}`
      : (member ?? subject);
  const dispatched = call.code(subject.replaceAll('?.', '.'), '.');
  const choose = (other: string): string => {
    const choice = isOneLine(dispatched)
      ? `${test} ? ${dispatched} : ${other}`
      : `${test}\n${indented(`? ${indented(dispatched).slice(1)}\n: ${other}`)}`;
    return finish(dispatch.awaits || dispatch.yields ? `(${choice})` : choice);
  };
  const isValue = mode === 'value' || mode === 'return' || mode === 'assign';
  if (entry === 'present' && !optionalMember && isValue && !dispatch.awaits && alwaysHasResult(dispatch)) {
    const other = fallbackCall ?? routeExpression(dispatch, outsider, { isInPlace: true });
    const node = lonePiece(outsider)?.nodes[0];
    const needsParentheses =
      findAll(
        node ?? [],
        (it) => ts.isBinaryExpression(it) || ts.isConditionalExpression(it) || ts.isArrowFunction(it),
      ).length > 0 && !fallbackCall;
    if (other !== undefined)
      return finish(`${call.code(subject, '?.')} ?? ${needsParentheses ? `(${other})` : other}`);
  }
  if (fallbackCall && mode !== 'effect') return choose(fallbackCall);
  const voice = { isInPlace: true };
  if (mode === 'value') {
    const other = routeExpression(dispatch, outsider, voice);
    if (other === undefined)
      refuse('control-flow', 'The fallback cannot be repeated for a subject that is absent.', start);
    return dispatch.awaits ? `${test} ? await ${dispatched} : ${other}` : choose(other);
  }
  const other = fallbackCall ? finish(fallbackCall) : routeCode(dispatch, outsider, voice);
  const taken = `if (${test}) ${braced(finish(dispatched))}`;
  if (other === '') return taken;
  const isLeft = finish('').startsWith('return') && nodesOf(outsider).flatMap(namesDeclaredBy).length === 0;
  return isLeft ? lines(taken, other) : `${taken} else ${braced(other)}`;
}

function statementFor(dispatch: Dispatch, call: string, merged: ts.VariableDeclaration | undefined): string {
  const { draft, start, mode, awaits, yields, assignments } = dispatch;
  const { semi } = draft.in(start).style;
  const result = yields ? `yield* ${call}` : awaits ? `await ${call}` : call;
  if (yields && mode !== 'effect' && mode !== 'return')
    refuse('control-flow', 'A `yield` stands inside an expression.', start);
  switch (mode) {
    case 'value':
      return result;
    case 'effect': {
      if (!awaitsOnlySome(dispatch)) return result + semi;
      const name = freshName(['pending'], (it) => isUsedIn(enclosingFunction(start) ?? start, it));
      return lines(`const ${name} = ${call}${semi}`, `if (${name}) await ${name}${semi}`);
    }
    case 'assign':
      return `${
        merged
          ? `const ${copy(draft, [merged], undefined)}`
          : copy(
              draft,
              assignments.slice(0, 1).map(({ left }) => left),
              undefined,
            )
      } = ${result}${semi}`;
    case 'partial': {
      const name = freshName(['result', 'handled'], (it) => isUsedIn(enclosingFunction(start) ?? start, it));
      return lines(
        `const ${name} = ${result}${semi}`,
        `if (${name} !== undefined) ${braced(`return ${name}${semi}`)}`,
      );
    }
    case 'return':
      return returnStatement(dispatch, call, result) + semi;
  }
}

function returnStatement(dispatch: Dispatch, call: string, awaited: string): string {
  const { start, span, yields, draft } = dispatch;
  const cleansUp = cleansUpAfter(start);
  const anchor = ts.findAncestor(start, (node) => 'statements' in node.parent) ?? start;
  const last = siblingsOf(anchor).findLast((it) => it.getStart() < span.end) ?? start;
  const isLast = endsFunction(dispatch.cutsElse || anchor === start ? last : start);
  const returnsNothing = returnsIn(dispatch.moved).every(({ expression }) => !expression);
  if (isVoid(dispatch) && returnsNothing) {
    return isLast ? awaited : `${awaited}${draft.in(start).style.semi}\nreturn`;
  }
  return `return ${cleansUp || yields ? awaited : call}`;
}
