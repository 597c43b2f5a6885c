import { cached } from '../cache.js';
import { ABOUT_NEXT_LINE } from '../conventions.js';
import { type Comment, commentsAbove, type Span } from '../syntax/comments.js';
import type ts from '../typescript.js';
import { isOneLine, lines, render } from './code.js';
import type { FileDraft } from './file-draft.js';
import { indentationAt, startsLine } from './text-edits.js';

// Comments that a remedy adds to code that stays.

/** A file's width is that of its longest line, and prose is seldom written so wide. */
const WIDEST_COMMENT = 100;

/** Puts a comment above a node. A comment for another tool must stay next to the line that it is about. */
export function commentAbove(target: FileDraft, node: ts.Node, comment: string): void {
  const comments = commentsAbove(node);
  const first = comments[comments.findLastIndex((it) => !ABOUT_NEXT_LINE.test(it.text)) + 1];
  const pos = first?.pos ?? node.getStart();
  const { text } = target.file;
  if (startsLine(text, pos)) target.insert(pos, `${comment}\n`);
  else target.replace({ pos: text.slice(0, pos).trimEnd().length, end: pos }, `\n${comment}\n`);
}

/** Replaces some words of a comment, and goes on in new rows of the same sort where they do not fit. */
export function reword(target: FileDraft, span: Span, words: string, breaksAt = / /): void {
  const { text } = target.file;
  const start = text.slice(text.lastIndexOf('\n', span.pos) + 1, span.pos).trimStart();
  const margin = indentationAt(text, span.pos);
  const prefix = start.startsWith('//') ? '// ' : start.startsWith('/*') ? ' * ' : '* ';
  const rows = inRows(target, margin, start + words, prefix, breaksAt).slice(start.length);
  target.edit({ ...span, text: render(rows, target.style, margin) });
}

/** Breaks the line of a comment into rows that fit, each after the first behind a prefix. */
export function inRows(
  { style }: FileDraft,
  margin: string,
  line: string,
  prefix: string,
  breaksAt = / /,
): string {
  const room = Math.min(style.width, WIDEST_COMMENT) - margin.replaceAll('\t', '    ').length;
  const [first = '', ...phrases] = line.split(breaksAt);
  const rows = [first];
  for (const phrase of phrases) {
    const joined = `${rows.at(-1) ?? ''} ${phrase}`;
    if (joined.length <= room) rows[rows.length - 1] = joined;
    else rows.push(prefix + phrase);
  }
  return rows.join('\n');
}

/** Adds a tag at the end of a declaration's doc block, or gives it a block. */
export function addDocTag(target: FileDraft, node: ts.Node, tag: string): void {
  const margin = indentationAt(target.file.text, node.getStart());
  const rows = inRows(target, margin, ` * ${tag}`, ' * ');
  const doc = commentsAbove(node).findLast(({ text }) => text.startsWith('/**'));
  if (doc) {
    extendDoc(target, doc, rows);
    return;
  }
  const short = `/** ${tag} */`;
  const isShort = isOneLine(inRows(target, margin, short, '')) && hasOneLineDocs(target.file);
  commentAbove(target, node, isShort ? short : lines('/**', rows, ' */'));
}

function extendDoc(target: FileDraft, { pos, end, text }: Comment, rows: string): void {
  const words = text.replace(/[\s*]*\*\/$/, '');
  const gap = !/(\*|^)\s*@\w/.test(words) && setsTagsApart(target.file) ? ' *\n' : '';
  const margin = indentationAt(target.file.text, pos);
  const put = (span: Span, code: string): void => {
    target.edit({ ...span, text: render(code, target.style, margin) });
  };
  const opening = /^\/\*\*[ \t]*(?=\S)/.exec(words)?.[0];
  if (opening) put({ pos: pos + '/**'.length, end: pos + opening.length }, '\n * ');
  put({ pos: pos + Math.max(words.length, '/**'.length), end }, `\n${gap}${rows}\n */`);
}

const hasOneLineDocs = cached((file: ts.SourceFile): boolean => /\/\*\*.+\*\//.test(file.text));

/** Whether a file's doc blocks have an empty line between their text and their first tag. */
const setsTagsApart = cached((file: ts.SourceFile): boolean => {
  const text = file.text;
  const beforeTags = [...text.matchAll(/\/\*\*(?:(?!\*\/)[^@])*\w(?:(?!\*\/)[^@\w])*\* @/g)].map(
    ([it]) => it,
  );
  return beforeTags.filter((it) => /\*\s+\* @$/.test(it)).length * 2 >= beforeTags.length;
});
