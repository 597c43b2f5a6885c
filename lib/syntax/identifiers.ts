import ts from '../typescript.js';

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

export function isReserved(name: string): boolean {
  const token = ts.createScanner(ts.ScriptTarget.Latest, false, undefined, name).scan();
  const isKeyword = token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord;
  return isKeyword || ['await', 'arguments', 'eval', 'undefined'].includes(name);
}
