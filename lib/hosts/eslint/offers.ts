import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import type { TSESLint } from '@typescript-eslint/utils';
import type { Report } from '../../../rules/rule.js';
import { cached } from '../../cache.js';
import { Refusal } from '../../edit/refusal.js';
import { applyEdits, type TextEdit } from '../../edit/text-edits.js';
import { filesOf, type Model } from '../../model/model.js';
import { isDefault, type Plan, type Remedy } from '../../remedies/plan.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { ifOnDisk } from '../../repository/disk.js';
import { disabledSpansIn } from '../../syntax/disable-comments.js';
import ts from '../../typescript.js';
import { verifiedPlan } from '../../verify/verify.js';
import type { Draft } from '../../edit/draft.js';

/** What ESLint can do about a finding. */
export interface Offers {
  readonly finding: Report;
  readonly fix: Plan | undefined;
  readonly suggestions: readonly Plan[];
  /** The advised remedy, if only the command can try it. One that it would hold back is not worth naming it for. */
  readonly forCommand?: Remedy | undefined;
}

/** Each plan that is offered has been compiled, which takes time in proportion to its file. */
const MOST_PLANS_IN_A_FILE = 12;

/** The offers for the findings of one rule in one file. */
export function offersFor(
  model: Model,
  file: ts.SourceFile,
  findings: readonly Report[],
  { rule, closedWorld, isUnsaved }: { rule: string; closedWorld: boolean; isUnsaved: boolean },
): Offers[] {
  if (!isSavedAsUtf8(file)) return findings.map((finding) => ({ finding, fix: undefined, suggestions: [] }));
  const isHurried = isUnsaved && isLarge(model);
  let plans = 0;
  const fixers = new Map<Plan, Remedy>();
  const offers = findings.map((finding): Offers => {
    const suggestions: Plan[] = [];
    const remedies = finding.remedies().filter(({ fits }) => fits);
    let forCommand: Remedy | undefined;
    for (const remedy of remedies) {
      const { isAdvice } = remedy;
      // An edit that was checked under options that we assumed is not applied unseen.
      const isFix = (plan: Plan): boolean =>
        plan.isInvisible &&
        isAdvice &&
        isDefault(remedy) &&
        !model.config?.inferred &&
        !passesOverComment(plan, file, rule);
      // Fixing on save goes by the unsaved text, so an autofix is worth its time even then.
      const isWorthCompiling = (plan: Plan): boolean => !isHurried || isFix(plan);
      const isTried =
        plans < MOST_PLANS_IN_A_FILE && (!isHurried || (isAdvice && remedy.mayBeInvisible) || remedy.isMark);
      const plan = isTried
        ? verifiedPlan(model, remedy, { onlyFile: file, closedWorld, isWorthCompiling })
        : undefined;
      const isBeyondFile = !plan || (plan instanceof Refusal && isLeftToCommand(plan));
      const needsCommand = isBeyondFile || remedy.isAdvisedWithAll === true;
      if (needsCommand && model.hasProject && isAdvice && isDefault(remedy)) forCommand = remedy;
      if (!isBeyondFile && (plan instanceof Refusal ? plan.reason === 'compile-error' : !plan.isOnlyAComment))
        plans++;
      if (!plan || plan instanceof Refusal) continue;
      if (isFix(plan)) {
        fixers.set(plan, remedy);
        return { finding, fix: plan, suggestions: [] };
      }
      suggestions.push(plan);
    }
    return { finding, fix: undefined, suggestions, forCommand };
  });
  const joint = jointFix(model, file, fixers, closedWorld);
  return joint ? offers.map((it) => (it.fix ? { ...it, fix: joint } : it)) : offers;
}

/** ESLint applies one of our fixes in each of its ten passes, so more fixes than this are made as one. */
const MOST_SINGLE_FIXES = 3;

function jointFix(
  model: Model,
  file: ts.SourceFile,
  fixers: ReadonlyMap<Plan, Remedy>,
  closedWorld: boolean,
): Plan | undefined {
  const importsEnd = file.statements.findLast(ts.isImportDeclaration)?.end ?? 0;
  const editsOf = ({ changes }: Plan): TextEdit[] =>
    changes.flatMap(({ edits }) => edits).filter(({ pos }) => pos > importsEnd);
  const taken: TextEdit[] = [];
  const remedies: Remedy[] = [];
  for (const [plan, remedy] of fixers) {
    const edits = editsOf(plan);
    if (edits.some((a) => taken.some((b) => a.pos <= b.end && b.pos <= a.end))) continue;
    taken.push(...edits);
    remedies.push(remedy);
  }
  const [first] = remedies;
  if (!first || remedies.length <= MOST_SINGLE_FIXES) return undefined;
  const write = (draft: Draft): string => remedies.map((it) => it.write(draft))[0] ?? '';
  const plan = verifiedPlan(model, { ...first, write }, { onlyFile: file, closedWorld });
  return plan instanceof Refusal ? undefined : plan;
}

/** ESLint reads and writes every file as UTF-8, and so would destroy the other characters of one that is not. */
function isSavedAsUtf8({ fileName }: ts.SourceFile): boolean {
  return ifOnDisk(() => isUtf8(fs.readFileSync(savedNameOf(fileName)))) ?? true;
}

function passesOverComment({ changes }: Plan, file: ts.SourceFile, rule: string): boolean {
  const disabled = disabledSpansIn(file, rule);
  return changes.some(({ edits }) =>
    edits.some(({ pos, end }) => disabled.some((it) => it.pos <= end && pos < it.end)),
  );
}

/** In a project with more code than this, compiling an edit takes longer than the pause between two keystrokes. */
const MOST_CHARACTERS_WHILE_TYPING = 200_000;

const isLarge = cached(
  (model: Model): boolean =>
    filesOf(model, 'own').reduce((sum, { text }) => sum + text.length, 0) > MOST_CHARACTERS_WHILE_TYPING,
);

function isLeftToCommand({ reason, doubts }: Refusal): boolean {
  return reason === 'spans-files' || reason === 'unproven' || doubts.length > 0;
}

/** A plan as one replacement, which is stretched to reach the `anchor` if there is one. */
export function fixOf({ changes }: Plan, text: string, anchor?: number): TSESLint.RuleFix {
  const edits = changes.flatMap((change) => change.edits);
  const bounds = [...edits.flatMap(({ pos, end }) => [pos, end]), ...(anchor === undefined ? [] : [anchor])];
  const [pos, end] = [Math.min(...bounds), Math.max(...bounds)];
  return { range: [pos, end], text: applyEdits(text, edits, { pos, end }) };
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
