import { cached, remember } from '../../cache.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { accessOf, callOf, lastName, pathOf, unwrap, wrapped } from '../../syntax/expressions.js';
import { spreadsIn } from '../../syntax/inventory.js';
import ts from '../../typescript.js';
import { COPIES_AS_DATA, READS_JSON } from '../conventions.js';
import { type Kind, kindOfType } from '../kinds.js';
import { filesOf, type Model, originOf } from '../model.js';
import { occurrencesOf } from '../symbols.js';
import { isTop, typeArgumentsOf } from '../types.js';
import { resultsOf, usesOfFunction } from './slots.js';

// Parsing and copying make plain objects, whatever type the result is given. That type may hold a class
// many properties down, and may be chosen far away by the caller of a generic function.

const MOST_TYPES = 200;

/** For each kind, the calls that make plain data and claim that it is, or holds, a value of that kind. */
export const copiesPassingFor = cached((model: Model): ReadonlyMap<Kind, readonly ts.Node[]> => {
  const { checker } = model;
  const calls = ['parse', 'json', 'structuredClone', 'assign'].flatMap((name) =>
    occurrencesOf(model, name).flatMap((it) => callOf(accessOf(it)) ?? []),
  );
  const spreads = filesOf(model, 'own').flatMap(spreadsIn).filter(isInGenericFunction);
  const copies = new Map<Kind, ts.Node[]>();
  const sources = new Set<ts.Expression>([...calls.filter(makesPlainData), ...spreads]);
  for (const source of sources) {
    const outer =
      ts.findAncestor(wrapped(source), (it) => !ts.isAwaitExpression(it.parent) && wrapped(it) === it) ??
      source;
    const own = checker.getTypeAtLocation(outer);
    const claimed = isTop(own) ? checker.getContextualType(outer as ts.Expression) : own;
    for (const type of claimed ? typesWithin(model, claimed) : []) {
      const kind = kindOfType(model, type);
      if (kind) remember(copies, kind, (): ts.Node[] => []).push(source);
      const generic =
        type.flags & ts.TypeFlags.TypeParameter ? type.getSymbol()?.declarations?.[0]?.parent : undefined;
      const uses = generic && ts.isFunctionLike(generic) ? usesOfFunction(model, generic) : [];
      for (const call of uses.flatMap((use) => callOf(use) ?? [])) sources.add(call);
    }
  }
  return copies;
});

export function makesPlainData(call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = pathOf(call.expression) ?? lastName(call.expression)?.text ?? '';
  const [first] = call.arguments ?? [];
  if (callee === 'Object.assign') return first !== undefined && ts.isObjectLiteralExpression(first);
  return COPIES_AS_DATA.test(callee) || (READS_JSON.test(callee) && !first);
}

/** A copy of a known class has no methods in its type. Only a copy of a `T` still passes for one. */
function isInGenericFunction(literal: ts.Node): boolean {
  const scope = enclosingFunction(literal);
  return scope?.typeParameters !== undefined && resultsOf(scope).some((result) => unwrap(result) === literal);
}

/** A type, and those of its elements and of the fields that the project declares, nearest first. */
function typesWithin(model: Model, root: ts.Type): Set<ts.Type> {
  const types = new Set([root]);
  for (const type of types) {
    if (types.size > MOST_TYPES) break;
    const isData = type.flags & ts.TypeFlags.Object && kindOfType(model, type)?.origin !== 'built-in';
    const fields = isData
      ? type
          .getProperties()
          .filter(
            ({ flags, declarations }) =>
              flags & ts.SymbolFlags.Property && declarations?.some((it) => originOf(model, it) === 'own'),
          )
      : [];
    const parts = [
      ...(type.isUnionOrIntersection() ? type.types : typeArgumentsOf(model, type)),
      ...fields.map((field) => model.checker.getTypeOfSymbol(field)),
      ...[isData ? (type.getStringIndexType() ?? []) : []].flat(),
    ];
    for (const part of parts) types.add(part);
  }
  return types;
}
