import { createRequire } from 'node:module';
import path from 'node:path';
import type ignore from 'ignore';
import { cachedWithin } from '../cache.js';
import { OTHER_SCRIPT, TEMPLATE_PATH } from '../model/conventions.js';
import ts from '../typescript.js';
import { savedNameOf } from './components/component-names.js';
import { gitFilesAround } from './git-files.js';
import { folderOf, inFolder, isInside } from './paths.js';
import { type Config, CONFIG_NAME, holdsSources, isBuildFolder, sourcesIn } from './projects/config.js';
import { sourceBehind } from './projects/outputs.js';
import { configsIn, ownerConfigOf } from './projects/projects.js';
import { isTest, type Repository } from './repository.js';
import { isPartOfAnother } from './root.js';
import { timed } from './rounds.js';

/** Far above real monorepos. Past either, a file sees only its own project. */
export const MOST_FILES = 100_000;
export const MOST_PROJECTS = 5_000;

/** The code of a repository, without dependencies, build output and what git ignores. */
export interface Listing {
  readonly files: readonly string[];
  /** The folders that have a `package.json`, outermost first. */
  readonly packages: readonly string[];
  /** The files that may hold code which the compiler does not read. */
  readonly templates: readonly string[];
  readonly isTooLarge: boolean;
}

/** Tests are often most of a repository, and only an edit needs them. */
export const listingOf = cachedWithin((repository: Repository, withTests: boolean): Listing =>
  timed(() => list(repository, withTests)),
);

type IsIgnored = (name: string) => boolean;

interface Folder {
  readonly name: string;
  /** By the rules of the folders above it. */
  readonly isIgnored: IsIgnored;
  /** Whether a config writes into it, or into a folder above it. */
  readonly isOutput: boolean;
}

function list(repository: Repository, withTests: boolean): Listing {
  const { root, disk } = repository;
  const files: string[] = [];
  const packages: string[] = [];
  const templates: string[] = [];
  const writers = new Map<string | undefined, Config>();
  const queue: Folder[] = [{ name: root, isIgnored: () => false, isOutput: false }];
  let projects = 0;
  for (const folder of queue) {
    const entries = disk.entriesOf(folder.name);
    const isPackage = entries.files.has('package.json');
    const isLeftAsTest = !withTests && !isPackage && isTest(repository, `${folder.name}/`);
    if (isLeftAsTest || isOtherCheckout(repository, folder.name)) continue;
    for (const config of configsIn(repository, folder.name))
      writers.set(config.options.outDir, config).set(config.options.declarationDir, config);
    const isOutput = folder.isOutput || writers.has(folder.name);
    const isIgnored = ignoredIn(repository, folder);
    if (isPackage) packages.push(folder.name);
    for (const name of sourcesIn(repository, folder.name)) {
      const isCompiled = isOutput && sourceBehind(repository, name) !== undefined;
      // An ignored file that a config lists is built with the rest, so it could break.
      const isStray = isIgnored(savedNameOf(name)) && !ownerConfigOf(repository, name);
      if (!isCompiled && !isStray && (withTests || !isTest(repository, name))) files.push(name);
    }
    for (const name of [...entries.files].map((it) => inFolder(folder.name, it))) {
      if (isTemplate(name.slice(root.length)) && !isOutput && !isIgnored(name)) templates.push(name);
    }
    for (const name of entries.folders.map((it) => inFolder(folder.name, it))) {
      if (isForTools(repository, name) || isIgnored(name)) continue;
      if (!isOnlyOutput(repository, name, writers.get(name))) queue.push({ name, isIgnored, isOutput });
    }
    if ([...entries.files].some((it) => CONFIG_NAME.test(it))) projects++;
    if (files.length > MOST_FILES || projects > MOST_PROJECTS)
      return { files: [], packages, templates, isTooLarge: true };
  }
  return { files, packages, templates, isTooLarge: false };
}

function isTemplate(name: string): boolean {
  return TEMPLATE_PATH.test(name) || OTHER_SCRIPT.test(name);
}

/** A clone of something else, or a worktree of another branch. A submodule is neither, and nor is a package of the workspace. */
function isOtherCheckout({ root, disk }: Repository, folder: string): boolean {
  const { files, folders } = disk.entriesOf(folder);
  const isCheckout = files.has('.git') || folders.includes('.git');
  return isCheckout && folder !== root && !isPartOfAnother(folder);
}

/** Dependencies, even if they are committed, and hidden folders of which git tracks nothing. */
function isForTools(repository: Repository, folder: string): boolean {
  const name = path.basename(folder);
  if (name === 'node_modules' || name === '.yarn') return true;
  return name.startsWith('.') && !gitFilesAround(repository, folderOf(folder))?.tracked.has(folder);
}

/** `writer` is the config that has the folder as its `outDir`. It may take its sources from there too. */
function isOnlyOutput(repository: Repository, folder: string, writer: Config | undefined): boolean {
  if (!writer) return isBuildFolder(repository, folder);
  const inputs = [...writer.files, ...writer.globs.bases.filter((it) => writer.globs.mayMatchIn(it))];
  return !inputs.some((it) => isInside(folder, `${it}/`)) && !holdsSources(repository, folder);
}

/** Tells which names in a folder are ignored: as git says, and by the rules in `.gitignore` where it says nothing. */
function ignoredIn(repository: Repository, { name: folder, isIgnored }: Folder): IsIgnored {
  const { disk } = repository;
  const hasRules = disk.entriesOf(folder).files.has('.gitignore');
  const text = hasRules ? disk.textOf(inFolder(folder, '.gitignore')) : undefined;
  const git = gitFilesAround(repository, folder);
  if (git) return (name) => git.ignored.has(name);
  if (text === undefined) return isIgnored;
  const create = createRequire(import.meta.url)('ignore') as typeof ignore;
  const rules = create({ allowRelativePaths: true, ignorecase: !ts.sys.useCaseSensitiveFileNames }).add(text);
  const test = (name: string) => rules.test(name.slice(inFolder(folder, '').length));
  return (name) => {
    const isFile = disk.entriesOf(folderOf(name)).files.has(path.basename(name));
    const { ignored, unignored } = test(isFile ? name : `${name}/`);
    // The search only gets into a folder that these rules ignore if a nested `.gitignore` has taken it back.
    const isTakenBack = ignored && folderOf(name) !== folder && test(`${folderOf(name)}/`).ignored;
    return ignored ? !isTakenBack : !unignored && isIgnored(name);
  };
}
