import type { Span } from '../../syntax/comments.js';
import { isReserved } from '../../syntax/identifiers.js';
import ts from '../../typescript.js';
import { savedNameOf } from './component-names.js';
import { outlineByParser } from './frameworks.js';
import { type Outline, outlineByPattern } from './outline.js';

// To the compiler, a component is its scripts and the names that its markup uses, each at its own offset, with all else blank.

interface Component {
  readonly savedText: string;
  readonly scripts: readonly Span[];
}

const components = new WeakMap<ts.SourceFile, Component>();

const LANGUAGES: Readonly<Record<string, ts.ScriptKind>> = {
  ts: ts.ScriptKind.TS,
  tsx: ts.ScriptKind.TSX,
  jsx: ts.ScriptKind.JSX,
};

export function parseComponent(
  fileName: string,
  savedText: string,
  format: ts.CreateSourceFileOptions,
  withParents: boolean,
): ts.SourceFile {
  const outline = outlineByParser(savedNameOf(fileName), savedText) ?? outlineByPattern(savedText);
  const scripts = [...outline.scripts, ...(outline.clientScripts ?? [])].sort((a, b) => a.pos - b.pos);
  const names = outline.markup.flatMap(namesIn).sort((a, b) => a.pos - b.pos);
  let text = '';
  for (const { pos, end } of [...scripts, { pos: savedText.length, end: savedText.length }]) {
    text += markupCode(savedText, { pos: text.length, end: pos }, names) + savedText.slice(pos, end);
  }
  // The names in its markup must not be taken for globals, so a component is always a module.
  const file = ts.createSourceFile(
    fileName,
    `${text}\nexport {};`,
    format,
    withParents,
    LANGUAGES[outline.language] ?? ts.ScriptKind.JS,
  );
  components.set(file, { savedText, scripts: outline.scripts });
  return file;
}

const NAMES =
  /(?<![\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\??\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*/gu;

/** Each `name` and `a.b.c` in a piece of markup. */
function namesIn({ pos, text }: Outline['markup'][number]): Outline['markup'] {
  return [...text.matchAll(NAMES)]
    .filter(([name]) => !isReserved(name.split(/\??\./)[0] ?? ''))
    .map(({ index, 0: name }) => ({ pos: pos + index, text: name }));
}

/** A statement for each name. One expression for them all would nest too deeply for the compiler in a long component. */
function markupCode(savedText: string, { pos, end }: Span, names: Outline['markup']): string {
  if (end <= pos) return '';
  const blank = (upTo: number, from: number): string => savedText.slice(from, upTo).replace(/[^\r\n]/g, ' ');
  let code = ';';
  for (const name of names) {
    const from = pos + code.length;
    const isFirst = code === ';';
    if (name.pos < from + (isFirst ? 0 : 1) || name.pos + name.text.length >= end) continue;
    const gap = blank(name.pos, from);
    // A gap that is only a line break has no room for the semicolon.
    if (isFirst || gap.includes(' ')) code += (isFirst ? gap : gap.replace(' ', ';')) + name.text;
  }
  return code + blank(end, pos + code.length).replace(/ $/, ';');
}

export function isComponent(file: ts.SourceFile): boolean {
  return components.has(file);
}

/** The text of a file as its author sees it. */
export function savedTextOf(file: ts.SourceFile): string {
  return components.get(file)?.savedText ?? file.text;
}

/** Whether a span reaches outside the scripts of a component. */
export function touchesMarkup(file: ts.SourceFile, { pos, end }: Span): boolean {
  return components.get(file)?.scripts.every((script) => pos < script.pos || script.end < end) ?? false;
}
