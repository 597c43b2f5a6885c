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
}

/** A condition, as the classes it asks for and whatever else must hold. */
export interface Condition {
  readonly tests: readonly ClassTest[];
  readonly guards: readonly ts.Expression[];
}

export function readCondition(condition: ts.Expression): Condition {
  const conjuncts = operands(condition, ts.SyntaxKind.AmpersandAmpersandToken);
  for (const conjunct of conjuncts) {
    const alternatives = operands(conjunct, ts.SyntaxKind.BarBarToken);
    const tests = alternatives.flatMap((it) => readClassTest(it) ?? []);
    if (tests.length === alternatives.length && shareSubject(tests)) {
      return { tests, guards: conjuncts.filter((other) => other !== conjunct) };
    }
  }
  // In `A || (B && guard)` only the whole condition says when the branch runs.
  const alternatives = operands(condition, ts.SyntaxKind.BarBarToken);
  const parts = alternatives.length > 1 ? alternatives.map((it) => readCondition(it).tests) : [];
  const isAboutClass = parts.every((tests) => tests.length > 0) && shareSubject(parts.flat());
  return { tests: isAboutClass ? parts.flat() : [], guards: [condition] };
}

function shareSubject(tests: readonly ClassTest[]): boolean {
  return tests.every(({ path }) => path === tests[0]?.path);
}

function readClassTest(expression: ts.Expression): ClassTest | undefined {
  const node = unwrap(expression);
  return isComparison(node) && !isEquality(node) ? undefined : readClassQuestion(node);
}

/** Reads `instanceof`, or a comparison of constructors or their names whichever way it points. */
export function readClassQuestion(node: ts.Node): ClassTest | undefined {
  if (hasOperator(node, ts.SyntaxKind.InstanceOfKeyword)) {
    const path = pathOf(node.left);
    return path
      ? { node, subject: unwrap(node.left), path, target: unwrap(node.right), exact: false }
      : undefined;
  }
  if (!isComparison(node)) return undefined;
  return readComparison(node, node.left, node.right) ?? readComparison(node, node.right, node.left);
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
  const subject = isNewTarget ? constructor : ownerOf(constructor, 'constructor');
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
