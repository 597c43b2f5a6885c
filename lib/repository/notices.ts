import path from 'node:path';
import { inert } from '../words.js';
import { listingOf, MOST_FILES, MOST_PROJECTS } from './listing.js';
import { relativePath } from './paths.js';
import type { View } from './view.js';

const said = new Set<string>();

/** What the user should know about a view and has not been told yet, as lines for stderr. */
export function newNoticesOf({ repository, config }: View, cwd: string): string {
  const shown = (name: string): string =>
    inert(path.isAbsolute(name) ? relativePath(cwd, name) || '.' : name, Infinity);
  const notices = [
    config?.missingBase !== undefined &&
      `${shown(config.fileName)} extends ${shown(config.missingBase)}, which is not generated or installed. Until it is, imports may not resolve and few edits are offered.`,
    listingOf(repository, false).isTooLarge &&
      `The repository at ${shown(repository.root)} has over ${MOST_FILES} source files or ${MOST_PROJECTS} projects, so each file sees only its own project.`,
  ].filter((notice): notice is string => notice !== false && !said.has(cwd + notice));
  for (const notice of notices) said.add(cwd + notice);
  return notices.map((notice) => `interface-design: ${notice}\n`).join('');
}
