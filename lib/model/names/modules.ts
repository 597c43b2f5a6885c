import { cachedWithin } from '../../cache.js';
import { resolveImport } from '../../repository/resolution.js';
import { isReference, isTypeUse } from '../../syntax/expressions.js';
import { isDecorated } from '../../syntax/members.js';
import { occurrencesIn } from '../../syntax/occurrences.js';
import { type Binding, bindingsOf } from '../../syntax/scopes.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { type Model, optionsOf } from '../model.js';
import { symbolAt, throughAliases } from './symbols.js';

export function usesOfBinding({ name }: Binding): ts.Identifier[] {
  return occurrencesIn(name.getSourceFile(), name.text).filter(isReference);
}

/** The file that a module specifier resolves to. */
export function fileImportedBy(model: Model, specifier: ts.Expression): ts.SourceFile | undefined {
  const { checker, repository, config, program } = model;
  const declared = checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
  if (declared || !ts.isStringLiteralLike(specifier)) return declared;
  // A file that exports nothing, or that assigns to `module.exports`, has no symbol of its own.
  const request = { specifier: specifier.text, from: specifier.getSourceFile().fileName, mode: undefined };
  return program.getSourceFile(resolveImport(repository, request, config)?.resolvedFileName ?? '');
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
  return bindingsOf(statement).some((binding) =>
    usesOfBinding(binding).some((use) => isValueUse(model, use)),
  );
}

/** Whether a reference is there at run time. With `emitDecoratorMetadata`, so is a class in a decorated signature. */
export function isValueUse(model: Model, use: ts.Identifier): boolean {
  if (!isTypeUse(use)) return true;
  if (!optionsOf(model, use).emitDecoratorMetadata) return false;
  const member = ts.findAncestor(use, (it) => (ts.isBlock(it) ? 'quit' : ts.isClassElement(it)));
  const parameters = member && ts.isFunctionLike(member) ? member.parameters : [];
  const described = member
    ? [member, ...parameters, ...(ts.isConstructorDeclaration(member) ? [member.parent] : [])]
    : [];
  return described.some(isDecorated) && ((symbolAt(model, use)?.flags ?? 0) & ts.SymbolFlags.Value) !== 0;
}
