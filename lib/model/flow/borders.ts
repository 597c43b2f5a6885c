import { unique } from '../../collections.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { accessOf, hasOperator, isNullish, pathOf, unwrap, wrapped } from '../../syntax/expressions.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Model, optionsOf } from '../model.js';
import { declarationAt, declarationsAt, occurrencesOf } from '../names/symbols.js';
import { checksNulls, declaredTypeAt, isTop, mayBeAbsent, presentParts } from '../names/types.js';
import { isValue, originsOf, ownCalleeOf } from './edges.js';
import { partsOf } from './slots.js';
import { followCall } from './through-calls.js';
import { followDeclaration } from './through-declarations.js';
import { type Border, Trail } from './trail.js';

// Annotations lie where values enter typed code: a `catch`, an event, a lookup, a `!`, a cast, parsed data.
// This follows a value backwards, along the edges of `edges.ts`, and notes such places.

const MOST_STEPS = 5000;

/** The borders that the value of an expression may have crossed. `isKin` says which types are the expected ones. */
export function bordersOf(model: Model, start: ts.Expression, isKin: (type: ts.Type) => boolean): Border[] {
  const trail = new Trail(model, isKin);
  trail.follow([start]);
  for (const { node, ...at } of trail.steps) {
    if (trail.steps.length > MOST_STEPS) return [...trail.borders, { node: start, lets: 'unknown' }];
    trail.at = at;
    if (isValue(node)) followValue(trail, node);
    else followDeclaration(trail, node);
  }
  return trail.borders;
}

function followValue(trail: Trail, node: ts.Expression): void {
  const { model } = trail;
  const parts = partsOf(node);
  if (ts.isNonNullExpression(node) && mayBeAbsent(trail.typeOf(node.expression))) trail.note(node, 'absent');
  if (parts.length > 0) trail.follow(parts);
  else if (ts.isAssertionExpression(node)) followCast(trail, node);
  else if (isNullish(node)) {
    if (!checksNulls(model) || wrapped(node) !== node) trail.note(node, 'absent');
  } else if (ts.isObjectLiteralExpression(node)) followLiteral(trail, node);
  else if (ts.isCallOrNewExpression(node)) followCall(trail, node);
  else if (ts.isElementAccessExpression(node)) {
    if (!optionsOf(model, node).noUncheckedIndexedAccess && !isCounted(model, node))
      trail.note(node, 'absent');
    trail.follow(unique([node.expression, ...originsOf(model, node).sources]));
  } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) followRead(trail, node);
}

/** A cast between a class and its ancestors only says which instance it is. Any other hides what the value is. */
function followCast(trail: Trail, cast: ts.AssertionExpression): void {
  const inner = unwrap(cast);
  const type = trail.typeOf(inner);
  if (!isTop(type) && mayBeAbsent(type)) trail.note(cast, 'absent');
  const isExpected = !trail.at.isHolder && presentParts(trail.model, trail.typeOf(cast)).some(trail.isKin);
  if (isExpected && ts.isObjectLiteralExpression(inner)) trail.note(inner, 'plain');
  else if (isExpected && !isTop(type) && !presentParts(trail.model, type).every(trail.isKin))
    trail.note(cast, 'unknown');
  else trail.follow([inner]);
}

function followLiteral(trail: Trail, literal: ts.ObjectLiteralExpression): void {
  const expected = trail.model.checker.getContextualType(literal);
  const parts = expected ? presentParts(trail.model, expected) : [];

  if (trail.at.isHolder)
    trail.follow(literal.properties.filter(ts.isSpreadAssignment).map((it) => it.expression));
  else if (parts.length > 0 && parts.every(trail.isKin)) trail.note(literal, 'plain');
  else if (parts.length > 0 && parts.every(isTop)) trail.note(literal, 'unknown');
  else trail.follow(trail.carrying(originsOf(trail.model, literal).sources));
}

function followRead(trail: Trail, node: ts.Identifier | ts.PropertyAccessExpression): void {
  const { model } = trail;
  const type = trail.typeOf(node);
  // A test has shown what it is.
  if (isTop(declaredTypeAt(model, node)) && !isTop(type) && !isJudgedByShape(model, node)) return;
  const declaration = declarationAt(model, node);
  const { sources, unknown } = originsOf(model, node);
  const isOwn = unknown.length === 0;
  trail.follow(sources);
  if (ts.isIdentifier(node)) return;
  const isData =
    !declaration ||
    !ts.isClassLike(ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
  const stored = isOwn || declaration ? [] : assignmentsTo(model, node.name.text);
  if (!isOwn && trail.isUntyped(type) && stored.length === 0) trail.note(node, 'unknown');
  else if (!isOwn && !declaration && !isTop(type)) trail.note(node, 'absent');
  trail.follow(stored);
  if (isData && stored.length === 0)
    trail.follow([node.expression], { isHolder: isOwn || declaration !== undefined });
}

/** The `list[i]` of `for (let i = 0; i < list.length; …)`, which keeps within its list. */
function isCounted(model: Model, { expression, argumentExpression }: ts.ElementAccessExpression): boolean {
  const counter = ts.isIdentifier(argumentExpression) ? declarationAt(model, argumentExpression) : undefined;
  const loop = counter && ts.isVariableDeclaration(counter) ? counter.parent.parent : undefined;
  const head = loop && ts.isForStatement(loop) ? [loop.initializer ?? [], loop.condition ?? []].flat() : [];
  return findAll(head, ts.isPropertyAccessExpression).some(
    (it) => pathOf(it) === `${pathOf(expression) ?? ''}.length`,
  );
}

/** Whether a type guard of the project vouches for a value without testing any class. */
function isJudgedByShape(model: Model, value: ts.Expression): boolean {
  return findAll(enclosingFunction(value) ?? value.getSourceFile(), ts.isCallExpression)
    .filter((call) => call.arguments.some((it) => pathOf(it) === pathOf(value)))
    .some((call) => {
      const guard = ownCalleeOf(model, call);
      return (
        guard?.type?.kind === ts.SyntaxKind.TypePredicate &&
        !findAll(guard, ts.isBinaryExpression).some((it) => hasOperator(it, ts.SyntaxKind.InstanceOfKeyword))
      );
    });
}

/** What is assigned to a property of this name on objects that do not declare it. */
function assignmentsTo(model: Model, name: string): ts.Expression[] {
  return occurrencesOf(model, name).flatMap((occurrence) => {
    const access = accessOf(occurrence);
    const { parent } = access;
    const isAssigned =
      access !== occurrence && hasOperator(parent, ts.SyntaxKind.EqualsToken) && parent.left === access;
    return isAssigned && declarationsAt(model, occurrence).every(ts.isIndexSignatureDeclaration)
      ? parent.right
      : [];
  });
}
