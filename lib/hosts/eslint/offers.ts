import type { TSESLint } from '@typescript-eslint/utils';
import { Refusal } from '../../edit/refusal.js';
import type { Model } from '../../model/model.js';
import { type Plan, planRemedy, type Remedy } from '../../remedies/plan.js';
import type ts from '../../typescript.js';

/** What ESLint can do about a finding. */
export interface Offers {
  readonly fix: Plan | undefined;
  readonly suggestions: readonly Plan[];
  /** Whether the remedy that fits is one that only the command can try. */
  readonly needsCommand: boolean;
}

export function offersFor(
  model: Model,
  file: ts.SourceFile,
  remedies: readonly Remedy[],
  closedWorld: boolean,
): Offers {
  const suggestions: Plan[] = [];
  let needsCommand = false;
  for (const remedy of remedies.filter(({ fits }) => fits)) {
    const plan = planRemedy(model, remedy, { onlyFile: file, closedWorld });
    if (plan instanceof Refusal) needsCommand ||= plan.reason === 'spans-files' || plan.reason === 'unproven';
    else if (plan.isInvisible) return { fix: plan, suggestions: [], needsCommand: false };
    else suggestions.push(plan);
  }
  return { fix: undefined, suggestions, needsCommand: needsCommand && suggestions.length === 0 };
}

export function fixOf({ changes }: Plan): TSESLint.ReportFixFunction {
  return (fixer) =>
    changes
      .flatMap(({ edits }) => edits)
      .map(({ pos, end, text }) => fixer.replaceTextRange([pos, end], text));
}

/** The plugin's entry in ESLint's `settings`. */
export function readSettings(settings: Readonly<Record<string, unknown>>): { closedWorld: boolean } {
  const own = settings['interface-design'];
  if (own === undefined || own === null) return { closedWorld: false };
  const entries = typeof own === 'object' ? Object.entries(own) : [['', own]];
  const wrong = entries.find(([key, value]) => key !== 'closedWorld' || typeof value !== 'boolean');
  if (wrong) {
    throw new TypeError(
      `settings["interface-design"] must be { closedWorld: true } or { closedWorld: false }, but is ${JSON.stringify(own)}.`,
    );
  }
  return { closedWorld: entries.some(([, value]) => value === true) };
}
