import { cachedWithin } from '../../../cache.js';
import { groupBy, only } from '../../../collections.js';
import { copy, type Site } from '../../../edit/copy.js';
import { nameOfNew } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { kindName } from '../../../edit/type-text.js';
import { hasOptionalVisits, visitCallsIn, type Visitor } from '../../../model/family/family-visitor.js';
import { classesOf, isA, isConcrete, prototypeChainOf } from '../../../model/family/hierarchy.js';
import { type Class, isClass, type Kind, kindOfType } from '../../../model/family/kinds.js';
import {
  implementationsOf,
  inheritedMember,
  membersOf,
  ownerOf,
} from '../../../model/family/declarations.js';
import { originOf } from '../../../model/model.js';
import { spanWithComments } from '../../../syntax/comments.js';
import { exits, returnsIn } from '../../../syntax/control-flow.js';
import { lastName, unwrap } from '../../../syntax/expressions.js';
import { isIdentifier } from '../../../syntax/identifiers.js';
import { asMethod, keyOf, type Method, parametersOf } from '../../../syntax/members.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, namesOf } from '../../../words.js';
import { requireEditable } from '../../limits.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { piecesOf } from '../dispatch/pieces.js';
import { isVoid } from '../dispatch/result.js';
import { divergingClasses, fallbackRoute, routeFor } from '../dispatch/routes.js';
import { addAccept, preferring, visitSignature } from './declarations.js';
import { handlersFor } from './new-visitor.js';
import type { Handler, Visit } from './visit.js';

/** Refuses a visitor that some class of the family does not simply call. */
export function requireReusable(visitor: Visitor, contract: Kind): void {
  const { name, accept, type, visits, base } = visitor;
  const problem = `The family's visitor, ${code(name)}, cannot stand in for this ladder`;
  if (parametersOf(accept.signature).length > 1)
    refuse('existing-design', `${problem}: it needs more arguments.`, accept.member);
  const required = type
    ?.getProperties()
    .find((it) => !visits.has(it.name) && !(it.flags & ts.SymbolFlags.Optional));
  if (required) refuse('existing-design', `${problem}: it also needs ${code(required.name)}.`, accept.member);
  const odd = oddClassOf(contract, visitor);
  if (odd) {
    const member = inheritedMember(odd, keyOf(accept.member)) ?? base.node;
    refuse('existing-design', `${problem}: ${code(odd.name)} does not simply call it.`, member);
  }
}

const oddClassOf = cachedWithin((contract: Kind, visitor: Visitor) =>
  instantiable(contract).find((kind) => !methodsTriedBy(kind, visitor)),
);

function instantiable(contract: Kind): Class[] {
  return classesOf(contract).filter(isConcrete);
}

/** `gained` has the methods that the plan's earlier ladders have added to the visitor, and takes this one's. */
export function reuseVisitor(dispatch: Dispatch, visitor: Visitor, gained: Map<string, Kind>): Visit {
  const { name, base, accept } = visitor;
  requireReusable(visitor, dispatch.base);
  const isGeneric =
    accept.signature.typeParameters?.length === 1 &&
    accept.signature.type?.getText() === accept.signature.typeParameters[0]?.name.text;
  const key = keyOf(accept.member);
  if (!isIdentifier(key))
    refuse('existing-design', `${code(key)} is not a plain method name.`, accept.member);
  const needsResult = !isVoid(dispatch) || dispatch.awaits || dispatch.yields;
  const swallows = [accept, ...implementationsOf(base, key)].find(({ signature, body }) =>
    body
      ? ts.isBlock(body) && returnsIn(body).length === 0 && !exits([body])
      : signature.type?.kind === ts.SyntaxKind.VoidKeyword,
  );
  if (needsResult && swallows)
    refuse(
      'existing-design',
      `${code(name)} does not hand back a result, and the ladder has one.`,
      swallows.member,
    );
  const handlers = hasOptionalVisits(visitor)
    ? extend(dispatch, visitor, gained)
    : coverEveryMethod(dispatch, visitor);
  return { visitorName: name, base, accept: key, isGeneric, isNew: false, handlers };
}

/** A visitor whose methods are all required: each gets the route of the classes that call it. */
function coverEveryMethod(dispatch: Dispatch, visitor: Visitor): Handler[] {
  const callers = groupBy(instantiable(dispatch.base), (kind) => methodsTriedBy(kind, visitor)?.at(-1));
  const handlers = [...visitor.visits].map(([name, kind]): Handler => {
    const classes = callers.get(name) ?? [];
    const [first, ...others] = classes;
    const route = routeFor(dispatch, first ?? (isA(kind, dispatch.base) ? kind : undefined));
    const other = others.find((it) => routeFor(dispatch, it) !== route);
    if (first && other) {
      refuse(
        'existing-design',
        `${code(visitor.name)} sends both ${namesOf([first, other])} to ${code(name)}, and the ladder tells them apart.`,
        other.node,
      );
    }
    return { name, kind, route };
  });
  const positionOf = ({ route }: Handler): number =>
    piecesOf(route.steps)[0]?.span.pos ?? Number.MAX_SAFE_INTEGER;
  return handlers.sort((a, b) => positionOf(a) - positionOf(b));
}

/** A visitor with optional methods gains those that this ladder is the first to need. */
function extend(dispatch: Dispatch, visitor: Visitor, gained: Map<string, Kind>): Handler[] {
  const { draft, model } = dispatch;
  const { base, visits, accept } = visitor;
  const fallback =
    [...visits].find(([, kind]) => kind === base)?.[0] ??
    instantiable(base).map((kind) => methodsTriedBy(kind, visitor)?.at(-1))[0];
  const declared = visitor.type && kindOfType(model, visitor.type);
  const isRequired = (name: string): boolean =>
    visitor.type !== undefined && !((visitor.type.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Optional);
  if (!fallback || [...visits.keys()].some((name) => name !== fallback && isRequired(name)))
    return coverEveryMethod(dispatch, visitor);

  const known = new Map([...visits].filter(([name]) => name !== fallback));
  const handlers = handlersFor(
    dispatch,
    divergingClasses(dispatch),
    new Map([...known, ...gained, [fallback, base]]),
  );
  const added = handlers.filter(({ name }) => !known.has(name) && !gained.has(name));
  for (const { name, kind } of added) gained.set(name, kind);
  requireEditable(
    draft,
    added.map(({ kind }) => kind),
  );
  const key = keyOf(accept.member);
  const typeAt = (site: Site): string =>
    declared
      ? kindName(site, declared)
      : nameOfNew(draft, visitor.name, base.node.getSourceFile(), site.at, 'type');
  const protocol = { base, visitorName: visitor.name, accept: key, fallback, typeAt };
  for (const { kind, name } of added) {
    const own = membersOf(kind).get(key)?.map(asMethod)[0];
    const call = own && forwardedBy(own);
    const parameter = own && parametersOf(own.signature)[0]?.name.getText();
    if (call && parameter)
      draft
        .in(call)
        .replace(call, preferring(name, parameter, copy(draft, [call], undefined), draft.in(call).style));
    else if (isClass(kind)) addAccept(draft, protocol, kind, name);
  }
  if (added.length > 0) declareMethods(dispatch, visitor, fallback, added);

  // Every class must end up in the handler that has its route, whatever its `accept` tries first.
  const fallbackHandler = { name: fallback, kind: base, route: fallbackRoute(dispatch) };
  const all = [...handlers, fallbackHandler];
  const astray = instantiable(dispatch.base).find((kind) => {
    const nearest = [...prototypeChainOf(kind)].flatMap((it) =>
      handlers.filter((handler) => handler.kind === it),
    )[0];
    const tried = methodsTriedBy(kind, visitor) ?? [];
    const isRerouted = nearest && gained.has(nearest.name);
    return isRerouted
      ? [...prototypeChainOf(kind)]
          .slice(0, [...prototypeChainOf(kind)].indexOf(nearest.kind))
          .some(
            (it) =>
              membersOf(it).has(key) &&
              findAll(membersOf(it).get(key) ?? [], ({ kind }) => kind === ts.SyntaxKind.SuperKeyword)
                .length === 0,
          )
      : tried.flatMap((name) => all.filter((it) => it.name === name))[0]?.route !== routeFor(dispatch, kind);
  });
  if (astray)
    refuse(
      'existing-design',
      `${code(visitor.name)} would send ${code(astray.name)} to another branch than the ladder does.`,
      astray.node,
    );
  return all;
}

function declareMethods(
  { draft }: Dispatch,
  { type, base }: Visitor,
  fallback: string,
  added: readonly Handler[],
): void {
  const last = type?.getProperty(fallback)?.declarations?.[0];
  if (!last) return;
  const site = { draft, at: ts.findAncestor(last, ts.isStatement)?.parent ?? last.getSourceFile() };
  const result = /(\w+)\W*(\} *\w+\W*)?$/.exec(last.getText().trim())?.[1] ?? 'R';
  const signatures = added.map((it) => visitSignature(site, base, it, result, true));
  if (isJavaScript(last))
    draft.in(last).insert(last.getStart(), signatures.map((it) => `${it}\n* `).join(''));
  else draft.in(last).insert(spanWithComments(last).pos, signatures.map((it) => `${it}\n`).join(''));
}

/** The one expression that an `accept` method consists of. */
function forwardedBy({ body }: Method): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const statement = only(body.statements);
  return statement && (ts.isReturnStatement(statement) || ts.isExpressionStatement(statement))
    ? statement.expression
    : undefined;
}

/** The visitor's methods that an instance of a class tries, in order. Returns undefined if its `accept` does anything else. */
function methodsTriedBy(kind: Kind, visitor: Visitor): string[] | undefined {
  const member = inheritedMember(kind, keyOf(visitor.accept.member));
  const method = member && asMethod(member);
  if (!method) return undefined;
  if (!method.body) {
    // A library shows no bodies. We assume that its visitor has a method for each class, which takes that class.
    const names = [...prototypeChainOf(kind)]
      .map((it) => [...visitor.visits].filter(([, taken]) => taken === it))
      .find((it) => it.length > 0);
    const name = only(names)?.[0];
    return name !== undefined && originOf(kind.model, member) === 'foreign' ? [name] : undefined;
  }
  const calls = visitCallsIn(method);
  const read = (expression: ts.Expression | undefined): string[] | undefined => {
    const node = expression && unwrap(expression);
    const call = calls.find((it) => it === node);
    if (call)
      return visitor.visits.has(call.expression.name.text) || !visitor.type
        ? [call.expression.name.text]
        : undefined;
    if (node && ts.isConditionalExpression(node)) {
      const [first, then] = [read(node.whenTrue), read(node.whenFalse)];
      return first && then && lastName(node.condition)?.text === only(first)
        ? [...first, ...then]
        : undefined;
    }
    const isSuper =
      node && ts.isCallExpression(node) && node.expression.getText() === `super.${keyOf(member)}`;
    const owner = ownerOf(kind.model, member);
    const parent = isSuper && owner && [...prototypeChainOf(owner)][1];
    return parent && !isA(parent, owner) ? methodsTriedBy(parent, visitor) : undefined;
  };
  return read(forwardedBy(method));
}
