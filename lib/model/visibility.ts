import { cachedWithin } from '../cache.js';
import { enclosingFunction } from '../syntax/control-flow.js';
import ts from '../typescript.js';
import { descendantsOf } from './hierarchy.js';
import { isAbstract, isClass, type Kind } from './kinds.js';
import type { Model } from './model.js';
import { exportsOf } from './modules.js';
import { membersOf } from './promises.js';
import { typeArgumentsOf } from './types.js';

const MOST_TYPES = 2000;

/** Whether code outside a contract's file can see one of its members, by its name or through the type of any export. */
export function isVisibleOutside(contract: Kind, key: string): boolean {
  const { model, node } = contract;
  const file = node.getSourceFile();
  if (!ts.isExternalModule(file) || (!ts.isSourceFile(statementHolding(node)) && !enclosingFunction(node)))
    return true;
  if (exportsOf(model, file).has(contract.symbol)) return true;
  const showing = [
    contract,
    ...descendantsOf(contract).filter(
      (kind) => !membersOf(kind).has(key) && (!isClass(kind) || isAbstract(kind)),
    ),
  ];
  const exported = exportedTypes(model, file);
  return !exported || showing.some(({ symbol }) => exported.has(symbol));
}

function statementHolding(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ts.isStatement)?.parent ?? node;
}

/** The symbols of the types that a file's exports mention, at any depth. Nothing if there are too many to follow. */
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
