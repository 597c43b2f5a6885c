import { cachedWithin } from '../../cache.js';
import { hasTag } from '../../syntax/comments.js';
import { isImportCall, unwrap } from '../../syntax/expressions.js';
import { givenName, hasModifier } from '../../syntax/members.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { isDouble, type Model, type Origin, originOf } from '../model.js';
import { symbolAt } from '../names/symbols.js';

/** A class, an interface or a named object type: whatever can be a contract or fulfil one. */
export interface Kind {
  readonly model: Model;
  readonly symbol: ts.Symbol;
  readonly name: string;
  readonly origin: Origin;
  /** The class, where one is merged with interfaces. */
  readonly node: KindNode;
  readonly nodes: readonly KindNode[];
}

export type KindNode = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;
export type Class = Kind & { readonly node: ts.ClassLikeDeclaration };

export function isClass(kind: Kind): kind is Class {
  return ts.isClassLike(kind.node);
}

export function isAbstract({ node }: Kind): boolean {
  return hasModifier(node, ts.ModifierFlags.Abstract) || (isJavaScript(node) && hasTag(node, 'abstract'));
}

/** Whether its code is a dependency's, even if a copy of the declarations lies in the repository. */
export function isOnlyDeclared({ origin, node }: Kind): boolean {
  return origin !== 'own' || (ts.isClassLike(node) && node.getSourceFile().isDeclarationFile);
}

export function isDoubleKind({ model, name, node }: Kind): boolean {
  return isDouble(model, name, node);
}

function isKindNode(node: ts.Node): node is KindNode {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || aliasOf(node) !== undefined;
}

/** The `type` declaration that gives an object type its name. */
function aliasOf(node: ts.Node): ts.TypeAliasDeclaration | undefined {
  if (!ts.isTypeLiteralNode(node)) return undefined;
  const holder = ts.isIntersectionTypeNode(node.parent) ? node.parent.parent : node.parent;
  return ts.isTypeAliasDeclaration(holder) ? holder : undefined;
}

/** The declaration that carries a kind's name, modifiers and type parameters. */
export function declarationOf({
  node,
}: Kind): ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeAliasDeclaration {
  return ts.isTypeLiteralNode(node) ? (aliasOf(node) as ts.TypeAliasDeclaration) : node;
}

const kindOfSymbol = cachedWithin((model: Model, symbol: ts.Symbol): Kind | undefined => {
  const nodes = symbol.declarations?.filter(isKindNode) ?? [];
  const node = nodes.find(ts.isClassLike) ?? nodes[0];
  if (!node) return undefined;
  const name = givenName(aliasOf(node) ?? node) ?? 'class {…}';
  return { model, symbol, name, node, nodes, origin: originOf(model, node) };
});

export function kindOfType(model: Model, type: ts.Type): Kind | undefined {
  const symbol = type.getSymbol();
  if (!symbol || type.isTypeParameter()) return undefined;
  // A class shares its symbol with its constructor, which is not of that kind.
  const isConstructor =
    symbol.flags & ts.SymbolFlags.Class && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Anonymous;
  return isConstructor ? undefined : kindOfSymbol(model, symbol);
}

/** The kinds that every value of a type is: one, or several for an intersection. */
export function kindsOfType(model: Model, type: ts.Type): Kind[] {
  const known = type.isTypeParameter() ? (model.checker.getBaseConstraintOfType(type) ?? type) : type;
  return (known.isIntersection() ? known.types : [known]).flatMap((part) => kindOfType(model, part) ?? []);
}

/** The kind that a node declares. */
export const kindOfNode = cachedWithin((model: Model, node: ts.Node): Kind | undefined => {
  if (!isKindNode(node)) return undefined;
  const name = ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) ? node.name : undefined;
  const symbol = name ? symbolAt(model, name) : model.checker.getTypeAtLocation(node).getSymbol();
  return symbol && kindOfSymbol(model, symbol);
});

/** The class that an expression certainly is. A parameter or a `let` could hold any subclass, and so is none. */
export function classNamed(model: Model, expression: ts.Expression): Kind | undefined {
  const seen = new Set<ts.Node>();
  for (let node = unwrap(expression); !seen.has(node);) {
    seen.add(node);
    if (ts.isClassExpression(node)) return kindOfNode(model, node);
    const symbol =
      ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? symbolAt(model, node) : undefined;
    const declaration = symbol?.valueDeclaration;
    if (!symbol || !declaration) return undefined;
    if (symbol.flags & ts.SymbolFlags.Class)
      return isTakenByOtherScript(node, declaration) ? undefined : kindOfSymbol(model, symbol);
    // The platform declares its classes as an interface and a variable of one name.
    if (symbol.flags & ts.SymbolFlags.Interface && originOf(model, declaration) !== 'own') {
      return kindOfSymbol(model, symbol);
    }
    if (
      ts.isBindingElement(declaration) &&
      isConst(declaration) &&
      findAll(declaration.parent.parent, isImportCall).length > 0
    ) {
      const imported = model.checker.getTypeAtLocation(node).getSymbol();
      return imported && imported.flags & ts.SymbolFlags.Class ? kindOfSymbol(model, imported) : undefined;
    }
    if (!ts.isVariableDeclaration(declaration) || !declaration.initializer || !isConst(declaration))
      return undefined;
    node = unwrap(declaration.initializer);
  }
  return undefined;
}

/** Where two scripts declare one global name, the compiler gives the first to both. Each may be a program of its own. */
function isTakenByOtherScript(name: ts.Expression, declaration: ts.Declaration): boolean {
  const { parent } = declaration;
  if (!ts.isIdentifier(name) || !ts.isSourceFile(parent) || ts.isExternalModule(parent)) return false;
  const own = declarationInScope(name);
  return own !== undefined && own !== declaration && ts.isClassDeclaration(own);
}

export function isConst(declaration: ts.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** The kind that a name in a heritage clause or a type refers to, found without computing any type. */
export function kindNamed(model: Model, name: ts.Node): Kind | undefined {
  const symbol = symbolAt(model, name);
  return symbol && kindOfSymbol(model, symbol);
}

export function typeParametersOf(kind: Kind): readonly ts.TypeParameterDeclaration[] {
  return declarationOf(kind).typeParameters ?? [];
}
