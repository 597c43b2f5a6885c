import type { ClassTest } from '../../syntax/class-tests.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { isLocalToFile } from '../../syntax/exports.js';
import { isComparison, isNullish, pathOf, rootOf, unwrap } from '../../syntax/expressions.js';
import { classTestsIn } from '../../syntax/read-ladders.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { fixedCalleeOf } from '../calls/callees.js';
import { fixedValueOf } from '../family/declarations.js';
import { isA } from '../family/hierarchy.js';
import { classNamed, isConst, type Kind, kindsOfType } from '../family/kinds.js';
import { inflowsOf, partsOf, resultsOf } from '../flow/slots.js';
import type { Model } from '../model.js';
import { isTop, presentParts } from '../names/types.js';
import { passes } from './tested-classes.js';

// Which classes of a family a value can be at one place. Whatever cannot be followed can be any class that its type allows.

const DEEPEST_ORIGIN = 3;

/** Those of some classes that an expression can be, going by its type, earlier tests of it, and where it comes from. */
export function arrivingAt(
  model: Model,
  expression: ts.Expression,
  kinds: readonly Kind[],
  depth = 0,
): readonly Kind[] {
  const node = unwrap(expression);
  if (kinds.length === 0 || isNullish(node)) return [];
  const created = ts.isNewExpression(node) ? classNamed(model, node.expression) : undefined;
  if (created) return kinds.filter((kind) => kind === created);
  const parts = presentParts(model, model.checker.getTypeAtLocation(expression));
  const types = parts.map((part) => kindsOfType(model, part));
  const isOpen = parts.some(
    (part, index) =>
      types[index]?.length === 0 &&
      (isTop(part) ||
        part.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Instantiable)),
  );
  // A test that the type shows to have passed rules nothing out.
  const earlier = testsOfSubject(node).filter(
    (test) =>
      test.node.end <= node.pos &&
      !(types.length > 0 && types.every((all) => all.some((it) => passes(it, test)))),
  );
  const left = kinds.filter(
    (kind) =>
      (isOpen || types.some((all) => all.length > 0 && all.every((it) => isA(kind, it)))) &&
      !earlier.some((test) => passes(kind, test)),
  );
  const origins = left.length > 0 && depth < DEEPEST_ORIGIN ? closedOriginsOf(model, node) : undefined;
  if (!origins) return left;
  const arriving = new Set(origins.flatMap((it) => arrivingAt(model, it, left, depth + 1)));
  return left.filter((kind) => arriving.has(kind));
}

/** Whether code above a value has asked for a class, or for a tag that the class fixes. It may have sent the class another way. */
export function isRuledOutAt(value: ts.Expression, kind: Kind): boolean {
  const path = pathOf(value);
  if (path === undefined) return false;
  const scope = ts.findAncestor(value, (it) => ts.isSourceFile(it.parent) || ts.isClassElement(it)) ?? value;
  const isAbove = (node: ts.Node): boolean => node.end <= value.pos && contains(scope, node);
  const asksForTag = (question: ts.Node): boolean =>
    findAll(question, ts.isPropertyAccessExpression).some(({ expression, name }) => {
      const tag = pathOf(expression) === path ? fixedValueOf(kind, name.text) : undefined;
      return tag !== undefined && kind.model.checker.getTypeAtLocation(tag).isLiteral();
    });
  const file = value.getSourceFile();
  const questions = findAll(scope, (it) => isComparison(it) || ts.isSwitchStatement(it));
  return (
    classTestsIn(file).some((test) => test.path === path && isAbove(test.node) && passes(kind, test)) ||
    questions
      .map((it) => (ts.isSwitchStatement(it) ? it.expression : it))
      .some((it) => isAbove(it) && asksForTag(it))
  );
}

/** The class tests of the same value in the function around it. */
export function testsOfSubject(subject: ts.Expression): ClassTest[] {
  const path = pathOf(subject);
  const scope = enclosingFunction(subject) ?? subject.getSourceFile();
  const variableOf = (value: ts.Expression): ts.Node | undefined => {
    const root = rootOf(value);
    return ts.isIdentifier(root) ? declarationInScope(root) : undefined;
  };
  const variable = variableOf(subject);
  return classTestsIn(subject.getSourceFile()).filter(
    (test) => test.path === path && contains(scope, test.node) && variableOf(test.subject) === variable,
  );
}

/** All the expressions that a value comes from, where no code out of sight can add to them. */
function closedOriginsOf(model: Model, node: ts.Expression): readonly ts.Expression[] | undefined {
  if (!ts.isArrayLiteralExpression(node) && partsOf(node).length > 0) return partsOf(node);
  if (ts.isCallExpression(node)) {
    const callee = fixedCalleeOf(model, node);
    return callee && !callee.typeParameters ? resultsOf(callee) : undefined;
  }
  const declaration = ts.isIdentifier(node) ? declarationInScope(node) : undefined;
  if (declaration && ts.isVariableDeclaration(declaration))
    return isConst(declaration) && declaration.initializer ? [declaration.initializer] : undefined;
  if (!declaration || !ts.isParameter(declaration) || declaration.dotDotDotToken) return undefined;
  const { parent } = declaration;
  const holder = ts.isVariableDeclaration(parent.parent) ? parent.parent : parent;
  if (!holder.name || !isLocalToFile(holder)) return undefined;
  const { values, escapes } = inflowsOf(model, declaration);
  const isDirect = (value: ts.Expression): boolean =>
    !ts.isSpreadElement(value) && !ts.isPropertyAccessExpression(value.parent);
  return escapes.length === 0 && values.length > 0 && values.every(isDirect) ? values : undefined;
}
