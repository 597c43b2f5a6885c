import ts from '../typescript.js';
import { matchesAny } from '../words.js';
import { compiledNameOf, isComponentName } from './components/component-names.js';
import { packageNameIn } from './package-json.js';
import { folderOf, foldersFrom, inFolder, isInside, isRelative } from './paths.js';
import { isBuildFolder } from './projects/config.js';
import { entrySourceOf, sourceBehind } from './projects/outputs.js';
import { isInstalled, type Repository } from './repository.js';
import { ownPackageNamed } from './workspace.js';

/** One import, as it is written. */
export interface Request {
  readonly specifier: string;
  readonly from: string;
  readonly mode: ts.ResolutionMode;
}

/**
 * The source behind an import that leads to build output, or would if the repository were built and linked.
 * `found` is the file that the compiler found as things are.
 */
export function resolveToSource(
  repository: Repository,
  request: Request,
  options: ts.CompilerOptions,
  found: string | undefined,
): string | undefined {
  const { specifier, from } = request;
  if (found !== undefined && !isInstalled(repository, found)) {
    const source = sourceBehind(repository, found);
    if (source !== undefined || isRelative(specifier)) return source;
  }
  const name = packageNameIn(specifier);
  const isMapped = matchesAny(specifier, Object.keys(options.paths ?? {}));
  const folder = name && ownPackageNamed(repository, name, from, isMapped);
  if (folder) return sourceInPackage(repository, request, options, { name, folder });
  const isOfDependency = name !== undefined && !isMapped;
  return found !== undefined || isOfDependency ? undefined : resolveAsIfBuilt(repository, request, options);
}

/** For an import of a package of the workspace. */
function sourceInPackage(
  repository: Repository,
  request: Request,
  options: ts.CompilerOptions,
  { name, folder }: { name: string; folder: string },
): string | undefined {
  const link = `/node_modules/${name}/`;
  const followLink = (it: string): string =>
    it.includes(link) ? inFolder(folder, it.slice(it.indexOf(link) + link.length)) : it;
  const source = resolveAsIfBuilt(repository, request, options, followLink);
  if (source !== undefined && !isInBuildFolder(repository, source)) return source;
  return entrySourceOf(repository, folder, request.specifier.slice(name.length)) ?? source;
}

/** Has the compiler resolve on a disk where each file exists whose source does. */
function resolveAsIfBuilt(
  repository: Repository,
  { specifier, from, mode }: Request,
  options: ts.CompilerOptions,
  followLink = (name: string): string => name,
): string | undefined {
  const { disk } = repository;
  const isOfComponent = isComponentName(specifier);
  const sourceAt = (linked: string): string | undefined => {
    const name = followLink(linked);
    const component = name.slice(0, -'.ts'.length);
    if (isOfComponent && isComponentName(component) && disk.kindOf(component))
      return compiledNameOf(component);
    const isOwnFile = (): boolean => disk.kindOf(name) === 'file' && !isInstalled(repository, name);
    return sourceBehind(repository, name) ?? (isOwnFile() ? name : undefined);
  };
  const host: ts.ModuleResolutionHost = {
    fileExists: (name) => sourceAt(name) !== undefined,
    directoryExists: (name) =>
      name.endsWith('/node_modules') || !isInstalled(repository, followLink(`${name}/`)),
    readFile: (name) => disk.textOf(followLink(name)),
  };
  // For `./Card.vue.js`, the compiler tries `Card.vue.ts`.
  const asked = isOfComponent ? `${specifier}.js` : specifier;
  const built = ts.resolveModuleName(asked, from, options, host, undefined, undefined, mode).resolvedModule;
  return built && sourceAt(built.resolvedFileName);
}

function isInBuildFolder(repository: Repository, fileName: string): boolean {
  return foldersFrom(folderOf(fileName)).some(
    (it) => isInside(repository.root, it) && isBuildFolder(repository, it),
  );
}
