import { cachedWithin } from '../../cache.js';
import { savedNameOf } from '../components/component-names.js';
import { listingOf } from '../listing.js';
import { inFolder } from '../paths.js';
import { packageOf, type Repository } from '../repository.js';
import { type Config, DEFAULT_OPTIONS } from './config.js';
import { readGlobs } from './globs.js';
import { neighbourConfigIn, ownerConfigOf } from './projects.js';

// The files of a package that no config lists are one project too.

/** With more files than this, a folder is more likely a collection of things than one program. */
export const MOST_INFERRED_FILES = 5_000;

/** Returns undefined for a file that the search of the repository passes over, since the files around it are then unknown. */
export function inferredProjectOf(repository: Repository, fileName: string): Config | undefined {
  const project = inferredProjectIn(repository, packageOf(repository, fileName));
  const isUnsaved = !repository.disk.kindOf(savedNameOf(fileName));
  return project?.files.has(fileName) || isUnsaved ? project : undefined;
}

export const inferredProjectIn = cachedWithin((repository: Repository, home: string): Config | undefined => {
  const { files: all, isTooLarge } = listingOf(repository, true);
  const files = all.filter(
    (it) => packageOf(repository, it) === home && !it.endsWith('.min.js') && !ownerConfigOf(repository, it),
  );
  if (isTooLarge || files.length > MOST_INFERRED_FILES) return undefined;
  const neighbour = neighbourConfigIn(repository, home);
  return {
    fileName: inFolder(home, 'package.json'),
    options: neighbour?.options ?? DEFAULT_OPTIONS,
    pathsFolder: neighbour?.pathsFolder ?? home,
    references: [],
    files: new Set(files),
    globs: readGlobs(home, []),
    problem: undefined,
    missingBase: neighbour?.missingBase,
    inferred: { optionsFrom: neighbour?.fileName },
  };
});
