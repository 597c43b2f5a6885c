import path from 'node:path';
import { cached, cachedWithin } from '../cache.js';
import type ts from '../typescript.js';
import { type Config, readConfig } from './config.js';
import { isCurrent, normalise, sameText } from './disk.js';
import type { Project } from './open.js';
import { oncePerRound } from './rounds.js';
import type { Source } from './source.js';

/**
 * The parser's program, if it is the whole project as it stands on disk. The parser does not watch the disk,
 * and in CI it answers a second lint of a path with a program of that file alone.
 */
export function borrowProject(
  program: ts.Program,
  source: Source,
  readsReferences: boolean,
): Project | undefined {
  const { configFilePath } = program.getCompilerOptions();
  const config = typeof configFilePath === 'string' ? readConfig(normalise(configFilePath)) : undefined;
  const file = program.getSourceFile(source.fileName);
  if (!config || config.problem || !file || !sameText(file.text, source.text)) return undefined;
  if (config.references.length > 0 && !readsReferences) return undefined;
  const isWhole = matchesConfig(program, config) && staleFiles(program)().every((stale) => stale === file);
  return isWhole ? { program, config, root: path.dirname(config.fileName) } : undefined;
}

/** The options that decide which file an import means. */
const RESOLUTION = ['baseUrl', 'paths', 'rootDirs'] as const;

const matchesConfig = cachedWithin(
  (program: ts.Program, { files, options }: Config): boolean =>
    [...files].every((fileName) => program.getSourceFile(fileName)) &&
    program.getRootFileNames().every((fileName) => files.has(fileName) || !/\.[cm]?tsx?$/.test(fileName)) &&
    RESOLUTION.every(
      (key) => JSON.stringify(options[key]) === JSON.stringify(program.getCompilerOptions()[key]),
    ),
);

const staleFiles = cached((program: ts.Program) =>
  oncePerRound(() =>
    program
      .getSourceFiles()
      .filter(({ fileName }) => !fileName.includes('/node_modules/'))
      .filter((file) => !program.isSourceFileDefaultLibrary(file) && !isCurrent(file)),
  ),
);
