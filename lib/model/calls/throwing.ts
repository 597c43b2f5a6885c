import { cachedWithin } from '../../cache.js';
import { only } from '../../collections.js';
import { statementsOf } from '../../syntax/control-flow.js';
import { hasOperator, lastName, mentionsOf, pathOf, unwrap } from '../../syntax/expressions.js';
import { annotationOf, bodyOf, functionOf, hasModifier } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { BUILDS_AN_ERROR, LOGGING_CALL } from '../../conventions.js';
import { type Model, originOf } from '../model.js';
import { type Callee, calleesOf, fixedCalleeOf } from './callees.js';

// Does this code only throw? The same answer serves a member, a branch of a ladder and its fallback.

const DEEPEST_HELPER = 4;

/** How a body ends if all it does before is log and build an error: what it throws, or the call it ends in. */
export type Ending = { readonly thrown: ts.Expression | undefined } | { readonly call: ts.CallExpression };

/** Reads a body, or some statements, by syntax alone. Returns undefined if the code does real work. */
export function endingOf(code: ts.Node | readonly ts.Node[]): Ending | undefined {
  return endingAmong('kind' in code ? statementsOf(code) : code);
}

function endingAmong(statements: readonly ts.Node[]): Ending | undefined {
  const locals = new Set<string>();
  for (const statement of statements) {
    if (ts.isExpression(statement)) return endingIn(statement);
    if (ts.isThrowStatement(statement)) return { thrown: statement.expression };
    if (ts.isReturnStatement(statement)) return statement.expression && endingIn(statement.expression);
    if (ts.isVariableStatement(statement)) {
      if (findAll(statement, doesWork).length > 0) return undefined;
      for (const { name } of statement.declarationList.declarations) locals.add(name.getText());
    } else if (!ts.isExpressionStatement(statement)) return undefined;
    else if (!isPreparation(unwrap(statement.expression), locals)) {
      // A rejected promise that is neither returned nor awaited stops nothing.
      const ending = endingIn(statement.expression);
      return ending && ('call' in ending || ts.isAwaitExpression(statement.expression)) ? ending : undefined;
    }
  }
  return undefined;
}

function doesWork(node: ts.Node): boolean {
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return true;
  const callee = ts.isCallExpression(node) ? pathOf(node.expression) : undefined;
  return callee !== undefined && callee.startsWith('this.') && !BUILDS_AN_ERROR.test(callee);
}

function isPreparation(expression: ts.Expression, locals: ReadonlySet<string>): boolean {
  // Linters ask for an `await` in every async function.
  if (ts.isAwaitExpression(expression)) return expression.expression.getText() === 'Promise.resolve()';
  if (ts.isVoidExpression(expression)) return ts.isIdentifier(expression.expression);
  if (hasOperator(expression, ts.SyntaxKind.EqualsToken)) {
    return locals.has(pathOf(expression.left)?.split('.')[0] ?? '');
  }
  const callee = ts.isCallExpression(expression) ? (pathOf(expression.expression) ?? '') : '';
  return LOGGING_CALL.test(callee) || callee === 'Error.captureStackTrace';
}

function endingIn(expression: ts.Expression): Ending | undefined {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return endingIn(node.expression);
  if (ts.isNewExpression(node) && pathOf(node.expression) === 'Promise') return rejectionIn(node);
  if (!ts.isCallExpression(node)) return undefined;
  const callee = pathOf(node.expression);
  if (callee === 'Promise.reject') return { thrown: node.arguments[0] };
  // `this.delegate.read()` is ordinary forwarding: what the delegate is can change.
  return callee && callee.split('.').length <= 2 ? { call: node } : undefined;
}

/** `new Promise((_, reject) => reject(error))`. */
function rejectionIn(creation: ts.NewExpression): Ending | undefined {
  const executor = only(creation.arguments);
  if (!executor || !ts.isArrowFunction(executor)) return undefined;
  const ending = endingOf(executor.body);
  if (!ending || !('call' in ending)) return ending;
  const callsReject = pathOf(ending.call.expression) === executor.parameters[1]?.name.getText();
  const isAll = !ts.isBlock(executor.body) || executor.body.statements.length === 1;
  return callsReject && isAll ? { thrown: ending.call.arguments[0] } : undefined;
}

/** Whether a function, a member or some statements do nothing but throw or reject, perhaps through a helper that cannot be overridden. */
export function onlyThrows(model: Model, code: ts.Node | readonly ts.Node[] | undefined): boolean {
  if (!code) return false;
  return 'kind' in code ? functionOnlyThrows(model, code) : throwsAtDepth(model, code, 0);
}

const functionOnlyThrows = cachedWithin((model: Model, declaration: ts.Node): boolean => {
  const signature = functionOf(declaration);
  return throwsAtDepth(model, (signature && bodyOf(signature)) ?? [], 0);
});

function throwsAtDepth(model: Model, code: ts.Node | readonly ts.Node[], depth: number): boolean {
  const ending = depth > DEEPEST_HELPER ? undefined : endingOf(code);
  return ending !== undefined && (!('call' in ending) || alwaysThrows(model, ending.call, depth));
}

function alwaysThrows(model: Model, call: ts.CallExpression, depth: number): boolean {
  const helpers = calleesOf(model, call);
  if (failsAssertion(call, helpers)) return true;
  const helper = helpers.find(({ signature }) => bodyOf(signature)) ?? only(helpers);
  if (!helper) return false;
  const { declaration, signature } = helper;
  const body = bodyOf(signature);
  const isNever = annotationOf(signature)?.kind === ts.SyntaxKind.NeverKeyword;
  // `process.exit()` never returns either, but it throws nothing.
  if (!body)
    return (
      isNever && (originOf(model, declaration) !== 'built-in' || lastName(call.expression)?.text === 'fail')
    );
  // Dropping the promise of an async helper leaves the caller running.
  const isDropped = ts.isExpressionStatement(call.parent) && rejects(signature);
  if (isDropped || !(isNever || fixedCalleeOf(model, call))) return false;
  return (isNever && endsInThrow(signature)) || throwsAtDepth(model, body, depth + 1);
}

function rejects(signature: ts.SignatureDeclaration): boolean {
  return hasModifier(signature, ts.ModifierFlags.Async) || mentionsOf('Promise.reject', signature).length > 0;
}

function endsInThrow(signature: ts.SignatureDeclaration): boolean {
  const body = bodyOf(signature);
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  return last !== undefined && ts.isThrowStatement(last);
}

/** `assert(false, …)`, where the callee is named like an assertion or declared with `asserts condition`. */
function failsAssertion(
  { expression, arguments: passed }: ts.CallExpression,
  helpers: readonly Callee[],
): boolean {
  const asserts = ({ signature }: Callee): boolean => {
    const result = annotationOf(signature);
    return result !== undefined && ts.isTypePredicateNode(result) && !!result.assertsModifier && !result.type;
  };
  const name = pathOf(expression) ?? '';
  // `assert.equal(false, done)` compares, and `console.assert` only logs.
  const isAssertion = /(^|\.)(assert(\.ok)?|\w*[iI]nvariant)$/.test(name) && name !== 'console.assert';
  return passed[0]?.kind === ts.SyntaxKind.FalseKeyword && (isAssertion || helpers.some(asserts));
}
