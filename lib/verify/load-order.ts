import path from 'node:path';
import { remember } from '../cache.js';
import { groupBy, reachable, unique } from '../collections.js';
import { type Doubting, refuse } from '../edit/refusal.js';
import { ENTRY_NAME } from '../conventions.js';
import { type LoadEffect, loadEffectOf, neededAtLoadBy } from '../model/loading/load-effects.js';
import {
  activePackagesIn,
  type Load,
  type LoaderRun,
  loadOf,
  loadsOf,
  runLoader,
  specifiersLoadedBy,
} from '../model/loading/loads.js';
import { filesOf, type Model, sideModelOf } from '../model/model.js';
import { compile, type Overlay } from '../repository/compiler.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { isTest } from '../repository/repository.js';
import { SCRIPT_NAME } from '../repository/source.js';
import type ts from '../typescript.js';
import { code } from '../words.js';
import { emittedCodeOf } from './emitted.js';
import { type Trial, versionsIn } from './trial.js';

/** One state of the program, as the module loader meets it. */
interface Loading {
  readonly model: Model;
  loadsIn(file: ts.SourceFile): readonly Load[];
}

/**
 * Refuses a plan after which, on some way into the program, a module runs before another that it needs. It is a doubt if
 * one that may do something runs earlier, later or not at all. The edited files load what their emitted code says.
 */
export function requireSameLoading(
  model: Model,
  trials: readonly Trial[],
  edited: Overlay,
  isLinting: boolean,
  doubt: Doubting,
): void {
  const [was, is] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const trial of trials.toReversed()) {
    for (const { before, after } of versionsIn(trial)) {
      was.set(after.fileName, before ? emittedSpecifiers(trial.before(), before) : []);
      is.set(after.fileName, emittedSpecifiers(trial.after, after));
    }
  }
  const changed = [...is.keys()].filter((it) => was.get(it)?.join() !== is.get(it)?.join());
  if (changed.length === 0) return;
  const overlay = new Map([...model.overlay, ...edited]);
  const before = loadingOf(model, was);
  const after = loadingOf(
    sideModelOf({ ...model, overlay, program: compile({ ...model, overlay }, model.program) }),
    is,
  );
  for (const fileName of changed) doubtNewCycles(doubt, after, fileName, was.get(fileName) ?? []);
  const entries = isLinting ? changed : entriesOf(before, changed);
  for (const entry of unique([...entries, ...changed])) {
    const [old, run] = [runFrom(before, entry), runFrom(after, entry)];
    if (!old || !run) continue;
    const start = `Starting from ${nameOf(entry)}`;
    const known = usesTooEarly(before.model, old).map(({ text }) => text);
    const early = usesTooEarly(after.model, run).find(({ text }) => !known.includes(text));
    if (early)
      refuse(
        'import-cycle',
        `${start}, ${code(early.text)} would be needed before its module has loaded.`,
        early,
      );
    const moved = entries.includes(entry) ? firstDifference(model, old, after.model, run) : undefined;
    if (moved !== undefined)
      doubt(
        'load-order',
        `${nameOf(moved)} would not load as it does now, and it may do something when it loads.`,
        ...[model.program.getSourceFile(entry) ?? []].flat(),
      );
  }
}

function nameOf(fileName: string): string {
  return code(path.isAbsolute(fileName) ? path.basename(savedNameOf(fileName)) : fileName);
}

function emittedSpecifiers(model: Model, file: ts.SourceFile): string[] {
  if (specifiersLoadedBy(file).length === 0) return [];
  const emitted = specifiersLoadedBy(emittedCodeOf(model, file)).map(({ text }) => text);
  // The compiler adds imports of its own, and may turn `.ts` into `.js`.
  const stemOf = (text: string): string => text.replace(SCRIPT_NAME, '');
  return unique(
    emitted.flatMap(
      (text) => specifiersLoadedBy(file).find((it) => stemOf(it.text) === stemOf(text))?.text ?? [],
    ),
  );
}

function loadingOf(model: Model, emitted: ReadonlyMap<string, readonly string[]>): Loading {
  const known = new Map<ts.SourceFile, readonly Load[]>();
  const read = (file: ts.SourceFile): readonly Load[] =>
    emitted.get(file.fileName)?.flatMap((text) =>
      specifiersLoadedBy(file)
        .filter((it) => it.text === text)
        .map((it) => loadOf(model, it)),
    ) ?? loadsOf(model, file);
  return { model, loadsIn: (file) => remember(known, file, read) };
}

function runFrom(loading: Loading, fileName: string): LoaderRun | undefined {
  const entry = loading.model.program.getSourceFile(fileName);
  return entry && runLoader(entry, (file) => loading.loadsIn(file));
}

function doubtNewCycles(doubt: Doubting, after: Loading, fileName: string, known: readonly string[]): void {
  const from = after.model.program.getSourceFile(fileName);
  for (const { specifier, file } of from ? after.loadsIn(from) : []) {
    if (
      file &&
      !known.includes(specifier.text) &&
      runFrom(after, file.fileName)?.order.some((it) => it === from)
    ) {
      doubt(
        'import-cycle',
        `${nameOf(fileName)} and ${nameOf(file.fileName)} would import each other at run time.`,
        specifier.parent,
      );
    }
  }
}

/** The ways into the program that lead to some files: modules that nothing loads, and the `index` that a package exports. */
function entriesOf(loading: Loading, fileNames: readonly string[]): string[] {
  const edges = filesOf(loading.model, 'own').flatMap((from) =>
    loading.loadsIn(from).map(({ file }) => ({ from: from.fileName, to: file?.fileName })),
  );
  const loaders = groupBy(edges, ({ to }) => to);
  const loadersOf = (name: string): string[] => loaders.get(name)?.map(({ from }) => from) ?? [];
  const isEntry = (name: string): boolean =>
    ENTRY_NAME.test(name) || loadersOf(name).every((it) => isTest(loading.model.repository, it));
  return [...reachable(fileNames, loadersOf)].filter(isEntry);
}

function usesTooEarly(model: Model, { order, cycles }: LoaderRun): ts.Identifier[] {
  if (cycles.length === 0) return [];
  const pending = new Set(order);
  return order.flatMap((file) => {
    pending.delete(file);
    return neededAtLoadBy(model, file)
      .filter(({ home }) => pending.has(home))
      .map(({ use }) => use);
  });
}

/** The first module whose loading differs in a way that could be noticed. */
function firstDifference(before: Model, old: LoaderRun, after: Model, run: LoaderRun): string | undefined {
  const [was, is] = [stagesOf(before, old), stagesOf(after, run)];
  const moved = unique([...was.keys(), ...is.keys()]).find((name) => {
    const [a, b] = [was.get(name), is.get(name)];
    return a && b ? a.stage !== b.stage : (a ?? b)?.effect === 'acts';
  });
  const packages = activePackagesIn(after, run);
  return moved ?? activePackagesIn(before, old).find((it) => !packages.includes(it));
}

/** For each module that does more than declare things, how many that act have run before it. */
function stagesOf(model: Model, { order }: LoaderRun): Map<string, { stage: number; effect: LoadEffect }> {
  const stages = new Map<string, { stage: number; effect: LoadEffect }>();
  let stage = 0;
  for (const file of order) {
    const effect = loadEffectOf(model, file);
    if (effect !== 'declares') stages.set(file.fileName, { stage, effect });
    if (effect === 'acts') stage++;
  }
  return stages;
}
