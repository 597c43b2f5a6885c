import ts from '../typescript.js';
import { hasOperator, pathOf } from './expressions.js';
import { givenName, hasModifier, isMember, isPrivate } from './members.js';
import { occurrencesIn } from './occurrences.js';
import { isJavaScript } from './walk.js';

// What a file's own syntax says about who can name its declarations.

/** Whether no other file can name a declaration. The top of a script is global. */
export function isLocalToFile(declaration: ts.Declaration): boolean {
  if (isMember(declaration)) return isPrivate(declaration);
  const file = declaration.getSourceFile();
  const isModule = ts.isExternalModule(file) || specifiesCommonJsExports(file);
  return isModule && !file.isDeclarationFile && !isExported(declaration);
}

function specifiesCommonJsExports(file: ts.SourceFile): boolean {
  return isJavaScript(file) && occurrencesIn(file, 'exports').length > 0;
}

export function isExported(declaration: ts.Declaration): boolean {
  return (
    hasModifier(declaration, ts.ModifierFlags.Export) || namesOfDeclaration(declaration).some(isInExport)
  );
}

/** Whether a declaration is what its module exports as a whole: by `export default`, `export =` or `module.exports =`. */
export function isMainExport(declaration: ts.Node): boolean {
  const isWhole = ({ parent }: ts.Node): boolean =>
    ts.isExportAssignment(parent) ||
    (ts.isExportSpecifier(parent) && parent.name.text === 'default') ||
    (ts.isBinaryExpression(parent) && pathOf(parent.left) === 'module.exports');
  return hasModifier(declaration, ts.ModifierFlags.Default) || namesOfDeclaration(declaration).some(isWhole);
}

function namesOfDeclaration(declaration: ts.Node): readonly ts.Node[] {
  return occurrencesIn(declaration.getSourceFile(), givenName(declaration) ?? '');
}

/** Whether a name is only being exported where it stands, in either sort of module. */
export function isInExport(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isImportEqualsDeclaration(parent))
    return true;
  const assignment = ts.isObjectLiteralElementLike(parent) ? parent.parent.parent : parent;
  return (
    hasOperator(assignment, ts.SyntaxKind.EqualsToken) &&
    /^(module\.)?exports(\.[^.]+)?$/.test(pathOf(assignment.left) ?? '')
  );
}
