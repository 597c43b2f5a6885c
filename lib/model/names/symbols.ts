import { cached, cachedWithin } from '../../cache.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { isLocalToFile, isMainExport } from '../../syntax/exports.js';
import { accessOf, isRequireCall, isTypeUse } from '../../syntax/expressions.js';
import { isMember, type Member } from '../../syntax/members.js';
import { type Name, occurrencesIn, occurrencesWithin } from '../../syntax/occurrences.js';
import { declaredBy } from '../../syntax/scopes.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Model } from '../model.js';
import { entryWordsOf, lookFor } from '../view/beyond-view.js';
import { fileBehind } from '../view/file-behind.js';
import { gathered } from '../view/gathered.js';

/** The symbol that a name has where it stands: for an import, the local binding. */
export function localSymbolAt({ checker }: Model, node: ts.Node): ts.Symbol | undefined {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  return checker.getSymbolAtLocation(node);
}

/** What a name stands for, through imports and re-exports. Returns undefined if that cannot be resolved. */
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
  // A type may share its name with a namespace or a constant.
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
  return alias && isTypeUse(node) ? alias : (symbol?.valueDeclaration ?? symbol?.declarations?.[0]);
}

/** Every place in the project's own files that spells a name, whatever it means there. */
export const occurrencesOf = gathered(occurrencesIn);

/** The names that refer to a declaration, under whatever name it was imported. Imports and exports are among them. */
export const referencesTo = cachedWithin((model: Model, declaration: ts.Declaration): Name[] =>
  referencesWhere(model, declaration, () => true),
);

/** The references to a member, apart from the keys of object literals that implement it. */
export function usesOfMember(model: Model, member: Member): Name[] {
  return referencesTo(model, member).filter(({ parent }) => !isMember(parent));
}

/** Only the references whose surroundings pass a test of syntax. Resolving a property's name is the costly part. */
export function referencesWhere(
  model: Model,
  declaration: ts.Declaration,
  isWanted: (name: Name) => boolean,
): Name[] {
  return [...eachReference(model, declaration, isWanted)];
}

/** Stops at the first reference that passes the test of syntax, and then the costlier one. */
export function hasReference(
  model: Model,
  declaration: ts.Declaration,
  isWanted: (name: Name) => boolean,
  passes: (name: Name) => boolean = () => true,
): boolean {
  for (const name of eachReference(model, declaration, isWanted)) if (passes(name)) return true;
  return false;
}

function* eachReference(
  model: Model,
  declaration: ts.Declaration,
  isWanted: (name: Name) => boolean,
): Generator<Name> {
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !(ts.isMemberName(name) || ts.isStringLiteralLike(name))) return;
  const scope = localScopeOf(declaration, name);
  const spellings = new Set([
    name.text,
    ...(scope || isMember(declaration) ? [] : defaultImportNames(model, name)),
  ]);
  for (const spelling of spellings) {
    if (!scope) lookFor(model, spelling, declaration);
    const occurrences: readonly Name[] = scope
      ? occurrencesWithin(scope, spelling)
      : isModuleLevel(declaration)
        ? importedOccurrencesOf(model, spelling)
        : occurrencesOf(model, spelling);
    for (const node of occurrences) {
      const isRenaming = ts.isImportOrExportSpecifier(node.parent) && node.parent.propertyName === node;
      if (
        node === name ||
        !(isRenaming || isWanted(node)) ||
        !declarationsAt(model, node).includes(declaration)
      )
        continue;
      if (isWanted(node)) yield node;
      if (isRenaming) spellings.add(node.parent.name.text);
    }
  }
}

/** The function or file that holds every reference to a declaration. Returns undefined if other files may refer to it. */
function localScopeOf(declaration: ts.Declaration, name: Name): ts.Node | undefined {
  const file = name.getSourceFile();
  const isVariable = ts.isParameter(declaration)
    ? !ts.isParameterPropertyDeclaration(declaration, declaration.parent)
    : ts.isVariableDeclaration(declaration);
  const holder = isVariable ? enclosingFunction(declaration) : undefined;
  // The JSDoc that names a parameter can stand outside its function.
  if (holder) return isJavaScript(file) ? file : holder;
  const isUnexported = isModuleLevel(declaration) && isLocalToFile(declaration);
  return isUnexported || ts.isPrivateIdentifier(name) ? file : undefined;
}

function isModuleLevel(declaration: ts.Declaration): boolean {
  const holder = ts.isVariableDeclaration(declaration)
    ? declaration.parent.parent.parent
    : declaration.parent;
  return ts.isSourceFile(holder) && ts.isExternalModule(holder) && !isJavaScript(holder);
}

/** A name from the top of a module can only occur where it is declared or imported, or where a whole module is. */
const importedOccurrencesOf = gathered((file, name) =>
  reachesIntoModules(file) || declaredBy(file).has(name) || renamedIn(file).has(name)
    ? occurrencesIn(file, name)
    : [],
);

const reachesIntoModules = cached(
  (file: ts.SourceFile): boolean =>
    isJavaScript(file) ||
    /\*\s*as\s|\bimport\(|\brequire\(|\bexport\s*(type\s*)?\{|\bdeclare module/.test(file.text),
);

const renamedIn = cached(
  (file: ts.SourceFile) =>
    new Set(
      [...declaredBy(file).values()].flatMap((it) =>
        ts.isImportSpecifier(it) ? (it.propertyName?.text ?? []) : [],
      ),
    ),
);

/** The names that importers give to what a module exports as a whole: its default export, or its `module.exports`. */
function defaultImportNames(model: Model, name: ts.Node): string[] {
  const file = name.getSourceFile();
  const symbol = symbolAt(model, name);
  if (!symbol || !isMainExport(name.parent)) return [];
  for (const word of entryWordsOf(model, file)) lookFor(model, word, file);
  const text = name.getText();
  // Resolving an import is costly, and for JSON that takes the type of the whole file.
  const mayMeanIt = ({ parent }: ts.Identifier): boolean => {
    const imported = ts.isImportClause(parent) ? fileBehind(model, parent) : undefined;
    return !imported || imported === file || mayPassOn(imported);
  };
  const names = wholeImportsOf(model).filter(
    (it) => it.text !== text && mayMeanIt(it) && symbolAt(model, it) === symbol,
  );
  return ['default', ...names.map(({ text }) => text)];
}

/** Whether what a file exports as a whole may have been declared in another. */
const mayPassOn = cached(
  (file: ts.SourceFile): boolean =>
    (isJavaScript(file) && !(file.flags & ts.NodeFlags.JsonFile)) ||
    file.statements.some(
      (it) =>
        ts.isExportAssignment(it) ||
        (ts.isExportDeclaration(it) && occurrencesWithin(it, 'default').length > 0),
    ),
);

const wholeImportsOf = gathered((file): ts.Identifier[] =>
  [...declaredBy(file).values()].flatMap((it) => {
    const isRequired =
      ts.isVariableDeclaration(it) && it.initializer !== undefined && isRequireCall(it.initializer);
    return (ts.isImportClause(it) || isRequired) && it.name && ts.isIdentifier(it.name) ? it.name : [];
  }),
);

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
