import ts from '../../typescript.js';
import { bodyOf } from '../members.js';
import { findAll, isJavaScript } from '../walk.js';

/**
 * The outermost function bodies that tell the compiler nothing unless it goes into them, in source order. In JavaScript
 * there are none, since any assignment may declare something. Nor are there in a script, which a body could make a module.
 */
export function sealedBodiesIn(file: ts.SourceFile): ts.Block[] {
  if (isJavaScript(file) || !ts.isExternalModule(file)) return [];
  // The binder has read a function that is called on the spot. How an argument is inferred hangs on whether it uses `this`.
  const isBoundary = (node: ts.Node): boolean => ts.isFunctionLike(node) || ts.isCallLikeExpression(node);
  return findAll(file, ts.isFunctionLike, isBoundary).flatMap((signature) => {
    const body = infersFields(signature) ? undefined : bodyOf(signature);
    return body && ts.isBlock(body) && !MAY_IMPORT.test(file.text.slice(body.pos, body.end)) ? body : [];
  });
}

/** An import adds a file to the program. */
const MAY_IMPORT = /\bimport\b/;

/** For a field with neither a type nor a value, the compiler follows the constructor's flow, which the binder has drawn. */
function infersFields(signature: ts.SignatureDeclaration): boolean {
  return (
    ts.isConstructorDeclaration(signature) &&
    signature.parent.members.some((it) => ts.isPropertyDeclaration(it) && !it.type && !it.initializer)
  );
}
