import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import type { Style } from '../../edit/style.js';
import { indentationAt, startsLine } from '../../edit/text-edits.js';
import { ABOUT_NEXT_LINE } from '../../model/conventions.js';
import { isA, isWhole, prototypeChainOf } from '../../model/hierarchy.js';
import type { Kind } from '../../model/kinds.js';
import { coverageOf, fallbackThrows, gapsOf, hasGaps } from '../../smells/ladder/coverage.js';
import { commentsAbove } from '../../syntax/comments.js';
import { exhaustiveMarkOf, statementOfLadder } from '../../syntax/exhaustive-mark.js';
import { isIdentifier } from '../../syntax/identifiers.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import type ts from '../../typescript.js';
import { code, codeList, namesOf } from '../../words.js';

/** A longer list of exceptions names their common ancestors instead, where it can. */
const SHORT_LIST = 5;
/** A ladder with more exceptions than this is a few special cases, and nobody would keep its list. */
const LONGEST_LIST = 30;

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
      `${gaps.missed.length} classes fall through, which is too many to list. The option \`allowFamilies\` keeps such a ladder.`,
      ladder.first.node,
    );
  if (!names.every(isIdentifier) || gapsOf(contract, ladder, names).missed.length > 0)
    refuse(
      'unnameable',
      'A class that falls through has no name of its own.',
      ...gaps.missed.map(({ node }) => node),
    );

  const { text } = target.file;
  const words = `exhaustive${names.length > 0 ? ` except ${names.join(', ')}` : ''}`;
  if (mark)
    target.replace(mark.words, mark.isBlock ? words : wrapComment(words, target.style, text, statement));
  else {
    // A comment for another tool must stay next to the line that it is about.
    const comments = commentsAbove(statement);
    const first = comments[comments.findLastIndex((it) => !ABOUT_NEXT_LINE.test(it.text)) + 1];
    const pos = first?.pos ?? statement.getStart();
    target.insert(
      pos,
      `${startsLine(text, pos) ? '' : '\n'}// ${wrapComment(words, target.style, text, statement)}\n`,
    );
  }
  draft.isOnlyAComment = true;
  if (gaps.missed.length > 0 && fallbackThrows(draft.model, ladder))
    draft.notes.push(
      `${namesOf(gaps.missed)} still ${gaps.missed.length === 1 ? 'reaches' : 'reach'} the \`throw\`. If that is a bug, add the branch instead.`,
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

function wrapComment(words: string, { width }: Style, text: string, statement: ts.Node): string {
  const room =
    width - indentationAt(text, statement.getStart()).replaceAll('\t', '    ').length - '// '.length;
  const rows: string[] = [];
  for (const item of words.split(/(?<=,) /)) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + 1 + item.length <= room)
      rows[rows.length - 1] = `${last} ${item}`;
    else rows.push(item);
  }
  return rows.join('\n// ');
}
