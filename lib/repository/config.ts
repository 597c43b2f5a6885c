import path from 'node:path';
import { remember } from '../cache.js';
import { reachable } from '../collections.js';
import ts from '../typescript.js';
import { watchPaths } from './config-stamps.js';
import { foldersFrom, normalise } from './disk.js';
import { oncePerRound } from './rounds.js';

/** A `tsconfig.json` or `jsconfig.json`. The object stays the same while it and its list of files do. */
export interface Config {
  readonly fileName: string;
  readonly options: ts.CompilerOptions;
  readonly files: ReadonlySet<string>;
  readonly references: readonly ts.ProjectReference[];
  /** Why it cannot be read. */
  readonly problem: string | undefined;
}

export interface Location {
  /** The nearest config that lists the file, itself or through a reference. */
  readonly owner: Config | undefined;
  /** The config whose options suit a file that none lists. */
  readonly nearest: Config | undefined;
}

/** Syntax errors, a root that is no object, and an `extends` that is missing or circular. Unknown options are harmless. */
const UNREADABLE = new Set([5012, 5014, 5083, 5092, 6053, 18000]);
const LAST_SYNTAX_ERROR = 1999;

export function locate(fileName: string): Location {
  let nearest: Config | undefined;
  for (const config of configsAbove(fileName)) {
    if (config.problem && !nearest) return { owner: undefined, nearest: config };
    const candidates = withReferences(config);
    const owner = candidates.find(({ files, problem }) => files.has(fileName) && !problem);
    if (owner) return { owner, nearest: owner };
    nearest ??=
      candidates.find((it) => it.problem && fileName.startsWith(`${path.dirname(it.fileName)}/`)) ??
      candidates.find(({ files }) => files.size > 0) ??
      config;
  }
  return { owner: undefined, nearest };
}

export function* configsAbove(fileName: string): Generator<Config> {
  for (const folder of foldersFrom(path.dirname(fileName))) {
    if (path.basename(folder) === 'node_modules') return;
    for (const name of ['tsconfig.json', 'jsconfig.json']) {
      const config = readConfig(normalise(path.join(folder, name)));
      if (config) yield config;
    }
  }
}

export function withReferences(config: Config): Config[] {
  return [
    ...reachable([config], ({ references }) =>
      references.flatMap((reference) => readConfig(ts.resolveProjectReferencePath(reference)) ?? []),
    ),
  ];
}

const readers = new Map<string, () => Config | undefined>();

export function readConfig(fileName: string): Config | undefined {
  return remember(readers, fileName, () => {
    let last: (Parsed & { key: string; isUnchanged?: (() => boolean) | undefined }) | undefined;
    return oncePerRound(() => {
      if (!ts.sys.fileExists(fileName)) return undefined;
      if (last?.isUnchanged?.()) return last.config;
      // A run that reads a config once need not pay for watching it. The stamps are taken first, to miss nothing.
      const isUnchanged = last && !last.config.problem ? watchPaths(last.read, last.folders) : undefined;
      const parsed = parse(fileName);
      const key = JSON.stringify([parsed, [...parsed.config.files]]);
      last = last?.key === key ? { ...last, isUnchanged } : { ...parsed, key };
      return last.config;
    });
  })();
}

interface Parsed {
  readonly config: Config;
  /** The config itself and those that it extends. */
  readonly read: readonly string[];
  readonly folders: readonly string[];
}

function parse(fileName: string): Parsed {
  const errors: ts.Diagnostic[] = [];
  const read: string[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(fileName, undefined, {
    ...ts.sys,
    readFile(name) {
      read.push(name);
      return ts.sys.readFile(name);
    },
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const fatal = errors.find(({ code }) => code <= LAST_SYNTAX_ERROR || UNREADABLE.has(code));
  const config = {
    fileName,
    options: parsed?.options ?? {},
    files: new Set(parsed?.fileNames),
    references: parsed?.projectReferences ?? [],
    problem: fatal && describe(fatal, fileName),
  };
  return { config, read, folders: Object.keys(parsed?.wildcardDirectories ?? {}) };
}

function describe({ file, start, messageText }: ts.Diagnostic, fileName: string): string {
  const text = ts.flattenDiagnosticMessageText(messageText, ' ').replace(/\.$/, '');
  if (!file || start === undefined) return text;
  const where =
    file.fileName === fileName ? '' : ` of ${path.relative(path.dirname(fileName), file.fileName)}`;
  return `${text} (line ${file.getLineAndCharacterOfPosition(start).line + 1}${where})`;
}
