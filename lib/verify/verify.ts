import { isDeepStrictEqual } from 'node:util';
import { groupsOf, type NonEmpty, unique } from '../collections.js';
import type { DraftOptions, Misfit } from '../edit/draft.js';
import { formatted } from '../edit/tidy/format.js';
import { attempt, type Doubt, doubting, Refusal, refuse } from '../edit/refusal.js';
import { applyEdits } from '../edit/text-edits.js';
import type { Model } from '../model/model.js';
import { lookAtUsersOf } from '../model/view/beyond-view.js';
import { isWidelyUsed } from '../remedies/limits.js';
import { ifAccepted, type Plan, planRemedy, type Remedy } from '../remedies/plan.js';
import { compiledNameOf, savedNameOf } from '../repository/components/component-names.js';
import { relativePath } from '../repository/paths.js';
import { DEFAULT_OPTIONS_TEXT } from '../repository/projects/config.js';
import { ownerConfigOf } from '../repository/projects/projects.js';
import { usersOf } from '../repository/text-index.js';
import type ts from '../typescript.js';
import { code, list } from '../words.js';
import { doubtBlindSpots, doubtUnreadFiles } from './blind-spots.js';
import { newErrorsIn } from './diagnostics.js';
import { differenceOf } from './difference.js';
import { requireSameMetadata, withOtherDeclarations } from './emitted.js';
import { requireSameKindOfFile } from './file-kind.js';
import { requireSameLoading } from './load-order.js';
import { errorsForOwner, requireShownEnds } from './open-ends.js';
import { requireSameResolution } from './resolution.js';
import { type Trial, trialsOf } from './trial.js';
import { doubtUnseenNames } from './unseen-names.js';
import { doubtDeletedCode } from './working-code.js';

export type Progress = (activity: string) => void;

export interface VerifyOptions extends DraftOptions {
  readonly isWorthCompiling?: (plan: Plan) => boolean;
  /** For a plan that is only talked about. It meets the first four rules, and is neither formatted nor compiled. */
  readonly isRehearsal?: boolean;
}

/** The one way from a remedy to a plan that may be applied. Every host takes it. */
export function verifiedPlan(
  model: Model,
  remedy: Remedy,
  options: VerifyOptions,
  progress: Progress = () => undefined,
): Plan | Refusal {
  let lastChanges: Plan['changes'] | undefined;
  const tried = (keepsLoading: boolean, misfits: readonly Misfit[]): Plan | Refusal => {
    progress(`Planning ${remedy.name}`);
    const plan = planRemedy(model, remedy, { ...options, keepsLoading, misfits });
    if (plan instanceof Refusal) return plan;
    if (misfits.length > 0 && isDeepStrictEqual(plan.changes, lastChanges))
      return new Refusal('unproven', 'The errors lead to no further type.');
    lastChanges = plan.changes;
    if (!plan.isOnlyAComment && options.isWorthCompiling?.(plan) === false)
      return new Refusal('unproven', 'Checking the change would take too long here.', []);
    return attempt(() => verify(model, plan, options, progress));
  };
  if (options.onlyFile) return ifAccepted(tried(true, []), {});
  const planned = (keepsLoading: boolean): Plan | Refusal =>
    toFixedPoint((misfits) => tried(keepsLoading, misfits));
  // The command knows every way into the program, and so whether an import can go that does something on loading.
  const lean = planned(false);
  const cautious = loadsOtherwise(lean) ? planned(true) : lean;
  const isBetter =
    lean instanceof Refusal ||
    (!(cautious instanceof Refusal) && cautious.doubts.length < lean.doubts.length);
  return ifAccepted(isBetter ? cautious : lean, options);
}

/** Each round compiles. */
const MOST_ROUNDS = 5;

/** Hands a plan that retypes its own errors, until none is left or they lead no further. Returns the try with the fewest. */
function toFixedPoint(tryWith: (misfits: readonly Misfit[]) => Plan | Refusal): Plan | Refusal {
  const misfits: Misfit[] = [];
  const first = tryWith([]);
  if (first instanceof Refusal || !first.isRetyping) return first;
  let [best, last] = [first, first];
  for (let round = 1; round < MOST_ROUNDS && last.errors.length > 0; round++) {
    misfits.push(...last.errors.flatMap(({ node, message }) => (node ? { node, message } : [])));
    const next = misfits.length > 0 ? tryWith(misfits) : undefined;
    if (!next || next instanceof Refusal) break;
    last = next;
    if (next.errors.length < best.errors.length) best = next;
  }
  return best;
}

function isAboutLoading({ reason }: Doubt): boolean {
  return reason === 'load-order' || reason === 'import-cycle';
}

function loadsOtherwise(plan: Plan | Refusal): boolean {
  return plan instanceof Refusal ? isAboutLoading(plan) : plan.doubts.some(isAboutLoading);
}

/** The five rules that every edit must pass. docs/refactor.md explains them. */
function verify(model: Model, draft: Plan, options: VerifyOptions, progress: Progress): Plan | Refusal {
  const isLinting = options.onlyFile !== undefined;
  // A plan that is known to leave errors needs no compiler to refuse it.
  const isRehearsal = options.isRehearsal === true || (draft.openEnds.length > 0 && !options.partial);
  const plan = { ...draft, doubts: [...draft.doubts] };
  if (!plan.isOnlyAComment) {
    const doubt = doubting(plan.doubts, !isLinting);
    if (!isLinting && !options.isRehearsal) lookAtUsersOf(model, filesChangedBy(model, plan));
    const difference = differenceOf(model, plan);
    requireSameResolution(model, difference, doubt);
    doubtBlindSpots(model, plan.families, difference, doubt);
    doubtUnseenNames(model, difference, doubt);
    doubtDeletedCode(model, difference, doubt);
  }
  if (isRehearsal) return plan;
  const compile = (it: Plan): Plan => (it.isOnlyAComment ? it : compiled(model, it, options, progress));
  if (isLinting) return compile(plan);
  // Rule 5: the text that is compiled is the text that is written.
  const notes = [...plan.notes];
  progress('Formatting');
  const changes = formatted(plan.changes, model.repository, (it) => notes.push(it));
  const result = attempt(() => compile({ ...plan, changes, notes }));
  const isSound = (it: Plan | Refusal): boolean =>
    !(it instanceof Refusal) && !loadsOtherwise(it) && (it.errors.length === 0 || it.openEnds.length > 0);
  if (!isSound(result) && changes.some((it, index) => it !== plan.changes[index])) {
    const unformatted = attempt(() => compile({ ...plan, notes: [...notes, LEFT_UNFORMATTED] }));
    if (isSound(unformatted)) return unformatted;
  }
  return result;
}

const LEFT_UNFORMATTED =
  "The project's formatter or lint fixes would change how modules load, or not compile, so they were not applied.";

function filesChangedBy({ program }: Model, { changes }: Plan): ts.SourceFile[] {
  return changes.flatMap(({ fileName }) => program.getSourceFile(compiledNameOf(fileName)) ?? []);
}

function compiled(model: Model, plan: Plan, options: VerifyOptions, progress: Progress): Plan {
  const isLinting = options.onlyFile !== undefined;
  const doubts = [...plan.doubts];
  const doubt = doubting(doubts, !isLinting);
  const edited = new Map(
    plan.changes.map(({ fileName, before = '', edits }) => [
      compiledNameOf(fileName),
      applyEdits(before, edits),
    ]),
  );
  const trials = [...trialsOf(model, edited, [...edited.keys()], true)];
  for (const trial of trials) requireSameKindOfFile(trial);
  for (const trial of trials) requireSameMetadata(trial);
  requireSameLoading(model, trials, edited, isLinting, doubt);
  const found = trials.flatMap((trial) => newErrorsIn(trial, progress));
  const isSettled = (): boolean => found.length > 0 && !options.partial && (isLinting || !plan.isRetyping);
  if (isSettled()) return { ...plan, doubts, errors: errorsForOwner(model, plan, found) };
  // As in an incremental build, other files can only be affected through the declarations.
  const redeclared = trials.flatMap(withOtherDeclarations);
  const files = filesChangedBy(model, plan).filter(({ fileName }) => redeclared.includes(fileName));
  if (isLinting && files.some((file) => isWidelyUsed(model, file)))
    refuse('unproven', 'Too much code depends on the change to check it here.');
  if (files.length > 0) doubtUnreadFiles(model, doubt);
  const users = unique(files.flatMap((file) => usersOf(model.index, file, true))).filter(
    (it) => !edited.has(it),
  );
  for (const batch of batchesOf(model, users)) {
    if (isSettled()) break;
    for (const trial of trialsOf(model, edited, batch, false)) found.push(...newErrorsIn(trial, progress));
  }
  requireShownEnds(plan, found);
  const notes = [...plan.notes, ...assumptionsIn(model, trials)];
  return { ...plan, doubts, notes, errors: errorsForOwner(model, plan, found) };
}

/** Says under which options the files were checked that no config lists. */
function assumptionsIn({ repository }: Model, trials: readonly Trial[]): string[] {
  const shown = (name: string): string => code(relativePath(repository.root, savedNameOf(name)));
  return trials.flatMap(({ config, fileNames }) => {
    const unlisted = fileNames.filter(
      (it) => repository.disk.kindOf(savedNameOf(it)) && !ownerConfigOf(repository, it),
    );
    if (unlisted.length === 0) return [];
    const source = config?.inferred ? config.inferred.optionsFrom : config?.fileName;
    const options =
      source === undefined ? `these options: ${DEFAULT_OPTIONS_TEXT}` : `the options of ${shown(source)}`;
    return `No config lists ${list(unlisted.map(shown))}, so the change was checked with ${options}.`;
  });
}

/** In code with heavy types, one checker for more than this takes more memory than Node has. */
const MOST_CHARACTERS_AT_ONCE = 2_000_000;

function batchesOf({ index }: Model, fileNames: readonly string[]): NonEmpty<string>[] {
  let characters = 0;
  return groupsOf(fileNames.toSorted(), (it) => {
    characters += index.textOf(it).length;
    return Math.floor(characters / MOST_CHARACTERS_AT_ONCE);
  });
}
