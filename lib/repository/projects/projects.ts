import path from 'node:path';
import { cachedWithin } from '../../cache.js';
import { reachable, unique } from '../../collections.js';
import { savedNameOf } from '../components/component-names.js';
import { folderOf, foldersFrom, inFolder, isInside } from '../paths.js';
import { isTest, type Repository } from '../repository.js';
import { type Config, CONFIG_NAME, configAt, filesListedBy, filesListedIn } from './config.js';

// A project is a config with the files that it lists. Several may list one file; the nearest is that file's own.

/** The nearest config that lists a file, itself or through a reference. A broken config takes all files below it. */
export const ownerConfigOf = cachedWithin((repository: Repository, fileName: string): Config | undefined => {
  for (const [depth, configs] of configsAbove(repository, folderOf(fileName)).entries()) {
    const [main] = configs;
    if (depth === 0 && main?.problem && isMain(main)) return main;
    const owner = configs.find((config) => lists(config, fileName));
    if (owner) return owner;
    const broken = configs.find(
      (it) => it.problem && isMain(it) && isInside(folderOf(it.fileName), fileName),
    );
    if (depth === 0 && broken) return broken;
  }
  return undefined;
});

/** Every config above a file that lists it, such as one for the editor and one for the build. */
export function configsListing(repository: Repository, fileName: string): Config[] {
  return unique(configsAbove(repository, folderOf(fileName)).flat()).filter((config) =>
    lists(config, fileName),
  );
}

/** The config whose options suit a file: its own, or else the one that lists its nearest neighbours. */
export const configFor = cachedWithin(
  (repository: Repository, fileName: string): Config | undefined =>
    ownerConfigOf(repository, fileName) ?? neighbourConfigIn(repository, folderOf(fileName)),
);

export const neighbourConfigIn = cachedWithin((repository: Repository, start: string): Config | undefined => {
  const configs = configsAbove(repository, start)[0]?.filter(({ problem }) => !problem) ?? [];
  if (configs.length < 2) return configs[0];
  const filesOf = isTest(repository, `${start}/`) ? filesListedBy : sourcesListedBy;
  for (const folder of foldersFrom(start)) {
    const found = configs.find((config) =>
      [...filesOf(repository, config)].some((it) => isInside(folder, it)),
    );
    if (found) return found;
  }
  return configs[0];
});

export function lists({ problem, files, globs }: Config, fileName: string): boolean {
  return !problem && (files.has(fileName) || globs.matches(savedNameOf(fileName)));
}

function isMain({ fileName }: Config): boolean {
  return fileName.endsWith('sconfig.json');
}

/** The configs of each folder that has any, nearest first: the main one, its references, then the variants. */
const configsAbove = cachedWithin((repository: Repository, folder: string): Config[][] => {
  if (path.basename(folder) === 'node_modules') return [];
  const configs = configsIn(repository, folder);
  const here = unique([
    ...configs.filter(isMain).flatMap((it) => withReferences(repository, it)),
    ...configs,
  ]);
  const above = folderOf(folder) === folder ? [] : configsAbove(repository, folderOf(folder));
  return here.length > 0 ? [here, ...above] : above;
});

export const configsIn = cachedWithin((repository: Repository, folder: string): Config[] => {
  const { root, disk } = repository;
  // A folder above the root may be busy with other things, so it is not listed.
  const names = isInside(root, `${folder}/`)
    ? [...disk.entriesOf(folder).files]
        .filter((name) => CONFIG_NAME.test(name))
        .sort((a, b) => Number(a.startsWith('j')) - Number(b.startsWith('j')))
    : ['tsconfig.json', 'jsconfig.json'];
  return names.flatMap((name) => configAt(repository, inFolder(folder, name)) ?? []);
});

export function withReferences(repository: Repository, config: Config): Config[] {
  return [
    ...reachable([config], ({ references }) => references.flatMap((it) => configAt(repository, it) ?? [])),
  ];
}

/**
 * What a project needs in view: all that it lists, except tests. Declaration files may lie near the top of a folder of
 * tests too, as in `test/types/`. Below that are often most of a repository's folders.
 */
export const sourcesListedBy = cachedWithin((repository: Repository, config: Config): string[] => {
  const isShallow = (folder: string): boolean =>
    !isTest(repository, `${folderOf(folderOf(folder))}/`) || !isTest(repository, `${folder}/`);
  return [...filesListedIn(repository, config, isShallow)].filter(
    (it) => isDeclarationName(it) || !isTest(repository, it),
  );
});

export function isDeclarationName(fileName: string): boolean {
  return /\.d\.[cm]?ts$/.test(fileName);
}
