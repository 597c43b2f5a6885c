import { isDeepStrictEqual } from 'node:util';
import { groupBy, groupsOf } from '../../collections.js';
import { defectsAmong, isMiss, isRefusedCell } from '../report/evidence.js';
import type { FamilyEntry, FindingEntry } from '../report/format.js';
import { counted, partsOfMessage, reachOfChange, titleOf } from '../report/phrases.js';
import { ladderGrid, memberGrid } from './grids.js';
import { type Content, markup, type Markup, sentence } from './markup.js';
import type { SourceLinks } from './sources.js';

const MOST_OPEN_FINDINGS = 5;
const MOST_PLACES = 5;
/** The grids of a larger family need the whole width, so its tree is set in columns above them. */
const MOST_TYPES_BESIDE_GRIDS = 24;

/** A family's section: what is wrong, what to do, and the evidence. */
export function sectionOf(family: FamilyEntry, id: string, links: SourceLinks): Markup {
  const { contract, findings, evidence, types } = family;
  const defects = defectsAmong(findings);
  const others = findings.slice(defects.length);
  const origin =
    contract?.origin === 'own'
      ? links.place(contract.at)
      : contract &&
        markup`<span class="note">${contract.origin === 'foreign' ? 'from a dependency' : 'built in'}</span>`;
  const caveat =
    contract?.isWhole === false &&
    'Part of this family may be out of sight: it has no tsconfig.json, or an import does not resolve.';
  const facts = [...evidence, caveat].flatMap((it) => (it ? markup`<li>${sentence(it)}</li>` : []));
  return markup`<section class="family" id="${id}" aria-labelledby="${id}-title">
    <header><h2 id="${id}-title">${titleOf(family)}</h2>${badgesOf(family)}${origin}</header>
    ${facts.length > 0 && markup`<ul class="evidence">${facts}</ul>`}
    ${defects.length > 0 && markup`<div class="defects">${findingList('Likely defects', defects, true, links)}</div>`}
    ${changeBox(family, links)}
    ${types.length > 0 && markup`<div class="shape${types.length > MOST_TYPES_BESIDE_GRIDS && ' large'}">${treeOf(family, links)}<div class="grids">${ladderGrid(family, links)}${memberGrid(family, links)}</div></div>`}
    ${others.length > 0 && findingList(defects.length > 0 ? 'Other findings' : 'Findings', others, false, links)}
  </section>`;
}

function badgesOf({ findings }: FamilyEntry): Markup {
  const { length } = defectsAmong(findings);
  return markup`${length > 0 && markup`<span class="badge grave">${counted(length, 'likely defect')}</span>`}
    ${length < findings.length && markup`<span class="badge">${counted(findings.length, 'finding')}${length > 0 && ' in all'}</span>`}`;
}

function findingList(
  title: string,
  findings: readonly FindingEntry[],
  isGrave: boolean,
  links: SourceLinks,
): Markup {
  const items = groupsOf(findings, ({ message }) => message).map((group) => {
    const [{ message, rule }] = group;
    const places = group.map(({ at }) => links.place(at));
    return markup`<li><p>${sentence(message)}</p><p class="places">${places}<span class="note">${rule}</span></p></li>`;
  });
  const isOpen = isGrave || findings.length <= MOST_OPEN_FINDINGS;
  return markup`<details class="findings"${isOpen && markup` open`}>
    <summary><h3>${title}</h3> <span class="note">${findings.length}</span></summary>
    <ul>${items}</ul>
  </details>`;
}

/** The best change. Advice without a command is a rule's, and speaks of what its finding has just named. */
export function adviceOf({ change, findings }: FamilyEntry): Markup {
  const finding =
    change.command === null ? findings.find(({ at }) => isDeepStrictEqual(at, change.at)) : undefined;
  return markup`${finding && sentence(`${partsOfMessage(finding.message).evidence} `)}<strong>${sentence(change.step)}</strong>`;
}

export function isAboutDefect({ change, findings }: FamilyEntry): boolean {
  return defectsAmong(findings).some(({ at }) => isDeepStrictEqual(at, change.at));
}

function changeBox(family: FamilyEntry, links: SourceLinks): Markup {
  const { at, command, obstacle } = family.change;
  const isBeside = defectsAmong(family.findings).length > 0 && !isAboutDefect(family);
  const inTheWay = obstacle?.places.slice(0, MOST_PLACES).map((it) => links.place(it));
  return markup`<div class="change">
    <h3>${isBeside ? 'Apart from the defects: the' : 'The'} change that removes most</h3>
    <p>${adviceOf(family)} ${sentence(reachOfChange(family))} ${links.place(at)}</p>
    ${command && markup`<p class="command"><code>${command}</code><button type="button" class="copy">Copy</button></p>`}
    ${obstacle && markup`<p class="note">The command cannot make it. ${sentence(obstacle.message)}</p><p class="places">${inTheWay}</p>`}
  </div>`;
}

function treeOf({ types, members, ladders }: FamilyEntry, links: SourceLinks): Markup {
  const byType = (cells: readonly { type: number }[]): Map<number, unknown[]> =>
    groupBy(cells, ({ type }) => type);
  const refusals = byType(members.flatMap(({ cells }) => cells.filter(isRefusedCell)));
  const misses = byType(ladders.flatMap(({ cells }) => cells.filter(isMiss)));
  const children = groupBy([...types.entries()], ([, { parent }]) => parent);
  const tally = (
    sign: string,
    state: string,
    words: string,
    noun: string,
    { length }: unknown[] = [],
  ): Content => {
    const label = `${words} ${counted(length, noun)}`;
    return (
      length > 0 &&
      markup`<span class="tally ${state}" role="img" title="${label}" aria-label="${label}">${sign} ${length}</span>`
    );
  };
  const below = (parent: number | null): Content => {
    const items = children.get(parent)?.map(
      ([index, { name, sort, at }]) => markup`<li>
        <span class="type"><a ${links.to(at)} title="${sort} ${name}">${name}</a>
          ${sort !== 'class' && markup`<span class="note">${sort.replace(' class', '')}</span>`}
          ${tally('✕', 'refused', 'refuses', 'member', refusals.get(index))}
          ${tally('▼', 'falls-through', 'is missed by', 'ladder', misses.get(index))}
        </span>${below(index)}
      </li>`,
    );
    return items && markup`<ul>${items}</ul>`;
  };
  return markup`<div class="tree"><h3>Class tree</h3>${below(null)}</div>`;
}
