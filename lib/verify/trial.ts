import { cached, cachedWithin, remember } from '../cache.js';
import { groupBy, unique } from '../collections.js';
import { type Model, sideModelOf } from '../model/model.js';
import { checkingKeyOf, compile, type Overlay } from '../repository/compiler.js';
import type { Config } from '../repository/projects/config.js';
import {
  configFor,
  configsListing,
  isDeclarationName,
  sourcesListedBy,
} from '../repository/projects/projects.js';
import { isAugmentation } from '../syntax/scopes.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';

/** Some files, compiled before and after a plan with the options of the projects that they are in. */
export interface Trial {
  readonly config: Config | undefined;
  readonly fileNames: readonly string[];
  readonly edited: Overlay;
  readonly after: Model;
  /** Built on demand: files without errors need nothing to compare with. */
  before(): Model;
}

/** One trial for each way of checking types. With `inEveryConfig`, a file is also tried under the other configs that list it. */
export function* trialsOf(
  model: Model,
  edited: Overlay,
  fileNames: readonly string[],
  inEveryConfig: boolean,
): Generator<Trial> {
  const { repository } = model;
  const checks = fileNames.flatMap((fileName) => {
    const own = configFor(repository, fileName);
    const configs = [
      own && !own.problem ? own : model.config,
      ...(inEveryConfig ? configsListing(repository, fileName) : []),
    ];
    return configs.map((config) => ({ fileName, config }));
  });
  for (const group of groupBy(checks, ({ config }) => config && checkingKeyOf(config)).values()) {
    const configs = unique(group.map(({ config }) => config));
    const names = unique(group.map(({ fileName }) => fileName));
    const [config] = configs;
    const roots = unique([...configs.flatMap((it) => globalsOf(model, it)), ...names]);
    const recipe = { repository, config: config && searchingConfigOf(config), roots };
    const build = (overlay: Overlay, last?: ts.Program): Model =>
      sideModelOf({ ...model, ...recipe, overlay, program: compile({ ...recipe, overlay }, last) });
    const after = build(new Map([...model.overlay, ...edited]));
    // Dependents can be many, so their programs are let go one by one.
    const kept = inEveryConfig ? programsBefore(model, edited) : new Map<string, Model>();
    const before = (): Model =>
      remember(kept, [config?.fileName, ...roots].join(), () => build(model.overlay, after.program));
    yield { config, fileNames: names, edited, after, before };
  }
}

/** The plans for one file share the programs from before them. A lint that goes on to the next file lets go of those. */
function programsBefore(model: Model, edited: Overlay): Map<string, Model> {
  const kept = keptBy(model);
  const files = [...edited.keys()].join();
  if (kept.files !== files) Object.assign(kept, { files, programs: new Map() });
  return kept.programs;
}

const keptBy = cached<Model, { files: string; programs: Map<string, Model> }>(() => ({
  files: '',
  programs: new Map(),
}));

/** With declarations, to compare them, and with everything checked, whatever the project turns off for speed. */
const searchingConfigOf = cached((config: Config): Config => ({
  ...config,
  options: { ...config.options, declaration: true, checkJs: true, noCheck: false, skipLibCheck: false },
}));

/** The files of a project that others see without importing them. */
const globalsOf = cachedWithin((model: Model, config: Config | undefined): string[] =>
  (config ? sourcesListedBy(model.repository, config) : []).filter((fileName) => {
    const file = model.program.getSourceFile(fileName);
    if (isDeclarationName(fileName)) return true;
    return file
      ? !(ts.isExternalModule(file) || isJavaScript(file)) || file.statements.some(isAugmentation)
      : false;
  }),
);

/** The files of a trial as they were and as they would be. A new file was not. */
export function versionsIn(trial: Trial): { before: ts.SourceFile | undefined; after: ts.SourceFile }[] {
  return trial.fileNames.flatMap((fileName) => {
    const after = trial.after.program.getSourceFile(fileName);
    return after ? { before: trial.before().program.getSourceFile(fileName), after } : [];
  });
}
