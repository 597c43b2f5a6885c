import { diffLines } from 'diff';
import { applyEdits, type TextEdit } from '../text-edits.js';

export type ToolName = 'ESLint' | 'Prettier' | 'Biome';

/** One file for the project's own tools. */
export interface Job {
  /** Where each is installed, in the order in which they run. */
  readonly tools: readonly { readonly name: ToolName; readonly entry: string }[];
  /** The folder of the file's package, where its own script would run. */
  readonly cwd: string;
  readonly ignoreFiles: readonly string[];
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
  const pieces = editsBetween(after, whole).flatMap((it) => piecesOf(it, after));
  return applyEdits(after, pieces.filter(touches));
}

/** One run of reformatted lines may hold old and new code. It is cut wherever both texts start a line with the same code. */
function piecesOf({ pos, end, text }: TextEdit, source: string): TextEdit[] {
  const formattedStarts = lineStartsOf(text);
  const pieces: TextEdit[] = [];
  let last = { old: pos, formatted: 0 };
  for (const [codeBefore, offset] of lineStartsOf(source.slice(pos, end))) {
    const formatted = formattedStarts.get(codeBefore);
    if (formatted === undefined || codeBefore === 0) continue;
    pieces.push({ pos: last.old, end: pos + offset, text: text.slice(last.formatted, formatted) });
    last = { old: pos + offset, formatted };
  }
  return [...pieces, { pos: last.old, end, text: text.slice(last.formatted) }];
}

/** The characters that a formatter adds and removes. */
const LAYOUT = /[\s'"\\;,()|]/g;

/** Where each line with code starts, by the number of characters of code before it. */
function lineStartsOf(text: string): Map<number, number> {
  const starts = new Map<number, number>();
  let codeBefore = 0;
  for (const { 0: line, index } of text.matchAll(/[^\n]+/g)) {
    const { length } = line.replace(LAYOUT, '');
    if (length > 0) starts.set(codeBefore, index);
    codeBefore += length;
  }
  return starts;
}
