import path from 'node:path';
import { cached, cachedWithin } from '../cache.js';
import { filesOf, type Model, originOf } from '../model/model.js';
import { fileImportedBy } from '../model/modules.js';
import { bindingsOf } from '../syntax/scopes.js';
import ts from '../typescript.js';
import { commonest } from './style.js';

const EXTENSION = /(\.d)?\.([cm]?)[jt]s(x?)$/;

/** How one file would name another in an import, going by its other imports or else by the project's. */
export function specifierFor(model: Model, from: ts.SourceFile, toFileName: string): string {
  const local = ownSpecifiers(model, from);
  const models = local.length > 0 ? local : projectSpecifiers(model);
  const prefersAlias = commonest(models.map((it) => !it.startsWith('.'))) === true;
  const relative = path.posix.relative(path.posix.dirname(from.fileName), toFileName);
  const alias = prefersAlias ? aliasFor(model, toFileName) : undefined;
  const specifier = alias ?? (relative.startsWith('../') ? relative : `./${relative}`);
  const ending = commonest(models.map((it) => /\.[cm]?([jt]s)x?$/.exec(it)?.[1] ?? '')) ?? 'js';
  if (ending === 'ts') return specifier;
  const isExplicit = ending === 'js' || /\.[cm][jt]s$/.test(specifier);
  return isExplicit
    ? specifier.replace(EXTENSION, '.$2js')
    : specifier.replace(EXTENSION, '').replace(/\/index$/, '');
}

const ownSpecifiers = cachedWithin((model: Model, file: ts.SourceFile): string[] =>
  file.statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier }) => {
    const target = fileImportedBy(model, moduleSpecifier);
    const isInProject = target && originOf(model, target) === 'own' && isUnderRoot(model, target.fileName);
    return isInProject && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : [];
  }),
);

const projectSpecifiers = cached((model: Model) =>
  filesOf(model, 'own').flatMap((file) => ownSpecifiers(model, file)),
);

export function isUnderRoot({ root, config }: Model, fileName: string): boolean {
  const relative = path.relative(root, fileName);
  return (
    config?.files.has(fileName) === true ||
    !(relative.startsWith(`..${path.sep}`) || path.isAbsolute(relative))
  );
}

function aliasFor({ options, root }: Model, fileName: string): string | undefined {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- projects still set it
  const { paths = {}, baseUrl, pathsBasePath } = options;
  const base = baseUrl ?? (typeof pathsBasePath === 'string' ? pathsBasePath : root);
  const patterns = Object.entries({ ...(baseUrl && { '*': ['*'] }), ...paths });
  const aliases = patterns.flatMap(([pattern, [target = ''] = []]) => {
    const folder = path.posix.resolve(base, target).slice(0, -1);
    const matches = pattern.endsWith('*') && target.endsWith('*') && fileName.startsWith(folder);
    return matches ? pattern.slice(0, -1) + fileName.slice(folder.length) : [];
  });
  // A named alias before a bare path from `baseUrl`, and of several the most specific.
  return aliases.slice(baseUrl && aliases.length > 1 ? 1 : 0).sort((a, b) => a.length - b.length)[0];
}

/** Whether the project marks the imports that only bring types, or has to. */
export const marksTypeImports = cached((model: Model): boolean => {
  const { verbatimModuleSyntax, isolatedModules } = model.options;
  return (
    Boolean(verbatimModuleSyntax ?? isolatedModules) ||
    filesOf(model, 'own').some((file) =>
      file.statements.filter(ts.isImportDeclaration).flatMap(bindingsOf).some(ts.isTypeOnlyImportDeclaration),
    )
  );
});
