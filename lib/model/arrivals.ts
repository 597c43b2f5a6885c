import { cached } from '../cache.js';
import { unique } from '../collections.js';
import type { ClassTest } from '../syntax/class-tests.js';
import { enclosingFunction } from '../syntax/control-flow.js';
import { isNullish, pathOf, rootOf, unwrap } from '../syntax/expressions.js';
import { bodyOf, functionHeldBy, hasModifier, isMember, isPrivate, isStatic } from '../syntax/members.js';
import { occurrencesIn } from '../syntax/occurrences.js';
import { classTestsIn } from '../syntax/read-ladders.js';
import { declarationInScope, isEsModule } from '../syntax/scopes.js';
import { contains, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { inflowsOf, partsOf, resultsOf } from './flow/slots.js';
import { isA } from './hierarchy.js';
import { classNamed, isConst, type Kind, kindsOfType } from './kinds.js';
import { filesOf, isTestFile, type Model } from './model.js';
import { declarationAt } from './symbols.js';
import { passes } from './tested-classes.js';
import { isTop, presentParts } from './types.js';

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
  const origins = left.length > 0 && depth < DEEPEST_ORIGIN ? originsOf(model, node) : undefined;
  if (!origins) return left;
  const arriving = new Set(origins.flatMap((it) => arrivingAt(model, it, left, depth + 1)));
  return left.filter((kind) => arriving.has(kind));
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

/** All the expressions that a value comes from. Nothing if there may be others. */
function originsOf(model: Model, node: ts.Expression): readonly ts.Expression[] | undefined {
  if (
    ts.isConditionalExpression(node) ||
    ts.isAwaitExpression(node) ||
    (ts.isBinaryExpression(node) && partsOf(node).length > 0)
  )
    return partsOf(node);
  if (ts.isCallExpression(node)) {
    const callee = declarationAt(model, node.expression);
    const signature =
      callee && isFixed(callee) ? (ts.isFunctionLike(callee) ? callee : functionHeldBy(callee)) : undefined;
    return signature && bodyOf(signature) && !signature.typeParameters ? resultsOf(signature) : undefined;
  }
  const declaration = ts.isIdentifier(node) ? declarationInScope(node) : undefined;
  if (declaration && ts.isVariableDeclaration(declaration))
    return isConst(declaration) && declaration.initializer ? [declaration.initializer] : undefined;
  if (
    !declaration ||
    !ts.isParameter(declaration) ||
    declaration.dotDotDotToken ||
    !hasAllCallersInFile(declaration.parent)
  )
    return undefined;
  const { values, escapes } = inflowsOf(model, declaration);
  const isDirect = (value: ts.Expression): boolean =>
    !ts.isSpreadElement(value) && !ts.isPropertyAccessExpression(value.parent);
  return escapes.length === 0 && values.length > 0 && values.every(isDirect) ? values : undefined;
}

/** Whether a call runs this very code, and no override of it. */
function isFixed(callee: ts.Declaration): boolean {
  if (!isMember(callee)) return ts.isFunctionDeclaration(callee) || isConst(callee);
  return isPrivate(callee) || isStatic(callee);
}

function hasAllCallersInFile(signature: ts.SignatureDeclaration): boolean {
  if (ts.isMethodDeclaration(signature)) return isPrivate(signature);
  const declaration = ts.isFunctionDeclaration(signature) ? signature : signature.parent;
  const name =
    ts.isFunctionDeclaration(declaration) || ts.isVariableDeclaration(declaration)
      ? declaration.name
      : undefined;
  const file = signature.getSourceFile();
  const isExport = ({ parent }: ts.Node): boolean => ts.isExportSpecifier(parent);
  return (
    name !== undefined &&
    !hasModifier(declaration, ts.ModifierFlags.Export) &&
    !occurrencesIn(file, name.getText()).some(isExport) &&
    (isEsModule(file) || isJavaScript(file))
  );
}

/** Whether the repository, tests aside, has a `new` of a class. */
export const isConstructed = cached((kind: Kind): boolean => createdNamesOf(kind.model).has(kind.name));

const createdNamesOf = cached(
  (model: Model) =>
    new Set(
      filesOf(model, 'own')
        .filter((it) => !isTestFile(model, it))
        .flatMap(createdNamesIn),
    ),
);

/** By name alone, which is enough to tell which class is likelier to turn up. */
const createdNamesIn = cached(({ text }: ts.SourceFile) =>
  unique([...text.matchAll(/\bnew\s+(?:[\w$]+\.)*([\p{ID_Continue}$]+)/gu)].map(([, name]) => name)),
);
