import { cached } from '../cache.js';
import ts from '../typescript.js';
import { modifierOf } from './members.js';
import { declarationsIn } from './scopes.js';

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** The other names that the top of a file gives to things: in imports, exports, type aliases and constants. */
export const renamingsIn = cached((file: ts.SourceFile): Renaming[] => file.statements.flatMap(renamingsBy));

function renamingsBy(statement: ts.Statement): Renaming[] {
  const pair = (from: ts.Node | undefined, to: string): Renaming[] =>
    from && ts.isIdentifier(from) ? [{ from: from.text, to }] : [];
  if (ts.isExportAssignment(statement)) return pair(statement.expression, 'default');
  if (ts.isExportDeclaration(statement)) {
    const { exportClause } = statement;
    const exported = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [];
    return exported.flatMap(({ propertyName, name }) => pair(propertyName, name.text));
  }
  return declarationsIn(statement).flatMap((it) => {
    const to = it.name && ts.isIdentifier(it.name) ? it.name.text : '';
    if (ts.isImportSpecifier(it)) return pair(it.propertyName, to);
    if (ts.isVariableDeclaration(it)) return pair(it.initializer, to);
    if (!ts.isTypeAliasDeclaration(it))
      return modifierOf(it, ts.SyntaxKind.DefaultKeyword) ? pair(it.name, 'default') : [];
    const parts: readonly ts.TypeNode[] = ts.isIntersectionTypeNode(it.type) ? it.type.types : [it.type];
    return parts.filter(ts.isTypeReferenceNode).flatMap(({ typeName }) => pair(typeName, to));
  });
}
