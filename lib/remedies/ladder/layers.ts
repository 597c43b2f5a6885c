import path from 'node:path';
import type { Draft } from '../../edit/draft.js';
import { specifiersLoadedBy } from '../../model/loading/loads.js';
import { filesOf, isTestFile, type Model } from '../../model/model.js';
import { packageNameIn } from '../../repository/package-json.js';
import { folderOf, foldersFrom, isInside } from '../../repository/paths.js';
import { isInstalled } from '../../repository/repository.js';
import type ts from '../../typescript.js';
import { code } from '../../words.js';

/** Moved code brings its imports along. One that no file near the class has may be of another layer, as `node:fs` is for a browser. */
export function doubtOtherLayers({ model, files, doubt }: Draft, caller: ts.SourceFile): void {
  for (const { file, imports } of [...files.values()].filter((it) => it.file !== caller)) {
    for (const { specifier } of imports.added.filter(({ local }) => imports.isValue(local))) {
      if (isNewToLayer(model, file, specifier))
        doubt(
          'needs-caller',
          `The classes would import ${code(specifier)}, which may be of another layer.`,
          file,
        );
    }
  }
}

function isNewToLayer(model: Model, file: ts.SourceFile, specifier: string): boolean {
  const targetOf = (text: string, { fileName }: ts.SourceFile): string => {
    const found = model.index.targetOf(text, fileName, model.config);
    return found === undefined || isInstalled(model.repository, found)
      ? (packageNameIn(text) ?? 'node:')
      : found;
  };
  const target = targetOf(specifier, file);
  // The layers are the two folders at which the paths part.
  const folders = foldersFrom(folderOf(file.fileName));
  const from = path.isAbsolute(target) ? folders.findLast((it) => !isInside(it, target)) : folders[0];
  if (from === undefined) return false;
  const to = path.isAbsolute(target)
    ? foldersFrom(folderOf(target)).findLast((it) => !isInside(it, file.fileName))
    : target;
  if (to === undefined) return false;
  return !filesOf(model, 'own')
    .filter((it) => isInside(from, it.fileName) && !isTestFile(model, it))
    .some((it) =>
      specifiersLoadedBy(it)
        .map(({ text }) => targetOf(text, it))
        .some((name) => name === to || isInside(to, name)),
    );
}
