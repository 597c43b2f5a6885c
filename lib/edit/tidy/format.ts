import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { manifestPath } from '../../manifest.js';
import { folderOf, foldersFrom, inFolder, isInside } from '../../repository/paths.js';
import { packageOf, type Repository } from '../../repository/repository.js';
import { printable } from '../../words.js';
import type { FileChange } from '../finish.js';
import { applyEdits } from '../text-edits.js';
import { editsBetween, type Job, type ToolName } from './lines.js';
import type { Tidied } from './worker.js';

/** A plan's changes, with the edited lines as the project's own lint fixes and formatter leave them. */
export function formatted(
  changes: readonly FileChange[],
  repository: Repository,
  warn: (message: string) => void,
): readonly FileChange[] {
  const jobs = changes.flatMap(({ fileName, before = '', edits }): Job[] => {
    const tools = toolsFor(repository, fileName);
    if (tools.length === 0) return [];
    const cwd = packageOf(repository, fileName);
    const ignoreFiles = ignoreFilesFor(repository, cwd);
    return [{ tools, cwd, ignoreFiles, fileName, before, after: applyEdits(before, edits) }];
  });
  if (jobs.length === 0) return changes;
  // The tools are asynchronous, and run the project's config and plugins.
  const worker = fileURLToPath(new URL('dist/lib/edit/tidy/worker.js', pathToFileURL(manifestPath)));
  const { output, status, stderr } = spawnSync(process.execPath, [worker], {
    input: JSON.stringify(jobs),
    encoding: 'utf8',
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    timeout: LONGEST_RUN,
  });
  const warnOf = (tool: string, problem: string): void => {
    warn(`The project's ${tool} failed, so the new code is not formatted by it: ${printable(problem, 200)}`);
  };
  if (status !== 0) {
    warnOf('formatter', /^\w*Error\b.*/m.exec(stderr)?.[0] ?? 'no answer');
    return changes;
  }
  const results = JSON.parse(output[3] ?? '') as Tidied[];
  for (const { tool, problem } of results.flatMap(({ failures }) => failures)) warnOf(tool, problem);
  return changes.map((change) => {
    const index = jobs.findIndex(({ fileName }) => fileName === change.fileName);
    const text = results[index]?.text;
    return text === undefined || text === jobs[index]?.after
      ? change
      : { ...change, edits: editsBetween(change.before ?? '', text) };
  });
}

const LONGEST_RUN = 60_000;

/** Those of the package. Where it has none, it is formatted by a script further up, with the ones that lie there. */
function ignoreFilesFor({ root }: Repository, home: string): string[] {
  const folders = foldersFrom(home).filter((it) => isInside(root, `${it}/`));
  return ['.prettierignore', '.gitignore'].flatMap(
    (name) => folders.map((it) => inFolder(it, name)).find((it) => fs.existsSync(it)) ?? [],
  );
}

/** The tools that a file's package or its repository has installed and set up. */
function toolsFor({ root, disk }: Repository, fileName: string): Job['tools'] {
  const folders = foldersFrom(folderOf(fileName)).filter(
    (it) => isInside(root, `${it}/`) && fs.existsSync(it),
  );
  const hasConfig = (pattern: RegExp): boolean =>
    folders.some((it) => fs.readdirSync(it).some((name) => pattern.test(name)));
  const dependsOnPrettier = folders.some((it) =>
    /"prettier"\s*:/.test(disk.textOf(inFolder(it, 'package.json')) ?? ''),
  );
  const installed = (name: ToolName, specifier: string, isWanted: boolean): Job['tools'] => {
    const entry = isWanted ? resolved(specifier, fileName) : undefined;
    return entry === undefined ? [] : [{ name, entry }];
  };
  const hasPrettierConfig = hasConfig(/^(\.prettierrc|prettier\.config\.)/);
  const biome = installed(
    'Biome',
    '@biomejs/biome/bin/biome',
    !hasPrettierConfig && hasConfig(/^biome\.jsonc?$/),
  );
  return [
    ...installed('ESLint', 'eslint', hasConfig(/^eslint\.config\./)),
    ...(biome.length > 0 ? biome : installed('Prettier', 'prettier', hasPrettierConfig || dependsOnPrettier)),
  ];
}

/** Node's own resolution, which also knows Yarn's Plug'n'Play. */
function resolved(specifier: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(specifier);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}
