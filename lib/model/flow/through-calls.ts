import { lastName, pathOf, unwrap } from '../../syntax/expressions.js';
import ts from '../../typescript.js';
import { COPIES_AS_DATA, LOOKUP, READS_JSON } from '../../conventions.js';
import { classNamed } from '../family/kinds.js';
import { checksNulls } from '../names/types.js';
import { originsOf, ownCalleeOf } from './edges.js';
import { resultsOf } from './slots.js';
import type { Trail } from './trail.js';

/** Follows the result of a call back to what the function returns, or to what it was given. */
export function followCall(trail: Trail, call: ts.CallExpression | ts.NewExpression): void {
  const { model } = trail;
  if (makesPlainData(call)) {
    trail.note(call, 'plain');
    return;
  }
  const callee = ownCalleeOf(model, call);
  const { sources } = originsOf(model, call);
  const isMade = ts.isNewExpression(call) && classNamed(model, call.expression)?.origin !== 'built-in';
  if (isMade || (callee && !callee.typeParameters)) {
    trail.follow(sources);
    return;
  }
  if (ts.isCallExpression(call) && trail.isUntyped(trail.typeOf(call))) {
    trail.note(call, 'unknown');
    return;
  }
  if (!checksNulls(model) && LOOKUP.test(lastName(call.expression)?.text ?? '')) trail.note(call, 'absent');
  const receiver = ts.isPropertyAccessExpression(call.expression) ? [call.expression.expression] : [];
  const carrying = trail.at.isHolder ? receiver : trail.carrying(sources);
  // In `read<Shape>(text)`, only the caller's word says what comes out.
  const isOnlyClaimed =
    ts.isCallExpression(call) &&
    call.typeArguments !== undefined &&
    carrying.length === 0 &&
    !sources.some(ts.isArrayLiteralExpression);
  if (isOnlyClaimed && !trail.at.isHolder) trail.note(call, 'unknown');
  else {
    trail.follow(carrying);
    // What other calls pass to a generic function is of other types, and does not come out here.
    if (callee) trail.follow([callee], { within: carrying.length > 0 ? callee : undefined });
  }
  // A generic function's result is a `T` only by its word, if it copies or parses.
  if (callee && resultsOf(callee).map(unwrap).some(isCopy)) trail.note(call, 'plain');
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
