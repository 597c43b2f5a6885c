import { cachedWithin } from '../../cache.js';
import {
  callOf,
  isReference,
  isRequireCall,
  isThis,
  isTypeUse,
  isWritten,
  memberReadOn,
  pathOf,
  unwrap,
} from '../../syntax/expressions.js';
import { bodyOf, givenName, isMember, isStatic } from '../../syntax/members.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { fixedCalleeOf } from '../calls/callees.js';
import { CHANGES_AN_ARRAY, FILLS_COLLECTION, PURE_BUILT_IN } from '../../conventions.js';
import { extensionOf, prototypeChainOf } from '../family/hierarchy.js';
import { classNamed, isConst, type Kind } from '../family/kinds.js';
import { type Model, originOf } from '../model.js';
import { declarationAt, declarationsAt } from '../names/symbols.js';
import { isTop, presentParts } from '../names/types.js';
import { loadsOf, runsLater } from './loads.js';

/**
 * What a module's own code does when it loads:
 * - `declares`: nothing else, so it may load at any time, or not at all;
 * - `reads`: it looks at state that other modules may change, so it matters when it loads;
 * - `acts`: it may change something outside itself.
 */
export type LoadEffect = 'declares' | 'reads' | 'acts';

export const loadEffectOf = cachedWithin((model: Model, file: ts.SourceFile): LoadEffect => {
  const isDecorating = file.text.includes('@') && findAll(file, ts.isDecorator, ts.isBlock).length > 0;
  const loadsForEffect = loadsOf(model, file).some((load) => load.isBare && !load.file);
  if (isDecorating || loadsForEffect || !isContained(model, file.statements, file, 0)) return 'acts';
  const reads = (node: ts.Node): boolean => {
    if (ts.isCallOrNewExpression(node))
      return !isRequireCall(node) && !PURE_BUILT_IN.test(pathOf(node.expression) ?? '');
    const declaration =
      isReference(node) && !isTypeUse(node) && !callOf(memberReadOn(node) ?? node)
        ? declarationAt(model, node)
        : undefined;
    if (!declaration || declaration.getSourceFile() === file || !ts.isVariableDeclaration(declaration))
      return false;
    return !isConst(declaration) || memberReadOn(node) !== undefined || ts.isVariableDeclaration(node.parent);
  };
  return findRunning([file], reads).length > 0 ? 'reads' : 'declares';
});

/** Searches what runs when some code does. The computed name of a method runs with its class. */
function findRunning(code: readonly ts.Node[], matches: (node: ts.Node) => boolean): ts.Node[] {
  const nameOf = (node: ts.Node): ts.Node | undefined =>
    runsLater(node) && isMember(node) && ts.isComputedPropertyName(node.name) ? node.name : undefined;
  return findAll(code, (node) => matches(node) || nameOf(node) !== undefined, isSkipped).flatMap((node) => {
    const name = nameOf(node);
    return name ? findRunning([name], matches) : node;
  });
}

function isSkipped(node: ts.Node): boolean {
  return (
    runsLater(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isExportDeclaration(node)
  );
}

const DEEPEST_CALL = 4;

/** Whether running some code provably changes nothing but what its scope has made itself. */
function isContained(model: Model, code: readonly ts.Node[], scope: ts.Node, depth: number): boolean {
  const runsAccessor = (access: ts.PropertyAccessExpression): boolean =>
    declarationsAt(model, access.name)
      .filter(ts.isAccessor)
      .some(
        (it) =>
          originOf(model, it) !== 'built-in' && !(it.body && isContained(model, [it.body], it, depth + 1)),
      );
  const escapes = (node: ts.Node): boolean => {
    if (ts.isCallOrNewExpression(node)) return !isPureCall(model, node, scope, depth);
    const isTarget =
      ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    if (ts.isPropertyAccessExpression(node) && runsAccessor(node)) return true;
    if (isTarget && isWritten(node))
      return ts.isIdentifier(node) ? !isDeclaredIn(node, scope) : !isMadeIn(model, node.expression, scope);
    return (
      ts.isTaggedTemplateExpression(node) ||
      ts.isAwaitExpression(node) ||
      (depth === 0 && ts.isThrowStatement(node))
    );
  };
  return depth <= DEEPEST_CALL && findRunning(code, escapes).length === 0;
}

function isDeclaredIn(name: ts.Identifier, scope: ts.Node): boolean {
  const declaration = declarationInScope(name);
  return declaration
    ? contains(scope, declaration)
    : ts.isSourceFile(scope) && /^(module|exports)$/.test(name.text);
}

/** Whether an object is one that the scope has made. What such an object holds may have come from anywhere. */
function isMadeIn(model: Model, object: ts.Node, scope: ts.Node): boolean {
  const node = ts.isExpression(object) ? unwrap(object) : object;
  if (isThis(node)) return ts.isConstructorDeclaration(scope);
  if (ts.isPropertyAccessExpression(node))
    return (
      (node.name.text === 'prototype' || pathOf(node) === 'module.exports') &&
      isMadeIn(model, node.expression, scope)
    );
  if (ts.isIdentifier(node)) {
    const declaration = declarationInScope(node);
    const value =
      declaration && ts.isVariableDeclaration(declaration)
        ? (declaration.initializer ?? declaration)
        : declaration;
    return isDeclaredIn(node, scope) && (!value || (value.end <= node.pos && isMadeIn(model, value, scope)));
  }
  return (
    ts.isClassLike(node) ||
    ts.isFunctionLike(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    (ts.isNewExpression(node) && isPureCall(model, node, scope, DEEPEST_CALL))
  );
}

function isPureCall(
  model: Model,
  call: ts.CallExpression | ts.NewExpression,
  scope: ts.Node,
  depth: number,
): boolean {
  if (pathOf(call.expression) === 'require') return depth === 0;
  // Whoever constructs an object looks at all the constructors above it.
  if (call.expression.kind === ts.SyntaxKind.SuperKeyword) return true;
  if (/[@#]__PURE__/.test(call.getSourceFile().text.slice(call.pos, call.getStart()))) return true;
  const declaration = declarationAt(model, call.expression);
  if (!declaration) return false;
  if (originOf(model, declaration) === 'built-in') {
    const callee = unwrap(call.expression);
    const fillsItsOwn =
      ts.isPropertyAccessExpression(callee) &&
      FILLS_COLLECTION.test(callee.name.text) &&
      isMadeIn(model, callee.expression, scope);
    if (pathOf(callee) === 'Object.freeze')
      return call.arguments?.every((it) => isMadeIn(model, it, scope)) ?? true;
    return (
      fillsItsOwn ||
      PURE_BUILT_IN.test(pathOf(callee) ?? '') ||
      (isReadingMethod(declaration) &&
        (call.arguments ?? ([] as readonly ts.Expression[])).every((it) =>
          runsContained(model, it, scope, depth),
        ))
    );
  }
  const kind = ts.isNewExpression(call) ? classNamed(model, call.expression) : undefined;
  if (kind) return [...prototypeChainOf(kind)].every((it) => isPureToConstruct(it, depth + 1));
  const callee = fixedCalleeOf(model, call);
  return (
    callee !== undefined &&
    isContained(model, [...callee.parameters, bodyOf(callee) ?? callee], callee, depth + 1)
  );
}

/** A method of strings, numbers or arrays that leaves its receiver as it is. */
function isReadingMethod(declaration: ts.Declaration): boolean {
  const { parent } = declaration;
  return (
    ts.isInterfaceDeclaration(parent) &&
    /^(String|Number|(Readonly)?Array)$/.test(parent.name.text) &&
    !CHANGES_AN_ARRAY.test(givenName(declaration) ?? '')
  );
}

/** Whether an argument is no function, or one that is written here and changes nothing outside the scope. */
function runsContained(model: Model, argument: ts.Expression, scope: ts.Node, depth: number): boolean {
  if (ts.isArrowFunction(argument))
    return isContained(model, [...argument.parameters, argument.body], scope, depth + 1);
  return presentParts(model, model.checker.getTypeAtLocation(argument)).every(
    (type) => !isTop(type) && type.getCallSignatures().length === 0,
  );
}

function isPureToConstruct(kind: Kind, depth: number): boolean {
  const { model, node, origin } = kind;
  if (origin !== 'own' || !ts.isClassLike(node))
    return origin === 'built-in' && PURE_BUILT_IN.test(kind.name);
  const hasUnknownBase = extensionOf(kind) !== undefined && prototypeChainOf(kind).size === 1;
  return (
    !hasUnknownBase &&
    node.members.every((member) => {
      if (ts.isConstructorDeclaration(member))
        return isContained(model, [...member.parameters, ...(member.body?.statements ?? [])], member, depth);
      return (
        !ts.isPropertyDeclaration(member) ||
        isStatic(member) ||
        isContained(model, [member.initializer ?? []].flat(), member, depth)
      );
    })
  );
}

/** The other modules whose declarations a module needs while it loads, such as a base class. */
export const neededAtLoadBy = cachedWithin(
  (model: Model, file: ts.SourceFile): { use: ts.Identifier; home: ts.SourceFile }[] =>
    findRunning([file], isReference)
      .filter(isReference)
      .flatMap((use) => {
        const declaration = isTypeUse(use)
          ? undefined
          : declarationAt(
              model,
              memberReadOn(use) && isNamespace(model, use) ? (memberReadOn(use) ?? use) : use,
            );
        const home = declaration?.getSourceFile();
        return home && home !== file && !home.isDeclarationFile ? { use, home } : [];
      }),
);

function isNamespace(model: Model, use: ts.Identifier): boolean {
  return ts.isSourceFile(declarationAt(model, use) ?? use);
}
