import { groupsOf } from '../../collections.js';
import type { SupportMatrix } from '../../model/family/roles.js';
import type { Progress } from '../../verify/verify.js';
import { list, printable } from '../../words.js';

export interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

export interface Io {
  readonly cwd: string;
  readonly stdout: Stream;
  readonly stderr: Stream;
}

const CLEAR_LINE = '\r\u001B[K';

/** One line that is rewritten as work goes on, on a terminal only. The empty text clears it. */
export function progressOn(stream: Stream): Progress {
  return (activity) => {
    if (stream.isTTY) stream.write(`${CLEAR_LINE}${activity && `${activity}…`}`);
  };
}

export function wantsColour({ isTTY }: Stream): boolean {
  return isTTY === true && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

const MOST_COLUMNS = 6;

/** Implementers that support the same members share a row. In a wide contract, so do the members that all support a column. */
export function matrixTable({ members, rows }: SupportMatrix): string {
  const isShown = members.map(
    (_, index) => members.length <= MOST_COLUMNS || rows.some(({ supports }) => !supports[index]),
  );
  const shown = <Cell>(cells: readonly Cell[]): Cell[] => cells.filter((_, index) => isShown[index]);
  const others = members.length - shown(members).length;
  const cells = [
    ['', ...shown(members).map((member) => printable(member)), others > 0 ? `(${others} more)` : ''],
    ...groupsOf(rows, ({ supports }) => supports.join()).map((alike) => [
      list(
        alike.map(({ implementer }) => printable(implementer)),
        1,
      ),
      ...shown(alike[0].supports).map((it) => (it ? 'yes' : 'stub')),
      others > 0 ? 'yes' : '',
    ]),
  ];
  const widths =
    cells[0]?.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0))) ?? [];
  return cells
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell.padEnd(widths[column] ?? 0))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}
