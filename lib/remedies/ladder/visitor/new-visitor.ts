import { type NonEmpty, unique } from '../../../collections.js';
import { braced } from '../../../edit/code.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, pascalCase } from '../../../edit/fresh-names.js';
import { importedSymbolOf, newTopLevelName, statementOf } from '../../../edit/new-types.js';
import { nameOfNew } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { classesOf, familyOf, prototypeChainOf } from '../../../model/family/hierarchy.js';
import { type Class, isAbstract, isClass, isDoubleKind, type Kind } from '../../../model/family/kinds.js';
import { isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { makeAbstract, mayBeAbstract } from '../../abstract-class.js';
import { requireEditable } from '../../limits.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { newMemberName } from '../dispatch/member-name.js';
import { rootsOf } from '../dispatch/member-style.js';
import { divergingClasses, fallbackRoute, routeFor } from '../dispatch/routes.js';
import { acceptHeading, addAccept, declareVisitor } from './declarations.js';
import type { Handler, Protocol, Visit } from './visit.js';

// A total visitor has a required method for each class, so a new class or a forgotten handler is a compile error.
// An open one must have a method for the contract, and may have one for any class below it. A class without one goes
// to its parent's, as `instanceof` would send it. So a class or a ladder can be added without touching the others.

/** Whether at least half of a total visitor's handlers would have work of their own. JavaScript could not check one. */
export function isNearlyTotal(dispatch: Dispatch): boolean {
  const { base } = dispatch;
  const all = instantiableIn(base);
  const rest = all.filter((kind) => routeFor(dispatch, kind) === routeFor(dispatch, undefined));
  return (
    rest.length * 2 <= all.length &&
    !rest.some(isDoubleKind) &&
    !classesOf(base).some(({ node }) => isJavaScript(node))
  );
}

function instantiableIn(base: Kind): Class[] {
  return classesOf(base).filter((kind) => !isAbstract(kind) && !(kind === base && mayBeAbstract(base)));
}

export function createTotalVisitor(dispatches: NonEmpty<Dispatch>): (dispatch: Dispatch) => Visit {
  const [first] = dispatches;
  const { draft, base } = first;
  const diverging = unique(dispatches.flatMap(divergingClasses));
  const instantiable = instantiableIn(base);
  const needed = instantiable.map((kind) => {
    const chain = [...prototypeChainOf(kind)].filter(isClass);
    return (
      chain.find((it) => diverging.includes(it)) ?? chain.findLast((it) => instantiable.includes(it)) ?? kind
    );
  });
  const receivers = unique([...diverging.filter((it) => needed.includes(it)), ...needed]);
  const declarers = rootsOf(base).filter((it) => !receivers.includes(it));
  const protocol = protocolFor(draft, base, [...declarers, ...receivers]);
  const methods = handlersFor(first, receivers, new Map());
  declareVisitor(draft, protocol, methods, []);
  for (const kind of declarers) {
    makeAbstract(draft, kind);
    draft
      .in(kind.node)
      .appendMembers(
        kind.node,
        acceptHeading(draft, protocol, kind, { isAbstract: true }) + draft.in(kind.node).style.semi,
      );
  }
  for (const { kind, name } of methods) {
    const body = braced(`return visitor.${name}(this)${draft.in(kind.node).style.semi}`);
    draft.in(kind.node).appendMembers(kind.node, `${acceptHeading(draft, protocol, kind)} ${body}`);
  }
  return (dispatch) =>
    visitWith(
      protocol,
      methods.map((it) => ({ ...it, route: routeFor(dispatch, it.kind) })),
    );
}

export function createOpenVisitor(dispatches: NonEmpty<Dispatch>): (dispatch: Dispatch) => Visit {
  const [first] = dispatches;
  const { draft, base } = first;
  const diverging = unique(dispatches.flatMap(divergingClasses));
  const receivers = unique([...rootsOf(base), ...diverging]);
  const protocol = protocolFor(draft, base, receivers);
  const methods = handlersFor(first, diverging, new Map([[protocol.fallback, base]]));
  const fallback = { name: protocol.fallback, kind: base };
  declareVisitor(draft, protocol, [fallback], methods);
  for (const kind of receivers)
    addAccept(draft, protocol, kind, methods.find((it) => it.kind === kind)?.name);
  const names = new Map([...methods, fallback].map(({ name, kind }) => [name, kind]));
  return (dispatch) =>
    visitWith(protocol, [
      ...handlersFor(dispatch, divergingClasses(dispatch), names),
      { ...fallback, route: fallbackRoute(dispatch) },
    ]);
}

function visitWith({ visitorName, base, accept }: Protocol, handlers: readonly Handler[]): Visit {
  return { visitorName, base, accept, isGeneric: true, isNew: true, handlers };
}

function protocolFor(draft: Draft, base: Kind, receivers: readonly Kind[]): Protocol {
  requireEditable(draft, [base, ...receivers]);
  const visitorName = newTopLevelName(draft, `${pascalCase(base.name)}Visitor`, draft.options.name);
  const home = base.node.getSourceFile();
  if (
    receivers.some(({ node }) => node.getSourceFile() !== home) &&
    !ts.isSourceFile(statementOf(base).parent)
  )
    refuse('unnameable', `${code(base.name)} is not declared at the top of its file.`, base.node);
  return {
    base,
    visitorName,
    accept: newMemberName(draft, familyOf(base), ['accept', `accept${visitorName}`], false),
    fallback: visitName(base, []),
    typeAt: ({ at }) => nameOfNew(draft, visitorName, home, at, 'type', importedSymbolOf(base)),
  };
}

/** A handler for each class, under the name that the visitor has for it or else a new one. */
export function handlersFor(
  dispatch: Dispatch,
  kinds: readonly Kind[],
  existing: ReadonlyMap<string, Kind>,
): Handler[] {
  const taken = [...existing.keys()];
  return kinds.map((kind) => {
    const name = [...existing].find(([, it]) => it === kind)?.[0] ?? visitName(kind, taken);
    taken.push(name);
    return { name, kind, route: routeFor(dispatch, kind) };
  });
}

function visitName(kind: Kind, taken: readonly string[]): string {
  return freshName([`visit${pascalCase(kind.name)}`], (name) => taken.includes(name));
}
