import { Draft, type DraftOptions } from '../edit/draft.js';
import { type FileChange, finish } from '../edit/finish.js';
import { attempt, type Refusal } from '../edit/refusal.js';
import type { Model } from '../model/model.js';
import type { SupportMatrix } from '../model/roles.js';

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
] as const;

export type RemedyName = (typeof REMEDY_NAMES)[number];

/** One way to remove one finding. */
export interface Remedy {
  readonly name: RemedyName;
  /** Whether it is good design for this finding, as opposed to merely possible. */
  readonly fits: boolean;
  /** The evidence for a split, which the command shows. */
  readonly matrix?: () => SupportMatrix | undefined;
  /** Writes the change into the draft and returns its label, a short imperative. Throws a `Refusal`. */
  write(draft: Draft): string;
}

export interface Plan {
  readonly remedy: RemedyName;
  readonly label: string;
  readonly changes: readonly FileChange[];
  /** Whether it provably keeps behaviour and cannot be seen from outside: fit for `--fix`. */
  readonly isInvisible: boolean;
  readonly notes: readonly string[];
}

export function planRemedy(model: Model, remedy: Remedy, options: DraftOptions): Plan | Refusal {
  return attempt(() => {
    const draft = new Draft(model, options);
    const label = remedy.write(draft);
    const changes = finish(draft);
    return { remedy: remedy.name, label, changes, isInvisible: draft.isInvisible, notes: draft.notes };
  });
}
