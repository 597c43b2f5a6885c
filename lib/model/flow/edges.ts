import { cachedWithin } from '../../cache.js';
import { isNullish, lastName } from '../../syntax/expressions.js';
import { asMethod, bodyOf } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Call, resolvedCalleeOf } from '../calls/callees.js';
import { LOOKUP } from '../../conventions.js';
import { classNamed, kindsOfType } from '../family/kinds.js';
import { inheritedMember } from '../family/declarations.js';
import { type Model, originOf } from '../model.js';
import { declarationAt, declarationsAt, symbolAt } from '../names/symbols.js';
import { linkedSlots } from './linked-slots.js';
import { inflowsOf, partsOf, resultsOf, type Slot } from './slots.js';

// Where does this value come from? These are the edges that every search backwards follows, each with a policy of its own.
// A collection counts as its elements, and a property as one place for all objects.

/** One step back from an expression or a declaration. */
export interface Origins {
  /** Expressions and declarations. There are none where the value is made, as at a `new`. */
  readonly sources: readonly ts.Node[];
  /** The places where the value may also come from code that cannot be followed. */
  readonly unknown: readonly ts.Node[];
}

export const originsOf = cachedWithin((model: Model, node: ts.Node): Origins =>
  isValue(node) ? originsOfValue(model, node) : originsOfDeclaration(model, node),
);

/** A function stands for what it returns, and so counts as a declaration. */
export function isValue(node: ts.Node): node is ts.Expression {
  return ts.isExpression(node) && !ts.isFunctionLike(node);
}

function from(...sources: readonly (ts.Node | undefined)[]): Origins {
  return { sources: sources.filter((it) => it !== undefined), unknown: [] };
}

function lostAt(node: ts.Node): Origins {
  return { sources: [], unknown: [node] };
}

function originsOfValue(model: Model, node: ts.Expression): Origins {
  if (ts.isArrayLiteralExpression(node) || partsOf(node).length > 0) return from(...partsOf(node));
  if (ts.isAssertionExpression(node)) return from(node.expression);
  if (ts.isObjectLiteralExpression(node)) return from(...valuesIn(node));
  if (ts.isCallOrNewExpression(node)) return originsOfResult(model, node);
  if (ts.isElementAccessExpression(node)) return from(memberChosenBy(model, node) ?? node.expression);
  if (ts.isLiteralExpression(node) || isNullish(node)) return from();
  const declaration = declarationAt(model, node);
  if (!declaration || originOf(model, declaration) !== 'own' || ts.isIndexSignatureDeclaration(declaration))
    return lostAt(node);
  // In JavaScript, the assignments to `this.name` are what declares it.
  const assignments = symbolAt(model, node)?.declarations?.filter(ts.isBinaryExpression) ?? [];
  return assignments.length > 0 ? from(...assignments.map(({ right }) => right)) : from(declaration);
}

function valuesIn({ properties }: ts.ObjectLiteralExpression): ts.Expression[] {
  return properties.flatMap((it) => {
    if (ts.isPropertyAssignment(it)) return asMethod(it) ? [] : it.initializer;
    if (ts.isSpreadAssignment(it)) return it.expression;
    return ts.isShorthandPropertyAssignment(it) ? it.name : [];
  });
}

/** The member in `object['name']` or `object[SYMBOL]`. */
function memberChosenBy(
  model: Model,
  { expression, argumentExpression: key }: ts.ElementAccessExpression,
): ts.Node | undefined {
  const [owner] = kindsOfType(model, model.checker.getTypeAtLocation(expression));
  const name = ts.isStringLiteralLike(key) ? key.text : `[${key.getText()}]`;
  return owner?.origin === 'own' ? inheritedMember(owner, name) : undefined;
}

function originsOfResult(model: Model, call: Call): Origins {
  if (ts.isNewExpression(call) && classNamed(model, call.expression)?.origin !== 'built-in') return from();
  const callee = ownCalleeOf(model, call);
  return callee && !callee.typeParameters ? from(callee) : from(...valuesGivenTo(call));
}

export function ownCalleeOf(model: Model, call: Call): ts.SignatureDeclaration | undefined {
  const callee = resolvedCalleeOf(model, call);
  return callee && originOf(model, callee) === 'own' ? callee : undefined;
}

/** A library or a generic function gives back what it was given: its receiver, its arguments, or what a callback hands it. */
function valuesGivenTo(call: Call): ts.Expression[] {
  const { expression } = call;
  const passed: readonly ts.Expression[] = call.arguments ?? [];
  const receiver = ts.isPropertyAccessExpression(expression) ? [expression.expression] : [];
  if (LOOKUP.test(lastName(expression)?.text ?? '')) return receiver;
  return [
    ...receiver,
    ...passed.flatMap((it) => (ts.isFunctionLike(it) ? [...resultsOf(it), ...valuesPassedBack(it)] : it)),
  ];
}

function originsOfDeclaration(model: Model, node: ts.Node): Origins {
  if (ts.isBindingElement(node)) {
    const key = ts.isObjectBindingPattern(node.parent)
      ? ((node.propertyName ?? node.name) as Name)
      : undefined;
    const properties = key
      ? declarationsAt(model, key).filter((it) => it !== node && originOf(model, it) === 'own')
      : [];
    return from(...(properties.length > 0 ? properties : [node.parent.parent]), node.initializer);
  }
  if (ts.isPropertyAssignment(node)) return from(node.initializer);
  if (ts.isShorthandPropertyAssignment(node)) return from(node.name);
  if (ts.isVariableDeclaration(node) && ts.isCatchClause(node.parent)) return lostAt(node);
  if (ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent))
    return from(node.parent.parent.expression);
  if (!ts.isFunctionLike(node) && !isVariable(node)) return lostAt(node);
  const slots = linkedSlots(model, node);
  return {
    sources: slots.flatMap((it) => [...inflowsOf(model, it).values, ...yieldedBy(it)]),
    unknown: slots.flatMap((it) => inflowsOf(model, it).escapes),
  };
}

export type Variable =
  ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature;

export function isVariable(node: ts.Node): node is Variable {
  return (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node)
  );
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

function yieldedBy(slot: Slot): ts.Expression[] {
  const body =
    ts.isFunctionLike(slot) && 'asteriskToken' in slot && slot.asteriskToken ? bodyOf(slot) : undefined;
  return findAll(body ?? [], ts.isYieldExpression, ts.isFunctionLike).flatMap(
    ({ expression }) => expression ?? [],
  );
}
