import { isA } from '../lib/model/family/hierarchy.js';
import type { Kind } from '../lib/model/family/kinds.js';
import { fallbackThrows, type Gaps } from '../lib/smells/ladder/coverage.js';
import { fewMissedBy, MOST_NAMED } from '../lib/smells/ladder/intent.js';
import { testedClasses } from '../lib/smells/ladder/ladder-family.js';
import type { LadderFinding } from '../lib/smells/ladder/ladder.js';
import { exhaustiveMarkOf } from '../lib/syntax/exhaustive-mark.js';
import { code, namesOf } from '../lib/words.js';
import type { Description } from './rule.js';

/** What a ladder tests for, and the few classes that it leaves out. */
export function evidenceOf({ ladder, contract }: LadderFinding): string {
  const { length } = testedClasses(contract.model, ladder).filter(
    (it) => it !== contract && isA(it, contract),
  );
  const missed = fewMissedBy(contract, ladder);
  return `This ladder tests for ${length} kinds of ${code(contract.name)}${missed.length > 0 ? `, and ${lackOf(missed)}` : ''}`;
}

function lackOf(missed: readonly Kind[]): string {
  return `${namesOf(missed)} ${missed.length === 1 ? 'has' : 'have'} no branch`;
}

function claimOf({ ladder, contract }: LadderFinding): string {
  const family = code(contract.name);
  if (exhaustiveMarkOf(ladder)) return `this ladder over ${family} is marked exhaustive`;
  return fallbackThrows(contract.model, ladder)
    ? `this ladder over ${family} ends in a \`throw\``
    : `${family} is listed under \`families\``;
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
        evidence: `${missed.length > MOST_NAMED ? `${missed.length} classes have no branch` : lackOf(missed)}, and ${claimOf(finding)}`,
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
