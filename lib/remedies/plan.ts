import { Draft, type DraftOptions } from '../edit/draft.js';
import { type FileChange, finish } from '../edit/finish.js';
import { attempt, type Refusal, refuse } from '../edit/refusal.js';
import { descendantsOf } from '../model/hierarchy.js';
import type { Kind } from '../model/kinds.js';
import { isWhole, type Model } from '../model/model.js';
import type { SupportMatrix } from '../model/roles.js';
import { typeMentionsOf } from '../model/slots.js';
import ts from '../typescript.js';
import { code } from '../words.js';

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
}

export function planRemedy(model: Model, remedy: Remedy, options: DraftOptions): Plan | Refusal {
  return attempt(() => {
    const draft = new Draft(model, options);
    const label = remedy.write(draft);
    const changes = finish(draft);
    return { remedy: remedy.name, label, changes, isInvisible: draft.isInvisible };
  });
}

export function requireWholeProject({ model }: Draft): void {
  if (!isWhole(model))
    refuse(
      'no-project',
      'No tsconfig.json or jsconfig.json includes this file, so its family cannot be seen whole.',
    );
}

/** Beyond this many mentions in other files, following a family's values costs more than a lint may. */
const MOST_MENTIONS_TO_FOLLOW = 12;

/** Leaves a family that is used all over the project to the command. */
export function requireCheapProof({ options: { onlyFile } }: Draft, contract: Kind): void {
  if (!onlyFile) return;
  let mentions = 0;
  for (const kind of [contract, ...descendantsOf(contract)]) {
    mentions += mentionsOutside(kind, onlyFile);
    if (mentions > MOST_MENTIONS_TO_FOLLOW)
      refuse('unproven', `${code(contract.name)} is used too widely to follow here.`, contract.node);
  }
}

function mentionsOutside(kind: Kind, file: ts.SourceFile): number {
  return typeMentionsOf(kind).filter((mention) => mention.getSourceFile() !== file).length;
}
