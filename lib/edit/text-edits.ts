import type { Span } from '../syntax/comments.js';

export interface TextEdit extends Span {
  readonly text: string;
}

/** In order of position. Insertions at one place keep the order in which they were made. */
export function inOrder(edits: readonly TextEdit[]): TextEdit[] {
  return [...edits].sort((a, b) => a.pos - b.pos || a.end - b.end);
}

/** Applies edits to a text, or to the part of it that `span` names. */
export function applyEdits(
  text: string,
  edits: readonly TextEdit[],
  span: Span = { pos: 0, end: text.length },
): string {
  let result = '';
  let from = span.pos;
  for (const edit of inOrder(edits)) {
    if (edit.pos < from) throw new Error(`Edits overlap at offset ${edit.pos}.`);
    result += text.slice(from, edit.pos) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from, span.end);
}

/** Where a position is once some edits are made. One inside an edit goes to a side of the new text. */
export function positionAfter(edits: readonly TextEdit[], position: number, side: 'start' | 'end'): number {
  let shift = 0;
  for (const { pos, end, text } of inOrder(edits)) {
    if (pos >= position) break;
    if (end > position) return pos + shift + (side === 'end' ? text.length : 0);
    shift += text.length - (end - pos);
  }
  return position + shift;
}

/** The reverse. Returns undefined for a position in new text. */
export function positionBefore(edits: readonly TextEdit[], position: number): number | undefined {
  let shift = 0;
  for (const { pos, end, text } of inOrder(edits)) {
    if (position < pos + shift) break;
    if (position < pos + shift + text.length) return undefined;
    shift += text.length - (end - pos);
  }
  return position - shift;
}

function lineStartAt(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf('\n', position - 1) + 1;
}

export function indentationAt(text: string, position: number): string {
  const start = lineStartAt(text, position);
  return /^[ \t]*/.exec(text.slice(start, position))?.[0] ?? '';
}

export function startsLine(text: string, position: number): boolean {
  return text.slice(lineStartAt(text, position), position).trim() === '';
}

function lineEndAt(text: string, position: number): number {
  return text.indexOf('\n', position) + 1 || text.length;
}

/** Edits that delete spans with the lines they had to themselves, leaving no doubled or dangling blank line. */
export function deletionsOf(text: string, spans: readonly Span[]): TextEdit[] {
  const merged: { pos: number; end: number }[] = [];
  for (const { pos, end } of [...spans].sort((a, b) => a.pos - b.pos)) {
    const last = merged.at(-1);
    if (last && text.slice(last.end, Math.max(pos, last.end)).trim() === '')
      last.end = Math.max(last.end, end);
    else merged.push({ pos, end });
  }
  return merged.map(({ pos, end }) => {
    const [from, to] = [lineStartAt(text, pos), lineEndAt(text, end)];
    const after = text.slice(end, to);
    if (after.trim() !== '') return { pos, end: end + after.length - after.trimStart().length, text: '' };
    if (!startsLine(text, pos)) return { pos: text.slice(0, pos).trimEnd().length, end, text: '' };
    const aboveStart = lineStartAt(text, Math.max(from - 1, 0));
    const [above, below] = [text.slice(aboveStart, from).trim(), text.slice(to, lineEndAt(text, to)).trim()];
    if (below === '' && (above === '' || above.endsWith('{')))
      return { pos: from, end: lineEndAt(text, to), text: '' };
    return { pos: above === '' && below.startsWith('}') ? aboveStart : from, end: to, text: '' };
  });
}
