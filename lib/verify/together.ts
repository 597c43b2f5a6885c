import { Refusal } from '../edit/refusal.js';
import type { Model } from '../model/model.js';
import { type Companion, ifAccepted, type Plan, planRemedy, type Remedy } from '../remedies/plan.js';
import { type Place, placeOf } from '../repository/place.js';
import { type Progress, verifiedPlan, type VerifyOptions } from './verify.js';

/** A place that a plan could not take along. */
export interface Left {
  readonly place: Place;
  readonly refusal: Refusal;
}

/** One verified plan for a remedy and as many of its companions as can join it. */
export function planTogether(
  model: Model,
  remedy: Remedy,
  companions: readonly Companion[],
  options: VerifyOptions,
  progress?: Progress,
): { outcome: Plan | Refusal; left: Left[] } {
  const joinedBy = (some: readonly Companion[]): Remedy => ({
    ...remedy,
    write: (draft) => remedy.write(draft, some),
  });
  const verified = (some: readonly Companion[]): Plan | Refusal =>
    verifiedPlan(model, joinedBy(some), options, progress);
  const planned = (some: readonly Companion[]): Plan | Refusal =>
    ifAccepted(planRemedy(model, joinedBy(some), options), { ...options, force: true });
  const left: Left[] = [];
  const sift = (some: readonly Companion[], plan: typeof planned): Companion[] => {
    const taken: Companion[] = [];
    for (const companion of some) {
      const refusal = plan([...taken, companion]);
      if (refusal instanceof Refusal) left.push({ place: placeOf(companion), refusal });
      else taken.push(companion);
    }
    return taken;
  };
  if (companions.length === 0 || planned([]) instanceof Refusal) return { outcome: verified([]), left };
  // Planning is cheap and compiling is not, so each is compiled alone only to find the one that fails.
  const possible = planned(companions) instanceof Refusal ? sift(companions, planned) : companions;
  const whole = verified(possible);
  if (!(whole instanceof Refusal)) return { outcome: whole, left };
  const alone = verified([]);
  return { outcome: alone instanceof Refusal ? alone : verified(sift(possible, verified)), left };
}
