import path from 'node:path';
import { isLinkedWorktree, superprojectOf } from './checkouts.js';
import { readText, statOf } from './disk.js';
import { readManifest } from './package-json.js';
import { folderOf, foldersFrom, inFolder } from './paths.js';
import { membersOf } from './projects/members.js';
import { eachRound } from './rounds.js';

const CONFIGS = ['tsconfig.json', 'jsconfig.json', 'tsconfig.base.json'];
const ROOT_MARKS = ['.git', 'pnpm-workspace.yaml', 'lerna.json'];

/** The nearest root, unless that is a part of something larger: a submodule, or a workspace that another one lists. */
export const repositoryRootOf = eachRound((start: string): string => {
  const root = nearestRootOf(start);
  return isPartOfAnother(root) ? repositoryRootOf(folderOf(root)) : root;
});

export const isPartOfAnother = eachRound(
  (root: string): boolean =>
    superprojectOf(root) !== undefined ||
    (!isLinkedWorktree(root) && membersOf(nearestRootOf(folderOf(root)), readText)(root)),
);

/** The root of a workspace; else the nearest folder with `.git`; else the package around the outermost config. */
function nearestRootOf(start: string): string {
  let root: string | undefined;
  let isPackage = false;
  for (const folder of foldersFrom(start)) {
    const name = path.basename(folder);
    // What is kept in such a folder, such as a download, is no part of the repository around it.
    if (name === 'node_modules' || (root && name.startsWith('.'))) break;
    const marks = marksOf(folder);
    if (marks.isRoot) return folder;
    if (marks.hasConfig || (marks.isPackage && !isPackage)) [root, isPackage] = [folder, marks.isPackage];
  }
  return root ?? start;
}

const marksOf = eachRound((folder: string) => {
  const has = (name: string): boolean => statOf(inFolder(folder, name)) !== undefined;
  const isPackage = has('package.json');
  const isWorkspace =
    isPackage && readManifest(readText(inFolder(folder, 'package.json'))).workspaces.length > 0;
  return {
    isPackage,
    isRoot: isWorkspace || ROOT_MARKS.some(has),
    hasConfig: CONFIGS.some(has),
  };
});
