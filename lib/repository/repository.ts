import path from 'node:path';
import { cachedWithin } from '../cache.js';
import { TEST_PATH } from '../conventions.js';
import { realPathOf, Snapshot } from './disk.js';
import { type Manifest, readManifest } from './package-json.js';
import { folderOf, inFolder, isInside } from './paths.js';
import { repositoryRootOf } from './root.js';
import { eachRound } from './rounds.js';

/** One state of a repository's layout. What is derived from it is cached on this object, and goes with it. */
export interface Repository {
  readonly root: string;
  readonly disk: Snapshot;
}

const REPOSITORIES_KEPT = 3;
const kept = new Map<string, Repository>();

/** The same object for as long as no file is added or removed, and no config or `package.json` changes. */
export function repositoryOf(fileName: string): Repository {
  return repositoryAt(repositoryRootOf(folderOf(fileName)));
}

const repositoryAt = eachRound((root: string): Repository => {
  const last = kept.get(root);
  const repository = last?.disk.holds() ? last : { root, disk: new Snapshot() };
  kept.delete(root);
  kept.set(root, repository);
  for (const old of [...kept.keys()].slice(0, -REPOSITORIES_KEPT)) kept.delete(old);
  return repository;
});

/** Whether a file belongs to a dependency. A workspace package is linked, and its real path has left `node_modules`. */
export function isInstalled({ root }: Repository, fileName: string): boolean {
  return fileName.includes('/node_modules/', isInside(root, fileName) ? root.length : 0);
}

/** The folder of the `package.json` that a file falls under, or else the root. */
export function packageOf(repository: Repository, fileName: string): string {
  return packageAt(repository, folderOf(fileName));
}

const packageAt = cachedWithin((repository: Repository, folder: string): string =>
  !isInside(repository.root, folder) || repository.disk.kindOf(inFolder(folder, 'package.json'))
    ? folder
    : packageAt(repository, folderOf(folder)),
);

/** A file under the folder that it really lies in, so that a linked folder does not give it a second name. */
export function realNameOf(repository: Repository, fileName: string): string {
  return inFolder(realFolderIn(repository, folderOf(fileName)), path.basename(fileName));
}

const realFolderIn = cachedWithin(
  (_repository: Repository, folder: string): string => realPathOf(folder) ?? folder,
);

export const manifestIn = cachedWithin(({ disk }: Repository, folder: string): Manifest => {
  const fileName = inFolder(folder, 'package.json');
  return readManifest(disk.has(fileName) ? disk.textOf(fileName) : undefined);
});

export function isTest(repository: Repository, fileName: string): boolean {
  return TEST_PATH.test(fileName) && TEST_PATH.test(fileName.slice(packageOf(repository, fileName).length));
}
