import { cachedWithin } from '../../cache.js';
import { only } from '../../collections.js';
import { type ClassTest, readCondition } from '../../syntax/class-tests.js';
import { isNullish, isReference, lastName, pathOf } from '../../syntax/expressions.js';
import { annotationOf, bodyOf } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { wordsOf } from '../../words.js';
import { calleesOf } from '../calls/callees.js';
import { classNamed, isClass, type Kind, kindNamed } from '../family/kinds.js';
import { resultsOf } from '../flow/slots.js';
import type { Model } from '../model.js';

/** A type guard that stands for a class. */
export interface Guard {
  readonly kind: Kind;
  /** Whether it is `instanceof` and no more. Other guards go by a brand or a tag. */
  readonly isPlain: boolean;
  /** Whether it compares the constructor, or its name, with the class and no more. */
  readonly isExact?: boolean;
}

/** What a call such as `isHeading(x)` or `is(x, Heading)` tests for. Returns undefined if it asks for more or less than a class. */
export const guardOf = cachedWithin((model: Model, call: ts.CallExpression): Guard | undefined => {
  const signatures = calleesOf(model, call).map(({ signature }) => signature);
  const implementation = signatures.find(bodyOf);
  const predicate = signatures
    .map(annotationOf)
    .find((it) => it && ts.isTypePredicateNode(it) && !it.assertsModifier) as
    ts.TypePredicateNode | undefined;
  const { test, isAll } = testMadeBy(implementation);
  if (test && !isAll) return undefined;
  const given = call.arguments[1];
  if (given) {
    const isPlain =
      test !== undefined && pathOf(test.target) === implementation?.parameters[1]?.name.getText();
    return predicate || isPlain ? forClass(classNamed(model, given), isPlain) : undefined;
  }
  if (test && !test.guard && !ts.isStringLiteralLike(test.target))
    return forClass(classNamed(model, test.target), !test.exact, test.exact);
  const name =
    predicate?.type && ts.isTypeReferenceNode(predicate.type) ? predicate.type.typeName : undefined;
  const kind = name && kindNamed(model, name);
  // `isBlock(x): x is Element` is true of only some elements.
  const asked = wordsOf(lastName(call.expression)?.text ?? '')
    .filter((word) => word !== 'is')
    .join('')
    .toLowerCase();
  const isExact =
    test !== undefined && ts.isStringLiteralLike(test.target) && test.target.text === kind?.name;
  return kind?.name.toLowerCase().includes(asked) ? forClass(kind, false, isExact) : undefined;
});

function forClass(kind: Kind | undefined, isPlain: boolean, isExact = false): Guard | undefined {
  return kind && isClass(kind) ? { kind, isPlain, isExact } : undefined;
}

/** The class test that a function makes of its first parameter, and whether it asks nothing else but that there is an object. */
function testMadeBy(signature: ts.SignatureDeclaration | undefined): { test?: ClassTest; isAll?: boolean } {
  const body = signature && bodyOf(signature);
  const result =
    body && (!ts.isBlock(body) || body.statements.length === 1) ? only(resultsOf(signature)) : undefined;
  const { tests = [], guards = [] } = result ? readCondition(result, () => true) : {};
  const [test] = tests;
  if (!test || test.path !== signature?.parameters[0]?.name.getText()) return {};
  const readsMember = (guard: ts.Node): boolean =>
    findAll(
      guard,
      (it) =>
        ts.isPropertyAccessExpression(it) ||
        ts.isCallExpression(it) ||
        (isReference(it) && it.text !== test.path && !isNullish(it)),
    ).length > 0;
  return { test, isAll: tests.length === 1 && !guards.some(readsMember) };
}
