import { Draft, type DraftOptions } from '../edit/draft.js';
import { type FileChange, finish } from '../edit/finish.js';
import { attempt, type Doubt, Refusal } from '../edit/refusal.js';
import type { SupportMatrix } from '../model/family/roles.js';
import type { Model } from '../model/model.js';
import type ts from '../typescript.js';

export const REMEDY_NAMES = [
  'collapse',
  'method',
  'visitor',
  'adapter',
  'segregate',
  'drop',
  'omit',
  'abstract',
  'signature',
  'generic',
  'reorder',
  'override',
  'exhaustive',
  'property',
  'optional',
  'push-down',
  'document',
] as const;

export type RemedyName = (typeof REMEDY_NAMES)[number];

/** One way to remove one finding. */
export interface Remedy {
  readonly name: RemedyName;
  /** Whether it is good design for this finding, as opposed to merely possible. */
  readonly fits: boolean;
  /** Whether it gains enough here for the command to choose it unasked. Missing means that it does. */
  readonly pays?: () => boolean;
  /** The evidence for a split, which the command shows. */
  readonly matrix?: () => SupportMatrix | undefined;
  /** The other places that one plan can change along with this one. */
  readonly together?: {
    companions(): readonly Companion[];
    /** What it does with this many places, for a menu. */
    title(count: number): string;
  };
  /** Writes the change into the draft and returns its label, a short imperative. Throws a `Refusal`. */
  write(draft: Draft, companions?: readonly Companion[]): string;
}

export interface Companion {
  readonly at: ts.Node;
  /** Whether the advice is to change it along, so that the user need not ask for that. */
  readonly isAdvised: boolean;
}

export interface Plan {
  readonly remedy: RemedyName;
  readonly label: string;
  readonly changes: readonly FileChange[];
  /** Whether it provably keeps behaviour and cannot be seen from outside: fit for `--fix`. */
  readonly isInvisible: boolean;
  readonly isOnlyAComment: boolean;
  readonly excused: readonly ts.Node[];
  readonly notes: readonly string[];
  readonly doubts: readonly Doubt[];
}

export function planRemedy(model: Model, remedy: Remedy, options: DraftOptions): Plan | Refusal {
  return attempt(() => {
    const draft = new Draft(model, options);
    const label = remedy.write(draft);
    const changes = finish(draft);
    const { isInvisible, isOnlyAComment, excused, notes, doubts } = draft;
    return { remedy: remedy.name, label, changes, isInvisible, isOnlyAComment, excused, notes, doubts };
  });
}

/** A plan with doubts is refused, unless its owner overrules them. */
export function withoutDoubts(plan: Plan | Refusal, force = false): Plan | Refusal {
  const [first] = plan.doubts;
  if (plan instanceof Refusal || !first || force) return plan;
  return new Refusal(first.reason, first.message, first.places, plan.doubts);
}

/** Whether the command tries a remedy when none is named. */
export function isDefault({ fits, pays }: Remedy): boolean {
  return fits && (pays?.() ?? true);
}

/** What each remedy does, for a menu. */
export const REMEDY_TITLES: Record<RemedyName, string> = {
  collapse: 'Collapse the identical branches',
  property: 'Make it a property of the classes',
  method: 'Move the branches into a method',
  visitor: 'Replace the ladder with a visitor',
  adapter: 'Move the branches into adapters',
  exhaustive: 'Mark the ladder exhaustive',
  drop: 'Drop the member from the contract',
  omit: 'Delete the stub of the optional member',
  'push-down': 'Push the member down to the subclasses that keep it',
  segregate: 'Split the contract into roles',
  optional: 'Make the member optional',
  document: 'Document the stub under @throws',
  abstract: 'Make the placeholders abstract',
  signature: 'Declare the real parameters',
  generic: 'Give the contract a type parameter',
  reorder: 'Move the branch to where it can run',
  override: 'Replace the test with an override',
};
