import { cached, cachedWithin } from '../cache.js';
import { reachable, unique } from '../collections.js';
import { isReference, isTypeUse } from '../syntax/expressions.js';
import { isDecorated, isStatic } from '../syntax/members.js';
import { occurrencesIn } from '../syntax/occurrences.js';
import { type Binding, bindingsOf } from '../syntax/scopes.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { type Model, optionsOf, originOf } from './model.js';
import { throughAliases } from './symbols.js';

export function usesOfBinding({ name }: Binding): ts.Identifier[] {
  return occurrencesIn(name.getSourceFile(), name.text).filter(isReference);
}

/** The file that a module specifier resolves to. */
export function fileImportedBy({ checker }: Model, specifier: ts.Expression): ts.SourceFile | undefined {
  return checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

/** The name under which a file exports each symbol. */
export const exportsOf = cachedWithin(
  (model: Model, file: ts.SourceFile): ReadonlyMap<ts.Symbol | undefined, string> => {
    const module = model.checker.getSymbolAtLocation(file);
    const exported = module ? model.checker.getExportsOfModule(module) : [];
    return new Map(exported.toReversed().map((symbol) => [throughAliases(model, symbol), symbol.name]));
  },
);

/** Whether the compiler leaves an import in the output even when no value is taken from it. */
export function keepsEveryImport(model: Model, file: ts.SourceFile): boolean {
  return isJavaScript(file) || optionsOf(model, file).verbatimModuleSyntax === true;
}

export function isTypeOnly({ importClause }: ts.ImportDeclaration): boolean {
  return importClause !== undefined && ts.isTypeOnlyImportDeclaration(importClause);
}

export function runsAtLoad(model: Model, statement: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  if (ts.isExportDeclaration(statement)) return !statement.isTypeOnly;
  if (isTypeOnly(statement)) return false;
  if (!statement.importClause || keepsEveryImport(model, statement.getSourceFile())) return true;
  return bindingsOf(statement).some((binding) => usesOfBinding(binding).some((use) => !isTypeUse(use)));
}

export interface Load {
  readonly statement: ts.Statement;
  readonly file: ts.SourceFile;
}

/** The own modules that loading a file loads, in order. */
export const loadsOf = cachedWithin((model: Model, from: ts.SourceFile): Load[] =>
  from.statements.flatMap((statement) => {
    if (
      !(ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) ||
      !statement.moduleSpecifier
    )
      return [];
    const file = fileImportedBy(model, statement.moduleSpecifier);
    const isCode = file && !file.isDeclarationFile && originOf(model, file) === 'own';
    return isCode && runsAtLoad(model, statement) ? { statement, file } : [];
  }),
);

export function loadedWith(model: Model, files: readonly ts.SourceFile[]): Set<ts.SourceFile> {
  return reachable(files, (file) => unique(loadsOf(model, file).map((load) => load.file)));
}

/** Whether loading a file does more than declare things: certainly, perhaps (it calls something), or not. */
export const loadEffectsOf = cached((file: ts.SourceFile): 'certain' | 'possible' | 'none' => {
  const isDeferred = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) || (ts.isPropertyDeclaration(node) && !isStatic(node));
  const isEffect = (node: ts.Node): boolean =>
    (ts.isExpressionStatement(node) && !ts.isStringLiteral(node.expression)) ||
    (ts.isImportDeclaration(node) && !node.importClause) ||
    (ts.isClassLike(node) && isDecorated(node));
  if (findAll(file, isEffect, isDeferred).length > 0) return 'certain';
  return findAll(file, ts.isCallOrNewExpression, isDeferred).length > 0 ? 'possible' : 'none';
});
