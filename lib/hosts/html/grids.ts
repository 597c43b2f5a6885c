import path from 'node:path';
import type { RelativePlace } from '../../repository/place.js';
import { isMiss, isRefusedCell } from '../report/evidence.js';
import type { FamilyEntry, LadderState, MemberState, TypeEntry } from '../report/format.js';
import { counted } from '../report/phrases.js';
import { type Content, markup, type Markup } from './markup.js';
import type { SourceLinks } from './sources.js';

type State = MemberState | LadderState;

/** Each state has a sign of its own, so that colour is never needed to read a grid. */
const STATES: Record<State, readonly [sign: string, words: string]> = {
  supported: ['●', 'supported'],
  inherited: ['○', 'inherited'],
  refused: ['✕', 'refused'],
  empty: ['□', 'empty'],
  absent: ['·', 'not declared'],
  handled: ['●', 'handled'],
  'falls-through': ['▼', 'no branch'],
  throws: ['✕', 'throws'],
  excepted: ['–', 'excepted'],
  'not-applicable': ['·', 'cannot arrive, or is dealt with elsewhere'],
};

interface GridRow {
  readonly name: string;
  readonly at: RelativePlace;
  readonly detail?: string;
  readonly cells: readonly { type: number; state: State; from?: string | null; at: RelativePlace }[];
  /** How many of its cells are gaps. */
  readonly gaps: number;
  readonly isFolded?: boolean;
}

/** A grid of this many members is shown whole. */
const FEW_MEMBERS = 12;

/** Members that the same classes refuse stand together, since they are the roles that the contract splits into. */
export function memberGrid({ members, types }: FamilyEntry, links: SourceLinks): Content {
  if (!members[0]?.cells.length) return undefined;
  const rows = members
    .map((row) => {
      const gaps = row.cells.filter((it) => isRefusedCell(it) || it.state === 'empty');
      return {
        ...row,
        gaps: gaps.length,
        refusals: gaps.filter(isRefusedCell).length,
        pattern: gaps.map(({ type }) => type).join(),
      };
    })
    .sort(
      (a, b) =>
        b.refusals - a.refusals ||
        b.gaps - a.gaps ||
        a.pattern.localeCompare(b.pattern, 'en', { numeric: true }),
    );
  const folded = rows.length > FEW_MEMBERS ? rows.filter(({ gaps }) => gaps === 0).length : 0;
  const title = markup`Implementers by members`;
  const shown = rows.map((row) => ({
    ...row,
    isFolded: folded > 0 && folded < rows.length && row.gaps === 0,
  }));
  const table = grid('Member', 'Gaps', shown, types, links);
  if (rows.every(({ gaps }) => gaps === 0) && rows.length > FEW_MEMBERS) {
    return markup`<details class="grid members">
      <summary><h3>${title}</h3> <span class="note">No gaps in ${counted(rows.length, 'member')}</span></summary>
      ${legend(rows)}${table}
    </details>`;
  }
  const toggle =
    folded > 0 &&
    markup`<label><input type="checkbox" class="unfold"> Show all ${rows.length} members</label>`;
  return markup`<div class="grid members"><header><h3>${title}</h3>${legend(rows)}${toggle}</header>${table}</div>`;
}

/** A ladder that throws, or that leaves out only a few classes, is the likeliest to have forgotten them. */
export function ladderGrid({ ladders, types }: FamilyEntry, links: SourceLinks): Content {
  if (!ladders[0]?.cells.length) return undefined;
  const rows = ladders.map((row) => ({
    ...row,
    detail: `${path.posix.basename(row.at.file)}:${row.at.line}`,
    gaps: row.cells.filter(isMiss).length,
  }));
  const rank = ({ cells, gaps }: GridRow): number =>
    cells.some(({ state }) => state === 'throws') ? 0 : gaps || cells.length + 1;
  rows.sort((a, b) => rank(a) - rank(b));
  return markup`<div class="grid ladders">
    <header><h3>Ladders by classes</h3>${legend(rows)}</header>
    ${grid('Ladder', 'Missed', rows, types, links)}
  </div>`;
}

function legend(rows: readonly GridRow[]): Markup {
  const used = new Set<string>(rows.flatMap(({ cells }) => cells.map(({ state }) => state)));
  const items = Object.entries(STATES)
    .filter(([state]) => used.has(state))
    .map(
      ([state, [sign, words]]) =>
        markup`<li><span class="sign ${state}" aria-hidden="true">${sign}</span>${words}</li>`,
    );
  return markup`<ul class="legend" aria-label="Legend">${items}</ul>`;
}

/** Level headings fit while the names of all the columns together are no longer than this. */
const LONGEST_LEVEL_HEADINGS = 72;
const LONGEST_SLANTED_HEADING = 34;

/** The classes are the columns of both grids, since members and ladders are the more numerous. */
function grid(
  what: string,
  total: string,
  rows: readonly GridRow[],
  types: readonly TypeEntry[],
  links: SourceLinks,
): Markup {
  const columns = rows[0]?.cells.flatMap(({ type }) => types[type] ?? []) ?? [];
  const lengths = columns.map(({ name }) => name.length);
  const isLevel = lengths.reduce((sum, it) => sum + it + 2, 0) <= LONGEST_LEVEL_HEADINGS;
  const longest = Math.min(LONGEST_SLANTED_HEADING, Math.max(...lengths));
  const heads = columns.map(
    ({ name, at }) => markup`<th scope="col"><a ${links.to(at)} title="${name}">${name}</a></th>`,
  );
  const body = rows.map(({ name, at, detail, cells, gaps, isFolded }) => {
    const signs = cells.map(({ state, from, at: place }, index) => {
      const [sign, words] = STATES[state];
      const origin = from ? `${state === 'inherited' ? '' : ', inherited'} from ${from}` : '';
      const label = `${columns[index]?.name ?? ''}, ${name}: ${words}${origin}`;
      return markup`<td><a class="sign ${state}" ${links.to(place)} title="${label}" aria-label="${label}">${sign}</a></td>`;
    });
    return markup`<tr${isFolded && markup` class="folded"`}>
      <th scope="row"><a ${links.to(at)} title="${name}">${name}${detail && markup` <small>${detail}</small>`}</a></th>
      <td class="total">${gaps > 0 && gaps}</td>${signs}<td class="rest" aria-hidden="true"></td>
    </tr>`;
  });
  return markup`<div class="scroller"><table role="grid" aria-label="${what}s by classes" class="${isLevel ? 'level' : 'slanted'}" style="--longest:${longest}">
    <thead><tr><th scope="col" class="corner">${what}</th><th scope="col" class="total">${total}</th>${heads}<td class="rest" aria-hidden="true"></td></tr></thead>
    <tbody>${body}</tbody>
  </table></div>`;
}
