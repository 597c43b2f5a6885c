import { questionsBefore } from '../../model/calls/checked-first.js';
import { mentionsByName } from '../../model/names/parameter-uses.js';
import { isWritten, wrapped } from '../../syntax/expressions.js';
import { isOmittable } from '../../syntax/members.js';
import { declarationInScope } from '../../syntax/scopes.js';
import ts from '../../typescript.js';

/** Whether a function would fail, or compute nonsense, if it were given nothing for a parameter. By syntax alone. */
export function isUsedUnguarded(parameter: ts.ParameterDeclaration): boolean {
  if (isOmittable(parameter)) return false;
  if (!ts.isIdentifier(parameter.name)) return true;
  const uses = mentionsByName(parameter).filter((use) => declarationInScope(use) === parameter);
  // A check that runs only in some builds or modes still shows that the absence was thought of.
  const isDenied = ({ parent }: ts.Node): boolean =>
    ts.isPrefixUnaryExpression(parent) && parent.operator === ts.SyntaxKind.ExclamationToken;
  const isGuarded = (use: ts.Identifier): boolean =>
    uses.some((it) => it.pos < use.pos && isDenied(it)) || questionsBefore(use).length > 0;
  return !uses.some(isWritten) && uses.some((use) => needsValue(use) && !isGuarded(use));
}

const ARITHMETIC = new Set(['+', '-', '*', '/', '%', '**', '+=', '-=', '*=', '/=']);

function needsValue(use: ts.Node): boolean {
  const value = wrapped(use);
  const { parent } = value;
  if (
    ts.isPropertyAccessExpression(parent) ||
    ts.isElementAccessExpression(parent) ||
    ts.isCallExpression(parent)
  )
    return parent.expression === value && !parent.questionDotToken;
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  if (ts.isBinaryExpression(parent)) return ARITHMETIC.has(parent.operatorToken.getText());
  return ts.isForOfStatement(parent) || ts.isSpreadElement(parent);
}
