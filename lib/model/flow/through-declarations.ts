import { touchesMarkup } from '../../repository/components/component.js';
import { spanOf } from '../../syntax/comments.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { callOf, isNullish, isThis, memberReadOn, pathOf } from '../../syntax/expressions.js';
import { annotationOf, bodyOf, isOptional, parametersOf } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { originOf } from '../model.js';
import { declarationsAt } from '../symbols.js';
import { checksNulls, isTop } from '../types.js';
import { linkedSlots } from './linked-slots.js';
import { contentsOf, inflowsOf, type Slot, sourcesOf } from './slots.js';
import type { Trail } from './trail.js';

/** Follows a function to what it returns or yields, and a variable, parameter or property to what is put into it. */
export function followDeclaration(trail: Trail, node: ts.Node): void {
  const { model } = trail;
  if (ts.isFunctionLike(node)) {
    trail.follow(
      linkedSlots(model, node).flatMap((it) => [...inflowsOf(model, it).values, ...yieldedBy(it)]),
    );
  } else if (ts.isBindingElement(node)) followBinding(trail, node);
  else if (ts.isPropertyAssignment(node)) trail.follow([node.initializer]);
  else if (ts.isShorthandPropertyAssignment(node)) trail.follow([node.name]);
  else if (ts.isVariableDeclaration(node) && ts.isCatchClause(node.parent)) trail.note(node, 'unknown');
  else if (ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent))
    trail.follow([node.parent.parent.expression]);
  else if (
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isPropertySignature(node)
  )
    followSlot(trail, node);
}

function followBinding(trail: Trail, element: ts.BindingElement): void {
  const { model } = trail;
  const source = element.parent.parent;
  if (ts.isArrayBindingPattern(element.parent)) {
    const isTuple = model.checker.isTupleType(trail.typeOf(element.parent));
    if (!isTuple && !element.initializer && !element.dotDotDotToken) trail.note(element, 'absent');
    trail.follow([source]);
  } else {
    trail.follow(
      declarationsAt(model, (element.propertyName ?? element.name) as Name).filter(
        (it) => it !== element && originOf(model, it) === 'own',
      ),
    );
    const key = (element.propertyName ?? element.name).getText();
    const holder = trail.typeOf(element.parent);
    const isLookup = holder.getStringIndexType() !== undefined && !holder.getProperty(key);
    if (isLookup && !element.initializer) trail.note(element, 'absent');
    trail.follow([source], { isHolder: trail.at.isHolder || !isLookup });
  }
  trail.follow([element.initializer ?? []].flat());
}

function followSlot(
  trail: Trail,
  slot: ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature,
): void {
  const { model } = trail;
  if (ts.isParameter(slot) && slot.parent === trail.at.within) return;
  const inflows = linkedSlots(model, slot).map((it) => inflowsOf(model, it));
  const values = inflows.flatMap((it) => it.values);
  const startsEmpty =
    !('initializer' in slot && slot.initializer) &&
    (ts.isParameter(slot) ? isOptional(slot) : !isSetInConstructor(values));
  if ('exclamationToken' in slot && slot.exclamationToken) trail.note(slot, 'absent');
  else if (!checksNulls(model) && startsEmpty && !ts.isPropertySignature(slot)) trail.note(slot, 'absent');
  if (ts.isParameter(slot)) {
    for (const use of inflows.flatMap((it) => it.escapes)) followEscape(trail, use, slot);
  } else if (ts.isPropertyDeclaration(slot)) trail.follow(assignedToThisIn(slot.parent), { isHolder: true });
  if (annotationOf(slot) && hidesOthers(trail, slot, values)) trail.note(slot, 'unknown');
  trail.follow(values);
}

/** Whether a slot's type says nothing of its value or its elements, and those may be of other types than the expected. */
function hidesOthers(trail: Trail, slot: ts.Node, values: readonly ts.Expression[]): boolean {
  const contents = (node: ts.Node): ts.Type[] => contentsOf(trail.model, trail.typeOf(node));
  if (trail.at.isHolder) return values.length === 0 && trail.isUntyped(trail.typeOf(slot));
  const isOther = (type: ts.Type): boolean => !trail.isKin(type) && !isTop(type) && !type.isTypeParameter();
  return (
    contents(slot).some((it) => trail.isUntyped(it)) &&
    (values.length === 0 ||
      values.flatMap(sourcesOf).some((it) => !isNullish(it) && contents(it).some(isOther)))
  );
}

/** A function that is not simply called: it is bound, called through `call` or `apply`, or handed to other code. */
function followEscape(trail: Trail, use: ts.Node, parameter: ts.ParameterDeclaration): void {
  // Only the names in a component's markup are known, and not what it passes.
  if (touchesMarkup(use.getSourceFile(), spanOf(use))) trail.note(use, 'absent');
  const method = memberReadOn(use);
  const call = method && callOf(method);
  if (call) trail.follow(trail.carrying(call.arguments?.slice(1) ?? []));
  const callback = method?.name.text === 'bind' ? (call ?? use) : use;
  if (isCalledWithAnything(trail, callback, parameter)) trail.note(use, 'unknown');
}

/** Whether a function is handed to code that does not promise the type of this parameter, as `catch` and `on` do not. */
function isCalledWithAnything(trail: Trail, callback: ts.Node, parameter: ts.ParameterDeclaration): boolean {
  const { checker } = trail.model;
  const expected = ts.isExpression(callback) ? checker.getContextualType(callback) : undefined;
  const signatures = expected?.getNonNullableType().getCallSignatures() ?? [];
  if (!expected) return false;
  if (!annotationOf(parameter)) return trail.isUntyped(trail.typeOf(parameter));
  const position = parametersOf(parameter.parent).indexOf(parameter);
  return (
    signatures.length === 0 ||
    signatures.some(({ parameters }) => {
      const promised = parameters[Math.min(position, parameters.length - 1)];
      const types = promised ? contentsOf(trail.model, checker.getTypeOfSymbol(promised)) : [];
      return trail.at.isHolder ? types.some(isTop) : !types.every(trail.isKin);
    })
  );
}

function isSetInConstructor(values: readonly ts.Expression[]): boolean {
  return values.some((it) => thisOwner(it)?.kind === ts.SyntaxKind.Constructor);
}

function yieldedBy(slot: Slot): ts.Expression[] {
  const body =
    ts.isFunctionLike(slot) && 'asteriskToken' in slot && slot.asteriskToken ? bodyOf(slot) : undefined;
  return findAll(body ?? [], ts.isYieldExpression, ts.isFunctionLike).flatMap(
    ({ expression }) => expression ?? [],
  );
}

/** The `data` of `Object.assign(this, data)`, which may replace any field. */
function assignedToThisIn(holder: ts.Node): ts.Expression[] {
  return findAll(holder, ts.isCallExpression).flatMap(({ expression, arguments: [target, ...sources] }) =>
    target && isThis(target) && pathOf(expression) === 'Object.assign' ? sources : [],
  );
}
