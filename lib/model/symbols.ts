import { cachedWithin } from '../cache.js';
import { accessOf } from '../syntax/expressions.js';
import { type Name, occurrencesIn } from '../syntax/names.js';
import ts from '../typescript.js';
import { filesOf, type Model } from './model.js';

/** The symbol that a name has where it stands: for an import, the local binding. */
export function localSymbolAt({ checker }: Model, node: ts.Node): ts.Symbol | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  return checker.getSymbolAtLocation(node);
}

/** What a name stands for, through imports and re-exports. Nothing if that cannot be resolved. */
export function symbolAt(model: Model, node: ts.Node): ts.Symbol | undefined {
  const symbol = localSymbolAt(model, node);
  return symbol && throughAliases(model, symbol);
}

export function throughAliases({ checker }: Model, symbol: ts.Symbol): ts.Symbol | undefined {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target.declarations?.length ? checker.getExportSymbolOfSymbol(target) : undefined;
}

export function declarationAt(model: Model, node: ts.Node): ts.Declaration | undefined {
  const symbol = symbolAt(model, node);
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** Every place in the project's own files that spells a name, whatever it means there. */
export const occurrencesOf = cachedWithin((model: Model, name: string): Name[] =>
  filesOf(model, 'own').flatMap((file) => occurrencesIn(file, name)),
);

/** The names that refer to a declaration, under whatever name it was imported. Imports and exports are among them. */
export const referencesTo = cachedWithin((model: Model, declaration: ts.Declaration): Name[] => {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !(ts.isMemberName(name) || ts.isStringLiteralLike(name))) return [];
  const isLocal =
    (ts.isParameter(declaration) && !ts.isParameterPropertyDeclaration(declaration, declaration.parent)) ||
    (ts.isVariableDeclaration(declaration) && ts.findAncestor(declaration, ts.isFunctionLike) !== undefined);
  const spellings = new Set([name.text, ...(isLocal ? [] : defaultImportNames(model, declaration))]);
  const references: Name[] = [];
  for (const spelling of spellings) {
    for (const node of isLocal
      ? occurrencesIn(name.getSourceFile(), spelling)
      : occurrencesOf(model, spelling)) {
      if (node === name || !declarationsAt(model, node).includes(declaration)) continue;
      references.push(node);
      if (ts.isImportOrExportSpecifier(node.parent)) spellings.add(node.parent.name.text);
    }
  }
  return references;
});

function defaultImportNames(model: Model, declaration: ts.Declaration): string[] {
  if (!declaration.getSourceFile().text.includes('default')) return [];
  return defaultImports(model, 'own').get(declaration) ?? [];
}

const defaultImports = cachedWithin((model: Model, origin: 'own') => {
  const names = new Map<ts.Declaration | undefined, string[]>();
  for (const file of filesOf(model, origin)) {
    for (const { importClause } of file.statements.filter(ts.isImportDeclaration)) {
      if (!importClause?.name) continue;
      const target = declarationAt(model, importClause.name);
      names.set(target, [...(names.get(target) ?? []), importClause.name.text]);
    }
  }
  return names;
});

/** The declarations that a name can mean. A key in an object literal or pattern means the property it stands for. */
export const declarationsAt = cachedWithin((model: Model, node: Name): readonly ts.Declaration[] => {
  const { checker } = model;
  const { parent } = node;
  const propertyIn = (type: ts.Type | undefined): ts.Declaration[] =>
    (type ? constituents(type) : []).flatMap((part) => part.getProperty(node.text)?.declarations ?? []);
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    if ((parent.propertyName ?? parent.name) === node)
      return propertyIn(checker.getTypeAtLocation(parent.parent));
  }
  const isKey = ts.isObjectLiteralElementLike(parent) && parent.name === node;
  if (ts.isStringLiteralLike(node) && !isKey && accessOf(node) === node && !ts.isLiteralTypeNode(parent))
    return [];
  const direct = symbolAt(model, node)?.declarations ?? [];
  return isKey && ts.isObjectLiteralExpression(parent.parent)
    ? [...direct, ...propertyIn(checker.getContextualType(parent.parent))]
    : direct;
});

export function constituents(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
