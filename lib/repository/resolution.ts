import path from 'node:path';
import { cached, cachedWithin, remember } from '../cache.js';
import ts from '../typescript.js';
import { realPathOf } from './disk.js';
import { packageNameIn } from './package-json.js';
import { folderOf, inFolder, isInside, isRelative } from './paths.js';
import { type Config, DEFAULT_OPTIONS } from './projects/config.js';
import { configFor, ownerConfigOf } from './projects/projects.js';
import { isInstalled, manifestIn, packageOf, realNameOf, type Repository } from './repository.js';
import { type Request, resolveToSource } from './source-resolution.js';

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
  const { found, missed } = askCompiler(repository, request, options);
  const own = found && !isInstalled(repository, found.resolvedFileName) ? found : undefined;
  if (own && !MAY_BE_OUTPUT.test(own.resolvedFileName))
    return ownModule(repository, own.resolvedFileName, own);

  const source = isInstalled(repository, request.from)
    ? undefined
    : resolveToSource(repository, request, options, found?.resolvedFileName);
  if (source !== undefined) return ownModule(repository, source);

  // What is missing may be generated or installed later, and so may the types of a package that has none.
  const hasTypes = found !== undefined && !/\.[cm]?jsx?$/.test(found.extension);
  if (!hasTypes) for (const name of missed) repository.disk.has(name);
  return own ? ownModule(repository, own.resolvedFileName, own) : found && installedModule(found);
}

const MAY_BE_OUTPUT = /\.(d\.[cm]?ts|[cm]?jsx?)$/;

/** The compiler's own answer, and the paths that it tried in vain. */
function askCompiler(
  repository: Repository,
  { specifier, from, mode }: Request,
  options: ts.CompilerOptions,
): { found: ts.ResolvedModuleFull | undefined; missed: string[] } {
  const { disk } = repository;
  const missed: string[] = [];
  const exists = (name: string, kind: 'file' | 'folder'): boolean => {
    if (disk.kindOf(name) === kind) return true;
    missed.push(name);
    return false;
  };
  const host: ts.ModuleResolutionHost = {
    fileExists: (name) => exists(name, 'file'),
    directoryExists: (name) => exists(name, 'folder'),
    readFile: (name) => disk.textOf(name),
    realpath: (name) => realPathOf(name) ?? name,
  };
  const { cache } = resolutionsUnder(repository, options);
  const { resolvedModule } = ts.resolveModuleName(specifier, from, options, host, cache, undefined, mode);
  return { found: resolvedModule, missed };
}

/** With its id, the compiler would take two installed copies of a package for one. Their classes differ at run time. */
function installedModule(found: ts.ResolvedModuleFull): ts.ResolvedModuleFull {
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
