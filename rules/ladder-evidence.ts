import { isA } from '../lib/model/family/hierarchy.js';
import type { Kind } from '../lib/model/family/kinds.js';
import { checkedEndOf } from '../lib/smells/ladder/checked-end.js';
import { taggedAncestorOf, type UncheckedFinding } from '../lib/smells/ladder/claims.js';
import { fallbackThrows, type Gaps, hasAnswerForTheRest } from '../lib/smells/ladder/coverage.js';
import { fewMissedBy, MOST_NAMED } from '../lib/smells/ladder/intent.js';
import { testedClasses } from '../lib/smells/ladder/ladder-family.js';
import type { LadderFinding } from '../lib/smells/ladder/ladder.js';
import type { Finding } from '../lib/smells/smell.js';
import { exhaustiveMarkOf } from '../lib/syntax/exhaustive-mark.js';
import { code, namesOf } from '../lib/words.js';

/** What a ladder tests for, and the few classes that it leaves out. */
export function evidenceOfLadder(finding: LadderFinding): string {
  const { ladder, contract, gaps } = finding;
  if (gaps) return evidenceOfGaps(finding, gaps);
  const { length } = testedClasses(contract.model, ladder).filter(
    (it) => it !== contract && isA(it, contract),
  );
  const missed = fewMissedBy(contract, ladder);
  const tests = `This ladder tests for ${length} kinds of ${code(contract.name)}`;
  if (missed.length === 0) return tests;
  return `${tests}, and ${lackOf(missed)}${hasAnswerForTheRest(contract.model, ladder) ? ' but the fallback' : ''}`;
}

function lackOf(missed: readonly Kind[]): string {
  return `${namesOf(missed)} ${missed.length === 1 ? 'has' : 'have'} no branch`;
}

function claimOf({ ladder, contract }: LadderFinding): string {
  const family = code(contract.name);
  if (exhaustiveMarkOf(ladder)) return `this ladder over ${family} is marked exhaustive`;
  if (checkedEndOf(contract.model, ladder))
    return `the compiler's check of this ladder goes by members, so it does not notice`;
  const tagged = taggedAncestorOf(contract);
  if (tagged) return `${code(tagged.name)} is tagged \`@exhaustive\``;
  return fallbackThrows(contract.model, ladder)
    ? `this ladder over ${family} ends in a \`throw\``
    : `${family} is listed under \`families\``;
}

export function evidenceOfUnchecked({ cause }: UncheckedFinding): string {
  return `This ladder must be complete, which cannot be checked: ${cause}`;
}

export function isUnchecked(finding: Finding): finding is UncheckedFinding {
  return 'cause' in finding;
}

function evidenceOfGaps(finding: LadderFinding, { missed, unknown, handled }: Gaps): string {
  const [stale = ''] = [...unknown, ...handled];
  if (missed.length > MOST_NAMED) return `${missed.length} classes have no branch, and ${claimOf(finding)}`;
  if (missed.length > 0) return `${lackOf(missed)}, and ${claimOf(finding)}`;
  return unknown.length > 0
    ? `The exception ${code(stale)} names no kind of ${code(finding.contract.name)}`
    : `The exception ${code(stale)} is handled by this ladder`;
}
