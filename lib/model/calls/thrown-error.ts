import { cachedWithin } from '../../cache.js';
import { unique } from '../../collections.js';
import { ASSERTION } from '../../conventions.js';
import { commentsInside } from '../../syntax/comments.js';
import { enclosingFunction, statementsOf } from '../../syntax/control-flow.js';
import { accessOf, callOf, hasOperator, lastName, pathOf, unwrap } from '../../syntax/expressions.js';
import { asMethod, bodyOf, type Member } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { wordsOf } from '../../words.js';
import { resultsOf } from '../flow/slots.js';
import { configOf, isTestFile, type Model, originOf } from '../model.js';
import { declarationAt, occurrencesOf } from '../names/symbols.js';
import { lookFor } from '../view/beyond-view.js';
import { type Call, calleesOf } from './callees.js';
import { endingOf } from './throwing.js';

// What does this throw say?

/**
 * - `unfinished`: the code is still to be written;
 * - `refusal`: it cannot be done here;
 * - `answer`: one of the program's own errors, which callers expect as they expect a result.
 */
export type ThrowKind = 'unfinished' | 'refusal' | 'answer';

export interface ThrownError {
  readonly kind: ThrowKind;
  /** Its message, and the names of its class and of the helpers that make it, as separate words. */
  readonly words: string;
  /** Its message alone. */
  readonly message: string;
}

/** For a member or some statements that only throw. A factory, or a helper such as `panic`, counts as the error that it makes. */
export function thrownErrorOf(model: Model, code: Member | readonly ts.Node[]): ThrownError {
  return 'kind' in code ? errorOfMember(model, code) : errorOf(model, code);
}

const errorOfMember = cachedWithin((model: Model, member: Member): ThrownError => {
  const body = asMethod(member)?.body;
  const error = errorOf(model, body ? statementsOf(body) : []);
  const isNotedAsUnfinished = commentsInside(member).some(({ text }) => UNFINISHED.test(text));
  return isNotedAsUnfinished && !REFUSES.test(error.words) ? { ...error, kind: 'unfinished' } : error;
});

function errorOf(model: Model, code: readonly ts.Node[]): ThrownError {
  const steps = stepsToError(model, code);
  const message = textsIn([...code, ...steps.slice(1)]).join(' ');
  const names = steps.map(({ expression }) => wordsOf(lastName(expression)?.text ?? '').join(' '));
  const words = [message, ...names].join(' ');
  return { kind: kindOf(model, words, steps), words, message };
}

function kindOf(model: Model, words: string, steps: readonly Call[]): ThrowKind {
  if (REFUSES.test(words) && !STILL_TO_COME.test(words)) return 'refusal';
  if (UNFINISHED.test(words)) return 'unfinished';
  const [first, last] = [steps[0], steps.at(-1)];
  if (!first || !last || DEMANDS_OVERRIDE.test(words)) return 'refusal';
  if (isBuiltIn(model, last.expression))
    return first === last && !first.arguments?.length ? 'unfinished' : 'refusal';
  return steps.some((it) => isUsedByWorkingCode(model, it)) ? 'answer' : 'refusal';
}

function textsIn(code: readonly ts.Node[]): string[] {
  const isText = (node: ts.Node): node is ts.LiteralLikeNode =>
    ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
  return unique(findAll(code, isText)).map(({ text }) => text);
}

const DEEPEST_FACTORY = 4;

/** The calls that lead from some code to the making of its error. The last is the `new`, if that can be found. */
function stepsToError(model: Model, code: readonly ts.Node[], depth = 0): Call[] {
  const ending = endingOf(code);
  const made = ending && ('call' in ending ? ending.call : ending.thrown && valueOf(ending.thrown));
  if (!made || !ts.isCallOrNewExpression(made)) return [];
  const helpers = ts.isCallExpression(made) && depth < DEEPEST_FACTORY ? calleesOf(model, made) : [];
  const [body] = helpers.flatMap(({ signature }) => bodyOf(signature) ?? []);
  const last = body && statementsOf(body).at(-1);
  const result =
    last && (ts.isReturnStatement(last) ? last.expression : ts.isExpression(last) ? last : undefined);
  const returned = result && valueOf(result);
  if (returned && ts.isNewExpression(returned)) return [made, returned];
  return last ? [made, ...stepsToError(model, [last], depth + 1)] : [made];
}

/** What a local variable starts as, or else the expression itself. */
function valueOf(expression: ts.Expression): ts.Expression {
  const value = unwrap(expression);
  const declaration = ts.isIdentifier(value) ? declarationInScope(value) : undefined;
  return declaration && ts.isVariableDeclaration(declaration) && declaration.initializer
    ? unwrap(declaration.initializer)
    : value;
}

/** An assertion counts too, since its error is no part of any program's design. */
function isBuiltIn(model: Model, maker: ts.Expression): boolean {
  const name = pathOf(maker) ?? '';
  const declaration = declarationAt(model, maker);
  return (
    ASSERTION.test(name) || (declaration ? originOf(model, declaration) === 'built-in' : name === 'Error')
  );
}

/** Whether some code catches an error's class, or makes it in a member that does other work too. */
function isUsedByWorkingCode(model: Model, step: Call): boolean {
  const name = lastName(step.expression);
  if (!name) return false;
  const declaration = declarationAt(model, step.expression);
  if (declaration && originOf(model, declaration) === 'own') lookFor(model, name.text, declaration);
  const isSame = (other: Name): boolean =>
    declaration && originOf(model, declaration) === 'own'
      ? declarationAt(model, other) === declaration
      : configOf(model, other) === configOf(model, step);
  return occurrencesOf(model, name.text).some(
    (other) => !isTestFile(model, other.getSourceFile()) && isWorkingUse(accessOf(other)) && isSame(other),
  );
}

function isWorkingUse(use: ts.Node): boolean {
  if (hasOperator(use.parent, ts.SyntaxKind.InstanceOfKeyword)) return true;
  const call = callOf(use);
  const scope = call && enclosingFunction(call);
  const body = scope && bodyOf(scope);
  if (!body) return false;
  const isFactory = ts.isNewExpression(call) && resultsOf(scope).some((it) => valueOf(it) === call);
  // A function that ends at once is a stub or a helper.
  return !isFactory && endingOf(body) === undefined;
}

/** Words for work that is still to come. Matches `Not implemented`, `TODO`, `not supported yet`; not `not supported`. */
export const UNFINISHED =
  /\b(todo|fixme|wip|not (been )?(yet )?implemented\w*|not yet|supported yet|unimplemented|implement me)\b|NotImplemented/i;

/** Words that promise to lift a refusal. Matches `not supported yet`, `TODO`; not `not implemented`. */
const STILL_TO_COME = /\b(yet|todo|fixme)\b/i;

/**
 * Words for what a class or a function will never do.
 * Matches `not supported`, `Unsupported Operation Error`, `is read-only`, `doesn't support`; not `not found`.
 */
export const REFUSES =
  /\bunsupported|(not|n't)\s+(\w+\s+)?(support|allow|permitted|applicable)|\bread[- ]?only|\bimmutable|\b(invalid|illegal) operation/i;

/**
 * Words that oblige subclasses.
 * Matches `must be overridden`, `implement this in a subclass`; not `not supported`.
 */
export const DEMANDS_OVERRIDE =
  /\b(must|should|needs? to|ha(s|ve) to|required to|expected to)\W+(be\W+)?(overrid|overwrit|implement|provided? by)|\b(implement|overrid)\w*\W+(\w+\W+){0,3}(in|by)\W+(\w+\W+){0,2}(sub-?class|derived|child class|concrete)|\babstract\b(?!\W+class)|\boverride (me|this)\b|subclass responsibility/i;
