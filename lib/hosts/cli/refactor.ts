import { Refusal } from '../../edit/refusal.js';
import type { Model } from '../../model/model.js';
import { isDefault, type Plan, type Remedy } from '../../remedies/plan.js';
import { type Left, planTogether } from '../../verify/together.js';
import { type Progress, verifiedPlan } from '../../verify/verify.js';
import { code } from '../../words.js';
import type { Target } from './targets.js';

export interface Choice {
  readonly remedy?: string | undefined;
  readonly name?: string | undefined;
  /** Whether to take along every place that the remedy can. */
  readonly all?: boolean;
  /** Whether to go on in spite of doubts. */
  readonly force?: boolean;
  /** Whether to go on in spite of compiler errors. */
  readonly partial?: boolean;
}

export interface Result {
  readonly remedy: Remedy | undefined;
  readonly outcome: Plan | Refusal;
  /** The remedies that fit better, and why each was refused. */
  readonly passedOver: readonly { readonly remedy: string; readonly refusal: Refusal }[];
  readonly left: readonly Left[];
}

/** The plan of the remedy asked for, or of the best-fitting one that works; else why the best one does not. */
export function refactor(model: Model, target: Target, choice: Choice, progress: Progress): Result {
  const { remedies, rule, place } = target;
  const wanted = chosenAmong(remedies, choice);
  const passedOver: Result['passedOver'][number][] = [];
  for (const remedy of wanted) {
    const why = choice.remedy || choice.all ? undefined : remedy.heldBack();
    if (why !== undefined) {
      const message = `It is held back, because ${why}. Ask for it with --to ${remedy.name}.`;
      passedOver.push({ remedy: remedy.name, refusal: new Refusal('not-applicable', message, [place]) });
      continue;
    }
    const taken = choice.all ? (remedy.together?.companions() ?? []) : [];
    const { outcome, left } = planTogether(
      model,
      remedy,
      taken,
      { name: choice.name, force: choice.force, partial: choice.partial },
      progress,
    );
    if (!(outcome instanceof Refusal)) return { remedy, outcome, passedOver, left };
    passedOver.push({ remedy: remedy.name, refusal: outcome });
    // A remedy that has no use for the user's name is not what they asked for.
    if (choice.name !== undefined && outcome.reason === 'name-clash') break;
  }
  const problem = choice.remedy
    ? `${code(choice.remedy)} is no remedy for ${rule}, whose advice here is: ${target.advice()}.`
    : choice.all
      ? `No remedy for ${rule} takes other places along.`
      : `The advice takes a change by hand. ${target.advice()}.`;
  const best = passedOver.find(({ refusal }) => refusal.flags.length > 0) ?? passedOver[0];
  const outcome = best?.refusal ?? new Refusal('not-applicable', problem, [place]);
  return { remedy: wanted.find(({ name }) => name === best?.remedy), outcome, passedOver: [], left: [] };
}

/** Unasked, the command writes no mark, and no refactoring in place of advice that takes a person. */
function chosenAmong(remedies: readonly Remedy[], { remedy, all }: Choice): Remedy[] {
  if (remedy) return remedies.filter(({ name }) => name === remedy);
  if (all) return remedies.filter(({ together, isMark }) => together && !isMark);
  return remedies.some(({ isAdvice }) => isAdvice)
    ? remedies.filter(({ fits, isMark }) => fits && !isMark)
    : [];
}

/** The first refactoring that has not been tried and would work, and the marks. Each trial costs a compilation. */
export function alternativesFor(
  model: Model,
  { remedies }: Target,
  choice: Choice,
  progress: Progress,
): string[] {
  const chosen = chosenAmong(remedies, choice);
  const untried = remedies.filter(
    (it) => !chosen.includes(it) || (!choice.remedy && !choice.all && !isDefault(it)),
  );
  const works = (remedy: Remedy): boolean => {
    const plan = verifiedPlan(model, remedy, { isRehearsal: true });
    const mayWork = !(plan instanceof Refusal) && !plan.isMeantToUncover;
    return mayWork && !(verifiedPlan(model, remedy, {}, progress) instanceof Refusal);
  };
  const refactoring = untried.find((it) => !it.isMark && works(it));
  return untried.filter((it) => it === refactoring || (it.isMark && works(it))).map(({ name }) => name);
}
