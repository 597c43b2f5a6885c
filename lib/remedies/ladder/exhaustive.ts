import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { commentAbove, inRows, reword } from '../../edit/remarks.js';
import { indentationAt } from '../../edit/text-edits.js';
import { isA, isWhole, prototypeChainOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { coverageOf, fallbackThrows, gapsOf, hasGaps } from '../../smells/ladder/coverage.js';
import { exhaustiveMarkOf, statementOfLadder } from '../../syntax/exhaustive-mark.js';
import { isIdentifier } from '../../syntax/identifiers.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { code, codeList, namesOf } from '../../words.js';

/** A longer list of exceptions names their common ancestors instead, where it can. */
const SHORT_LIST = 5;
/** Nobody would keep a longer list. */
const LONGEST_LIST = 30;
/** Where a mark may go on in the next line. */
const AFTER_A_NAME = /(?<=[,:]) /;

/** Keeps a ladder, under a comment that excepts the classes that fall through it today. */
export function markExhaustive(draft: Draft, ladder: Ladder, contract: Kind): string {
  const statement = statementOfLadder(ladder);
  const target = draft.in(statement);
  if (!isWhole(contract))
    refuse(
      'no-project',
      `Some kinds of ${code(contract.name)} may be out of view, so the exceptions cannot be listed.`,
      ladder.first.node,
    );
  const mark = exhaustiveMarkOf(ladder);
  const gaps = gapsOf(contract, ladder, mark?.exceptions ?? []);
  if (mark && !hasGaps(gaps)) refuse('not-applicable', 'The ladder is marked already.', ladder.first.node);
  const kept =
    mark?.exceptions.filter((it) => !gaps.unknown.includes(it) && !gaps.handled.includes(it)) ?? [];
  const names = unique([...kept, ...namesFor(gaps.missed, contract, ladder)]);
  if (names.length > LONGEST_LIST)
    refuse(
      'too-large',
      `${gaps.missed.length} classes have no branch, which is too many to list. The option \`allowFamilies\` keeps such a ladder.`,
      ladder.first.node,
    );
  if (!names.every(isIdentifier) || gapsOf(contract, ladder, names).missed.length > 0)
    refuse(
      'unnameable',
      'A class without a branch has no name of its own.',
      ...gaps.missed.map(({ node }) => node),
    );

  const words = `exhaustive${names.length > 0 ? ` except ${names.join(', ')}` : ''}`;
  const margin = indentationAt(target.file.text, statement.getStart());
  const comment = `// ${words}${consequenceOf(draft.model, ladder, gaps.missed.length)}`;
  if (mark) reword(target, mark.words, words, AFTER_A_NAME);
  else commentAbove(target, statement, inRows(target, margin, comment, '// ', AFTER_A_NAME));
  draft.isOnlyAComment = true;
  if (gaps.missed.length > 0 && fallbackThrows(draft.model, ladder))
    draft.notes.push(
      `The ladder still throws for ${namesOf(gaps.missed)}. If that is a bug, add the branch instead.`,
    );
  return `Mark the ladder exhaustive${names.length > 0 ? ` except ${codeList(names)}` : ''}`;
}

function namesFor(missed: readonly Kind[], contract: Kind, ladder: Ladder): string[] {
  const { handled } = coverageOf(contract, ladder);
  const standsFor = (kind: Kind): Kind =>
    [...prototypeChainOf(kind)].findLast(
      (it) => it !== contract && isA(it, contract) && !handled.some((other) => isA(other, it)),
    ) ?? kind;
  return unique((missed.length > SHORT_LIST ? missed.map(standsFor) : missed).map(({ name }) => name)).sort();
}

/** An exception reads as a class that nothing happens for, unless the comment says otherwise. */
function consequenceOf(model: Model, ladder: Ladder, count: number): string {
  if (count === 0) return '';
  if (fallbackThrows(model, ladder)) return ': left to the `throw`';
  return ladder.chains.at(-1)?.otherwise ? ': left to the fallback' : '';
}
