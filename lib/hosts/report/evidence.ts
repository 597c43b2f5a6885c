import { groupsOf, unique } from '../../collections.js';
import { agree, code, list } from '../../words.js';
import type { FamilyShape, FindingEntry, LadderCell, MemberCell } from './format.js';
import { counted } from './phrases.js';

/** What the two grids of a family show, in a sentence each. */
export function evidenceIn({ types, members, ladders }: FamilyShape): string[] {
  const worst = (cells: readonly { type: number }[]): string => {
    const groups = groupsOf(cells, ({ type }) => type).sort((a, b) => b.length - a.length);
    const tally = (count: number): string =>
      groups.length > 1 && groups.length < cells.length ? ` (${count})` : '';
    return list(groups.map((group) => code(types[group[0].type]?.name ?? '') + tally(group.length)));
  };
  const refusals = members.map(({ cells }) => cells.filter(isRefusedCell)).filter(({ length }) => length > 0);
  const refusers = unique(refusals.flat().map(({ type }) => type));
  const misses = ladders.map(({ cells }) => cells.filter(isMiss)).filter(({ length }) => length > 0);
  const implementers = counted(members[0]?.cells.length ?? 0, 'implementer');
  const classes = counted(ladders[0]?.cells.length ?? 0, 'class');
  return [
    refusals.length > 0 &&
      `${refusers.length} of ${implementers} ${agree(refusers, 'refuse')} ${refusals.length} of ${counted(members.length, 'member')}: ${worst(refusals.flat())}.`,
    misses.length > 0
      ? `${misses.length} of ${counted(ladders.length, 'ladder')} over its ${classes} ${agree(misses, 'leave')} some out: ${worst(misses.flat())}.`
      : ladders.length > 0 &&
        `${counted(ladders.length, 'ladder')} must be kept in step with its ${classes}.`,
  ].filter((it) => it !== false);
}

export function isRefusedCell({ state }: MemberCell): boolean {
  return state === 'refused';
}

export function isMiss({ state }: LadderCell): boolean {
  return state === 'falls-through' || state === 'throws';
}

export function defectsAmong(findings: readonly FindingEntry[]): FindingEntry[] {
  return findings.filter(({ isDefect }) => isDefect);
}
