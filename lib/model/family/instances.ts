import { cached } from '../../cache.js';
import { unique } from '../../collections.js';
import { readGuard } from '../../syntax/class-tests.js';
import { isInExport, isLocalToFile, isMainExport } from '../../syntax/exports.js';
import {
  accessOf,
  callOf,
  hasOperator,
  isComparison,
  isThis,
  isTypeUse,
  memberReadOn,
  wrapped,
} from '../../syntax/expressions.js';
import { creationsIn, dynamicImportsIn } from '../../syntax/inventory.js';
import { isDecorated } from '../../syntax/members.js';
import { type Binding, bindingsOf } from '../../syntax/scopes.js';
import { contains } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { takesAnyField } from '../flow/property-writes.js';
import { filesOf, isTestFile, type Model } from '../model.js';
import { isPublished } from '../names/audience.js';
import { exportsOf, fileImportedBy, usesOfBinding } from '../names/modules.js';
import { referencesWhere } from '../names/symbols.js';
import { childrenOf, isConcrete, subclassesOf } from './hierarchy.js';
import { isDoubleKind, type Kind } from './kinds.js';

// Does this class have instances?

/** Tests aside. A class that is only given away counts unless it has subclasses: then it is there to be extended. */
export const hasInstances = cached((kind: Kind): boolean => {
  if (!isConcrete(kind)) return false;
  if (kind.origin === 'own' && makersOf(kind).length > 0) return true;
  return subclassesOf(kind).length === 0 && isGivenAway(kind);
});

/** A class that has subclasses and no instances of its own is abstract in all but name. */
export function isOnlyABase(kind: Kind): boolean {
  return childrenOf(kind).some((it) => !isDoubleKind(it)) && !hasInstances(kind);
}

/** The places outside tests that make an instance or may lead to one. */
export function makersOf(kind: Kind): ts.Node[] {
  return makersWithTestsOf(kind).filter((it) => !isTestFile(kind.model, it.getSourceFile()));
}

/** Each `new` of a class, each decorator on it, and each place that hands the class itself to other code. */
export const makersWithTestsOf = cached(({ model, node }: Kind): ts.Node[] => {
  const declaration = ts.isVariableDeclaration(node.parent) ? node.parent : node;
  const uses = referencesWhere(model, declaration, isTakenAsValue).map(accessOf);

  const isUnnamedValue = ts.isClassExpression(node) && declaration === node && !isInExport(node);
  return [
    ...uses.map((use) => callOf(use) ?? use),
    ...creationsIn(node.getSourceFile()).filter((it) => isThis(it.expression) && contains(node, it)),
    ...(isDecorated(node) || isUnnamedValue ? [node] : []),
  ];
});

/** To extend a class, test for it, import it, export it or use one of its statics makes no instance. */
function isTakenAsValue(name: ts.Node): boolean {
  const use = wrapped(accessOf(name));
  const { parent } = use;
  const isBinding = ts.isImportSpecifier(parent) || ts.isImportClause(parent) || ts.isBindingElement(parent);
  const isDeclared =
    (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) && parent.name === use;
  const isInHeritage = ts.findAncestor(use, (it) => (ts.isStatement(it) ? 'quit' : ts.isHeritageClause(it)));
  if (isBinding || isDeclared || isInExport(use) || isTypeUse(use) || isInHeritage) return false;
  const isTested =
    hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword) ||
    isComparison(parent) ||
    ts.isCaseClause(parent) ||
    (ts.isCallExpression(parent) && readGuard(parent)?.target === use);
  const read = memberReadOn(use);
  // `Object.create(Shape.prototype)` makes an instance too.
  return read ? read.name.text === 'prototype' && !memberReadOn(read) && !takesAnyField(read) : !isTested;
}

/** Whether code that we cannot follow gets the class: a library's users, a loader that goes by paths, or a loop over exports. */
function isGivenAway(kind: Kind): boolean {
  const { model, node, origin } = kind;
  if (origin !== 'own' || isMainExport(node) || isPublished(kind)) return true;
  return (
    !isLocalToFile(node) && modulesUsedWhole(model).some((file) => exportsOf(model, file).has(kind.symbol))
  );
}

/** The modules whose namespace is used as an object, as in `Object.values(plugins)`, or that are imported on demand. */
const modulesUsedWhole = cached((model: Model): ts.SourceFile[] =>
  unique(
    filesOf(model, 'own')
      .filter((file) => !isTestFile(model, file))
      .flatMap(specifiersUsedWholeIn)
      .flatMap((specifier) => fileImportedBy(model, specifier) ?? []),
  ),
);

const specifiersUsedWholeIn = cached((file: ts.SourceFile): ts.Expression[] => {
  const isUsedWhole = (it: Binding): boolean =>
    ts.isNamespaceImport(it) && usesOfBinding(it).some((use) => !isTypeUse(use) && !memberReadOn(use));
  const imports = file.statements
    .filter(ts.isImportDeclaration)
    .filter((it) => bindingsOf(it).some(isUsedWhole));
  return [
    ...imports.map((it) => it.moduleSpecifier),
    ...dynamicImportsIn(file).flatMap((it) => it.arguments.slice(0, 1)),
  ];
});
