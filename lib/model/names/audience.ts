import { cachedWithin } from '../../cache.js';
import { folderOf, foldersFrom, isInside } from '../../repository/paths.js';
import { sourcesIn } from '../../repository/projects/config.js';
import { manifestIn, packageOf } from '../../repository/repository.js';
import { hasTag } from '../../syntax/comments.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { isLocalToFile } from '../../syntax/exports.js';
import type { Member } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { ENTRY_NAME } from '../../conventions.js';
import { descendantsOf } from '../family/hierarchy.js';
import { declarationOf, isAbstract, isClass, type Kind } from '../family/kinds.js';
import { membersOf, ownerOf, declarationsAbove } from '../family/declarations.js';
import type { Model } from '../model.js';
import { syntaxOf } from '../view/beyond-view.js';
import { exportsOf } from './modules.js';
import { typeArgumentsOf } from './types.js';

// Who else can see a contract: the users of a library, or other files. `lib/syntax/exports.ts` says what is local to a file.

const MOST_TYPES = 2000;

/** Whether code outside a contract's file can see its family, or its own declaration of one member, through any export. */
export function isVisibleOutside(contract: Kind, key?: string): boolean {
  const { model, node } = contract;
  const file = node.getSourceFile();
  const isInNamespace = !ts.isSourceFile(statementHolding(node)) && !enclosingFunction(node);
  if (isInNamespace || !isLocalToFile(declarationOf(contract))) return true;
  const showsIt = (kind: Kind): boolean =>
    key === undefined || (!membersOf(kind).has(key) && (!isClass(kind) || isAbstract(kind)));
  const showing = [contract, ...descendantsOf(contract).filter(showsIt)];
  const exported = exportedTypes(model, file);
  return !exported || showing.some(({ symbol }) => exported.has(symbol));
}

function statementHolding(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ts.isStatement)?.parent ?? node;
}

/** The symbols of the types that a file's exports mention, at any depth. Returns undefined if there are too many to follow. */
const exportedTypes = cachedWithin(
  (model: Model, file: ts.SourceFile): Set<ts.Symbol | undefined> | undefined => {
    const { checker } = model;
    const typesOf = (symbol: ts.Symbol): ts.Type[] => [
      ...(symbol.flags & ts.SymbolFlags.Type ? [checker.getDeclaredTypeOfSymbol(symbol)] : []),
      ...(symbol.flags & ts.SymbolFlags.Value ? [checker.getTypeOfSymbol(symbol)] : []),
      ...(symbol.flags & ts.SymbolFlags.Module ? checker.getExportsOfModule(symbol).flatMap(typesOf) : []),
    ];
    const isLocal = (symbol: ts.Symbol | undefined): boolean =>
      symbol?.declarations?.some((it) => it.getSourceFile() === file) ?? false;
    const types = new Set(
      [...exportsOf(model, file).keys()].flatMap((symbol) =>
        symbol && isLocal(symbol) ? typesOf(symbol) : [],
      ),
    );
    for (const type of types) {
      if (types.size > MOST_TYPES) return undefined;
      const signatures = isLocal(type.getSymbol())
        ? [...type.getCallSignatures(), ...type.getConstructSignatures()]
        : [];
      const properties =
        isLocal(type.getSymbol()) || type.aliasSymbol ? type.getProperties().filter(isLocal) : [];
      const parts = [
        ...(type.isUnionOrIntersection() ? type.types : []),
        ...typeArgumentsOf(model, type),
        ...(type.aliasTypeArguments ?? []),
        ...checker.getIndexInfosOfType(type).map((info) => info.type),
        ...[...properties, ...signatures.flatMap(({ parameters }) => parameters)].map((it) =>
          checker.getTypeOfSymbol(it),
        ),
        ...signatures.map((signature) => signature.getReturnType()),
        ...[type.getConstraint() ?? []].flat(),
      ];
      for (const part of parts) types.add(part);
    }
    return new Set([...types].map((type) => type.getSymbol()));
  },
);

/** Whether the users of a library may depend on a contract, or on one member of it. */
export function isPublished({ model, node, symbol }: Kind, member: ts.Node = node): boolean {
  const file = node.getSourceFile();
  return (
    isPassedOn(model, file) &&
    exportsOf(model, file).has(symbol) &&
    ![node, member].some((it) => hasTag(it, 'internal'))
  );
}

/** Whether a member fulfils one that a library of this repository publishes. */
export function hasPublishedDeclaration(model: Model, member: Member): boolean {
  return declarationsAbove(model, member).some((declaration) => {
    const contract = ownerOf(model, declaration);
    return contract?.origin === 'own' && isPublished(contract, declaration);
  });
}

/**
 * Whether a library's file is an entry, or a file beside or above it exports from it. The manifest cannot tell more, since
 * many libraries only list their entries when they are built.
 */
const isPassedOn = cachedWithin((model: Model, { fileName }: ts.SourceFile): boolean => {
  const { repository, index, config } = model;
  const home = packageOf(repository, fileName);
  if (!manifestIn(repository, home).isLibrary) return false;
  const exportsFromIt = (barrel: string): boolean =>
    (syntaxOf(model, barrel)?.statements ?? []).some(
      (it) =>
        ts.isExportDeclaration(it) &&
        it.moduleSpecifier !== undefined &&
        ts.isStringLiteral(it.moduleSpecifier) &&
        index.targetOf(it.moduleSpecifier.text, barrel, config) === fileName,
    );
  return (
    ENTRY_NAME.test(fileName) ||
    foldersFrom(folderOf(fileName))
      .filter((folder) => isInside(home, `${folder}/`))
      .flatMap((folder) => sourcesIn(repository, folder))
      .some(exportsFromIt)
  );
});
