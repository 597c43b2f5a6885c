import type { Doubt, Reason } from '../../edit/refusal.js';
import type { SupportMatrix } from '../../model/family/roles.js';
import type { Place, RelativePlace } from '../../repository/place.js';
import { printable } from '../../words.js';
import { matrixTable } from './terminal.js';

/** What the command did, as `--json` prints it. docs/refactor.md describes each field. */
export type Outcome =
  | { readonly status: 'error'; readonly message: string }
  | (Subject & {
      readonly status: 'shown' | 'written';
      readonly label: string;
      readonly files: readonly string[];
      readonly diff: string;
      readonly notes?: readonly string[];
      readonly doubts: readonly PrintedDoubt[];
      readonly errors?: readonly (QuotedPlace & { readonly message: string })[];
      readonly left?: readonly (QuotedPlace & { readonly reason: Reason; readonly message: string })[];
    })
  | (Subject & {
      readonly status: 'refused';
      readonly reason: Reason;
      readonly message: string;
      readonly places: readonly QuotedPlace[];
      readonly doubts: readonly PrintedDoubt[];
      readonly flags: readonly string[];
      readonly alternatives: readonly string[];
    });

export type QuotedPlace = RelativePlace & Pick<Place, 'text'>;

type PrintedDoubt = Omit<Doubt, 'places'> & { readonly places: readonly QuotedPlace[] };

interface Subject {
  readonly finding: QuotedPlace & { readonly rule: string };
  readonly remedy: string | undefined;
  readonly matrix: SupportMatrix | undefined;
}

export function exitCodeOf(outcome: Outcome): number {
  if ('errors' in outcome) return 3;
  return { shown: 0, written: 0, refused: 1, error: 2 }[outcome.status];
}

/** The outcome in words, for standard error. */
export function explanationOf(outcome: Outcome): string {
  if (outcome.status === 'error') return `${outcome.message}\n`;
  const lines = outcome.status === 'refused' ? refusalLines(outcome) : changeLines(outcome);
  return lines.map((line) => `${line}\n`).join('');
}

function changeLines(outcome: Extract<Outcome, { label: string }>): string[] {
  const { label, files, status, matrix, notes = [], left = [], errors = [] } = outcome;
  const count = `${files.length} file${files.length > 1 ? 's' : ''}`;
  const summary =
    status === 'written'
      ? [`${label}: wrote ${count}.`, ...files.map((file) => `  ${printable(file, Infinity)}`)]
      : [`${label}: ${count} would change. Add --write to change them.`];
  return [
    ...(matrix ? [matrixTable(matrix)] : []),
    ...notes,
    ...left.map((it) => `Left ${printable(it.file, Infinity)}:${it.line} (${it.reason}): ${it.message}`),
    ...summary,
    ...(errors.length > 0 ? ['These places take a person, and the compiler shows them too:'] : []),
    ...errors.map((it) => placeLine(it, it.message)),
  ];
}

const MOST_PLACES_SHOWN = 5;

function refusalLines(outcome: Extract<Outcome, { status: 'refused' }>): string[] {
  const { remedy, doubts, flags, alternatives } = outcome;
  const linesOf = ({ reason, message, places }: PrintedDoubt, index: number): string[] => [
    `${index > 0 ? 'Also' : `Refused${remedy ? ` ${remedy}` : ''}`} (${reason}): ${message}`,
    ...places.slice(0, MOST_PLACES_SHOWN).map((it) => placeLine(it, printable(it.text, 100))),
    ...(places.length > MOST_PLACES_SHOWN ? [`  and ${places.length - MOST_PLACES_SHOWN} more`] : []),
  ];
  const overrule =
    doubts.length > 1
      ? 'These are doubts. If you know that they are'
      : 'This is a doubt. If you know that it is';
  return [
    ...[outcome, ...doubts.filter(({ message }) => message !== outcome.message)].flatMap(linesOf),
    ...(flags.includes('--force') ? [`${overrule} unfounded, add --force.`] : []),
    ...(flags.includes('--partial')
      ? ['To make the rest of the change, and mend what the compiler then shows, add --partial.']
      : []),
    ...(alternatives.length > 0
      ? [`This would work: ${alternatives.map((it) => `--to ${it}`).join(' or ')}`]
      : []),
  ];
}

function placeLine({ file, line, column }: QuotedPlace, words: string): string {
  return `  ${printable(file, Infinity)}:${line}:${column}  ${words}`.trimEnd();
}
