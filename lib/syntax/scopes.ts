import { cached } from '../cache.js';
import { groupBy } from '../collections.js';
import ts from '../typescript.js';
import { modifierOf } from './members.js';
import { walkNear } from './walk.js';

/** What a name refers to, as far as the statements and parameters around it tell. It needs no program. */
export function declarationInScope(name: ts.Identifier): ts.NamedDeclaration | undefined {
  for (let scope = name.parent as ts.Node | undefined; scope; scope = scope.parent) {
    const found = makesScope(scope)
      ? (declaredBy(scope).get(name.text) ?? hoistedInto(scope, name))
      : undefined;
    if (found) return found;
  }
  return undefined;
}

/** A `var` in any block belongs to the function around it. */
function hoistedInto(scope: ts.Node, { text }: ts.Identifier): ts.NamedDeclaration | undefined {
  if (!ts.isFunctionLike(scope) && !ts.isSourceFile(scope)) return undefined;
  return varsIn(scope.getSourceFile())
    .get(scope)
    ?.find(({ name }) => name && ts.isIdentifier(name) && name.text === text);
}

const varsIn = cached((file: ts.SourceFile) => {
  const variables: ts.NamedDeclaration[] = [];
  walkNear(file, /\bvar\b/g, (node) => {
    if (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped))
      variables.push(...node.declarations.flatMap(bindingsIn));
  });
  return groupBy(variables, (variable) =>
    ts.findAncestor(variable, (it) => ts.isFunctionLike(it) || ts.isModuleBlock(it) || ts.isSourceFile(it)),
  );
});

function makesScope(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || 'statements' in node || headOf(node) !== undefined;
}

export const declaredBy = cached((scope: ts.Node): ReadonlyMap<string, ts.NamedDeclaration> => {
  const found = new Map<string, ts.NamedDeclaration>();
  const add = (it: ts.NamedDeclaration): unknown =>
    it.name && ts.isIdentifier(it.name) && found.set(it.name.text, it);
  const variables = ts.isFunctionLike(scope) ? scope.parameters : headOf(scope);
  if (variables) for (const variable of variables) bindingsIn(variable).forEach(add);
  else for (const statement of (scope as ts.Block).statements) declarationsIn(statement).forEach(add);
  return found;
});

/** The variables in the head of a loop or a `catch`. */
function headOf(scope: ts.Node): readonly ts.VariableDeclaration[] | undefined {
  if (ts.isCatchClause(scope)) return scope.variableDeclaration && [scope.variableDeclaration];
  const isLoop = ts.isForStatement(scope) || ts.isForOfStatement(scope) || ts.isForInStatement(scope);
  return isLoop && scope.initializer && ts.isVariableDeclarationList(scope.initializer)
    ? scope.initializer.declarations
    : undefined;
}

/** What a statement adds to its scope. */
export function declarationsIn(statement: ts.Node): readonly ts.NamedDeclaration[] {
  if (ts.isImportDeclaration(statement)) return bindingsOf(statement);
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations.flatMap(bindingsIn);
  return ts.isDeclarationStatement(statement) ? [statement] : [];
}

function bindingsIn(
  node: ts.VariableDeclaration | ts.ParameterDeclaration | ts.ArrayBindingElement,
): ts.NamedDeclaration[] {
  if (ts.isOmittedExpression(node)) return [];
  return ts.isIdentifier(node.name) ? [node] : [...node.name.elements].flatMap(bindingsIn);
}

export type Binding = (ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier) & {
  readonly name: ts.Identifier;
};

export function bindingsOf({ importClause }: ts.ImportDeclaration): Binding[] {
  const named = importClause?.namedBindings;
  const others = named && ts.isNamedImports(named) ? named.elements : named ? [named] : [];
  return [...(importClause?.name ? [importClause as Binding] : []), ...others];
}

/** `declare global` or `declare module 'name'`. */
export function isAugmentation(node: ts.Node): boolean {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global');
}

/** Whether a file is an ES module by its own syntax or by Node's rules, whatever the compiler is told to assume. */
export function isEsModule(file: ts.SourceFile): boolean {
  const isModuleSyntax = (it: ts.Statement): boolean =>
    ts.isImportDeclaration(it) ||
    ts.isImportEqualsDeclaration(it) ||
    ts.isExportDeclaration(it) ||
    ts.isExportAssignment(it) ||
    modifierOf(it, ts.SyntaxKind.ExportKeyword) !== undefined;
  return file.impliedNodeFormat === ts.ModuleKind.ESNext || file.statements.some(isModuleSyntax);
}
