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
import { bodyOf, functionHeldBy, isStatic } from '../../syntax/members.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { FILLS_COLLECTION, PURE_BUILT_IN } from '../conventions.js';
import { extensionOf, prototypeChainOf } from '../hierarchy.js';
import { classNamed, isConst, type Kind } from '../kinds.js';
import { type Model, originOf } from '../model.js';
import { declarationAt } from '../symbols.js';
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
  return findAll(file, reads, isSkipped).length > 0 ? 'reads' : 'declares';
});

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
  const escapes = (node: ts.Node): boolean => {
    if (ts.isCallOrNewExpression(node)) return !isPureCall(model, node, scope, depth);
    const isTarget =
      ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
    if (isTarget && isWritten(node)) return !isMadeIn(model, node, scope);
    return (
      ts.isTaggedTemplateExpression(node) ||
      ts.isAwaitExpression(node) ||
      (depth === 0 && ts.isThrowStatement(node))
    );
  };
  return depth <= DEEPEST_CALL && findAll(code, escapes, isSkipped).length === 0;
}

/** Whether the target of a write is a variable of the scope, or a property of an object that the scope has made. */
function isMadeIn(model: Model, target: ts.Expression, scope: ts.Node): boolean {
  let root = unwrap(target);
  while (ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root))
    root = unwrap(root.expression);
  if (isThis(root))
    return ts.isConstructorDeclaration(scope) && unwrap((target as ts.AccessExpression).expression) === root;
  if (!ts.isIdentifier(root)) return false;
  const declaration = declarationInScope(root);
  if (!declaration) return ts.isSourceFile(scope) && (root.text === 'module' || root.text === 'exports');
  if (!contains(scope, declaration)) return false;
  const value =
    ts.isVariableDeclaration(declaration) && declaration.initializer
      ? unwrap(declaration.initializer)
      : declaration;
  const isFresh =
    ts.isClassLike(value) ||
    ts.isFunctionLike(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isArrayLiteralExpression(value) ||
    (ts.isNewExpression(value) && isPureCall(model, value, scope, DEEPEST_CALL));
  return root === unwrap(target) || isFresh;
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
      isMadeIn(model, callee, scope);
    return fillsItsOwn || PURE_BUILT_IN.test(pathOf(callee) ?? '');
  }
  const kind = ts.isNewExpression(call) ? classNamed(model, call.expression) : undefined;
  if (kind) return [...prototypeChainOf(kind)].every((it) => isPureToConstruct(it, depth + 1));
  const isFixed = ts.isFunctionDeclaration(declaration) || isStatic(declaration) || isConst(declaration);
  const signature = ts.isFunctionLike(declaration) ? declaration : functionHeldBy(declaration);
  const body = signature && bodyOf(signature);
  return (
    isFixed &&
    signature !== undefined &&
    body !== undefined &&
    isContained(model, [...signature.parameters, body], signature, depth + 1)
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
    findAll(file, isReference, isSkipped).flatMap((use) => {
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
