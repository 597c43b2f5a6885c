import { unique } from '../collections.js';
import { Draft, type DraftOptions } from '../edit/draft.js';
import { type FileChange, finish } from '../edit/finish.js';
import { attempt, type Doubt, type OpenEnd, Refusal } from '../edit/refusal.js';
import type { Kind } from '../model/family/kinds.js';
import type { SupportMatrix } from '../model/family/roles.js';
import type { Model } from '../model/model.js';
import { type Place, placeOf } from '../repository/place.js';
import type ts from '../typescript.js';

/** What the hosts need to know of a remedy before they have a finding. */
export interface RemedyTraits {
  /** What it does, for a menu. */
  readonly title: string;
  /** A mark keeps a design on purpose. It is the last resort, and never the advice. */
  readonly isMark?: boolean;
  /** Only then is it worth planning for an autofix. */
  readonly mayBeInvisible?: boolean;
  /** Whether it often works where it does not fit, so that the light bulb lists it anyway. */
  readonly isAlwaysListed?: boolean;
  /** Whether it only pays together with its companions, so that the command in a message has `--all`. */
  readonly isAdvisedWithAll?: boolean;
}

/** One way to remove one finding. */
export interface Remedy extends RemedyTraits {
  readonly name: string;
  /** Whether the message advises it. */
  readonly isAdvice: boolean;
  /** Whether it is good design for this finding, as opposed to merely possible. */
  readonly fits: boolean;
  /** Why it is only made when asked for by name, if it is: it would break a library's users, or hide a defect. */
  readonly heldBack: () => string | undefined;
  /** The evidence for a split, which the command shows. */
  readonly matrix: () => SupportMatrix | undefined;
  /** The other places that one plan can change along with this one. */
  readonly together?: {
    companions(): readonly Companion[];
    /** What it does with this many places, for a menu. */
    title(count: number): string;
  };
  /** Writes the change into the draft and returns its label, a short imperative. Throws a `Refusal`. */
  write(draft: Draft, companions?: readonly Companion[]): string;
}

/** Where another finding stands that one plan can remove too. */
export type Companion = ts.Node;

export interface Plan {
  readonly remedy: string;
  readonly label: string;
  readonly changes: readonly FileChange[];
  /** The contracts whose implementers and users the change rests on. */
  readonly families: readonly Kind[];
  /** Whether it provably keeps behaviour and cannot be seen from outside: fit for `--fix`. */
  readonly isInvisible: boolean;
  readonly isOnlyAComment: boolean;
  readonly isMeantToUncover: boolean;
  readonly isRetyping: boolean;
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
  readonly openEnds: readonly OpenEnd[];
  /** What the verifier found. A plan that has any is only made with `--partial`. */
  readonly errors: readonly NewError[];
}

/** A compiler error that a plan brings, at its place in the result. */
export interface NewError {
  readonly place: Place;
  readonly message: string;
  /** What stands there today, unless the plan wrote it. */
  readonly node?: ts.Node | undefined;
}

export function planRemedy(model: Model, remedy: Remedy, options: DraftOptions): Plan | Refusal {
  return attempt(() => {
    const draft = new Draft(model, options);
    const label = remedy.write(draft);
    const changes = finish(draft);
    const { isOnlyAComment, isMeantToUncover, isRetyping, notes, doubts, openEnds } = draft;
    const isInvisible = draft.isInvisible && remedy.mayBeInvisible === true;
    return {
      remedy: remedy.name,
      label,
      changes,
      families: [...draft.families],
      isInvisible,
      isOnlyAComment,
      isMeantToUncover,
      isRetyping,
      notes,
      doubts,
      openEnds,
      errors: [],
    };
  });
}

/** A plan with doubts or compiler errors is refused, unless its owner has accepted them. */
export function ifAccepted(plan: Plan | Refusal, { force, partial }: DraftOptions): Plan | Refusal {
  if (plan instanceof Refusal) return plan;
  const doubts = force ? [] : plan.doubts;
  const remaining = partial ? undefined : whatRemainsOf(plan);
  const first = remaining ?? doubts[0];
  return first ? new Refusal(first.reason, first.message, first.places, doubts, !!remaining) : plan;
}

function whatRemainsOf({ openEnds, errors }: Plan): Doubt | undefined {
  const [end] = openEnds;
  if (end) {
    const alike = openEnds.filter(({ message }) => message === end.message);
    return { ...end, places: unique(alike.flatMap(({ at }) => at)).map(placeOf) };
  }
  return errors.length > 0 ? failureToCompile(errors) : undefined;
}

export function failureToCompile(errors: readonly NewError[]): Doubt {
  const others = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
  return {
    reason: 'compile-error',
    message: `The result would not compile: ${errors[0]?.message ?? ''}${others} Lines are those of the result.`,
    places: errors.map(({ place }) => place),
  };
}

/** Whether it is applied when none is named. */
export function isDefault({ fits, heldBack }: Remedy): boolean {
  return fits && heldBack() === undefined;
}
