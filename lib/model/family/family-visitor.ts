import { cached } from '../../cache.js';
import { only, unique } from '../../collections.js';
import { isThis, pathOf } from '../../syntax/expressions.js';
import { asMethod, keyOf, type Method, parametersOf } from '../../syntax/members.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { TAKES_A_VISITOR } from '../../conventions.js';
import { isAny } from '../names/types.js';
import { childrenOf, familyOf, isA, lineageOf } from './hierarchy.js';
import { type Kind, kindOfType } from './kinds.js';
import { membersOf, overridesOf } from './declarations.js';

/** A visitor that a family already has. */
export interface Visitor {
  readonly name: string;
  /** The contract that declares `accept`, which may be an ancestor of the one asked about. */
  readonly base: Kind;
  readonly accept: Method;
  /** The type of `accept`'s parameter. JavaScript may not say. */
  readonly type: ts.Type | undefined;
  /** The class that each of the visitor's methods takes, by method name. */
  readonly visits: ReadonlyMap<string, Kind>;
}

/** The visitor that tells most classes of a contract's family apart. */
export const visitorOf = cached((contract: Kind): Visitor | undefined => {
  const reach = ({ visits }: Visitor): number =>
    [...visits.values()].filter((kind) => isA(kind, contract)).length;
  return [...lineageOf(contract)]
    .filter(({ origin }) => origin !== 'built-in')
    .flatMap(visitorsDeclaredBy)
    .filter((visitor) => reach(visitor) >= 2 || hasOptionalVisits(visitor))
    .sort((a, b) => reach(b) - reach(a))[0];
});

/** Whether a class goes to its parent's method when a visitor has none for it, so that more can be added. */
export function hasOptionalVisits({ base, accept }: Visitor): boolean {
  return overridesOf(base, keyOf(accept.member)).some((member) => {
    const method = asMethod(member);
    return (
      method !== undefined && visitCallsIn(method).some(({ parent }) => ts.isConditionalExpression(parent))
    );
  });
}

const visitorsDeclaredBy = cached((base: Kind): Visitor[] =>
  [...membersOf(base).values()].flatMap((declarations) => {
    const member = only(declarations);
    const accept = member && asMethod(member);
    const parameter = accept && parametersOf(accept.signature)[0];
    if (!accept || !parameter || !TAKES_A_VISITOR.test(`${keyOf(member)} ${parameter.getText()}`)) return [];
    const type = base.model.checker.getTypeAtLocation(parameter);
    const visitor = isAny(type) ? untypedVisitor(base, accept) : typedVisitor(base, accept, type);
    return visitor.visits.size >= 2 ? visitor : [];
  }),
);

function typedVisitor(base: Kind, accept: Method, type: ts.Type): Visitor {
  const declared = kindOfType(base.model, type);
  const name = declared?.name ?? type.aliasSymbol?.name ?? keyOf(accept.member);
  const visits = visitsOf(base, type);
  if (visits.size >= 2 || !declared) return { name, base, accept, type, visits };
  // Some libraries accept a thin interface, and ship the real visitor as a base class that implements it.
  const [shipped] = childrenOf(declared).flatMap((child) => {
    const childType = base.model.checker.getDeclaredTypeOfSymbol(child.symbol);
    const found = visitsOf(base, childType);
    return found.size >= 2 && child.origin === base.origin
      ? { name: child.name, type: childType, visits: found }
      : [];
  });
  return { base, accept, ...(shipped ?? { name, type, visits }) };
}

function visitsOf(base: Kind, type: ts.Type): Map<string, Kind> {
  const { model } = base;
  const { checker } = model;
  const visits = new Map<string, Kind>();
  for (const property of type.getProperties()) {
    const parameter = only(checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures())
      ?.parameters[0];
    const kind = parameter && kindOfType(model, checker.getTypeOfSymbol(parameter));
    if (kind && isA(kind, base)) visits.set(property.name, kind);
  }
  return unique(visits.values()).length >= 2 ? visits : new Map<string, Kind>();
}

function untypedVisitor(base: Kind, accept: Method): Visitor {
  const key = keyOf(accept.member);
  const visits = new Map<string, Kind>();
  for (const kind of familyOf(base)) {
    const method = membersOf(kind).get(key)?.map(asMethod)[0];
    const name = method && visitCallsIn(method)[0]?.expression.name.text;
    if (name !== undefined && !visits.has(name)) visits.set(name, kind);
  }
  return { name: `${base.name}.${key}`, base, accept, type: undefined, visits };
}

export type VisitCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

/** The calls `visitor.something(this)` in an `accept` method. */
export function visitCallsIn({ signature, body }: Method): VisitCall[] {
  const visitor = parametersOf(signature)[0]?.name.getText();
  return findAll(
    body ?? [],
    (node): node is VisitCall =>
      ts.isCallExpression(node) &&
      ts.isPropertyAccessExpression(node.expression) &&
      pathOf(node.expression.expression) === visitor &&
      node.arguments.some(isThis),
  );
}
