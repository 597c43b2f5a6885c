import { cached, cachedWithin, remember } from '../../cache.js';
import { groupsOf, reachable, unique } from '../../collections.js';
import { listingOf } from '../../repository/listing.js';
import { possibleHeirsIn } from '../../syntax/inventory.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { filesOf, type Model } from '../model.js';
import { declarationAt } from '../names/symbols.js';
import { isAny } from '../names/types.js';
import { lookForUsesOf } from '../view/beyond-view.js';
import { lostUsersOf } from '../view/lost-users.js';
import { indexByName } from '../view/name-index.js';
import {
  type Class,
  classNamed,
  isAbstract,
  isClass,
  isDoubleKind,
  type Kind,
  kindNamed,
  kindOfNode,
  kindsOfType,
} from './kinds.js';
import { isForOnePlatform, twinKeyOf } from './twins.js';

// Ancestry is nominal: it follows heritage clauses and never asks whether one type is assignable to another.

export function heritageOf(node: ts.Node): ts.ExpressionWithTypeArguments[] {
  if (!ts.isClassLike(node) && !ts.isInterfaceDeclaration(node)) return [];
  const written = node.heritageClauses?.flatMap(({ types }) => types) ?? [];
  return isJavaScript(node)
    ? [...written, ...ts.getJSDocImplementsTags(node).map((tag) => tag.class)]
    : written;
}

/** Whether a heritage clause is the `extends` of a class, the only one that exists at run time. */
export function isClassExtension({ parent }: ts.ExpressionWithTypeArguments): boolean {
  return (
    ts.isHeritageClause(parent) &&
    parent.token === ts.SyntaxKind.ExtendsKeyword &&
    ts.isClassLike(parent.parent)
  );
}

/** The kind that a clause names outright, as opposed to a call, an alias or a computed type. */
export const kindNamedBy = cachedWithin(
  (model: Model, clause: ts.ExpressionWithTypeArguments): Kind | undefined =>
    isClassExtension(clause) ? classNamed(model, clause.expression) : kindNamed(model, clause.expression),
);

export const kindsInClause = cachedWithin((model: Model, clause: ts.ExpressionWithTypeArguments): Kind[] => {
  const named = kindNamedBy(model, clause);
  if (named) return [named];
  return isClassExtension(clause)
    ? kindsOfType(model, model.checker.getTypeAtLocation(clause))
    : kindsBehind(model, clause);
});

/** The kinds that a type is written as, through aliases and intersections. `Omit` and its like make no parent. */
function kindsBehind(model: Model, written: ts.TypeNode): Kind[] {
  const nameIn = (type: ts.TypeNode): ts.Node | undefined =>
    ts.isTypeReferenceNode(type)
      ? type.typeName
      : ts.isExpressionWithTypeArguments(type)
        ? type.expression
        : undefined;
  const parts = reachable([written], (type) => {
    if (ts.isIntersectionTypeNode(type)) return type.types;
    const name = nameIn(type);
    const alias = name && declarationAt(model, name);
    return alias && ts.isTypeAliasDeclaration(alias) ? [alias.type] : [];
  });
  return [...parts].flatMap((type) => {
    const name = nameIn(type);
    return (name ? kindNamed(model, name) : kindOfNode(model, type)) ?? [];
  });
}

export const parentsOf = cached((kind: Kind): Kind[] => {
  const { model, node } = kind;
  const intersected = ts.isIntersectionTypeNode(node.parent) ? kindsBehind(model, node.parent) : [];
  const inherited = kind.nodes.flatMap(heritageOf).flatMap((clause) => kindsInClause(model, clause));
  return unique([...inherited, ...intersected]).filter((parent) => parent !== kind);
});

/** A kind and its ancestors, nearest first. */
export const lineageOf = cached((kind: Kind): ReadonlySet<Kind> => reachable([kind], parentsOf));

export function isA(kind: Kind, contract: Kind): boolean {
  return lineageOf(kind).has(contract);
}

/** Whether every value of a type is of a contract's family. */
export function isOfFamily(type: ts.Type, contract: Kind): boolean {
  return kindsOfType(contract.model, type).some((kind) => isA(kind, contract));
}

/** A class and the classes it extends, nearest first: what `instanceof` sees. */
export const prototypeChainOf = cached((kind: Kind): ReadonlySet<Kind> => reachable([kind], superclassesOf));

function superclassesOf(kind: Kind): Kind[] {
  if (!isClass(kind)) return kind.origin === 'own' ? [] : parentsOf(kind);
  const clause = extensionOf(kind);
  if (!clause) return [];
  const bases = kindsInClause(kind.model, clause);
  // A function's result may only copy the members that its type promises, unless it is a real mixin.
  return classNamed(kind.model, clause.expression) || bases.some(isMixin) ? bases : [];
}

/** Whether a class, or one above it, extends what a function returns. Only its type is known then, not its prototypes. */
export function hasUnknownAncestry(kind: Kind): boolean {
  return [...prototypeChainOf(kind)].some((it) => extensionOf(it) && superclassesOf(it).length === 0);
}

export function extensionOf(kind: Kind): ts.ExpressionWithTypeArguments | undefined {
  return heritageOf(kind.node).find(isClassExtension);
}

/** A class that extends whatever it is given. */
export const isMixin = cached((kind: Kind): boolean => {
  const base = extensionOf(kind)?.expression;
  if (!base || !ts.isIdentifier(base)) return false;
  const declaration = kind.model.checker.getSymbolAtLocation(base)?.valueDeclaration;
  return declaration !== undefined && ts.isParameter(declaration);
});

export const childrenOf = cached((kind: Kind): readonly Kind[] => {
  const { model } = kind;
  lookForUsesOf(model, [kind]);
  // A dependency may export a class under any name, so its heirs cannot be found by theirs.
  if (kind.origin !== 'own')
    return [...(childIndex(model, 'foreign').get(kind) ?? []), ...(childIndex(model, 'own').get(kind) ?? [])];
  const heirs = heirsNaming(model, [kind]).flatMap((node) => kindOfNode(model, node) ?? []);
  return unique(heirs).filter((heir) => parentsOf(heir).includes(kind));
});

function heirsIn(file: ts.SourceFile): ts.Node[] {
  return possibleHeirsIn(file).filter((node) => heritageOf(node).length > 0);
}

const heirsNaming = indexByName(
  heirsIn,
  (node) => heritageOf(node).map(({ expression }) => expression),
  (model, node) => heritageOf(node).flatMap((clause) => kindsInClause(model, clause)),
);

const childIndex = cachedWithin((model: Model, origin: 'own' | 'foreign') => {
  const children = new Map<Kind, Kind[]>();
  for (const kind of unique(
    filesOf(model, origin)
      .flatMap(heirsIn)
      .flatMap((node) => kindOfNode(model, node) ?? []),
  )) {
    for (const parent of parentsOf(kind)) remember(children, parent, (): Kind[] => []).push(kind);
  }
  return children;
});

/** Everything below a contract, nearest first, test doubles included. */
export const descendantsOf = cached((contract: Kind): readonly Kind[] => {
  const found = new Set([contract]);
  for (let generation = [contract]; generation.length > 0;) {
    // One search for a whole generation widens the view once, and not once for each class.
    lookForUsesOf(contract.model, generation);
    generation = unique(generation.flatMap(childrenOf)).filter((kind) => !found.has(kind));
    for (const kind of generation) found.add(kind);
  }
  return [...found].slice(1);
});

/** A contract and everything below it. */
export function familyOf(contract: Kind): Kind[] {
  return [contract, ...descendantsOf(contract)];
}

export function isConcrete(kind: Kind): kind is Class {
  return isClass(kind) && !isAbstract(kind) && !isMixin(kind);
}

/** The classes below a contract that can have instances, without test doubles, and with one for all platform twins. */
export const concreteBelow = cached((contract: Kind): readonly Class[] => {
  const classes = descendantsOf(contract)
    .filter(isConcrete)
    .filter((kind) => !isDoubleKind(kind));
  if (!classes.some(isForOnePlatform)) return classes;
  return groupsOf(classes, twinKeyOf).map((twins) => twins.find((it) => !isForOnePlatform(it)) ?? twins[0]);
});

export function descendsFromBuiltIn(kind: Kind, name: string): boolean {
  return [...lineageOf(kind)].some((ancestor) => ancestor.origin === 'built-in' && ancestor.name === name);
}

/** The classes of a family, the contract first if it is one. */
export function classesOf(contract: Kind): Class[] {
  return familyOf(contract).filter(isClass);
}

/** The class of the family that a class inherits its methods from. */
export function superclassIn(contract: Kind, kind: Kind): Kind | undefined {
  return [...prototypeChainOf(kind)].find((it) => it !== kind && isA(it, contract));
}

/** Whether all of a family is in view, so that a message may speak of all of it. */
export const isWhole = cached((contract: Kind): boolean => {
  const { model } = contract;
  return (
    model.hasProject &&
    !listingOf(model.repository, false).isTooLarge &&
    !familyOf(contract).some((kind) => !isDoubleKind(kind) && lostUsersOf(model, kind.name).length > 0)
  );
});

/** The classes that get their code from a class, as those that only implement it do not. */
export function subclassesOf(base: Kind): Kind[] {
  return descendantsOf(base).filter((kind) => prototypeChainOf(kind).has(base) && !isDoubleKind(kind));
}

/** Whether a class extends something that does not resolve, so that not all its members are known. */
export function hasUnresolvedBase(kind: Kind): boolean {
  const clause = extensionOf(kind);
  return (
    clause !== undefined && !isMixin(kind) && isAny(kind.model.checker.getTypeAtLocation(clause.expression))
  );
}

/** Those of some kinds that lie below none of the others. */
export function topmostOf<T extends Kind>(kinds: readonly T[]): T[] {
  return kinds.filter((kind) => !kinds.some((other) => other !== kind && isA(kind, other)));
}
