import { cached, cachedWithin } from '../cache.js';
import { configOf, filesBeside, isTestFile, type Model, optionsOf, originOf } from '../model/model.js';
import { fileImportedBy, runsAtLoad } from '../model/names/modules.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { aliasOf, isInside, isRelative, relativeSpecifier } from '../repository/paths.js';
import { lists, ownerConfigOf, withReferences } from '../repository/projects/projects.js';
import { packageOf } from '../repository/repository.js';
import { bindingsOf } from '../syntax/scopes.js';
import ts from '../typescript.js';
import { refuse } from './refusal.js';
import { commonest } from './style.js';

const EXTENSION = /(\.d)?\.([cm]?)[jt]s(x?)$/;

/** How one file would name another in an import, going by its other imports or else by the project's. */
export function specifierFor(model: Model, from: ts.SourceFile, toFileName: string): string {
  if (savedNameOf(toFileName) !== toFileName)
    refuse('unnameable', 'The new code would have to import from a component.', from);
  const local = ownSpecifiers(model, from);
  const models =
    local.length > 0 ? local : filesBeside(model, from).flatMap((file) => ownSpecifiers(model, file));
  const prefersAlias = commonest(models.map((it) => !it.startsWith('.'))) === true;
  const specifier =
    (prefersAlias ? aliasFor(model, from, toFileName) : undefined) ??
    relativeSpecifier(from.fileName, toFileName);
  const endingIn = (written: readonly string[]): string | undefined =>
    commonest(
      written
        .filter((it) => isRelative(it) === isRelative(specifier))
        .map((it) => /\.[cm]?([jt]s)x?$/.exec(it)?.[1] ?? ''),
    );
  const ofAllImports = ({ statements }: ts.SourceFile): string[] =>
    statements.filter(ts.isImportDeclaration).map(specifierOf);
  const ending =
    endingIn(local) ??
    endingIn(filesBeside(model, from).flatMap((file) => ownSpecifiers(model, file))) ??
    endingIn(ofAllImports(from)) ??
    (optionsOf(model, from).allowImportingTsExtensions ? 'ts' : 'js');
  const isExplicit =
    ending !== '' ||
    /\.[cm][jt]s$/.test(specifier) ||
    (from.impliedNodeFormat === ts.ModuleKind.ESNext && isNodeLike(optionsOf(model, from)));
  // Not every tool resolves a bare `.` or `..`, so those keep their `index`.
  if (!isExplicit) return specifier.replace(EXTENSION, '').replace(/(?<!\.)\/index$/, '');
  // Only TypeScript is imported under another name than it has.
  return ending === 'ts' ? specifier : specifier.replace(/(\.d)?\.([cm]?)tsx?$/, '.$2js');
}

function isNodeLike({ module = ts.ModuleKind.CommonJS }: ts.CompilerOptions): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

/** Only the imports that run show what resolves at run time. An alias may be known to the compiler alone. */
const ownSpecifiers = cachedWithin((model: Model, file: ts.SourceFile): string[] =>
  file.statements
    .filter(ts.isImportDeclaration)
    .filter((statement) => ownTargetOf(model, statement) && runsAtLoad(model, statement))
    .flatMap(({ moduleSpecifier }) => (ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : [])),
);

function ownTargetOf(model: Model, statement: ts.ImportDeclaration): ts.SourceFile | undefined {
  const target = fileImportedBy(model, statement.moduleSpecifier);
  return target && mayImportDirectly(model, statement.getSourceFile(), target) ? target : undefined;
}

/** The specifier for an import that brought only types, and is now to run. */
export function runningSpecifierFor(model: Model, statement: ts.ImportDeclaration, written: string): string {
  const [from, target] = [statement.getSourceFile(), ownTargetOf(model, statement)];
  const formOf = (it: string): string =>
    (isRelative(it) ? '.' : it.replace(/\/.*/, '')) + (EXTENSION.exec(it)?.[0] ?? '');
  const showsItRuns = (file: ts.SourceFile): boolean =>
    ownSpecifiers(model, file).map(formOf).includes(formOf(written));
  if (!target || [from, ...filesBeside(model, from)].some(showsItRuns)) return written;
  const isUnrivalled =
    isRelative(written) && filesBeside(model, from).every((it) => ownSpecifiers(model, it).length === 0);
  return isUnrivalled ? written : specifierFor(model, from, target.fileName);
}

export function isInRepository({ repository, config }: Model, { fileName }: ts.SourceFile): boolean {
  return isInside(repository.root, fileName) || (config !== undefined && lists(config, fileName));
}

/** Whether a file may name another by its path. Other packages and projects are only imported by their entry points. */
export function mayImportDirectly(model: Model, from: ts.SourceFile, to: ts.SourceFile): boolean {
  const { repository } = model;
  if (originOf(model, to) !== 'own' || !isInRepository(model, to)) return false;
  const [own, other] = [from, to].map(({ fileName }) => ownerConfigOf(repository, fileName));
  const isNear =
    !own ||
    !other ||
    isTestFile(model, from) ||
    withReferences(repository, own).some((it) => lists(it, to.fileName));
  return isNear && packageOf(repository, from.fileName) === packageOf(repository, to.fileName);
}

function aliasFor(model: Model, from: ts.SourceFile, fileName: string): string | undefined {
  const config = configOf(model, from);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- projects still set it
  const { paths = {}, baseUrl } = optionsOf(model, from);
  return config && aliasOf(fileName, baseUrl ?? config.pathsFolder, paths, baseUrl !== undefined);
}

/** Whether a file's project marks the imports that only bring types, or has to. */
export function marksTypeImports(model: Model, file: ts.SourceFile): boolean {
  const { verbatimModuleSyntax, isolatedModules } = optionsOf(model, file);
  return (
    Boolean(verbatimModuleSyntax ?? isolatedModules) ||
    [file, ...filesBeside(model, file)].some(hasTypeImport)
  );
}

const hasTypeImport = cached(({ statements }: ts.SourceFile): boolean =>
  statements.filter(ts.isImportDeclaration).flatMap(bindingsOf).some(ts.isTypeOnlyImportDeclaration),
);

export function specifierOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : '';
}
