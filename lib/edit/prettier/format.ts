import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { manifestPath } from '../../manifest.js';
import { folderOf, foldersFrom, inFolder, isInside } from '../../repository/paths.js';
import { packageOf, type Repository } from '../../repository/repository.js';
import { printable } from '../../words.js';
import type { FileChange } from '../finish.js';
import { applyEdits } from '../text-edits.js';
import { editsBetween, type Job } from './lines.js';

/** A plan's changes, with the edited lines as the project's own Prettier writes them. Without one they stay as they are. */
export function formatted(
  changes: readonly FileChange[],
  repository: Repository,
  warn: (message: string) => void,
): readonly FileChange[] {
  const jobs = changes.flatMap(({ fileName, before = '', edits }): Job[] => {
    const prettier = prettierFor(repository, fileName);
    if (!prettier) return [];
    const cwd = packageOf(repository, fileName);
    const ignoreFiles = ignoreFilesFor(repository, cwd);
    return [{ prettier, cwd, ignoreFiles, fileName, before, after: applyEdits(before, edits) }];
  });
  if (jobs.length === 0) return changes;
  // Prettier is asynchronous, and runs the project's config and plugins.
  const worker = fileURLToPath(new URL('dist/lib/edit/prettier/worker.js', pathToFileURL(manifestPath)));
  const { output, status, stderr } = spawnSync(process.execPath, [worker], {
    input: JSON.stringify(jobs),
    encoding: 'utf8',
    stdio: ['pipe', 'ignore', 'pipe', 'pipe'],
    maxBuffer: Infinity,
    timeout: LONGEST_RUN,
  });
  if (status !== 0) {
    warn(
      `The project's Prettier failed, so the new code is not formatted by it: ${printable(/^\w*Error\b.*/m.exec(stderr)?.[0] ?? 'no answer', 200)}`,
    );
    return changes;
  }
  const texts = JSON.parse(output[3] ?? '') as string[];
  return changes.map((change) => {
    const index = jobs.findIndex(({ fileName }) => fileName === change.fileName);
    const text = texts[index];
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

/** Where the Prettier is installed that a file's package or its repository depends on. */
function prettierFor({ root, disk }: Repository, fileName: string): string | undefined {
  const folders = foldersFrom(folderOf(fileName));
  const isWanted = folders.some(
    (it) =>
      isInside(root, `${it}/`) && /"prettier"\s*:/.test(disk.textOf(inFolder(it, 'package.json')) ?? ''),
  );
  const hasConfig = folders.some(
    (it) =>
      isInside(root, `${it}/`) &&
      fs.existsSync(it) &&
      fs.readdirSync(it).some((name) => /^(\.prettierrc|prettier\.config\.)/.test(name)),
  );
  return isWanted || hasConfig
    ? folders.map((it) => inFolder(it, 'node_modules/prettier')).find((it) => fs.existsSync(it))
    : undefined;
}
