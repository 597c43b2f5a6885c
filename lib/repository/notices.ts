import path from 'node:path';
import { printable } from '../words.js';
import { savedNameOf } from './components/component-names.js';
import { TOO_DEEP } from './depth.js';
import { listingOf, MOST_FILES, MOST_PROJECTS } from './listing.js';
import { relativePath } from './paths.js';
import { inferredProjectIn, MOST_INFERRED_FILES } from './projects/inferred-project.js';
import { packageOf } from './repository.js';
import type { Source } from './source.js';
import { filesSetAsideIn } from './trees/stand-ins.js';
import type { View } from './view.js';
import { gitRefusalIn } from './git-files.js';

// What the analysis cannot see is said once, on stderr, with its cause. It is no report, since the code is not at fault.

/** The words of a notice, given how to show a file's name. */
type Notice = (shown: (fileName: string) => string) => string;

/** By the cause that each is about. */
const waiting = new Map<string, Notice>();
const said = new Set<string>();

export function notify(cause: string, notice: Notice): void {
  if (!said.has(cause) && !waiting.has(cause)) waiting.set(cause, notice);
}

/** The notices that the user has not been given yet, as lines for stderr. */
export function newNotices(cwd: string): string {
  const shown = (name: string): string =>
    printable(path.isAbsolute(name) ? relativePath(cwd, savedNameOf(name)) || '.' : name, Infinity);
  const text = [...waiting.values()].map((notice) => `interface-design: ${notice(shown)}\n`).join('');
  for (const cause of waiting.keys()) said.add(cause);
  waiting.clear();
  return text;
}

export function notifyTooDeep(fileName: string): void {
  notify(`deep ${savedNameOf(fileName)}`, (shown) => `${shown(fileName)} is left out, because ${TOO_DEEP}.`);
}

/** Says what a view that was opened for a file lacks. */
export function notifyOfGapsIn({ repository, config, hasProject, program }: View, source: Source): void {
  const { root } = repository;
  for (const { fileName } of filesSetAsideIn(program)) notifyTooDeep(fileName);
  const refusal = gitRefusalIn(repository);
  if (refusal !== undefined)
    notify(
      `git ${root}`,
      (shown) =>
        `Git refuses the checkout at ${shown(root)}: ${refusal}. Until it is, the rules cannot tell which files are ignored or generated.`,
    );
  const missingBase = config?.missingBase;
  if (config && missingBase !== undefined) {
    const fileName = config.inferred?.optionsFrom ?? config.fileName;
    notify(
      `base ${fileName}`,
      (shown) =>
        `${shown(fileName)} extends ${shown(missingBase)}, which is not generated or installed. Until it is, imports may not resolve and few edits are offered.`,
    );
  }
  if (listingOf(repository, false).isTooLarge) {
    notify(
      `size ${root}`,
      (shown) =>
        `The repository at ${shown(root)} has over ${MOST_FILES} source files or ${MOST_PROJECTS} projects, so each file sees only its own project.`,
    );
  } else if (!hasProject && !source.isSnippet) {
    const cause = inferredProjectIn(repository, packageOf(repository, source.fileName))
      ? 'it is hidden, ignored or build output'
      : `its package has over ${MOST_INFERRED_FILES} such files`;
    notify(
      `project ${root}`,
      (shown) =>
        `No tsconfig.json or jsconfig.json lists ${shown(source.fileName)}, and ${cause}. In such a file the rules see only what it imports.`,
    );
  }
}
