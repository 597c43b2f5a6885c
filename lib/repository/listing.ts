import path from 'node:path';
import { cachedWithin } from '../cache.js';
import { OTHER_SCRIPT, TEMPLATE_PATH } from '../conventions.js';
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

interface Folder {
  readonly name: string;
  /** Whether a config writes into it, or into a folder above it. */
  readonly isOutput: boolean;
}

function list(repository: Repository, withTests: boolean): Listing {
  const { root, disk } = repository;
  const files: string[] = [];
  const packages: string[] = [];
  const templates: string[] = [];
  const writers = new Map<string | undefined, Config>();
  const queue: Folder[] = [{ name: root, isOutput: false }];
  let projects = 0;
  for (const folder of queue) {
    const entries = disk.entriesOf(folder.name);
    const isPackage = entries.files.has('package.json');
    const isLeftAsTest = !withTests && !isPackage && isTest(repository, `${folder.name}/`);
    if (isLeftAsTest || isOtherCheckout(repository, folder.name)) continue;
    for (const config of configsIn(repository, folder.name))
      writers.set(config.options.outDir, config).set(config.options.declarationDir, config);
    const isOutput = folder.isOutput || writers.has(folder.name);
    const ignored = ignoredIn(repository, folder.name);
    if (isPackage) packages.push(folder.name);
    for (const name of sourcesIn(repository, folder.name)) {
      const isCompiled = isOutput && sourceBehind(repository, name) !== undefined;
      // An ignored file that a config lists is built with the rest, so it could break.
      const isStray = ignored.has(savedNameOf(name)) && !ownerConfigOf(repository, name);
      if (!isCompiled && !isStray && (withTests || !isTest(repository, name))) files.push(name);
    }
    for (const name of [...entries.files].map((it) => inFolder(folder.name, it))) {
      if (isTemplate(name.slice(root.length)) && !isOutput && !ignored.has(name)) templates.push(name);
    }
    for (const name of entries.folders.map((it) => inFolder(folder.name, it))) {
      if (isForTools(repository, name) || ignored.has(name)) continue;
      if (!isOnlyOutput(repository, name, writers.get(name))) queue.push({ name, isOutput });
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

/** What git ignores around a folder. Without git, nothing is ignored. */
function ignoredIn(repository: Repository, folder: string): ReadonlySet<string> {
  const { disk } = repository;
  // The snapshot ends when what it has read changes, and git is then asked again.
  if (disk.entriesOf(folder).files.has('.gitignore')) disk.textOf(inFolder(folder, '.gitignore'));
  return gitFilesAround(repository, folder)?.ignored ?? new Set();
}
