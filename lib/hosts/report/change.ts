import { cached } from '../../cache.js';
import { groupsOf, type NonEmpty } from '../../collections.js';
import { Refusal } from '../../edit/refusal.js';
import { familyOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import { type Model, sideModelOf } from '../../model/model.js';
import { bringIntoView } from '../../model/view/analyse.js';
import { type Companion, type Plan, planRemedy, type Remedy, withoutDoubts } from '../../remedies/plan.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { readText } from '../../repository/disk.js';
import { listingOf } from '../../repository/listing.js';
import { relativePath } from '../../repository/paths.js';
import type { Place } from '../../repository/place.js';
import { isTest, type Repository } from '../../repository/repository.js';
import { refactorCommandAt } from '../command-line.js';
import { cures, reportBehind, type Sighting } from './findings.js';
import type { BestChange, Spot } from './format.js';
import { partsOfMessage } from './phrases.js';
import type { Reader } from './reader.js';

/** Planning takes time, so only the likeliest steps of a family are planned. */
const MOST_REHEARSALS = 4;

type Step = Omit<BestChange, 'suits'>;

/** The change that suits most findings of a family, and the step of it that removes most of them. */
export function bestChangeFor(reader: Reader, sightings: NonEmpty<Sighting>): BestChange {
  const [group = sightings] = groupsOf(sightings, ({ advice }) => advice).sort(
    (a, b) => b.length - a.length || Number(hasDefect(b)) - Number(hasDefect(a)),
  );
  // Findings that underline the same words, such as the stubs of one member, are likely to go together.
  const [likeliest = group, ...others] = groupsOf(group, ({ text }) => text).sort(
    (a, b) => b.length - a.length,
  );
  let best = stepAt(reader, likeliest[0], sightings);
  for (const alike of others.slice(0, MOST_REHEARSALS - 1)) {
    if ((best.removes ?? 0) >= alike.length) break;
    const step = stepAt(reader, alike[0], sightings);
    const gain = (step.removes ?? 0) - (best.removes ?? 0);
    if (gain > 0 || (gain === 0 && step.command && step.step.length < best.step.length)) best = step;
  }
  const { remedy, ...step } = best;
  return { remedy, suits: Math.max(group.length, step.removes ?? 0), ...step };
}

function hasDefect(sightings: readonly Sighting[]): boolean {
  return sightings.some(({ entry }) => entry.isDefect);
}

function byHand({ entry: { message, remedy, at } }: Sighting, obstacle: Step['obstacle'] = null): Step {
  return { remedy, step: partsOfMessage(message).advice, at, command: null, removes: null, obstacle };
}

/** Plans the remedies that fit a finding, as the command would. It compiles nothing, so the command may still refuse. */
function stepAt(reader: Reader, start: Sighting, sightings: readonly Sighting[]): Step {
  if (start.entry.remedy === null) return byHand(start);
  const step = reader.ask(start.fileName, (open): Step => {
    const model = confined(open);
    const report = reportBehind(model, start);
    let refusal: Refusal | undefined;
    for (const remedy of report ? cures(report) : []) {
      const alone = withoutDoubts(planRemedy(model, remedy, {}));
      if (alone instanceof Refusal) {
        refusal ??= alone;
        continue;
      }
      const contract = report?.family();
      if (contract) lookAtTestHeirsOf(open, contract);
      const { plan, flags } = together(model, remedy, sightings) ?? {
        plan: alone,
        flags: [`--to ${remedy.name}`],
      };
      const command = commandFor(start, sightings);
      const { length } = sightings.filter((it) => it === start || removes(plan, it));
      return {
        remedy: remedy.name,
        step: `${plan.label}.`,
        at: start.entry.at,
        command: command ? [command, ...flags].join(' ') : null,
        removes: command ? length : null,
        obstacle: null,
      };
    }
    const spotOf = ({ fileName, line, column }: Place): Spot => ({
      file: relativePath(reader.cwd, fileName),
      line,
      column,
    });
    return byHand(start, refusal && { message: refusal.message, places: refusal.places.map(spotOf) });
  });
  return step ?? byHand(start);
}

/** To find the companions that stand in the way takes a plan for each. */
const MOST_COMPANIONS_TO_SIFT = 10;

/** A plan that takes the other places along, if some of them call for the same change. */
function together(
  model: Model,
  remedy: Remedy,
  sightings: readonly Sighting[],
): { plan: Plan; flags: string[] } | undefined {
  const companions = remedy.together?.companions() ?? [];
  const wantsIt = ({ at }: Companion): boolean =>
    sightings.some(
      (it) =>
        it.advice === remedy.name &&
        it.position === at.getStart() &&
        it.fileName === at.getSourceFile().fileName,
    );
  const wanted = companions.some(wantsIt) ? companions : [];
  const planned = (some: readonly Companion[]): Plan | undefined => {
    const plan = withoutDoubts(
      planRemedy(model, { ...remedy, write: (draft) => remedy.write(draft, some) }, {}),
    );
    return plan instanceof Refusal ? undefined : plan;
  };
  let plan = wanted.length > 0 ? planned(wanted) : undefined;
  if (!plan && wanted.length <= MOST_COMPANIONS_TO_SIFT) {
    const taken: Companion[] = [];
    for (const companion of wanted) {
      const wider = planned([...taken, companion]);
      if (wider) taken.push(companion);
      plan = wider ?? plan;
    }
  }
  return plan && { plan, flags: ['--all'] };
}

/** A view that no plan widens: to read every user of a family would cost more than a lint. */
const confined = cached(sideModelOf);

/** Of all the tests, those that add a class to the family are few, and the likeliest to stand in the way of a plan. */
function lookAtTestHeirsOf(model: Model, contract: Kind): void {
  const names = new Set(familyOf(contract).map(({ name }) => name));
  const heirs = parentsInTests(model.repository).filter(({ parents }) => parents.some((it) => names.has(it)));
  bringIntoView(
    model,
    heirs.map((it) => it.fileName),
  );
}

const parentsInTests = cached((repository: Repository) =>
  listingOf(repository, true)
    .files.filter((it) => isTest(repository, it))
    .map((fileName) => ({
      fileName,
      parents: [
        ...(readText(savedNameOf(fileName)) ?? '').matchAll(/\b(?:extends|implements)\s+([\w$]+)/g),
      ].map(([, name = '']) => name),
    })),
);

function removes({ changes }: Plan, { fileName, position }: Sighting): boolean {
  return changes.some(
    (change) =>
      change.fileName === savedNameOf(fileName) &&
      change.edits.some(({ pos, end }) => pos <= position && position < end),
  );
}

function commandFor(start: Sighting, sightings: readonly Sighting[]): string | undefined {
  const { file, line, column } = start.entry.at;
  const isShared = sightings.some(
    (it) => it !== start && it.fileName === start.fileName && it.entry.at.line === line,
  );
  return refactorCommandAt(file, line, ...(isShared ? [column] : []));
}
