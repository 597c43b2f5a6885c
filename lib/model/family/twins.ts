// A bundler picks `buzz.ios.ts` or `buzz.ts` for one import. Their classes are one to a report, and several to an edit.
import { cached } from '../../cache.js';
import { folderOf } from '../../repository/paths.js';
import { sourcesIn } from '../../repository/projects/config.js';
import { SCRIPT_NAME } from '../../repository/source.js';
import { givenName } from '../../syntax/members.js';
import { declaredBy } from '../../syntax/scopes.js';
import ts from '../../typescript.js';
import { PLATFORM_SUFFIX } from '../../conventions.js';
import type { Model } from '../model.js';
import { syntaxOf } from '../view/beyond-view.js';
import type { Kind } from './kinds.js';

/** The same for a class and its twins. */
export const twinKeyOf = cached(({ node, name }: Kind): string => {
  const { fileName } = node.getSourceFile();
  const isOnTop = ts.isSourceFile(node.parent);
  return `${stemOf(fileName)}\0${isOnTop ? name : node.pos}`;
});

function stemOf(fileName: string): string {
  return fileName.replace(PLATFORM_SUFFIX, '').replace(SCRIPT_NAME, '');
}

export function isForOnePlatform({ node }: Kind): boolean {
  return PLATFORM_SUFFIX.test(node.getSourceFile().fileName);
}

/** The declarations of a class or an interface in the twins of its file. */
export function twinsOf(model: Model, declaration: ts.Node): ts.Node[] {
  const { fileName } = declaration.getSourceFile();
  return sourcesIn(model.repository, folderOf(fileName))
    .filter((it) => it !== fileName && stemOf(it) === stemOf(fileName))
    .flatMap((it) => syntaxOf(model, it) ?? [])
    .flatMap((file) => declaredBy(file).get(givenName(declaration) ?? '') ?? [])
    .filter(({ kind }) => kind === declaration.kind);
}
