import { lastName, pathOf, unwrap } from '../../syntax/expressions.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { COPIES_AS_DATA, LOOKUP, READS_JSON } from '../conventions.js';
import { classNamed } from '../kinds.js';
import { originOf } from '../model.js';
import { checksNulls } from '../types.js';
import { resultsOf } from './slots.js';
import type { Trail } from './trail.js';

/** Follows the result of a call back to what the function returns, or to what it was given. */
export function followCall(trail: Trail, call: ts.CallExpression | ts.NewExpression): void {
  const { model } = trail;
  if (makesPlainData(call)) {
    trail.note(call, 'plain');
    return;
  }
  const callee = model.checker.getResolvedSignature(call)?.declaration;
  const isOwn = callee !== undefined && !ts.isJSDocSignature(callee) && originOf(model, callee) === 'own';
  if (ts.isNewExpression(call) && classNamed(model, call.expression)?.origin !== 'built-in') return;
  if (isOwn && !callee.typeParameters) {
    trail.follow([callee]);
    return;
  }
  if (ts.isCallExpression(call) && trail.isUntyped(trail.typeOf(call))) {
    trail.note(call, 'unknown');
    return;
  }
  if (!checksNulls(model) && LOOKUP.test(lastName(call.expression)?.text ?? '')) trail.note(call, 'absent');
  // A library or a generic function gives back what it was given, unless its caller only names the type.
  const receiver = ts.isPropertyAccessExpression(call.expression) ? [call.expression.expression] : [];
  const isLookup = LOOKUP.test(lastName(call.expression)?.text ?? '');
  const given = [...receiver, ...(isLookup ? [] : (call.arguments ?? []))].flatMap((it) =>
    ts.isFunctionLike(it) ? [...resultsOf(it), ...valuesPassedBack(it)] : it,
  );
  const carrying = trail.at.isHolder ? receiver : trail.carrying(given);
  const isOnlyClaimed =
    ts.isCallExpression(call) &&
    call.typeArguments !== undefined &&
    carrying.length === 0 &&
    !given.some(ts.isArrayLiteralExpression);
  if (isOnlyClaimed && !trail.at.isHolder) trail.note(call, 'unknown');
  else {
    trail.follow(carrying);
    // What other calls pass to a generic function is of other types, and does not come out here.
    if (isOwn) trail.follow([callee], { within: carrying.length > 0 ? callee : undefined });
  }
  // A generic function's result is a `T` only by its word, if it copies or parses.
  if (isOwn && resultsOf(callee).map(unwrap).some(isCopy)) trail.note(call, 'plain');
}

/** What a callback passes to the functions that it is given, as the executor of a promise does to `resolve`. */
function valuesPassedBack(callback: ts.SignatureDeclaration): ts.Expression[] {
  return findAll(callback, ts.isCallExpression)
    .filter(
      ({ expression }) =>
        ts.isIdentifier(expression) && declarationInScope(expression) === callback.parameters[0],
    )
    .flatMap((call) => call.arguments);
}

/** Parsing and copying make plain objects, whatever type the result is given. */
function makesPlainData(call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = pathOf(call.expression) ?? lastName(call.expression)?.text ?? '';
  const [first] = call.arguments ?? [];
  if (callee === 'Object.assign') return first !== undefined && ts.isObjectLiteralExpression(first);
  return COPIES_AS_DATA.test(callee) || (READS_JSON.test(callee) && !first);
}

function isCopy(value: ts.Expression): boolean {
  const result = ts.isAwaitExpression(value) ? unwrap(value.expression) : value;
  if (ts.isCallExpression(result)) return makesPlainData(result);
  return ts.isObjectLiteralExpression(result) && result.properties.some(ts.isSpreadAssignment);
}
