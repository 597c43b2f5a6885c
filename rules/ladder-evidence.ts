import { isWhole } from '../lib/model/family/hierarchy.js';
import { laddersOver } from '../lib/smells/ladder/census.js';
import { coverageOf, fallbackThrows, type Gaps } from '../lib/smells/ladder/coverage.js';
import type { LadderFinding } from '../lib/smells/ladder/ladder.js';
import { exhaustiveMarkOf } from '../lib/syntax/exhaustive-mark.js';
import { agree, code, namesOf } from '../lib/words.js';
import type { Description } from './rule.js';

/** The worst that is known to follow from a ladder, as a sentence. */
export function evidenceOf({ ladder, contract, gaps }: LadderFinding): string {
  const { model } = contract;
  const family = code(contract.name);
  if (!isWhole(contract)) return `A new kind of ${family} would slip past this ladder`;
  const { handled, fallingThrough, others } = coverageOf(contract, ladder);
  const missed = gaps?.missed ?? fallingThrough;
  if (missed.length === 0) {
    const count = laddersOver(contract).filter((it) => it !== ladder).length;
    return `A new kind of ${family} would slip past this ladder${count > 0 ? ` and ${count} more` : ''}`;
  }
  const fate = fallbackThrows(model, ladder)
    ? `${missed.length === 1 ? 'reaches' : 'reach'} the \`throw\``
    : `${agree(missed, 'fall')} through`;
  const who = namesOf(missed, 2);
  if (exhaustiveMarkOf(ladder))
    return fallingThrough.length > 0
      ? `${who} ${fate}, though this ladder over ${family} is marked exhaustive`
      : `${who} ${missed.length === 1 ? 'has' : 'have'} no branch, though this ladder over ${family} is marked exhaustive`;
  const count = `${others.length === 0 ? 'the other ' : ''}${handled.length} kind${handled.length === 1 ? '' : 's'}`;
  return `${who} ${fate}: this ladder handles ${count} of ${family}`;
}

/** The messages for a ladder that claims to be complete. */
export const GAP_MESSAGES = {
  addBranch: '{{evidence}}. Add {{branches}}.',
  unknownException:
    'The exception {{names}} names no kind of {{contract}}. Correct it, or take it out of the comment.',
  handledException: 'The exception {{names}} is handled by this ladder. Take it out of the comment.',
};

export function describeGaps(
  finding: LadderFinding,
  { missed, unknown, handled }: Gaps,
): Description<keyof typeof GAP_MESSAGES> {
  if (missed.length > 0) {
    return {
      messageId: 'addBranch',
      data: {
        evidence: evidenceOf(finding),
        branches: missed.length === 1 ? 'its branch' : 'their branches',
      },
    };
  }
  const [name = ''] = [...unknown, ...handled];
  return {
    messageId: unknown.length > 0 ? 'unknownException' : 'handledException',
    data: { names: code(name), contract: code(finding.contract.name) },
  };
}
