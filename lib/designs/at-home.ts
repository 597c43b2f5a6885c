import { unique } from '../collections.js';
import type { Kind } from '../model/family/kinds.js';
import type { ClassTest } from '../syntax/class-tests.js';
import { enclosingFunction, rebindsThis } from '../syntax/control-flow.js';
import {
  callOf,
  isReference,
  isThis,
  isTypeUse,
  isWritten,
  memberReadOn,
  pathOf,
} from '../syntax/expressions.js';
import { functionOf } from '../syntax/members.js';
import type { Ladder } from '../syntax/read-ladders.js';
import { declarationInScope } from '../syntax/scopes.js';
import { findAll, isWithin } from '../syntax/walk.js';
import ts from '../typescript.js';
import { reachOf } from './reach.js';

/** A method that needs more of the caller's variables than this belongs with the caller. */
const MOST_PARAMETERS = 2;

/** Whether the branches need little of their caller, and would bring the classes' files nothing of another layer. */
export function isAtHome({ first, branches }: Ladder, contract: Kind): boolean {
  const code = branches.flatMap(({ guards, body }) => [...guards, body]);
  const isOutsideSubject = (node: ts.Node): boolean => !ts.isExpression(node) || pathOf(node) !== first.path;
  const uses = findAll(
    code,
    (node) => isOutsideSubject(node) && (isThis(node) || (isReference(node) && !isTypeUse(node))),
    (node) => rebindsThis(node) || !isOutsideSubject(node),
  );
  const locals: ts.Declaration[] = [];
  for (const use of uses) {
    if (isThis(use)) return false;
    const declaration = declarationInScope(use as ts.Identifier);
    if (!declaration || isWithin(code, declaration)) continue;
    if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) {
      // A branch that fills one of the caller's own variables is a step of the caller's work.
      if (isWritten(use) || (!ts.isParameter(declaration) && isFilled(use))) return false;
      locals.push(declaration);
    } else if (!isRecursion(declaration, first) && reachOf(contract).needsNewImportFor(use)) return false;
  }
  return unique(locals).length <= MOST_PARAMETERS;
}

function isRecursion(declaration: ts.Node, { node }: ClassTest): boolean {
  return functionOf(declaration) === enclosingFunction(node);
}

/** Whether a statement calls a method of a value for its effect, as `lines.push(…)` does. */
function isFilled(use: ts.Node): boolean {
  const member = memberReadOn(use);
  const call = member && callOf(member);
  return call !== undefined && ts.isExpressionStatement(call.parent);
}
