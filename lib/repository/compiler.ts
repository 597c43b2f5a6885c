import path from 'node:path';
import { cached } from '../cache.js';
import ts from '../typescript.js';
import { savedNameOf } from './components/component-names.js';
import { type Config, DEFAULT_OPTIONS } from './projects/config.js';
import { configFor } from './projects/projects.js';
import type { Repository } from './repository.js';
import { packageCacheOf, resolveImport } from './resolution.js';
import type { Request } from './source-resolution.js';
import { treeOf } from './trees/trees.js';

/** Texts that stand in for what is on disk, by file name. */
export type Overlay = ReadonlyMap<string, string>;

/** What a program is built from. The files may come from any project: each resolves its imports as its own does. */
export interface Recipe {
  readonly repository: Repository;
  /** Gives the options by which types are checked. */
  readonly config: Config | undefined;
  readonly roots: readonly string[];
  readonly overlay: Overlay;
}

export function compile(recipe: Recipe, oldProgram?: ts.Program): ts.Program {
  const { repository, config, roots, overlay } = recipe;
  const { disk } = repository;
  const options = checkingOptionsOf(config);
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    fileExists: (name) => overlay.has(name) || disk.kindOf(name) === 'file',
    directoryExists: (name) => disk.kindOf(name) === 'folder',
    getModuleResolutionCache: () => packageCacheOf(repository),
    getSourceFile: (fileName, format) =>
      treeOf(
        fileName,
        typeof format === 'object' ? format : { languageVersion: format },
        options,
        overlay.get(fileName),
      ),
    resolveModuleNameLiterals: (literals, from, _reference, _options, file) =>
      literals.map((literal) => {
        const request = {
          specifier: literal.text,
          from,
          mode: ts.getModeForUsageLocation(file, literal, options),
        };
        return {
          resolvedModule:
            resolveImport(repository, request, config) ?? resolveToNewFile(request, recipe, host),
        };
      }),
  };
  return ts.createProgram({ rootNames: roots, options, host, oldProgram });
}

/** An import may lead to a file that is only in the overlay so far. */
function resolveToNewFile(
  { specifier, from, mode }: Request,
  { repository, config, overlay }: Recipe,
  host: ts.ModuleResolutionHost,
): ts.ResolvedModuleFull | undefined {
  if ([...overlay.keys()].every((name) => repository.disk.kindOf(savedNameOf(name)))) return undefined;
  const options = (configFor(repository, from) ?? config)?.options ?? DEFAULT_OPTIONS;
  return ts.resolveModuleName(specifier, from, options, host, undefined, undefined, mode).resolvedModule;
}

/** These say where files lie and what is written. Programs here write nothing, and span projects. */
const PLACES_FILES = new Set([
  'baseUrl',
  'paths',

  'rootDir',
  'rootDirs',
  'outDir',
  'outFile',
  'declarationDir',
  'declarationMap',
  'sourceMap',
  'inlineSourceMap',
  'inlineSources',
  'sourceRoot',
  'mapRoot',
  'tsBuildInfoFile',
  'composite',
  'incremental',
  'noEmit',
  'noEmitOnError',
  'emitDeclarationOnly',
  'plugins',
]);

function checkingOptionsOf(config: Config | undefined): ts.CompilerOptions {
  return withoutPlaces(config?.options ?? DEFAULT_OPTIONS);
}

const withoutPlaces = cached((options: ts.CompilerOptions): ts.CompilerOptions => ({
  ...Object.fromEntries(Object.entries(options).filter(([key]) => !PLACES_FILES.has(key))),
  declaration: options.declaration ?? options.composite ?? false,
  allowJs: true,
}));

/** Equal for the projects that check types alike, and so can share a program. */
export const checkingKeyOf = cached((config: Config): string => {
  // The compiler notes among the options which files and folders they were read from.
  const isPlace = (value: unknown): boolean => typeof value === 'string' && path.isAbsolute(value);
  const entries = Object.entries(checkingOptionsOf(config)).filter(([, value]) => !isPlace(value));
  return JSON.stringify([config.missingBase, config.inferred, entries.sort(([a], [b]) => (a < b ? -1 : 1))]);
});
