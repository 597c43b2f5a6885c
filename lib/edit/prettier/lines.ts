import { diffLines } from 'diff';
import { applyEdits, type TextEdit } from '../text-edits.js';

/** One file for Prettier. */
export interface Job {
  readonly prettier: string;
  readonly fileName: string;
  readonly before: string;
  readonly after: string;
}

/** The runs of whole lines that turn one text into another. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const edits: TextEdit[] = [];
  let pos = 0;
  for (const { value, added, removed } of diffLines(before, after)) {
    const end = added ? pos : pos + value.length;
    if (added || removed) {
      const open = edits.at(-1)?.end === pos ? edits.pop() : undefined;
      edits.push({ pos: open?.pos ?? pos, end, text: (open?.text ?? '') + (added ? value : '') });
    }
    pos = end;
  }
  return edits;
}

/** Takes from a fully formatted text only what touches the lines that differ from `before`. */
export function formatEditedLines({ before, after }: Job, whole: string): string {
  const edited = editsBetween(after, before);
  const touches = ({ pos, end }: TextEdit): boolean =>
    edited.some((it) => (it.pos < end && pos < it.end) || (pos === end && it.pos <= pos && pos <= it.end));
  return applyEdits(after, editsBetween(after, whole).filter(touches));
}
