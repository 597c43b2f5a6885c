import type { RelativePlace } from '../../repository/place.js';
import { printable } from '../../words.js';
import type { Additions, FamilyEntry, FindingEntry, Survey } from './format.js';

// Words that the terminal and the page share.

/** "1 class", "2 classes", "3 families". */
export function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : `${noun.replace(/y$/, 'ie').replace(/s$/, 'se')}s`}`;
}

export function placeText({ file, line }: RelativePlace): string {
  return `${printable(file, Infinity)}:${line}`;
}

export function titleOf({ contract }: FamilyEntry): string {
  return contract ? printable(contract.name) : 'Outside any family';
}

/** "12 findings (2 likely defects)". */
export function tallyOf(findings: readonly FindingEntry[]): string {
  const defects = findings.filter(({ isDefect }) => isDefect).length;
  if (defects === findings.length) return counted(defects, 'likely defect');
  const all = counted(findings.length, 'finding');
  return defects === 0 ? all : `${all} (${counted(defects, 'likely defect')})`;
}

export function summaryOf({ families, files }: Survey): string {
  if (families.length === 0) return `Nothing to report in ${counted(files, 'file')}.`;
  const count = families.filter(({ contract }) => contract).length;
  const tally = tallyOf(families.flatMap(({ findings }) => findings));
  return `${tally}${count > 0 ? ` in ${counted(count, 'family')}` : ''}. Read ${counted(files, 'file')}.`;
}

/** A rule's message gives the evidence, and then the advice in its last sentence. */
export function partsOfMessage(message: string): { evidence: string; advice: string } {
  const end = message.replace(/`[^`]*`/g, (it) => '_'.repeat(it.length)).lastIndexOf('. ') + 1;
  return { evidence: message.slice(0, end) || message, advice: message.slice(end).trim() };
}

/** How far a family's best change goes. Returns undefined for a lone finding. */
export function reachOfChange({ change: { suits, removes }, findings: { length } }: FamilyEntry): string {
  if (length === 1) return '';
  const share = (count: number): string =>
    count < length
      ? `${count} of the ${length} findings`
      : length === 2
        ? 'both findings'
        : `all ${length} findings`;
  if (removes === null) return suits > 1 ? `This sort of change would remove ${share(suits)}.` : '';
  const rest = suits > removes ? `; the same sort of change would remove ${suits - removes} more` : '';
  return `That removes ${share(removes)}${rest}.`;
}

export function summaryOfAdditions({ classes, since, unread }: Additions): string {
  if (unread.length > 0 && classes.every(({ omissions }) => omissions.length === 0))
    return `The classes added since ${printable(since)} could not all be checked.`;
  if (classes.length === 0) return `No class was added since ${printable(since)}.`;
  const { length } = classes.flatMap(({ omissions }) => omissions);
  const added = `the ${counted(classes.length, 'class')} added since ${printable(since)}`;
  return `${length > 0 ? counted(length, 'omission') : 'Nothing is missing'} for ${added}.`;
}
