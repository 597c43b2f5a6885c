import { createRequire } from 'node:module';
import type ignore from 'ignore';
import { cachedWithin } from '../cache.js';
import type { Snapshot } from './disk.js';
import { inFolder } from './paths.js';
import { CONFIG_NAME, isBuildFolder, sourcesIn } from './projects/config.js';
import { configsIn } from './projects/projects.js';
import { isTest, type Repository } from './repository.js';
import { timed } from './rounds.js';

/** Far above real monorepos. Past either, a file sees only its own project. */
export const MOST_FILES = 100_000;
export const MOST_PROJECTS = 5_000;

/** The code of a repository, without dependencies, build output and what git ignores. */
export interface Listing {
  readonly files: readonly string[];
  /** The folders that have a `package.json`, outermost first. */
  readonly packages: readonly string[];
  readonly isTooLarge: boolean;
}

/** Tests are often most of a repository, and only an edit needs them. */
export const listingOf = cachedWithin((repository: Repository, withTests: boolean): Listing =>
  timed(() => list(repository, withTests)),
);

interface Folder {
  readonly name: string;
  readonly isIgnored: (name: string) => boolean;
}

function list(repository: Repository, withTests: boolean): Listing {
  const { root, disk } = repository;
  const [files, packages] = [[] as string[], [] as string[]];
  const outputs = new Set<string | undefined>();
  const queue: Folder[] = [{ name: root, isIgnored: () => false }];
  let projects = 0;
  for (const folder of queue) {
    const entries = disk.entriesOf(folder.name);
    const isPackage = entries.files.has('package.json');
    const isOtherRepository = entries.folders.includes('.git') && folder.name !== root;
    if (isOtherRepository || (!withTests && !isPackage && isTest(repository, `${folder.name}/`))) continue;
    const configs = configsIn(repository, folder.name);
    const isIgnored = entries.files.has('.gitignore') ? withRulesOf(disk, folder) : folder.isIgnored;
    for (const { options } of configs) outputs.add(options.outDir).add(options.declarationDir);
    if (isPackage) packages.push(folder.name);
    for (const name of sourcesIn(repository, folder.name)) {
      if (withTests || !isTest(repository, name)) files.push(name);
    }
    for (const child of entries.folders) {
      const name = inFolder(folder.name, child);
      const isHidden = child === 'node_modules' || child.startsWith('.');
      if (isHidden || outputs.has(name) || isIgnored(`${name}/`) || isBuildFolder(repository, name)) continue;
      queue.push({ name, isIgnored });
    }
    if ([...entries.files].some((it) => CONFIG_NAME.test(it))) projects++;
    if (files.length > MOST_FILES || projects > MOST_PROJECTS)
      return { files: [], packages, isTooLarge: true };
  }
  return { files, packages, isTooLarge: false };
}

function withRulesOf(disk: Snapshot, { name: folder, isIgnored }: Folder): Folder['isIgnored'] {
  const create = createRequire(import.meta.url)('ignore') as typeof ignore;
  const rules = create({ allowRelativePaths: true }).add(disk.textOf(inFolder(folder, '.gitignore')) ?? '');
  return (name) => {
    const { ignored, unignored } = rules.test(name.slice(inFolder(folder, '').length));
    return ignored || (!unignored && isIgnored(name));
  };
}
