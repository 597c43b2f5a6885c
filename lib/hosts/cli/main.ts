import { unique } from '../../collections.js';
import { attempt, Refusal } from '../../edit/refusal.js';
import type { SupportMatrix } from '../../model/family/roles.js';
import type { Model } from '../../model/model.js';
import { analyse } from '../../model/view/analyse.js';
import { readText, realFolderOf } from '../../repository/disk.js';
import { newNotices } from '../../repository/notices.js';
import { folderOf, normalise, relativePath } from '../../repository/paths.js';
import type { Place } from '../../repository/place.js';
import { repositoryRootOf } from '../../repository/root.js';
import { noteLint } from '../../repository/rounds.js';
import { sourceOf } from '../../repository/source.js';
import { lendTrees } from '../../repository/trees/loan.js';
import type { Progress } from '../../verify/verify.js';
import { code, list, printable } from '../../words.js';
import { type Command, HELP, readArguments, UsageError } from './arguments.js';
import { baseOfDiff, coloured, unifiedDiff } from './diff.js';
import { clearLeftovers } from './journal.js';
import { type Outcome, explanationOf, exitCodeOf, type QuotedPlace } from './outcome.js';
import { alternativesFor, refactor, type Result } from './refactor.js';
import { rewritesOf, writeAll } from './rewrites.js';
import { pickTarget, type Target, targetsIn } from './targets.js';
import { type Io, progressOn, wantsColour } from './terminal.js';

export function main(args: readonly string[], io: Io): number {
  const progress = progressOn(io.stderr);
  let outcome: Outcome;
  try {
    const request = readArguments(args, io.cwd);
    if (request === 'help') {
      io.stdout.write(HELP);
      return 0;
    }
    outcome = run(request, io, progress);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    outcome = { status: 'error', message: error.message };
  }
  progress('');
  io.stderr.write(explanationOf(outcome));
  if (args.includes('--json')) io.stdout.write(`${JSON.stringify(outcome, undefined, 2)}\n`);
  else if (outcome.status === 'shown')
    io.stdout.write(wantsColour(io.stdout) ? coloured(outcome.diff) : outcome.diff);
  return exitCodeOf(outcome);
}

function run(request: Command, io: Io, progress: Progress): Outcome {
  const cwd = realFolderOf(normalise(io.cwd));
  const shown = (name: string): string => printable(relativePath(cwd, name), Infinity);
  io.stderr.write(clearLeftovers(repositoryRootOf(folderOf(request.fileName)), shown));
  progress('Reading the project');
  noteLint(request.fileName);
  const source = sourceOf(request.fileName, request.fileName, readText(request.fileName) ?? '');
  lendTrees(undefined, source);
  if (source.isSnippet)
    throw new UsageError(
      `${shown(request.fileName)} is not a JavaScript or TypeScript file, nor a component.`,
    );
  const analysis = analyse(source, (model, file): Attempt => {
    const target = pickTarget(targetsIn(model, file), request, shown(request.fileName));
    const result = refactor(model, target, request, progress);
    const { remedy, outcome } = result;
    // A doubt has its next step, which spares trying the other remedies.
    const isStuck = outcome instanceof Refusal && outcome.flags.join() !== '--force';
    const alternatives = isStuck ? alternativesFor(model, target, request, progress) : [];
    return { ...result, target, alternatives, matrix: remedy?.matrix() };
  });
  if ('problem' in analysis)
    throw new UsageError(
      `${shown(analysis.fileName)} cannot be read: ${printable(analysis.problem, Infinity)}.`,
    );
  progress('');
  io.stderr.write(newNotices(cwd));
  return conclude(analysis.model, analysis.answer, request, cwd);
}

interface Attempt extends Result {
  readonly target: Target;
  readonly alternatives: readonly string[];
  readonly matrix: SupportMatrix | undefined;
}

function conclude(
  model: Model,
  { target, remedy, outcome: plan, passedOver, left, alternatives, matrix }: Attempt,
  request: Command,
  cwd: string,
): Outcome {
  const relative = (fileName: string): string => relativePath(cwd, fileName);
  const quoted = ({ fileName, ...place }: Place): QuotedPlace => ({ file: relative(fileName), ...place });
  const subject = { finding: { rule: target.rule, ...quoted(target.place) }, remedy: remedy?.name, matrix };
  const doubts = plan.doubts.map((it) => ({ ...it, places: it.places.map(quoted) }));
  const outcome =
    plan instanceof Refusal
      ? plan
      : attempt((): Outcome => {
          const notes = [
            ...passedOver.map(
              ({ remedy: name, refusal }) =>
                `${code(name)} would fit better, but is refused (${refusal.reason}): ${refusal.message}`,
            ),
            ...unique(plan.notes),
            ...doubts.map(
              ({ message, places }) =>
                `Overruled: ${message}${places.length > 0 ? ` See ${list(places.map(({ file, line }) => `${printable(file, Infinity)}:${line}`))}.` : ''}`,
            ),
          ];
          const rewrites = rewritesOf(plan.changes);
          if (request.write) writeAll(rewrites, model);
          const files = rewrites.map(({ fileName }) => relative(fileName)).sort();
          const base = baseOfDiff(rewrites, cwd, model.repository.root);
          const diff = unifiedDiff(rewrites, base);
          if (!request.write && files.some((it) => it.startsWith('../')))
            notes.push(
              `The diff leaves this folder, so run \`git apply\` in ${printable(relative(base), Infinity)}.`,
            );
          return {
            status: request.write ? 'written' : 'shown',
            ...subject,
            label: plan.label,
            files,
            diff,
            doubts,
            ...(notes.length > 0 && { notes }),
            ...(plan.errors.length > 0 && {
              errors: plan.errors.map(({ place, message }) => ({ ...quoted(place), message })),
            }),
            ...(left.length > 0 && {
              left: left.map(({ place, refusal: { reason, message } }) => ({
                ...quoted(place),
                reason,
                message,
              })),
            }),
          };
        });
  if (!(outcome instanceof Refusal)) return outcome;
  const { reason, message, places, flags } = outcome;
  return {
    status: 'refused',
    ...subject,
    reason,
    message,
    places: (places.length > 0 ? places : [target.place]).map(quoted),
    doubts: outcome === plan ? doubts : [],
    flags,
    alternatives,
  };
}
