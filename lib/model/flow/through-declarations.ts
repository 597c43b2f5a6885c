import { touchesMarkup } from '../../repository/components/component.js';
import { spanOf } from '../../syntax/comments.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { callOf, isNullish, isThis, memberReadOn, pathOf } from '../../syntax/expressions.js';
import { annotationOf, isOptional, parametersOf } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { checksNulls, isTop } from '../names/types.js';
import { isVariable, type Origins, originsOf, type Variable } from './edges.js';
import { contentsOf, sourcesOf } from './slots.js';
import type { Trail } from './trail.js';

/** Follows a function to what it returns or yields, and a variable, parameter or property to what is put into it. */
export function followDeclaration(trail: Trail, node: ts.Node): void {
  if (ts.isParameter(node) && node.parent === trail.at.within) return;
  const { sources, unknown } = originsOf(trail.model, node);
  const isVariableOfLoop = ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent);
  if (ts.isVariableDeclaration(node) && ts.isCatchClause(node.parent)) trail.note(node, 'unknown');
  else if (ts.isBindingElement(node)) noteBinding(trail, node, sources);
  else if (isVariable(node) && !isVariableOfLoop) noteVariable(trail, node, { sources, unknown });
  trail.follow(sources);
}

function noteBinding(trail: Trail, element: ts.BindingElement, sources: readonly ts.Node[]): void {
  const holder = trail.typeOf(element.parent);
  const isLookup = ts.isArrayBindingPattern(element.parent)
    ? !trail.model.checker.isTupleType(holder) && !element.dotDotDotToken
    : holder.getStringIndexType() !== undefined &&
      !holder.getProperty((element.propertyName ?? element.name).getText());
  if (isLookup && !element.initializer) trail.note(element, 'absent');
  // The object that is taken apart may itself be parsed data.
  const object = element.parent.parent;
  if (!sources.includes(object)) trail.follow([object], { isHolder: true });
}

function noteVariable(trail: Trail, slot: Variable, { sources, unknown }: Origins): void {
  const values = sources.filter(ts.isExpression);
  const hasInitializer = 'initializer' in slot && slot.initializer !== undefined;
  const startsEmpty =
    !hasInitializer && (ts.isParameter(slot) ? isOptional(slot) : !isSetInConstructor(values));
  if ('exclamationToken' in slot && slot.exclamationToken) trail.note(slot, 'absent');
  else if (!checksNulls(trail.model) && startsEmpty && !ts.isPropertySignature(slot))
    trail.note(slot, 'absent');
  if (ts.isParameter(slot)) for (const use of unknown) followEscape(trail, use, slot);
  else if (ts.isPropertyDeclaration(slot)) trail.follow(assignedToThisIn(slot.parent), { isHolder: true });
  if (annotationOf(slot) && hidesOthers(trail, slot, values)) trail.note(slot, 'unknown');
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
      const declared = parameters[Math.min(position, parameters.length - 1)];
      const types = declared ? contentsOf(trail.model, checker.getTypeOfSymbol(declared)) : [];
      return trail.at.isHolder ? types.some(isTop) : !types.every(trail.isKin);
    })
  );
}

function isSetInConstructor(values: readonly ts.Expression[]): boolean {
  return values.some((it) => thisOwner(it)?.kind === ts.SyntaxKind.Constructor);
}

/** The `data` of `Object.assign(this, data)`, which may replace any field. */
function assignedToThisIn(holder: ts.Node): ts.Expression[] {
  return findAll(holder, ts.isCallExpression).flatMap(({ expression, arguments: [target, ...sources] }) =>
    target && isThis(target) && pathOf(expression) === 'Object.assign' ? sources : [],
  );
}
