import { remember } from '../cache.js';
import ts from '../typescript.js';
import { isJavaScript, walk } from './walk.js';

export type Name = ts.MemberName | ts.StringLiteralLike;

const indexes = new WeakMap<ts.SourceFile, Map<string, Name[]>>();

/** Every identifier and string in a file that spells a name, those in JavaScript's JSDoc types included. */
export function occurrencesIn(file: ts.SourceFile, name: string): readonly Name[] {
  if (!indexes.has(file) && !file.text.includes(name)) return [];
  return remember(indexes, file, () => indexNames(file)).get(name) ?? [];
}

function indexNames(file: ts.SourceFile): Map<string, Name[]> {
  const index = new Map<string, Name[]>();
  const readsJSDoc = isJavaScript(file);
  const visit = (node: ts.Node): void => {
    if (ts.isMemberName(node) || ts.isStringLiteralLike(node))
      remember(index, node.text, (): Name[] => []).push(node);
    if (readsJSDoc) for (const comment of jsDocOf(node)) walk(comment, visit);
  };
  walk(file, visit);
  return index;
}

/** The JSDoc blocks that the parser attached to this very node. */
export function jsDocOf(node: ts.Node): readonly ts.JSDoc[] {
  return (node as { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}
