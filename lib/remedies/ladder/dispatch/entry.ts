import { unique } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { classesOf, isOfFamily, prototypeChainOf } from '../../../model/family/hierarchy.js';
import { isClass, type Kind } from '../../../model/family/kinds.js';
import { bordersOf } from '../../../model/flow/borders.js';
import { strangersIn } from '../../../model/flow/strangers.js';
import type { Border } from '../../../model/flow/trail.js';
import { isAny, mayBeAbsent, presentParts } from '../../../model/names/types.js';
import { siblingsOf } from '../../../syntax/control-flow.js';
import { pathOf } from '../../../syntax/expressions.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';
import { routeFor, routeThrows } from './routes.js';
import { isSteady } from './stability.js';

/** What must be checked before a method is called on the subject: nothing, that it is there, or that it is an instance. */
export type Entry = 'always' | 'present' | 'instance';

/** `instanceof` is safe on any value, and a method call is not. `contract` is what declares the method. */
export function entryFor(
  dispatch: Dispatch,
  contract: Kind,
  { isCalled = true, isOptional = false } = {},
): Entry {
  const { model, draft, ladder, base } = dispatch;
  const { subject, path } = ladder.first;
  const borders = path === 'this' ? [] : bordersOf(model, subject, (type) => isOfFamily(type, contract));
  const crossed = (lets: Border['lets']): ts.Node[] =>
    borders.filter((it) => it.lets === lets).map(({ node }) => node);
  const throws = routeThrows(dispatch, routeFor(dispatch, undefined));
  // Calling a member that a stray value lacks fails too. Reading it gives `undefined`.
  const failsAnyway = throws && isCalled && !isOptional;
  // A stand-in that is cast to a class passed no test, so it met the `throw` if it ever came here.
  const isOnlyCast = (node: ts.Node): boolean =>
    failsAnyway &&
    isClass(contract) &&
    ts.isObjectLiteralExpression(node) &&
    ts.isAssertionExpression(node.parent);
  // A value without an optional member gets the fallback, as it did.
  const plain = unique(isOptional ? [] : [...strangersIn(contract), ...crossed('plain')]).filter(
    (it) => !isOnlyCast(it),
  );
  const problem = `Some values pass for ${code(contract.name)} without being an instance of one of its classes, and would lack the method.`;
  const checked = strangersIn(contract).filter((it) => !isJavaScript(it) && plain.includes(it));
  if (checked.length > 0) refuse('plain-data', problem, ...checked);
  if (path === 'this') return 'always';
  const type = model.checker.getTypeAtLocation(subject);
  const isTyped = presentParts(model, type).every((part) => isOfFamily(part, base));
  const [unknown] = crossed('unknown');
  const canTest = isClass(base) && classesOf(base).every((kind) => prototypeChainOf(kind).has(base));
  const mayBeOther = !isTyped || (unknown !== undefined && !failsAnyway);
  if (canTest && (mayBeOther || plain.length > 0)) return 'instance';
  const cannotTell = `${code(contract.name)}, and no test at run time can tell.`;
  if (!isTyped && !isAny(type))
    refuse('plain-data', `${code(path)} may be something other than ${cannotTell}`, subject);
  if (plain.length > 0) draft.doubt('plain-data', problem, ...plain);
  else if (mayBeOther && !isOptional)
    draft.doubt('plain-data', `An untyped value is used as ${cannotTell}`, unknown ?? subject);
  const mayBeMissing = crossed('absent').length > 0 || unknown !== undefined;
  const isChecked =
    mayBeAbsent(type) || ((!throws || isOptional) && mayBeMissing && !isKnownPresent(dispatch));
  if (throws && !isOptional) {
    const fate = isCalled
      ? "gets a `TypeError` instead of the ladder's own error"
      : 'gives `undefined` where the ladder threw';
    draft.notes.push(
      `If an object that is no ${code(base.name)} gets here in spite of the types, it now ${fate}.`,
    );
  }
  return isChecked ? 'present' : 'always';
}

/** Whether a statement above the ladder reads a member of the subject, which would have thrown for a missing one. */
function isKnownPresent({ model, ladder, start }: Dispatch): boolean {
  const { path, subject } = ladder.first;
  const statement = ts.findAncestor(start, ts.isStatement) ?? start;
  const above = siblingsOf(statement).filter((it) => it.pos < statement.pos);
  const isConditional = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) ||
    ts.isBlock(node) ||
    ts.isBinaryExpression(node) ||
    ts.isConditionalExpression(node) ||
    ts.isIfStatement(node) ||
    ts.isOptionalChain(node);
  const reads = findAll(above, ts.isPropertyAccessExpression, isConditional).filter(
    (it) => !it.questionDotToken && pathOf(it.expression) === path,
  );
  return reads.length > 0 && isSteady(model, subject);
}
