import { cached } from '../../cache.js';
import { groupsOf, type NonEmpty } from '../../collections.js';
import { Refusal } from '../../edit/refusal.js';
import { familyOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import { type Model, sideModelOf } from '../../model/model.js';
import { bringIntoView } from '../../model/view/analyse.js';
import type { Companion, Plan, Remedy } from '../../remedies/plan.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { readText } from '../../repository/disk.js';
import { listingOf } from '../../repository/listing.js';
import { relativePath } from '../../repository/paths.js';
import type { Place, RelativePlace } from '../../repository/place.js';
import { isTest, type Repository } from '../../repository/repository.js';
import { planTogether } from '../../verify/together.js';
import { verifiedPlan } from '../../verify/verify.js';
import { refactorCommandAt } from '../command-line.js';
import { cures, type DetachedFinding, reportBehind } from './findings.js';
import type { BestChange } from './format.js';
import { partsOfMessage } from './phrases.js';
import type { Reader } from './reader.js';

/** Planning takes time, so only the likeliest steps of a family are planned. */
const MOST_REHEARSALS = 4;

const REHEARSAL = { isRehearsal: true };

type Step = Omit<BestChange, 'suits'>;

/** The change that suits most findings of a family, and the step of it that removes most of them. */
export function bestChangeFor(reader: Reader, found: NonEmpty<DetachedFinding>): BestChange {
  const [group = found] = groupsOf(found, ({ advice }) => advice).sort(
    (a, b) => b.length - a.length || Number(hasDefect(b)) - Number(hasDefect(a)),
  );
  // Findings that underline the same words, such as the stubs of one member, are likely to go together.
  const [likeliest = group, ...others] = groupsOf(group, ({ text }) => text).sort(
    (a, b) => b.length - a.length,
  );
  let best = stepAt(reader, likeliest[0], found);
  for (const alike of others.slice(0, MOST_REHEARSALS - 1)) {
    if ((best.removes ?? 0) >= alike.length) break;
    const step = stepAt(reader, alike[0], found);
    const gain = (step.removes ?? 0) - (best.removes ?? 0);
    if (gain > 0 || (gain === 0 && step.command && step.step.length < best.step.length)) best = step;
  }
  const { remedy, ...step } = best;
  return { remedy, suits: Math.max(group.length, step.removes ?? 0), ...step };
}

function hasDefect(found: readonly DetachedFinding[]): boolean {
  return found.some(({ entry }) => entry.isDefect);
}

function byHand(
  { entry: { message, remedy, at } }: DetachedFinding,
  obstacle: Step['obstacle'] = null,
): Step {
  return { remedy, step: partsOfMessage(message).advice, at, command: null, removes: null, obstacle };
}

/** Plans the remedies that fit a finding, as the command would. It compiles nothing, so the command may still refuse. */
function stepAt(reader: Reader, start: DetachedFinding, found: readonly DetachedFinding[]): Step {
  if (start.entry.remedy === null) return byHand(start);
  const step = reader.ask(start.fileName, (open): Step => {
    const model = confined(open);
    const report = reportBehind(model, start);
    let refusal: Refusal | undefined;
    for (const remedy of report ? cures(report) : []) {
      const alone = verifiedPlan(model, remedy, REHEARSAL);
      if (alone instanceof Refusal) {
        refusal ??= alone;
        continue;
      }
      const contract = report?.family();
      if (contract) lookAtTestHeirsOf(open, contract);
      const { plan, flags } = together(model, remedy, found) ?? {
        plan: alone,
        flags: [`--to ${remedy.name}`],
      };
      const command = commandFor(start, found);
      const { length } = found.filter((it) => it === start || removes(plan, it));
      return {
        remedy: remedy.name,
        step: `${plan.label}.`,
        at: start.entry.at,
        command: command ? [command, ...flags].join(' ') : null,
        removes: command ? length : null,
        obstacle: null,
      };
    }
    const relativePlaceOf = ({ fileName, line, column }: Place): RelativePlace => ({
      file: relativePath(reader.cwd, fileName),
      line,
      column,
    });
    return byHand(
      start,
      refusal && { message: refusal.message, places: refusal.places.map(relativePlaceOf) },
    );
  });
  return step ?? byHand(start);
}

/** To find the companions that stand in the way takes a plan for each. */
const MOST_COMPANIONS_TO_SIFT = 10;

/** A plan that takes the other places along, if some of them call for the same change. */
function together(
  model: Model,
  remedy: Remedy,
  found: readonly DetachedFinding[],
): { plan: Plan; flags: string[] } | undefined {
  const companions = remedy.together?.companions() ?? [];
  const wantsIt = (at: Companion): boolean =>
    found.some(
      (it) =>
        it.advice === remedy.name &&
        it.position === at.getStart() &&
        it.fileName === at.getSourceFile().fileName,
    );
  if (!companions.some(wantsIt)) return undefined;
  const all: Remedy = { ...remedy, write: (draft) => remedy.write(draft, companions) };
  const { outcome, left } =
    companions.length <= MOST_COMPANIONS_TO_SIFT
      ? planTogether(model, remedy, companions, REHEARSAL)
      : { outcome: verifiedPlan(model, all, REHEARSAL), left: [] };
  if (outcome instanceof Refusal || left.length === companions.length) return undefined;
  return { plan: outcome, flags: ['--all'] };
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

function removes({ changes }: Plan, { fileName, position }: DetachedFinding): boolean {
  return changes.some(
    (change) =>
      change.fileName === savedNameOf(fileName) &&
      change.edits.some(({ pos, end }) => pos <= position && position < end),
  );
}

function commandFor(start: DetachedFinding, found: readonly DetachedFinding[]): string | undefined {
  const { file, line, column } = start.entry.at;
  const isShared = found.some(
    (it) => it !== start && it.fileName === start.fileName && it.entry.at.line === line,
  );
  return refactorCommandAt(file, line, ...(isShared ? [column] : []));
}
