import path from 'node:path';
import { cached, cachedWithin, remember } from '../cache.js';
import ts from '../typescript.js';
import { matchesAny } from '../words.js';
import { compiledNameOf, isComponentName } from './components/component-names.js';
import { realPathOf } from './disk.js';
import { packageNameIn } from './package-json.js';
import { folderOf, foldersFrom, inFolder, isInside, isRelative } from './paths.js';
import { type Config, DEFAULT_OPTIONS, isBuildFolder } from './projects/config.js';
import { entrySourceOf, sourceBehind } from './projects/outputs.js';
import { configFor, ownerConfigOf } from './projects/projects.js';
import { isInstalled, manifestIn, packageOf, realNameOf, type Repository } from './repository.js';
import { ownPackageNamed } from './workspace.js';

/** One import, as it is written. */
export interface Request {
  readonly specifier: string;
  readonly from: string;
  readonly mode: ts.ResolutionMode;
}

/**
 * The file that an import means: under the options of the importer's own project, and the source where the compiler
 * would take build output. `fallback` serves a file that no config lists, such as a dependency's.
 */
export function resolveImport(
  repository: Repository,
  request: Request,
  fallback: Config | undefined,
): ts.ResolvedModuleFull | undefined {
  const { specifier, from } = request;
  if (specifier.startsWith('node:')) return undefined;
  if (isInstalled(repository, from)) return resolveUnder(repository, request, fallback);
  const config = configFor(repository, from) ?? fallback;
  const resolved =
    resolveUnder(repository, request, config) ??
    (ownerConfigOf(repository, from) ? undefined : resolveUnder(repository, request, fallback));
  if (!resolved && isMeantForOwnCode(repository, request, config)) {
    remember(lostImportsOf(repository), from, () => new Set()).add(specifier);
  }
  return resolved;
}

function resolveUnder(
  repository: Repository,
  request: Request,
  config: Config | undefined,
): ts.ResolvedModuleFull | undefined {
  const { specifier, from, mode } = request;
  const isOwn = !isInstalled(repository, from);
  const options = config && !config.problem ? config.options : DEFAULT_OPTIONS;
  const guess = isOwn ? firstChoice(request, options) : undefined;
  if (guess !== undefined && repository.disk.entriesOf(folderOf(guess)).files.has(path.basename(guess)))
    return ownModule(repository, guess);
  const place = isOwn && !isRelative(specifier) ? searchStartOf(repository, folderOf(from)) : folderOf(from);
  return remember(
    resolutionsUnder(repository, options).answers,
    `${place}\0${mode ?? ''}\0${specifier}`,
    () => resolveAfresh(repository, request, options),
  );
}

/** All the files below the nearest `package.json` or `node_modules` find a dependency in the same place. */
const searchStartOf = cachedWithin((repository: Repository, folder: string): string =>
  !isInside(repository.root, folder) ||
  ['package.json', 'node_modules'].some((it) => repository.disk.kindOf(inFolder(folder, it)))
    ? folder
    : searchStartOf(repository, folderOf(folder)),
);

/** By file, the imports seen so far that lead nowhere, and are not just of a package that is not installed. */
export const lostImportsOf = cached<Repository, Map<string, Set<string>>>(() => new Map());

function isMeantForOwnCode(
  repository: Repository,
  { specifier, from }: Request,
  config: Config | undefined,
): boolean {
  const name = packageNameIn(specifier);
  if (name === undefined) return !specifier.includes(':');
  const isDeclared = (folder: string): boolean => manifestIn(repository, folder).dependencies.has(name);
  return (
    config?.missingBase !== undefined && ![packageOf(repository, from), repository.root].some(isDeclared)
  );
}

const resolutionsUnder = cachedWithin((repository: Repository, options: ts.CompilerOptions) => ({
  answers: new Map<string, ts.ResolvedModuleFull | undefined>(),
  cache: ts.createModuleResolutionCache(repository.root, canonicalName, options, packageCacheOf(repository)),
}));

/** Knows each folder's `package.json`, which the compiler asks about for every file at every keystroke. */
export const packageCacheOf = cached(({ root }: Repository) =>
  ts.createModuleResolutionCache(root, canonicalName),
);

function canonicalName(name: string): string {
  return ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase();
}

/** The file that the compiler tries first for a relative import of `./name.js` or `./name`. */
function firstChoice({ specifier, from, mode }: Request, options: ts.CompilerOptions): string | undefined {
  const [, stem, extension] = /^(\.\.?\/(?:.*\/)?[\w$-]+)(\.js)?$/.exec(specifier) ?? [];
  const mayOmit =
    mode !== ts.ModuleKind.ESNext || options.moduleResolution === ts.ModuleResolutionKind.Bundler;
  return stem !== undefined && !options.moduleSuffixes && (extension ?? mayOmit)
    ? path.posix.join(from, '..', `${stem}.ts`)
    : undefined;
}

function resolveAfresh(
  repository: Repository,
  request: Request,
  options: ts.CompilerOptions,
): ts.ResolvedModuleFull | undefined {
  const { disk } = repository;
  const { specifier, from, mode } = request;
  const missed: string[] = [];
  const is = (kind: string) => (name: string) => disk.kindOf(name) === kind || !missed.push(name);
  const host = {
    fileExists: is('file'),
    directoryExists: is('folder'),
    readFile: (name: string) => disk.textOf(name),
    realpath: (name: string) => realPathOf(name) ?? name,
  };
  const { cache } = resolutionsUnder(repository, options);
  const found = ts.resolveModuleName(specifier, from, options, host, cache, undefined, mode).resolvedModule;
  const fileName = found?.resolvedFileName;
  if (
    fileName !== undefined &&
    !isInstalled(repository, fileName) &&
    !/\.(d\.[cm]?ts|[cm]?jsx?)$/.test(fileName)
  )
    return ownModule(repository, fileName, found);
  const source = isInstalled(repository, from)
    ? undefined
    : resolveToSource(repository, request, options, fileName);
  if (source !== undefined) return ownModule(repository, source);
  // What is missing may be generated or installed later, and so may the types of a package that has none.
  if (!found || /\.[cm]?jsx?$/.test(found.extension)) for (const name of missed) disk.has(name);
  if (!found || !isInstalled(repository, found.resolvedFileName))
    return found && ownModule(repository, found.resolvedFileName, found);
  // With its id, the compiler would take two installed copies of a package for one. Their classes differ at run time.
  return found.resolvedFileName.includes('/node_modules/@types/')
    ? found
    : { ...found, packageId: undefined };
}

function ownModule(
  repository: Repository,
  fileName: string,
  found?: ts.ResolvedModuleFull,
): ts.ResolvedModuleFull {
  return {
    extension: path.extname(fileName),
    ...found,
    resolvedFileName: realNameOf(repository, fileName),
    isExternalLibraryImport: false,
    packageId: undefined,
  };
}

/** Resolves as if everything were built and linked, and goes from the output to its source. */
function resolveToSource(
  repository: Repository,
  request: Request,
  options: ts.CompilerOptions,
  found: string | undefined,
): string | undefined {
  const { disk } = repository;
  const { specifier, from, mode } = request;
  const isInOwnCode = found !== undefined && !isInstalled(repository, found);
  const compiled = isInOwnCode ? sourceBehind(repository, found) : undefined;
  if (compiled !== undefined || (isInOwnCode && isRelative(specifier))) return compiled;
  const name = packageNameIn(specifier);
  const isMapped = matchesAny(specifier, Object.keys(options.paths ?? {}));
  const folder = name && ownPackageNamed(repository, name, from, isMapped);
  if (!folder && (found !== undefined || (name !== undefined && !isMapped))) return undefined;

  const link = `/node_modules/${name ?? ''}/`;
  const follow = (it: string): string =>
    folder && it.includes(link) ? inFolder(folder, it.slice(it.indexOf(link) + link.length)) : it;
  const sourceAt = (it: string): string | undefined => {
    const component = it.slice(0, -'.ts'.length);
    if (isComponentName(specifier) && isComponentName(component) && disk.kindOf(component))
      return compiledNameOf(component);
    return (
      sourceBehind(repository, it) ??
      (disk.kindOf(it) === 'file' && !isInstalled(repository, it) ? it : undefined)
    );
  };
  const host = {
    fileExists: (it: string) => sourceAt(follow(it)) !== undefined,
    directoryExists: (it: string) =>
      it.endsWith('/node_modules') || !isInstalled(repository, follow(`${it}/`)),
    readFile: (it: string) => disk.textOf(follow(it)),
  };
  // For `./Card.vue.js`, the compiler tries `Card.vue.ts`.
  const asked = isComponentName(specifier) ? `${specifier}.js` : specifier;
  const built = ts.resolveModuleName(asked, from, options, host, undefined, undefined, mode).resolvedModule;
  const source = built && sourceAt(follow(built.resolvedFileName));
  const isOutput = (it: string): boolean =>
    foldersFrom(folderOf(it)).some(
      (above) => isInside(repository.root, above) && isBuildFolder(repository, above),
    );
  if (!folder || (source !== undefined && !isOutput(source))) return source;
  return entrySourceOf(repository, folder, specifier.slice(name.length)) ?? source;
}
