import { type Comment, literalsIn, type Span } from '../syntax/comments.js';
import type ts from '../typescript.js';
import { type Style, styleOf } from './style.js';
import { applyEdits, indentationAt, type TextEdit } from './text-edits.js';

// Code under construction has no style yet: a tab for each level, `\n` between lines, and no margin.
// A line break inside a template is content, and is masked so that nothing indents what follows.
const MASKED_BREAK = '\u{10FFFE}';

/** The text of a span as code under construction, with some parts replaced. */
export function lift(file: ts.SourceFile, span: Span, substitutions: readonly TextEdit[] = []): string {
  const { text } = file;
  const masks = literalsIn(file, span).flatMap(({ pos, end }) =>
    [...text.slice(pos, end).matchAll(/\n/g)]
      .map(({ index }) => ({ pos: pos + index, end: pos + index + 1, text: MASKED_BREAK }))
      .filter((mask) => !substitutions.some((it) => it.pos <= mask.pos && mask.end <= it.end)),
  );
  const margin = indentationAt(text, span.pos);
  const { indent } = styleOf(file);
  return applyEdits(text, [...substitutions, ...masks], span)
    .split(/\r?\n/)
    .map((line, index) => {
      if (index === 0) return line;
      let rest = line.startsWith(margin) ? line.slice(margin.length) : line.trimStart();
      let levels = '';
      for (; rest.startsWith(indent); levels += '\t') rest = rest.slice(indent.length);
      return levels + rest;
    })
    .join('\n');
}

export function liftComments(comments: readonly Comment[]): string {
  const withoutMargin = (line: string): string => line.trimStart().replace(/^\*/, ' *');
  return comments.flatMap(({ text }) => text.split(/\r?\n/).map(withoutMargin)).join('\n');
}

/** Gives code a file's style. The first line gets no margin, because it continues a line that has one. */
export function render(code: string, { indent, eol }: Style, margin = ''): string {
  const all = code.split('\n');
  return all
    .map((line, index) => {
      const isBlank = line.trim() === '' && index < all.length - 1;
      if (index === 0 || isBlank) return isBlank && index > 0 ? '' : line;
      return margin + line.replace(/^\t+/, (tabs) => indent.repeat(tabs.length));
    })
    .join(eol)
    .replaceAll(MASKED_BREAK, '\n');
}

export function indented(code: string): string {
  return code
    .split('\n')
    .map((line) => (line === '' ? line : `\t${line}`))
    .join('\n');
}

export function braced(code: string): string {
  return code === '' ? '{}' : `{\n${indented(code)}\n}`;
}

/** The parts that are there, one under the other. */
export function lines(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n');
}

export function isOneLine(code: string): boolean {
  return !code.includes('\n') && !code.includes(MASKED_BREAK);
}

/** Whether a line of code fits a file's width at some depth. */
export function fits(code: string, { width, indent }: Style, depth: number): boolean {
  return code.length + depth * indent.replace('\t', '    ').length <= width;
}

/** `head(a, b)tail`, with a parameter a line if it is too long. */
export function parenthesised(head: string, items: readonly string[], tail: string, style: Style): string {
  const flat = `${head}(${items.join(', ')})${tail}`;
  if (items.length === 0 || fits(`${flat} {`, style, 1)) return flat;
  return `${head}(\n${indented(items.join(',\n'))}${items.at(-1)?.startsWith('...') ? '' : ','}\n)${tail}`;
}

export function angled(items: readonly string[]): string {
  return items.length > 0 ? `<${items.join(', ')}>` : '';
}

export function jsDoc(tags: readonly string[]): string {
  if (tags.length <= 1) return tags.length === 0 ? '' : `/** ${tags.join()} */`;
  return lines('/**', ...tags.map((tag) => ` * ${tag}`), ' */');
}

export function quoted(text: string, { quote }: Style): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

const CONTINUES_A_LINE = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?=[([`+*<-]|\/[^/*])/;

/** Statements that replace those from `first` to `end`, kept from running into their neighbours for want of a semicolon. */
export function setApart(code: string, first: ts.Node, end: number): string {
  const { text } = first.getSourceFile();
  const followsOpenLine =
    'statements' in first.parent && !/[;{]/.test(text.charAt(first.pos - 1)) && first.pos > 0;
  const guarded = followsOpenLine ? code.replace(CONTINUES_A_LINE, '$&;') : code;
  return !code.endsWith(';') && CONTINUES_A_LINE.test(text.slice(end)) ? `${guarded}\n;` : guarded;
}
