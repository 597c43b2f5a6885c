import { cachedWithin } from '../cache.js';
import type ts from '../typescript.js';
import { commentsIn, type Span } from './comments.js';

const DIRECTIVE =
  /^\/[/*]\s*eslint-(disable-next-line|disable-line|disable|enable)(?![\w-])([^]*?)(?:\s--[^]*|\*\/)?$/;

/** The parts of a file in which ESLint's comments turn one of the plugin's rules off. */
export const disabledSpansIn = cachedWithin((file: ts.SourceFile, rule: string): Span[] => {
  const spans: { pos: number; end: number }[] = [];
  const lineAround = (offset: number): Span => ({
    pos: file.text.lastIndexOf('\n', offset - 1) + 1,
    end: file.text.indexOf('\n', offset) + 1 || file.end,
  });
  let open: { pos: number; end: number } | undefined;
  for (const { text, pos, end } of file.text.includes('eslint-') ? commentsIn(file, file) : []) {
    const [, directive, list = ''] = DIRECTIVE.exec(text) ?? [];
    // The plugin may be given any name in a config.
    const names = list.split(/[\s,'"]+/).filter(Boolean);
    if (!directive || (names.length > 0 && !names.some((it) => it.endsWith(`/${rule}`)))) continue;
    if (directive === 'disable-line') spans.push(lineAround(pos));
    else if (directive === 'disable-next-line') spans.push(lineAround(lineAround(end).end));
    else if (text.startsWith('//')) continue;
    else if (directive === 'disable' && !open) spans.push((open = { pos, end: file.end }));
    else if (directive === 'enable' && open) {
      open.end = pos;
      open = undefined;
    }
  }
  return spans;
});

export function isDisabledAt(file: ts.SourceFile, offset: number, rule: string): boolean {
  return disabledSpansIn(file, rule).some(({ pos, end }) => pos <= offset && offset < end);
}
