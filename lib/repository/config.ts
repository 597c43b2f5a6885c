import { cachedWithin } from '../cache.js';
import { reachable } from '../collections.js';
import ts from '../typescript.js';
import { compiledNameOf, COMPONENT_EXTENSIONS } from './components/component-names.js';
import { readEntries, stampOf } from './disk.js';
import { folderOf, foldersFrom, inFolder, relativePath } from './paths.js';
import type { Repository } from './repository.js';
import { timed } from './rounds.js';

/** A `tsconfig.json`, a `jsconfig.json` or one of their variants, such as `tsconfig.test.json`. */
export interface Config {
  readonly fileName: string;
  readonly options: ts.CompilerOptions;
  readonly references: readonly string[];
  /** Why it cannot be read. */
  readonly problem: string | undefined;
  /** A config that it extends, and that is not generated or installed. Its options are then partly guessed. */
  readonly missingBase: string | undefined;
}

export const CONFIG_NAME = /^[tj]sconfig([.-].*)?\.json$/;

/** The options of a file that has no config. They let most imports resolve. */
export const DEFAULT_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  types: [],
};

/** Syntax errors, a root that is no object, and an `extends` that is circular. Unknown options are harmless. */
const UNREADABLE = new Set([5012, 5014, 5092, 18000]);
const LAST_SYNTAX_ERROR = 1999;
const MISSING_BASE = new Set([5083, 6053]);

/** Reads all but the list of files, which is the costly part. */
export const configAt = cachedWithin((repository: Repository, fileName: string): Config | undefined => {
  const { disk } = repository;
  if (!disk.has(fileName)) return undefined;
  const { parsed, errors } = parse(fileName, {
    readFile: (name) => (disk.has(name) ? disk.textOf(name) : undefined),
    fileExists: (name) => disk.has(name) && disk.kindOf(name) === 'file',
    readDirectory: () => [],
  });
  const fatal = errors.find(({ code }) => code <= LAST_SYNTAX_ERROR || UNREADABLE.has(code));
  const missing = errors.find(({ code }) => MISSING_BASE.has(code));
  const options = parsed?.options ?? {};
  const { target, module, moduleResolution } = DEFAULT_OPTIONS;
  // The compiler has no other way to name it than its message.
  const missingBase = missing && (/'(.*)'/.exec(messageOf(missing))?.[1] ?? '');
  return {
    fileName,
    options: missing
      ? { target, ...(options.module === undefined && { module, moduleResolution }), ...options }
      : options,
    references: parsed?.projectReferences?.map((it) => ts.resolveProjectReferencePath(it)) ?? [],
    problem: fatal && describe(fatal, fileName),
    missingBase,
  };
});

/** The files that a config lists, components among them. */
export const filesListedBy = cachedWithin(
  ({ disk }: Repository, { fileName }: Config): ReadonlySet<string> => {
    const { fileNames = [], wildcardDirectories = {} } = timed(() => parse(fileName)).parsed ?? {};
    let isUnchanged: (() => boolean) | undefined;
    disk.require(() => {
      if (isUnchanged?.()) return true;
      // A run that reads a config once need not pay for watching it. The stamps are taken first, to miss nothing.
      isUnchanged = watchFolders(Object.keys(wildcardDirectories));
      return parse(fileName).parsed?.fileNames.join() === fileNames.join();
    });
    return new Set(fileNames.map(compiledNameOf));
  },
);

function parse(
  fileName: string,
  host: Partial<ts.ParseConfigHost> = {},
): { parsed: ts.ParsedCommandLine | undefined; errors: ts.Diagnostic[] } {
  const errors: ts.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(
    fileName,
    undefined,
    { ...ts.sys, ...host, onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error) },
    undefined,
    undefined,
    COMPONENT_EXTENSIONS.map((extension) => ({
      extension,
      isMixedContent: true,
      scriptKind: ts.ScriptKind.Deferred,
    })),
  );
  return { parsed, errors: [...errors, ...(parsed ? ts.getConfigFileParsingDiagnostics(parsed) : [])] };
}

/** A folder's stamp changes when a file is added to it or taken out, and is far cheaper to look at than its files. */
function watchFolders(roots: readonly string[]): () => boolean {
  const stamps = new Map<string, string | undefined>();
  reachable(roots, (folder) => {
    stamps.set(folder, stampOf(folder));
    return readEntries(folder)
      .folders.filter((name) => !isHiddenFolder(name))
      .map((name) => inFolder(folder, name));
  });
  return () => [...stamps].every(([name, stamp]) => stamp !== undefined && stampOf(name) === stamp);
}

/** Those that a wildcard in `include` does not enter. */
export function isHiddenFolder(name: string): boolean {
  return name === 'node_modules' || name.startsWith('.');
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
