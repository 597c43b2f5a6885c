import { unique } from '../collections.js';
import type { DraftOptions } from '../edit/draft.js';
import { attempt, type Doubt, doubting, Refusal, refuse } from '../edit/refusal.js';
import { applyEdits } from '../edit/text-edits.js';
import type { Model } from '../model/model.js';
import { lookAtUsersOf } from '../model/view/beyond-view.js';
import { isWidelyUsed } from '../remedies/limits.js';
import { type Plan, planRemedy, type Remedy, withoutDoubts } from '../remedies/plan.js';
import { compiledNameOf, savedNameOf } from '../repository/components/component-names.js';
import { relativePath } from '../repository/paths.js';
import { DEFAULT_OPTIONS_TEXT } from '../repository/projects/config.js';
import { ownerConfigOf } from '../repository/projects/projects.js';
import { usersOf } from '../repository/text-index.js';
import { givenName } from '../syntax/members.js';
import { declarationsIn } from '../syntax/scopes.js';
import ts from '../typescript.js';
import { code, list } from '../words.js';
import { requireNoNewErrors } from './diagnostics.js';
import { requireSameMetadata, withOtherDeclarations } from './emitted.js';
import { requireSameKindOfFile } from './file-kind.js';
import { requireSameLoading } from './load-order.js';
import { type Trial, trialsOf } from './trial.js';

export type Progress = (activity: string) => void;

/** The one way from a remedy to a plan that may be applied. Every host takes it. */
export function verifiedPlan(
  model: Model,
  remedy: Remedy,
  options: DraftOptions & { readonly isWorthCompiling?: (plan: Plan) => boolean },
  progress: Progress = () => undefined,
): Plan | Refusal {
  const planned = (keepsLoading: boolean): Plan | Refusal => {
    progress(`Planning ${remedy.name}`);
    const plan = planRemedy(model, remedy, { ...options, keepsLoading });
    if (plan instanceof Refusal || plan.isOnlyAComment) return plan;
    if (options.isWorthCompiling?.(plan) === false)
      return new Refusal('unproven', 'Checking the change would take too long here.', []);
    return attempt(() => verify(model, plan, options.onlyFile !== undefined, progress));
  };
  if (options.onlyFile) return planned(true);
  // The command knows every way into the program, and so whether an import can go that does something on loading.
  const lean = planned(false);
  const isAboutLoading = ({ reason }: Doubt): boolean => reason === 'load-order' || reason === 'import-cycle';
  const loadsOtherwise = (plan: Plan | Refusal): boolean =>
    plan instanceof Refusal ? isAboutLoading(plan) : plan.doubts.some(isAboutLoading);
  const cautious = loadsOtherwise(lean) ? planned(true) : lean;
  const isBetter =
    lean instanceof Refusal ||
    (!(cautious instanceof Refusal) && cautious.doubts.length < lean.doubts.length);
  return withoutDoubts(isBetter ? cautious : lean, options.force);
}

function verify(model: Model, unverified: Plan, isLinting: boolean, progress: Progress): Plan {
  const plan = { ...unverified, doubts: [...unverified.doubts] };
  const edited = new Map(
    plan.changes.map(({ fileName, before = '', edits }) => [
      compiledNameOf(fileName),
      applyEdits(before, edits),
    ]),
  );
  const files = [...edited.keys()].flatMap((it) => model.program.getSourceFile(it) ?? []);
  if (!isLinting) lookAtUsersOf(model, files);

  const trials = [...trialsOf(model, edited, [...edited.keys()], true)];
  for (const trial of trials) requireSameKindOfFile(trial);
  for (const trial of trials) requireSameMetadata(trial);
  requireSameLoading(model, trials, edited, isLinting, doubting(plan.doubts, !isLinting));
  for (const trial of trials) requireNoNewErrors(trial, progress);
  const notes = [...plan.notes, ...assumptionsIn(model, trials)];
  // As in an incremental build, other files can only be affected through the declarations.
  const changed = trials.flatMap(withOtherDeclarations);
  if (changed.length === 0) return { ...plan, notes };
  if (isLinting && files.some((file) => isWidelyUsed(model, file)))
    refuse('unproven', 'Too much code depends on the change to check it here.');
  const users = unique(
    files
      .filter(({ fileName }) => changed.includes(fileName))
      .flatMap((file) => usersOf(model.index, file, true)),
  ).filter((it) => !edited.has(it));
  const checked = worthCompiling(model, plan, changed, users);
  for (const trial of trialsOf(model, edited, checked, false)) requireNoNewErrors(trial, progress);
  const note = `Of the ${users.length} files that depend on the change, only the ${checked.length} that name a changed type or function were compiled. Run your build.`;
  return { ...plan, notes: checked.length < users.length ? [...notes, note] : notes };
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

/** Compiling more than this twice takes minutes, and in code with heavy types more memory than Node has. */
const MOST_CHARACTERS_TO_COMPILE = 2_000_000;

function worthCompiling(
  { index, program }: Model,
  { changes }: Plan,
  changed: readonly string[],
  users: readonly string[],
): readonly string[] {
  if (users.reduce((sum, it) => sum + index.textOf(it).length, 0) <= MOST_CHARACTERS_TO_COMPILE) return users;
  const names = changes.flatMap(({ fileName, edits }) => {
    const file = changed.includes(compiledNameOf(fileName))
      ? program.getSourceFile(compiledNameOf(fileName))
      : undefined;
    return (file?.statements ?? ([] as readonly ts.Statement[]))
      .filter(
        (it) =>
          !ts.isImportDeclaration(it) && edits.some(({ pos, end }) => pos < it.end && end > it.getStart()),
      )
      .flatMap(declarationsIn)
      .flatMap((it) => givenName(it) ?? []);
  });
  const mention = new RegExp(`(?<![\\w$])(${names.join('|').replaceAll('$', '\\$')})(?![\\w$])`);
  return users.filter((it) => mention.test(index.textOf(it)));
}
