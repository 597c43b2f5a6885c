import path from 'node:path';
import { cached, cachedWithin, remember } from '../cache.js';
import { only } from '../collections.js';
import { thisOwner } from '../syntax/control-flow.js';
import {
  hasOperator,
  isReference,
  isThis,
  lastName,
  mentionsOf,
  pathOf,
  unwrap,
} from '../syntax/expressions.js';
import {
  annotationOf,
  bodyOf,
  functionHeldBy,
  hasModifier,
  isPrivate,
  isStatic,
  keyOf,
  methodsIn,
} from '../syntax/members.js';
import { declarationInScope } from '../syntax/scopes.js';
import { findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { BUILDS_AN_ERROR, ERROR_NAME, LOGGING_CALL } from './conventions.js';
import { isConst, kindOfNode } from './kinds.js';
import { type Model, originOf } from './model.js';
import { inheritedMember } from './promises.js';
import { symbolAt, throughAliases } from './symbols.js';

const DEEPEST_HELPER = 4;

/** How a body ends if all it does before is log and build an error: what it throws, or the call it ends in. */
export type Ending = { readonly thrown: ts.Expression | undefined } | { readonly call: ts.CallExpression };

/** Reads a body by its syntax alone. Nothing means that it does real work. */
export function endingOf(body: ts.ConciseBody): Ending | undefined {
  if (!ts.isBlock(body)) return endingIn(body);
  const locals = new Set<string>();
  for (const statement of body.statements) {
    if (ts.isThrowStatement(statement)) return { thrown: statement.expression };
    if (ts.isReturnStatement(statement)) return statement.expression && endingIn(statement.expression);
    if (ts.isVariableStatement(statement)) {
      if (findAll(statement, doesWork).length > 0) return undefined;
      for (const { name } of statement.declarationList.declarations) locals.add(name.getText());
    } else if (!ts.isExpressionStatement(statement)) return undefined;
    else if (!isPreparation(unwrap(statement.expression), locals)) {
      // A rejected promise that is not returned stops nothing.
      const ending = endingIn(statement.expression);
      return ending && 'call' in ending ? ending : undefined;
    }
  }
  return undefined;
}

function doesWork(node: ts.Node): boolean {
  if (ts.isAwaitExpression(node) || ts.isYieldExpression(node)) return true;
  const callee = ts.isCallExpression(node) ? pathOf(node.expression) : undefined;
  return callee !== undefined && callee.startsWith('this.') && !BUILDS_AN_ERROR.test(callee);
}

function isPreparation(expression: ts.Expression, locals: ReadonlySet<string>): boolean {
  if (ts.isVoidExpression(expression)) return ts.isIdentifier(expression.expression);
  if (hasOperator(expression, ts.SyntaxKind.EqualsToken)) {
    return locals.has(pathOf(expression.left)?.split('.')[0] ?? '');
  }
  const callee = ts.isCallExpression(expression) ? (pathOf(expression.expression) ?? '') : '';
  return LOGGING_CALL.test(callee) || callee === 'Error.captureStackTrace';
}

function endingIn(expression: ts.Expression): Ending | undefined {
  const node = unwrap(expression);
  if (ts.isAwaitExpression(node)) return endingIn(node.expression);
  if (ts.isNewExpression(node) && pathOf(node.expression) === 'Promise') return rejectionIn(node);
  if (!ts.isCallExpression(node)) return undefined;
  const callee = pathOf(node.expression);
  if (callee === 'Promise.reject') return { thrown: node.arguments[0] };
  // `this.delegate.read()` is ordinary forwarding: what the delegate is can change.
  return callee && callee.split('.').length <= 2 ? { call: node } : undefined;
}

/** `new Promise((_, reject) => reject(error))`. */
function rejectionIn(creation: ts.NewExpression): Ending | undefined {
  const executor = only(creation.arguments);
  if (!executor || !ts.isArrowFunction(executor)) return undefined;
  const ending = endingOf(executor.body);
  if (!ending || !('call' in ending)) return ending;
  const callsReject = pathOf(ending.call.expression) === executor.parameters[1]?.name.getText();
  const isAll = !ts.isBlock(executor.body) || executor.body.statements.length === 1;
  return callsReject && isAll ? { thrown: ending.call.arguments[0] } : undefined;
}

/** Whether a function does nothing but throw or reject, itself or through a helper that cannot be overridden. */
export const onlyThrows = cachedWithin((model: Model, signature: ts.SignatureDeclaration): boolean =>
  throwsAtDepth(model, signature, 0),
);

function throwsAtDepth(model: Model, signature: ts.SignatureDeclaration, depth: number): boolean {
  const body = bodyOf(signature);
  const ending = body && endingOf(body);
  if (!ending || depth > DEEPEST_HELPER) return false;
  return !('call' in ending) || alwaysThrows(model, ending.call, depth);
}

function alwaysThrows(model: Model, call: ts.CallExpression, depth: number): boolean {
  const callee = unwrap(call.expression);
  const helpers = declarationsOfCallee(model, callee).flatMap((declaration) => {
    const signature = ts.isFunctionLike(declaration) ? declaration : functionHeldBy(declaration);
    return signature ? { declaration, signature } : [];
  });
  if (helpers.some(({ signature }) => failsAssertion(signature, call))) return true;
  const helper = helpers.find(({ signature }) => bodyOf(signature)) ?? helpers[0];
  if (!helper) return false;
  const { declaration, signature } = helper;
  const isNever = annotationOf(signature)?.kind === ts.SyntaxKind.NeverKeyword;
  if (!bodyOf(signature)) {
    // `process.exit()` never returns either, but it throws nothing.
    const isThrower = originOf(model, declaration) !== 'built-in' || lastName(callee)?.text === 'fail';
    return isNever && isThrower && helpers.length === 1;
  }
  const isFixed = ts.isVariableDeclaration(declaration)
    ? isConst(declaration)
    : ts.isFunctionDeclaration(declaration) || isPrivate(declaration) || isStatic(declaration);
  if (!isFixed && !isNever) return false;
  // Dropping the promise of an async helper leaves the caller running.
  const isDropped = ts.isExpressionStatement(call.parent) && rejects(signature);
  return !isDropped && (throwsAtDepth(model, signature, depth + 1) || (isNever && endsInThrow(signature)));
}

/** Looks into `this`, a namespace, a class or a constant object. The type of any other receiver is costly and tells nothing. */
function declarationsOfCallee(model: Model, callee: ts.Expression): readonly ts.Declaration[] {
  if (!ts.isPropertyAccessExpression(callee)) return helperNamed(model, callee)?.declarations ?? [];
  const receiver = unwrap(callee.expression);
  const key = callee.name.text;
  if (isThis(receiver)) {
    const holder = thisOwner(receiver)?.parent;
    const owner = holder && kindOfNode(model, holder);
    const member = owner && inheritedMember(owner, key);
    return member ? [member] : [];
  }
  const symbol = symbolAt(model, receiver);
  const declaration = symbol?.valueDeclaration;
  if (declaration && ts.isVariableDeclaration(declaration) && declaration.initializer) {
    return methodsIn(unwrap(declaration.initializer))
      .map(({ member }) => member)
      .filter((it) => keyOf(it) === key);
  }
  const isScope = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.ValueModule);
  const exported = isScope ? model.checker.tryGetMemberInModuleExports(key, symbol) : undefined;
  return (exported && throughAliases(model, exported)?.declarations) ?? [];
}

/** Many files import the same few helpers, and an import means the same in every file of a folder. */
function helperNamed(model: Model, callee: ts.Expression): ts.Symbol | undefined {
  const binding = ts.isIdentifier(callee) ? declarationInScope(callee) : undefined;
  if (!binding || !ts.isImportSpecifier(binding)) return symbolAt(model, callee);
  const { moduleSpecifier, parent } = binding.parent.parent.parent;
  const { fileName } = parent.getSourceFile();
  const key = [
    path.dirname(fileName),
    path.extname(fileName),
    moduleSpecifier.getText(),
    binding.getText(),
  ].join('\0');
  return remember(importedHelpers(model), key, () => symbolAt(model, binding.name));
}

const importedHelpers = cached<Model, Map<string, ts.Symbol | undefined>>(() => new Map());

function rejects(signature: ts.SignatureDeclaration): boolean {
  return hasModifier(signature, ts.ModifierFlags.Async) || mentionsOf('Promise.reject', signature).length > 0;
}

function endsInThrow(signature: ts.SignatureDeclaration): boolean {
  const body = bodyOf(signature);
  const last = body && ts.isBlock(body) ? body.statements.at(-1) : undefined;
  return last !== undefined && ts.isThrowStatement(last);
}

/** `assert(false, …)`, where `assert` is declared with `asserts condition`. */
function failsAssertion(signature: ts.SignatureDeclaration, call: ts.CallExpression): boolean {
  const result = annotationOf(signature);
  if (!result || !ts.isTypePredicateNode(result) || !result.assertsModifier || result.type) return false;
  const index = signature.parameters.findIndex(
    ({ name }) => name.getText() === result.parameterName.getText(),
  );
  return call.arguments[index]?.kind === ts.SyntaxKind.FalseKeyword;
}

/** Whether what a function throws is its own parameter, bare or wrapped: it handles errors, and is no stub. */
export function rethrows(signature: ts.SignatureDeclaration): boolean {
  const body = bodyOf(signature);
  const ending = body && endingOf(body);
  if (!ending) return false;
  const parameters = signature.parameters.map(({ name }) => name.getText());
  const thrown = 'thrown' in ending && ending.thrown ? pathOf(ending.thrown) : undefined;
  return (
    parameters.includes(thrown?.split('.')[0] ?? '') ||
    findAll(body, isReference).some(({ text }) => parameters.includes(text) && ERROR_NAME.test(text))
  );
}
