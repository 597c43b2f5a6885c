import ts from '../../typescript.js';
import { bodyOf, functionOf } from '../members.js';
import { isJavaScript } from '../walk.js';

/**
 * The outermost function bodies that tell the compiler nothing unless it goes into them, in source order. In JavaScript
 * there are none, since any assignment may declare something. Nor are there in a script, which a body could make a module.
 */
export function sealedBodiesIn(file: ts.SourceFile): ts.Block[] {
  if (isJavaScript(file) || !ts.isExternalModule(file)) return [];
  return file.statements.flatMap(holdersIn).flatMap((holder) => {
    const signature = functionOf(holder);
    const body = signature && bodyOf(signature);
    return body && ts.isBlock(body) && !MAY_IMPORT.test(file.text.slice(body.pos, body.end)) ? body : [];
  });
}

/** An import adds a file to the program. */
const MAY_IMPORT = /\bimport\b/;

function holdersIn(statement: ts.Statement): readonly ts.Node[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
  if (ts.isModuleDeclaration(statement))
    return statement.body && ts.isModuleBlock(statement.body)
      ? statement.body.statements.flatMap(holdersIn)
      : [];
  if (!ts.isClassDeclaration(statement)) return [statement];
  // For such a field the compiler follows the constructor's flow, which the binder has drawn.
  const infersFields = statement.members.some(
    (it) => ts.isPropertyDeclaration(it) && !it.type && !it.initializer,
  );
  return statement.members.filter((it) => !infersFields || !ts.isConstructorDeclaration(it));
}
