import { cachedWithin } from '../../cache.js';
import { BUILD_FOLDER, BUILD_FORMAT } from '../../conventions.js';
import { folderOf, foldersFrom, inFolder, isInside } from '../paths.js';
import { isInstalled, type Repository } from '../repository.js';
import type { Config } from './config.js';
import { configsIn, isDeclarationName, sourcesListedBy } from './projects.js';

const OUTPUT = /\.(?:d\.[cm]?ts|[cm]?jsx?)$/;
const TYPESCRIPT = ['.ts', '.tsx', '.mts', '.cts'];
const JAVASCRIPT = ['.js', '.jsx', '.mjs', '.cjs'];

/** The source that a file is compiled from, if it is build output. The file itself need not exist yet. */
export const sourceBehind = cachedWithin((repository: Repository, fileName: string): string | undefined => {
  const { root, disk } = repository;
  if (!OUTPUT.test(fileName) || isInstalled(repository, fileName)) return undefined;
  const stem = fileName.replace(OUTPUT, '');
  const candidates = [
    ...withEach(stem, TYPESCRIPT),
    ...foldersFrom(folderOf(fileName))
      .filter((folder) => isInside(root, `${folder}/`) && disk.kindOf(folder))
      .flatMap((folder) => [
        ...byConfigs(repository, folder, stem),
        ...byConvention(repository, folder, stem, fileName),
      ]),
  ];
  return candidates.find((it) => it !== fileName && disk.kindOf(it) === 'file');
});

/** A bundle may have any name and lie anywhere. Then only the path in the import says what it is built from. */
export function entrySourceOf({ disk }: Repository, folder: string, subpath: string): string | undefined {
  return [`/src${subpath}`, `/src${subpath}/index`, `${subpath}/src/index`, `${subpath}/src/public-api`]
    .flatMap((stem) => withEach(folder + stem, [...TYPESCRIPT, ...JAVASCRIPT]))
    .find((it) => disk.kindOf(it) === 'file');
}

function withEach(stem: string, extensions: readonly string[]): string[] {
  return extensions.map((extension) => stem + extension);
}

/** Where the configs of a folder say that they compile from. */
function byConfigs(repository: Repository, folder: string, stem: string): string[] {
  return configsIn(repository, folder).flatMap((config) => {
    const { outDir, declarationDir, rootDir, allowJs } = config.options;
    const output = [declarationDir, outDir].find((it) => it && isInside(it, stem));
    if (output === undefined) return [];
    const roots = rootDir === undefined ? inferredRootsOf(repository, config) : [rootDir];
    return [...roots, inFolder(folder, 'src'), folder, inFolder(folder, 'lib')]
      .filter((it) => it !== output)
      .flatMap((it) =>
        withEach(it + stem.slice(output.length), allowJs ? [...TYPESCRIPT, ...JAVASCRIPT] : TYPESCRIPT),
      );
  });
}

/**
 * Without a `rootDir`, TypeScript 5 takes the deepest folder that holds all the sources. A test, or an import of a file
 * that the config does not list, moves that further up.
 */
const inferredRootsOf = cachedWithin((repository: Repository, config: Config): string[] => {
  const sources = sourcesListedBy(repository, config).filter((it) => !isDeclarationName(it));
  const [first = config.fileName] = sources;
  return foldersFrom(folderOf(first))
    .filter((folder) => isInside(repository.root, `${folder}/`))
    .filter((folder) => sources.every((it) => isInside(folder, it)));
});

/** A bundler has no `outDir` to go by: `dist/esm/a.js` comes from `src/a.ts`. */
function byConvention({ disk }: Repository, folder: string, stem: string, fileName: string): string[] {
  if (!disk.kindOf(inFolder(folder, 'package.json'))) return [];
  const parts = stem.slice(inFolder(folder, '').length).split('/');
  const [first = ''] = parts;
  const isBuilt = BUILD_FOLDER.test(first);
  if (!isBuilt && first !== 'lib' && disk.kindOf(fileName)) return [];
  const depth = parts.findIndex((part) => !BUILD_FOLDER.test(part) && !BUILD_FORMAT.test(part));
  return parts
    .slice(0, depth < 0 ? undefined : depth + 1)
    .flatMap((_, index) =>
      withEach(
        inFolder(folder, ['src', ...parts.slice(index)].join('/')),
        isBuilt ? [...TYPESCRIPT, ...JAVASCRIPT] : TYPESCRIPT,
      ),
    );
}
