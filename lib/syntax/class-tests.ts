import { CLASS_GUARD, CONSTANT_NAME, GENERAL_GUARD } from '../conventions.js';
import ts from '../typescript.js';
import { hasOperator, isComparison, isEquality, operands, pathOf, unwrap } from './expressions.js';

/** One question about the class of a value. */
export interface ClassTest {
  readonly node: ts.Expression;
  readonly subject: ts.Expression;
  readonly path: string;
  /** The class, or the string that its name is compared with. */
  readonly target: ts.Expression;
  /** Whether subclasses fail the test, as they do where constructors are compared. */
  readonly exact: boolean;
  /** The call, if the test is left to a function. For `isHeading(x)`, the target is then that function. */
  readonly guard?: ts.CallExpression;
  /** The member that is compared, in `x.kind === 'fee'` or `x.kind() === 'fee'`. The target is then the constant. */
  readonly tag?: string;
}

/** Says which of the type guards and comparisons of tags are class tests, which takes types to know. */
export type GuardFilter = (test: ClassTest) => boolean;

/** A condition, as the classes it asks for and whatever else must hold. */
export interface Condition {
  readonly tests: readonly ClassTest[];
  readonly guards: readonly ts.Expression[];
}

export function readCondition(condition: ts.Expression, isReal: GuardFilter): Condition {
  const conjuncts = operands(condition, ts.SyntaxKind.AmpersandAmpersandToken);
  for (const conjunct of conjuncts) {
    const alternatives = operands(conjunct, ts.SyntaxKind.BarBarToken);
    const tests = alternatives.flatMap((it) => readClassTest(it, isReal) ?? []);
    if (tests.length === alternatives.length && shareSubject(tests)) {
      return { tests, guards: conjuncts.filter((other) => other !== conjunct) };
    }
  }
  // In `A || (B && guard)` only the whole condition says when the branch runs.
  const alternatives = operands(condition, ts.SyntaxKind.BarBarToken);
  const parts = alternatives.length > 1 ? alternatives.map((it) => readCondition(it, isReal).tests) : [];
  const isAboutClass = parts.every((tests) => tests.length > 0) && shareSubject(parts.flat());
  return { tests: isAboutClass ? parts.flat() : [], guards: [condition] };
}

function shareSubject(tests: readonly ClassTest[]): boolean {
  return tests.every(({ path }) => path === tests[0]?.path);
}

function readClassTest(expression: ts.Expression, isReal: GuardFilter): ClassTest | undefined {
  const node = unwrap(expression);
  if (isComparison(node) && !isEquality(node)) return undefined;
  const test =
    readClassQuestion(node) ?? (isEquality(node) ? readTag(node, node.left, node.right) : undefined);
  return test && (test.guard ?? test.tag) && !isReal(test) ? undefined : test;
}

/** Reads `x.kind` or `x.kind()` against a constant. */
export function readTag(
  node: ts.Expression,
  asked: ts.Expression,
  answer: ts.Expression,
): ClassTest | undefined {
  const [question, target] = [unwrap(asked), unwrap(answer)];
  const read =
    ts.isCallExpression(question) && question.arguments.length === 0 ? question.expression : question;
  const isConstant = ts.isLiteralExpression(target) || CONSTANT_NAME.test(pathOf(target) ?? '');
  if (!isConstant || !ts.isPropertyAccessExpression(read)) return undefined;
  const path = pathOf(read.expression);
  return path
    ? { node, subject: unwrap(read.expression), path, target, exact: true, tag: read.name.text }
    : undefined;
}

/** Reads `instanceof`, a call that may be a guard, or a comparison of constructors or their names whichever way it points. */
export function readClassQuestion(node: ts.Node): ClassTest | undefined {
  if (hasOperator(node, ts.SyntaxKind.InstanceOfKeyword)) {
    const path = pathOf(node.left);
    return path
      ? { node, subject: unwrap(node.left), path, target: unwrap(node.right), exact: false }
      : undefined;
  }
  if (ts.isCallExpression(node)) return readGuard(node);
  if (!isComparison(node)) return undefined;
  return readComparison(node, node.left, node.right) ?? readComparison(node, node.right, node.left);
}

/** Reads `isHeading(x)` or `is(x, Heading)`. */
export function readGuard(node: ts.CallExpression): ClassTest | undefined {
  const [subject, given, more] = node.arguments;
  const path = subject && !more ? pathOf(subject) : undefined;
  const callee = path && pathOf(node.expression);
  const isGuard = callee && (given ? GENERAL_GUARD.test(callee) && pathOf(given) : CLASS_GUARD.test(callee));
  return isGuard && subject
    ? {
        node,
        subject: unwrap(subject),
        path,
        target: unwrap(given ?? node.expression),
        exact: false,
        guard: node,
      }
    : undefined;
}

/** Reads `x.constructor` or `x.constructor.name` against a class or its name. */
export function readComparison(
  node: ts.Expression,
  asked: ts.Expression,
  answer: ts.Expression,
): ClassTest | undefined {
  const named = ownerOf(asked, 'name');
  const constructor = unwrap(named ?? asked);
  const isNewTarget = ts.isMetaProperty(constructor) && constructor.keywordToken === ts.SyntaxKind.NewKeyword;
  const subject = isNewTarget ? constructor : instanceBehind(ownerOf(constructor, 'constructor'));
  const path = isNewTarget ? 'this' : subject && pathOf(subject);
  const target = named && !ts.isStringLiteralLike(answer) ? ownerOf(answer, 'name') : unwrap(answer);
  return subject && path && target ? { node, subject, path, target, exact: true } : undefined;
}

function ownerOf(expression: ts.Expression, property: string): ts.Expression | undefined {
  const node = unwrap(expression);
  return ts.isPropertyAccessExpression(node) && node.name.text === property
    ? unwrap(node.expression)
    : undefined;
}

/** The `x` of `Object.getPrototypeOf(x)`, which has the same constructor. */
function instanceBehind(owner: ts.Expression | undefined): ts.Expression | undefined {
  const isPrototype =
    owner &&
    ts.isCallExpression(owner) &&
    /^(Object|Reflect)\.getPrototypeOf$/.test(pathOf(owner.expression) ?? '');
  return isPrototype && owner.arguments[0] ? unwrap(owner.arguments[0]) : owner;
}
