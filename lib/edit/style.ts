import { cached } from '../cache.js';
import { groupBy } from '../collections.js';
import { walk } from '../syntax/walk.js';
import ts from '../typescript.js';

/** How a file is written, so that new code reads as part of it. */
export interface Style {
  readonly indent: string;
  readonly eol: string;
  readonly semi: ';' | '';
  readonly quote: string;
  readonly width: number;
  readonly hasJSDoc: boolean;
}

const TERMINATED = new Set([
  ts.SyntaxKind.ImportDeclaration,
  ts.SyntaxKind.VariableStatement,
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.ThrowStatement,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.PropertyDeclaration,
]);
const NARROWEST = 80;
const WIDEST = 120;

export const styleOf = cached((file: ts.SourceFile): Style => {
  const text = file.text;
  const lines = text.split('\n');
  const terminated: ts.Node[] = [];
  const strings: ts.Node[] = [];
  walk(file, (node) => {
    if (TERMINATED.has(node.kind)) terminated.push(node);
    else if (ts.isStringLiteral(node)) strings.push(node);
    return !ts.isJsxAttribute(node);
  });
  const longest = lines.reduce(
    (most, line) => (line.includes(' from ') ? most : Math.max(most, line.length)),
    0,
  );
  return {
    indent: indentOf(lines),
    eol: commonest(lines.slice(0, -1).map((line) => (line.endsWith('\r') ? '\r\n' : '\n'))) ?? '\n',
    semi: commonest(terminated.map(({ end }) => (text[end - 1] === ';' ? ';' : ''))) ?? ';',
    quote: commonest(strings.map(({ end }) => text.charAt(end - 1))) ?? '"',
    width: Math.min(Math.max(longest, NARROWEST), WIDEST),
    hasJSDoc: /@(param|returns?|type)\b/.test(text),
  };
});

/** The commonest step by which a line that follows an opening brace is indented. */
function indentOf(lines: readonly string[]): string {
  const leading = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? '';
  const filled = lines.filter((line) => line.trim() !== '');
  const steps = filled.flatMap((line, index) => {
    const above = filled[index - 1];
    return (above?.trimEnd().endsWith('{') && leading(line).slice(leading(above).length)) || [];
  });
  return commonest(steps) ?? '  ';
}

export function commonest<Item>(items: readonly Item[]): Item | undefined {
  return [...groupBy(items, (item) => item)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}
