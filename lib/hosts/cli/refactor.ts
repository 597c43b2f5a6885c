import { Refusal } from '../../edit/refusal.js';
import type { Model } from '../../model/model.js';
import type { Plan, Remedy, RemedyName } from '../../remedies/plan.js';
import { type Progress, verifiedPlan } from '../../verify/verify.js';
import { code } from '../../words.js';
import type { Target } from './targets.js';

export interface Choice {
  readonly remedy?: RemedyName | undefined;
  readonly name?: string | undefined;
}

/** The plan of the remedy asked for, or of the best-fitting one that works; else why the best one does not. */
export function refactor(
  model: Model,
  target: Target,
  choice: Choice,
  progress: Progress,
): { remedy: Remedy | undefined; outcome: Plan | Refusal } {
  const { remedies, rule, place } = target;
  const wanted = remedies.filter(({ name, fits }) => (choice.remedy ? name === choice.remedy : fits));
  let first: { remedy: Remedy; outcome: Refusal } | undefined;
  for (const remedy of wanted) {
    const outcome = verifiedPlan(model, remedy, { name: choice.name }, progress);
    if (!(outcome instanceof Refusal) || model.wanted.size > 0) return { remedy, outcome };
    first ??= { remedy, outcome };
  }
  const problem = choice.remedy
    ? `${code(choice.remedy)} is no remedy for ${rule}.`
    : `This ${rule} finding takes a change by hand; its report says which.`;
  return first ?? { remedy: undefined, outcome: new Refusal('not-applicable', problem, [place]) };
}

/** The remedies that have not been tried and would work. */
export function alternativesFor(
  model: Model,
  { remedies }: Target,
  choice: Choice,
  progress: Progress,
): RemedyName[] {
  return remedies
    .filter(({ name, fits }) => (choice.remedy ? name !== choice.remedy : !fits))
    .filter((remedy) => !(verifiedPlan(model, remedy, {}, progress) instanceof Refusal))
    .map(({ name }) => name);
}
