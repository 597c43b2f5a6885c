import path from 'node:path';
import ts from '../../typescript.js';
import { cached, cachedWithin } from '../../cache.js';
import { reachable } from '../../collections.js';
import { BUILD_FOLDER } from '../../conventions.js';
import { isLinkedWorktree } from '../checkouts.js';
import {
  compiledNameOf,
  COMPONENT_EXTENSIONS,
  isComponentName,
  savedNameOf,
} from '../components/component-names.js';
import { gitFilesAround, TYPESCRIPT_SOURCE } from '../git-files.js';
import { fieldsOf, stringsIn } from '../package-json.js';
import { folderOf, foldersFrom, inFolder, relativePath } from '../paths.js';
import type { Repository } from '../repository.js';
import { SCRIPT_NAME } from '../source.js';
import { type Globs, readGlobs } from './globs.js';

/** A `tsconfig.json`, a `jsconfig.json` or one of their variants, such as `tsconfig.test.json`. */
export interface Config {
  readonly fileName: string;
  readonly options: ts.CompilerOptions;
  /** The folder of the config that declares `paths`. Without a `baseUrl`, they start there. */
  readonly pathsFolder: string;
  readonly references: readonly string[];
  /** Those that it names one by one. */
  readonly files: ReadonlySet<string>;
  readonly globs: Globs;
  /** Why it cannot be read. */
  readonly problem: string | undefined;
  /** A config that it extends, and that is not generated or installed. Its options are then partly guessed. */
  readonly missingBase: string | undefined;
  /** Set where no such file exists, and the files that no config lists are taken for a project. */
  readonly inferred?: {
    /** The config nearby whose options it has. Without one they are `DEFAULT_OPTIONS`. */
    readonly optionsFrom: string | undefined;
  };
}

export const CONFIG_NAME = /^[tj]sconfig([.-].*)?\.json$/;

// eslint-disable-next-line @typescript-eslint/no-deprecated -- only used by the compilers that have it
const NODE_10 = ts.ModuleResolutionKind.Node10;

/** The options of a file that has no config. They let most imports resolve. */
export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  // Before 5.4, which brought `preserve`, the compiler follows no `require` under `bundler`.
  moduleResolution: 'Preserve' in ts.ModuleKind ? ts.ModuleResolutionKind.Bundler : NODE_10,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  types: [],
};

export const DEFAULT_OPTIONS_TEXT = `strict, target esnext, module esnext, moduleResolution ${DEFAULT_OPTIONS.moduleResolution === NODE_10 ? 'node10' : 'bundler'}, jsx preserve`;

/** Syntax errors, a root that is no object, and an `extends` that is circular. Unknown options are harmless. */
const UNREADABLE = new Set([5012, 5014, 5092, 18000]);
const LAST_SYNTAX_ERROR = 1999;
const MISSING_BASE = new Set([5083, 6053]);

/** Reads a config without looking for the files that it lists, which is the costly part. */
export const configAt = cachedWithin((repository: Repository, fileName: string): Config | undefined => {
  if (!repository.disk.has(fileName)) return undefined;
  const { parsed, errors, globs } = parse(repository, fileName);
  const fatal = errors.find(({ code }) => code <= LAST_SYNTAX_ERROR || UNREADABLE.has(code));
  const missing = errors.find(({ code }) => MISSING_BASE.has(code));
  const options = parsed?.options ?? {};
  const pathsFolder = folderOf(baseDeclaringPaths(repository, options) ?? fileName);
  // The compiler leaves these unchecked until it builds a program, and its resolver trips over them.
  options.paths &&= Object.fromEntries(
    Object.entries(options.paths).map(([key, to]) => [key, stringsIn(to)]),
  );
  const { target, module, moduleResolution } = DEFAULT_OPTIONS;
  // The compiler has no other way to name it than its message.
  const missingBase = missing && (/'(.*)'/.exec(messageOf(missing))?.[1] ?? '');
  return {
    fileName,
    options: missing
      ? { target, ...(options.module === undefined && { module, moduleResolution }), ...options }
      : options,
    pathsFolder,
    references: parsed?.projectReferences?.map((it) => ts.resolveProjectReferencePath(it)) ?? [],
    files: new Set(parsed?.fileNames.map(compiledNameOf)),
    globs,
    problem: fatal ? describe(fatal, fileName) : parsed ? undefined : 'an entry is of the wrong type',
    missingBase,
  };
});

function baseDeclaringPaths(repository: Repository, { paths }: ts.CompilerOptions): string | undefined {
  const declares = ({ extendedConfig: base }: ts.ExtendedConfigCacheEntry): boolean =>
    base?.options?.paths === paths && 'paths' in fieldsOf(fieldsOf(base?.raw).compilerOptions);
  return [...basesOf(repository).values()].find(declares)?.extendedResult.fileName;
}

/** The files that a config lists, components among them. Its wildcards follow no link, and enter no build output or worktree. */
export const filesListedBy = cachedWithin((repository: Repository, config: Config): ReadonlySet<string> =>
  filesListedIn(repository, config, () => true),
);

/** Only those in the folders that pass a test. A folder that fails it is not entered. */
export function filesListedIn(
  repository: Repository,
  { files, globs }: Config,
  isWanted: (folder: string) => boolean,
): ReadonlySet<string> {
  const { disk } = repository;
  const isWorktree = (folder: string): boolean =>
    disk.entriesOf(folder).files.has('.git') && isLinkedWorktree(folder);
  const folders = reachable(globs.bases, (folder) =>
    disk
      .entriesOf(folder)
      .folders.map((name) => inFolder(folder, name))
      .filter(
        (it) => globs.mayMatchIn(it) && isWanted(it) && !isBuildFolder(repository, it) && !isWorktree(it),
      ),
  );
  const found = [...folders].flatMap((folder) =>
    sourcesIn(repository, folder).filter((it) => globs.matches(savedNameOf(it))),
  );
  return new Set([...files, ...found]);
}

/** The code in one folder, without what the compiler has written beside its source. */
export const sourcesIn = cachedWithin(({ disk }: Repository, folder: string): string[] => {
  const { files } = disk.entriesOf(folder);
  const isCompiled = (name: string): boolean => {
    const source = name.replace(/\.(?:d\.([cm]?)ts|([cm]?)jsx?)$/, '.$1$2ts');
    return source !== name && (files.has(source) || files.has(`${source}x`));
  };
  return [...files]
    .filter((name) => (SCRIPT_NAME.test(name) && !isCompiled(name)) || isComponentName(name))
    .map((name) => compiledNameOf(inFolder(folder, name)));
});

/** Named like build output, beside a package or a project, and with no config or TypeScript source to say otherwise. */
export function isBuildFolder(repository: Repository, folder: string): boolean {
  return (
    BUILD_FOLDER.test(path.basename(folder)) &&
    hasConfigOr(/^package\.json$/, repository, folderOf(folder)) &&
    !holdsSources(repository, folder)
  );
}

/** Whether a folder has a config or a TypeScript source directly in it, or git tracks such a source further down. */
export function holdsSources(repository: Repository, folder: string): boolean {
  const isTracked = gitFilesAround(repository, folder)?.trackedTypeScript.has(folder) ?? false;
  return isTracked || hasConfigOr(TYPESCRIPT_SOURCE, repository, folder);
}

function hasConfigOr(pattern: RegExp, { disk }: Repository, folder: string): boolean {
  return [...disk.entriesOf(folder).files].some((it) => CONFIG_NAME.test(it) || pattern.test(it));
}

const basesOf = cached<Repository, Map<string, ts.ExtendedConfigCacheEntry>>(() => new Map());

function parse(
  repository: Repository,
  fileName: string,
): { parsed: ts.ParsedCommandLine | undefined; errors: ts.Diagnostic[]; globs: Globs } {
  const { disk } = repository;
  const errors: ts.Diagnostic[] = [];
  let globs = readGlobs(folderOf(fileName), []);
  const host: ts.ParseConfigFileHost = {
    ...ts.sys,
    readFile: (name) => (disk.has(name) ? disk.textOf(name) : undefined),
    fileExists: (name) => disk.has(name) && disk.kindOf(name) === 'file',
    readDirectory: (folder, extensions, exclude, include) => {
      globs = readGlobs(folder, extensions, exclude, include);
      return [];
    },
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  };
  const components = COMPONENT_EXTENSIONS.map((extension) => ({
    extension,
    isMixedContent: true,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  try {
    const parsed = ts.getParsedCommandLineOfConfigFile(
      fileName,
      undefined,
      host,
      basesOf(repository),
      undefined,
      components,
    );
    return {
      parsed,
      errors: [...errors, ...(parsed ? ts.getConfigFileParsingDiagnostics(parsed) : [])],
      globs,
    };
  } catch (error) {
    // The compiler trips over some values, such as a `null` among the references.
    if (error instanceof TypeError) return { parsed: undefined, errors, globs };
    throw error;
  }
}

function messageOf({ messageText }: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\.$/, '');
}

function describe(error: ts.Diagnostic, fileName: string): string {
  const { file, start } = error;
  const folder = folderOf(fileName);
  const text = foldersFrom(folder)
    .slice(0, -1)
    .reduce((it, above, depth) => it.replaceAll(`${above}/`, '../'.repeat(depth)), messageOf(error));
  if (!file || start === undefined) return text;
  const where = file.fileName === fileName ? '' : ` of ${relativePath(folder, file.fileName)}`;
  return `${text} (line ${file.getLineAndCharacterOfPosition(start).line + 1}${where})`;
}
