import { cached, cachedWithin } from '../cache.js';
import { unique } from '../collections.js';
import type ts from '../typescript.js';
import { checkingKeyOf, compile, type Overlay, type Recipe } from './compiler.js';
import { savedNameOf } from './components/component-names.js';
import { savedTextOf } from './components/component.js';
import { isBound, unbindableFilesOf, uncheckableAmong } from './depth.js';
import { listingOf } from './listing.js';
import { type Config, filesListedBy } from './projects/config.js';
import { inferredProjectOf } from './projects/inferred-project.js';
import { configFor, isDeclarationName, ownerConfigOf, sourcesListedBy } from './projects/projects.js';
import { isInstalled, isTest, type Repository, repositoryOf } from './repository.js';
import { eachRound, isLongRun } from './rounds.js';
import type { Source } from './source.js';
import { type TextIndex, textIndexOf } from './text-index.js';
import { hasText, setAside } from './trees/stand-ins.js';
import { isUpToDate } from './trees/trees.js';

/**
 * The part of a repository that is parsed: a project's sources, and the files of other projects that questions have
 * led to. A question that leads further is asked again of a wider view.
 */
export interface View extends Recipe {
  readonly program: ts.Program;
  readonly index: TextIndex;
  /** False when there is only one file and its imports, which shows no family whole. */
  readonly hasProject: boolean;
}

/** Files to add to a view. */
export interface Widening {
  readonly needed: readonly string[];
  /** Those that further questions are likely to need. */
  readonly likely: readonly string[];
}

/** A config or a source file that keeps a project from being opened. */
export interface Unreadable {
  readonly fileName: string;
  readonly problem: string;
}

/** A run over a monorepo lets go of the projects it has left, and keeps the wide view that many of them share. */
const VIEWS_KEPT = 3;

/** The most recently used comes first. */
let views: View[] = [];

/** A view that holds a file, with the given text in place of the file's. */
export function openView(source: Source, widening: Widening = { needed: [], likely: [] }): View | Unreadable {
  const repository = repositoryOf(source.fileName);
  const config = configFor(repository, source.fileName);
  if (config?.problem) return { fileName: config.fileName, problem: config.problem };
  const project = source.isSnippet ? undefined : projectOf(repository, source.fileName);
  const last = project
    ? widestViewFor(repository, project, source)
    : views.find((it) => !it.hasProject && it.repository === repository && it.config === config);
  const recipe = {
    repository,
    config: project ?? config,
    roots: project ? rootsFor(repository, project, source, last, widening) : [source.fileName],
    overlay: new Map([[source.fileName, source.text]]),
  };
  const refreshedView = refreshed(last, recipe, project !== undefined);
  const unbindable = unbindableFilesOf(refreshedView.program);
  const view = unbindable.length > 0 ? without(refreshedView, unbindable) : refreshedView;
  views = [view, ...views.filter((it) => it !== last)].slice(0, VIEWS_KEPT);
  return view;
}

function without(view: View, deep: readonly ts.SourceFile[]): View {
  for (const file of deep) setAside(file.fileName, savedTextOf(file));
  return { ...view, program: compile(view) };
}

/** After the checker has overflowed the stack: gives the view a new one, and sets the file aside that is to blame, if one is. */
export function recover(view: View, suspects: readonly ts.SourceFile[]): { hasCulprit: boolean } {
  const renewed = without(view, []);
  const culprit = uncheckableAmong(renewed.program, suspects);
  views = views.map((it) => (it === view ? (culprit ? without(view, [culprit]) : renewed) : it));
  return { hasCulprit: culprit !== undefined };
}

/**
 * A file that no config lists belongs to a project that imports it, and else to its package's inferred one.
 * A component belongs to the project around it.
 */
function projectOf(repository: Repository, fileName: string): Config | undefined {
  const owner =
    savedNameOf(fileName) === fileName
      ? ownerConfigOf(repository, fileName)
      : configFor(repository, fileName);
  if (owner) return owner;
  const index = textIndexOf(repository);
  index.explore(listingOf(repository, true).files);
  const importers = [...index.dependentsOf(fileName)].sort();
  const importing = importers.map((it) => ownerConfigOf(repository, it)).find((it) => it && !it.problem);
  return importing ?? inferredProjectOf(repository, fileName);
}

/** Projects that check types alike share a view, so that a family across many packages is only put together once. */
function widestViewFor(repository: Repository, project: Config, { fileName }: Source): View | undefined {
  const overlaps = (view: View): boolean =>
    view.program.getSourceFile(fileName) !== undefined ||
    notIn(view, project).length < sourcesListedBy(repository, project).length;
  return views
    .filter((it) => it.hasProject && it.repository === repository)
    .filter(
      (it) =>
        it.config === project ||
        (it.config && checkingKeyOf(it.config) === checkingKeyOf(project) && overlaps(it)),
    )
    .sort((a, b) => b.roots.length - a.roots.length)[0];
}

function rootsFor(
  repository: Repository,
  project: Config,
  { fileName }: Source,
  last: View | undefined,
  { needed: asked, likely }: Widening,
): readonly string[] {
  const isMissing = (name: string): boolean => !last?.program.getSourceFile(name);
  const tests = isMissing(fileName) && isTest(repository, fileName) ? filesListedBy(repository, project) : [];
  const needed = [
    ...(last ? notIn(last, project) : sourcesListedBy(repository, project)),
    ...tests,
    fileName,
    ...asked,
  ].filter(isMissing);
  if (!last) return unique(needed);
  if (needed.length === 0) return last.roots;
  const projectsOf = (names: readonly string[]): Config[] =>
    unique(
      names.flatMap((it) =>
        isTest(repository, it) || isInstalled(repository, it) ? [] : (ownerConfigOf(repository, it) ?? []),
      ),
    );
  const sourcesOf = (config: Config): string[] => sourcesListedBy(repository, config);
  // Each widening builds a program, so a long run takes at once what it is likely to come to.

  const near = isLongRun()
    ? projectsOf([...needed, ...likely, ...last.program.getSourceFiles().map((it) => it.fileName)])
    : [];
  const added = [
    ...needed,
    ...likely,
    ...near.filter((it) => checkingKeyOf(it) === checkingKeyOf(project)).flatMap(sourcesOf),
    ...projectsOf([...needed, ...likely])
      .flatMap(sourcesOf)
      .filter(isDeclarationName),
  ];
  return unique([...last.roots, ...added.filter(isMissing)]);
}

const notIn = cachedWithin(({ repository, program, config }: View, project: Config): string[] =>
  config === project ? [] : sourcesListedBy(repository, project).filter((it) => !program.getSourceFile(it)),
);

function refreshed(last: View | undefined, recipe: Recipe, hasProject: boolean): View {
  const { repository, roots, overlay } = recipe;
  const index = textIndexOf(repository);
  const hasRoots = last?.roots.length === roots.length && last.roots[0] === roots[0];
  const isSame = last && hasRoots && holds(last, overlay);
  if (isSame && last.index === index) return last;
  const config = last?.config ?? recipe.config;
  const program = isSame ? last.program : compile({ ...recipe, config }, last?.program);
  return { ...recipe, config, program, index, hasProject };
}

/** Whether a view has the overlay's texts, and otherwise what is on disk. */
function holds({ program }: View, overlay: Overlay): boolean {
  return (
    [...overlay].every(([name, text]) => {
      const file = program.getSourceFile(name);
      return file && hasText(file, text);
    }) && outdatedFilesOf(program)(undefined).every(({ fileName }) => overlay.has(fileName))
  );
}

const outdatedFilesOf = cached((program: ts.Program) =>
  eachRound(() => program.getSourceFiles().filter((file) => !isUpToDate(file))),
);

/** The tree of a file, if a view that is already open has it with this very text. */
export function openTreeOf({ fileName, text }: Source): ts.SourceFile | undefined {
  return views
    .flatMap(({ program }) => program.getSourceFile(fileName) ?? [])
    .find((file) => isBound(file) && hasText(file, text));
}
