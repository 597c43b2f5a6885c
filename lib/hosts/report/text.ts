import { groupsOf, type NonEmpty, unique } from '../../collections.js';
import type { RelativePlace } from '../../repository/place.js';
import { printable } from '../../words.js';
import { defectsAmong } from './evidence.js';
import type { Additions, FamilyEntry, FindingEntry, Survey } from './format.js';
import type { Layout } from './layout.js';
import {
  counted,
  partsOfMessage,
  placeText,
  reachOfChange,
  summaryOf,
  summaryOfAdditions,
  tallyOf,
  titleOf,
} from './phrases.js';

/** The page and the JSON have them all. */
const MOST_DEFECTS = 5;
const MOST_PLACES = 3;

/** One short entry for each family. */
export function textOfSurvey(survey: Survey, layout: Layout): string {
  const entries = survey.families.map((family) => linesOfFamily(family, layout).join('\n'));
  const summary = summaryOf(survey);
  return `${[...entries, entries.length > 0 ? layout.tinted('bold', summary) : summary].join('\n\n')}\n`;
}

function linesOfFamily(family: FamilyEntry, layout: Layout): string[] {
  const { contract, findings, evidence, change } = family;
  const defects = defectsAmong(findings);
  const shown = groupsOf(defects, ({ message }) => message).slice(0, MOST_DEFECTS);
  const hidden = defects.length - shown.flat().length;
  // One finding stands for the others of its rule.
  const examples = groupsOf(findings.slice(defects.length), ({ rule }) => rule);
  const linesOfGroup = (group: NonEmpty<FindingEntry>, mostPlaces: number): string[] => {
    const start = group.find(({ at }) => at === change.at);
    const { message, at } = start ?? group[0];
    return [
      ...layout.prose(start ? partsOfMessage(message).evidence : message),
      ...layout.places(unique([at, ...group.map((it) => it.at)]), mostPlaces),
    ];
  };
  const isPlaced =
    change.command !== null || [...shown, ...examples].flat().some(({ at }) => at === change.at);
  const { obstacle } = change;
  return [
    ...heading(
      layout,
      titleOf(family),
      tallyOf(findings),
      defects.length > 0,
      contract?.origin === 'own' ? contract.at : undefined,
    ),
    ...shown.flatMap((group) => layout.labelled('defect', 'red', linesOfGroup(group, MOST_PLACES))),
    ...layout.labelled('defect', 'red', hidden > 0 ? [`${hidden} more, which --html and --json list.`] : []),
    ...examples.flatMap((group) => layout.labelled('finding', 'yellow', linesOfGroup(group, 1))),
    ...layout.labelled(
      'evidence',
      'dim',
      evidence.flatMap((it) => layout.prose(it)),
    ),
    ...layout.labelled('change', 'bold', [
      ...layout.prose(`${change.step} ${reachOfChange(family)}`),
      ...layout.places(isPlaced ? [] : [change.at], 1),
    ]),
    ...layout.labelled('run', 'bold', change.command ? [layout.tinted('bold', change.command)] : []),
    ...layout.labelled(
      'obstacle',
      'dim',
      obstacle ? [...layout.prose(obstacle.message), ...layout.places(obstacle.places, 1)] : [],
    ),
  ];
}

function heading(
  layout: Layout,
  name: string,
  tally: string,
  isGrave: boolean,
  at: RelativePlace | undefined,
): string[] {
  const title = `${layout.tinted('bold', name)}  ${layout.tinted(isGrave ? 'red' : 'yellow', tally)}`;
  if (!at) return [title];
  const place = layout.tinted('dim', placeText(at));
  return layout.fits(`${title}  ${place}`) ? [`${title}  ${place}`] : [title, `  ${place}`];
}

const OMISSION_LABELS = { throws: 'throws', 'falls-through': 'misses', placeholder: 'inherits' } as const;

/** One entry for each new class that some code has not caught up with. */
export function textOfAdditions(additions: Additions, layout: Layout): string {
  const behind = additions.classes.filter(({ omissions }) => omissions.length > 0);
  const entries = behind.map(({ name, at, omissions }) =>
    [
      ...heading(layout, printable(name), counted(omissions.length, 'omission'), true, at),
      ...groupsOf(omissions, ({ advice }) => advice).flatMap((group) => [
        ...group.flatMap(({ sort, message, at: place }) =>
          layout.labelled(OMISSION_LABELS[sort], sort === 'falls-through' ? 'yellow' : 'red', [
            ...layout.prose(message),
            ...layout.places([place], 1),
          ]),
        ),
        ...layout.labelled('change', 'bold', layout.prose(group[0].advice)),
      ]),
    ].join('\n'),
  );
  const summary = summaryOfAdditions(additions);
  return `${[...entries, entries.length > 0 ? layout.tinted('bold', summary) : summary].join('\n\n')}\n`;
}
