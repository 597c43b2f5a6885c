import { thisOwner } from '../../syntax/control-flow.js';
import {
  accessOf,
  hasOperator,
  isNullish,
  lastName,
  pathOf,
  unwrap,
  wrapped,
} from '../../syntax/expressions.js';
import { annotationOf, isOptional, parametersOf } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import { COPIES_AS_DATA, LOOKUP, READS_JSON } from '../conventions.js';
import { classNamed } from '../kinds.js';
import { type Model, optionsOf, originOf } from '../model.js';
import { declarationAt, declarationsAt, occurrencesOf, symbolAt } from '../symbols.js';
import { checksNulls, declaredTypeAt, isAny, isTop, mayBeAbsent, presentParts } from '../types.js';
import { linkedSlots } from './linked-slots.js';
import { contentsOf, inflowsOf, partsOf, resultsOf } from './slots.js';

// Annotations lie where values enter typed code: a `catch`, an event, a lookup, a `!`, a cast, parsed data.
// This follows a value backwards to such places. A collection counts as its elements, and a property as one place.

/** Where a value may not be what its type says. */
export interface Border {
  readonly node: ts.Node;
  /** `absent`: it may be missing. `unknown`: it may be anything. `plain`: it is certainly no instance. */
  readonly lets: 'absent' | 'unknown' | 'plain';
}

const MOST_STEPS = 5000;

/** The borders that the value of an expression may have crossed. `isKin` says which types are the expected ones. */
export function bordersOf(
  model: Model,
  expression: ts.Expression,
  isKin: (type: ts.Type) => boolean,
): Border[] {
  return new Search(model, isKin).from(expression);
}

/** `isHolder` is set for an object that only has the value as a property. Its absence throws before the value is read. */
interface Step {
  readonly node: ts.Node;
  readonly isHolder: boolean;
}

class Search {
  readonly #borders: Border[] = [];
  readonly #steps: Step[] = [];
  readonly #seen = [new Set<ts.Node>(), new Set<ts.Node>()] as const;
  #isHolder = false;

  constructor(
    private readonly model: Model,
    private readonly isKin: (type: ts.Type) => boolean,
  ) {}

  from(start: ts.Expression): Border[] {
    this.#follow([start]);
    for (const { node, isHolder } of this.#steps) {
      if (this.#steps.length > MOST_STEPS) return [...this.#borders, { node: start, lets: 'unknown' }];
      this.#isHolder = isHolder;
      if (ts.isExpression(node) && !ts.isFunctionLike(node)) this.#value(node);
      else this.#declaration(node);
    }
    return this.#borders;
  }

  #follow(nodes: readonly ts.Node[], isHolder = this.#isHolder): void {
    const seen = this.#seen[isHolder ? 1 : 0];
    for (const node of nodes.filter((it) => !seen.has(it))) {
      seen.add(node);
      this.#steps.push({ node, isHolder });
    }
  }

  #note(node: ts.Node, lets: Border['lets']): void {
    if (!this.#isHolder || lets !== 'absent') this.#borders.push({ node, lets });
  }

  #typeOf(node: ts.Node): ts.Type {
    return this.model.checker.getTypeAtLocation(node);
  }

  /** The type of an import that does not resolve is `any` too, and says nothing against the written type. */
  #isUntyped(type: ts.Type): boolean {
    return isTop(type) && (!isAny(type) || type === this.model.checker.getAnyType());
  }

  #value(node: ts.Expression): void {
    const { model } = this;
    const parts = partsOf(node);
    if (ts.isNonNullExpression(node) && mayBeAbsent(this.#typeOf(node.expression)))
      this.#note(node, 'absent');
    if (parts.length > 0) this.#follow(parts);
    else if (ts.isAssertionExpression(node)) this.#cast(node);
    else if (isNullish(node)) {
      if (!checksNulls(model) || wrapped(node) !== node) this.#note(node, 'absent');
    } else if (ts.isObjectLiteralExpression(node)) this.#literal(node);
    else if (ts.isCallOrNewExpression(node)) this.#call(node);
    else if (ts.isElementAccessExpression(node)) {
      if (!optionsOf(model, node).noUncheckedIndexedAccess && !isCounter(model, node.argumentExpression))
        this.#note(node, 'absent');
      this.#follow([node.expression]);
    } else if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) this.#read(node);
  }

  /** A cast between a class and its ancestors only says which instance it is. Any other hides what the value is. */
  #cast(cast: ts.AssertionExpression): void {
    const inner = unwrap(cast);
    const type = this.#typeOf(inner);
    if (!isTop(type) && mayBeAbsent(type)) this.#note(cast, 'absent');
    const isExpected = !this.#isHolder && presentParts(this.model, this.#typeOf(cast)).some(this.isKin);
    if (isExpected && ts.isObjectLiteralExpression(inner)) this.#note(inner, 'plain');
    else if (isExpected && !isTop(type) && !presentParts(this.model, type).every(this.isKin))
      this.#note(cast, 'unknown');
    else this.#follow([inner]);
  }

  #literal(literal: ts.ObjectLiteralExpression): void {
    const expected = this.model.checker.getContextualType(literal);
    const parts = expected ? presentParts(this.model, expected) : [];
    const values = literal.properties.flatMap((it) =>
      ts.isPropertyAssignment(it)
        ? it.initializer
        : ts.isSpreadAssignment(it)
          ? it.expression
          : ts.isShorthandPropertyAssignment(it)
            ? it.name
            : [],
    );
    if (this.#isHolder)
      this.#follow(literal.properties.filter(ts.isSpreadAssignment).map((it) => it.expression));
    else if (parts.length > 0 && parts.every(this.isKin)) this.#note(literal, 'plain');
    else if (parts.length > 0 && parts.every(isTop)) this.#note(literal, 'unknown');
    else this.#follow(this.#carrying(values));
  }

  /** Those of some expressions that could hold the value. */
  #carrying(values: readonly ts.Expression[]): ts.Expression[] {
    const mayCarry = (type: ts.Type): boolean =>
      this.#isUntyped(type) || this.isKin(type) || type.isTypeParameter();
    return values.filter(
      (it) =>
        ts.isObjectLiteralExpression(unwrap(it)) ||
        ts.isArrayLiteralExpression(it) ||
        contentsOf(this.model, this.#typeOf(it)).some(mayCarry),
    );
  }

  #call(call: ts.CallExpression | ts.NewExpression): void {
    const { model } = this;
    if (makesPlainData(call)) {
      this.#note(call, 'plain');
      return;
    }
    const callee = model.checker.getResolvedSignature(call)?.declaration;
    const isOwn = callee !== undefined && !ts.isJSDocSignature(callee) && originOf(model, callee) === 'own';
    if (ts.isNewExpression(call) && classNamed(model, call.expression)?.origin !== 'built-in') return;
    if (isOwn && !callee.typeParameters) {
      this.#follow([callee]);
      return;
    }
    if (ts.isCallExpression(call) && this.#isUntyped(this.#typeOf(call))) {
      this.#note(call, 'unknown');
      return;
    }
    if (!checksNulls(model) && LOOKUP.test(lastName(call.expression)?.text ?? '')) this.#note(call, 'absent');
    // A library or a generic function gives back what it was given, unless its caller only names the type.
    const receiver = ts.isPropertyAccessExpression(call.expression) ? [call.expression.expression] : [];
    const isLookup = LOOKUP.test(lastName(call.expression)?.text ?? '');
    const given = [...receiver, ...(isLookup ? [] : (call.arguments ?? []))].flatMap((it) =>
      ts.isFunctionLike(it) ? resultsOf(it) : it,
    );
    const carrying = this.#isHolder ? receiver : this.#carrying(given);
    const isOnlyClaimed =
      ts.isCallExpression(call) &&
      call.typeArguments !== undefined &&
      carrying.length === 0 &&
      !given.some(ts.isArrayLiteralExpression);
    if (isOnlyClaimed && !this.#isHolder) this.#note(call, 'unknown');
    else this.#follow(isOwn && carrying.length === 0 ? [callee] : carrying);
    // A generic function's result is a `T` only by its word, if it copies or parses.
    if (isOwn && resultsOf(callee).map(unwrap).some(isCopy)) this.#note(call, 'plain');
  }

  #read(node: ts.Identifier | ts.PropertyAccessExpression): void {
    const { model } = this;
    const type = this.#typeOf(node);
    // A test has shown what it is.
    if (isTop(declaredTypeAt(model, node)) && !isTop(type)) return;
    const declaration = declarationAt(model, node);
    const isOwn =
      declaration !== undefined &&
      originOf(model, declaration) === 'own' &&
      !ts.isIndexSignatureDeclaration(declaration);
    // In JavaScript, the assignments to `this.name` are what declares it.
    const assigned =
      symbolAt(model, node)
        ?.declarations?.filter(ts.isBinaryExpression)
        .map(({ right }) => right) ?? [];
    if (isOwn) this.#follow(assigned.length > 0 ? assigned : [declaration]);
    if (ts.isIdentifier(node)) return;
    const isData =
      !declaration ||
      !ts.isClassLike(ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);
    const stored = isOwn || declaration ? [] : assignmentsTo(model, node.name.text);
    if (!isOwn && this.#isUntyped(type) && stored.length === 0) this.#note(node, 'unknown');
    else if (!isOwn && !declaration && !isTop(type)) this.#note(node, 'absent');
    this.#follow(stored);
    if (isData && stored.length === 0) this.#follow([node.expression], isOwn || declaration !== undefined);
  }

  #declaration(node: ts.Node): void {
    const { model } = this;
    if (ts.isFunctionLike(node)) {
      this.#follow(linkedSlots(model, node).flatMap((it) => inflowsOf(model, it).values));
    } else if (ts.isBindingElement(node)) this.#binding(node);
    else if (ts.isPropertyAssignment(node)) this.#follow([node.initializer]);
    else if (ts.isShorthandPropertyAssignment(node)) this.#follow([node.name]);
    else if (ts.isVariableDeclaration(node) && ts.isCatchClause(node.parent)) this.#note(node, 'unknown');
    else if (ts.isVariableDeclaration(node) && ts.isForOfStatement(node.parent.parent))
      this.#follow([node.parent.parent.expression]);
    else if (
      ts.isVariableDeclaration(node) ||
      ts.isParameter(node) ||
      ts.isPropertyDeclaration(node) ||
      ts.isPropertySignature(node)
    )
      this.#slot(node);
  }

  #binding(element: ts.BindingElement): void {
    const { model } = this;
    const source = element.parent.parent;
    if (ts.isArrayBindingPattern(element.parent)) {
      const isTuple = model.checker.isTupleType(this.#typeOf(element.parent));
      if (!isTuple && !element.initializer && !element.dotDotDotToken) this.#note(element, 'absent');
      this.#follow([source]);
    } else {
      this.#follow(
        declarationsAt(model, (element.propertyName ?? element.name) as Name).filter(
          (it) => it !== element && originOf(model, it) === 'own',
        ),
      );
      this.#follow([source], true);
    }
    this.#follow([element.initializer ?? []].flat());
  }

  #slot(
    slot: ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature,
  ): void {
    const { model } = this;
    const inflows = linkedSlots(model, slot).map((it) => inflowsOf(model, it));
    const values = inflows.flatMap((it) => it.values);
    const startsEmpty =
      !('initializer' in slot && slot.initializer) &&
      (ts.isParameter(slot) ? isOptional(slot) : !isSetInConstructor(values));
    if ('exclamationToken' in slot && slot.exclamationToken) this.#note(slot, 'absent');
    else if (!checksNulls(model) && startsEmpty && !ts.isPropertySignature(slot)) this.#note(slot, 'absent');
    if (ts.isParameter(slot)) {
      const lax = inflows.flatMap((it) => it.escapes).find((use) => this.#isCalledWithAnything(use, slot));
      if (lax) this.#note(lax, 'unknown');
    }
    if (values.length === 0 && this.#isUntyped(this.#typeOf(slot)) && annotationOf(slot))
      this.#note(slot, 'unknown');
    this.#follow(values);
  }

  /** Whether a function is handed to code that does not promise the type of this parameter, as `catch` and `on` do not. */
  #isCalledWithAnything(callback: ts.Node, parameter: ts.ParameterDeclaration): boolean {
    const { checker } = this.model;
    const expected = ts.isExpression(callback) ? checker.getContextualType(callback) : undefined;
    const signatures = expected?.getNonNullableType().getCallSignatures() ?? [];
    if (!expected || !annotationOf(parameter)) return false;
    const position = parametersOf(parameter.parent).indexOf(parameter);
    return (
      signatures.length === 0 ||
      signatures.some(({ parameters }) => {
        const promised = parameters[Math.min(position, parameters.length - 1)];
        const types = promised ? contentsOf(this.model, checker.getTypeOfSymbol(promised)) : [];
        return this.#isHolder ? types.some(isTop) : !types.every(this.isKin);
      })
    );
  }
}

/** The `i` of `for (let i = 0; …)`, which keeps within its list. */
function isCounter(model: Model, index: ts.Expression): boolean {
  const declaration = ts.isIdentifier(index) ? declarationAt(model, index) : undefined;
  return (
    declaration !== undefined &&
    ts.isVariableDeclaration(declaration) &&
    ts.isForStatement(declaration.parent.parent)
  );
}

function isSetInConstructor(values: readonly ts.Expression[]): boolean {
  return values.some((it) => thisOwner(it)?.kind === ts.SyntaxKind.Constructor);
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

/** Parsing and copying make plain objects, whatever type the result is given. */
function makesPlainData(call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = pathOf(call.expression) ?? lastName(call.expression)?.text ?? '';
  const [first] = call.arguments ?? [];
  if (callee === 'Object.assign') return first !== undefined && ts.isObjectLiteralExpression(first);
  return COPIES_AS_DATA.test(callee) || (READS_JSON.test(callee) && !first);
}

function isCopy(value: ts.Expression): boolean {
  const result = ts.isAwaitExpression(value) ? unwrap(value.expression) : value;
  if (ts.isCallExpression(result)) return makesPlainData(result);
  return ts.isObjectLiteralExpression(result) && result.properties.some(ts.isSpreadAssignment);
}
