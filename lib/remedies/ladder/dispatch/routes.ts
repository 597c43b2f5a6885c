import { cached, cachedWithin, remember } from '../../../cache.js';
import { only } from '../../../collections.js';
import { refuse } from '../../../edit/refusal.js';
import { onlyThrows } from '../../../model/calls/throwing.js';
import { passes, testedClass } from '../../../model/class-tests/tested-classes.js';
import {
  classesOf,
  extensionOf,
  isA,
  isMixin,
  kindsInClause,
  prototypeChainOf,
  superclassIn,
} from '../../../model/family/hierarchy.js';
import { type Class, classNamed, isClass, type Kind } from '../../../model/family/kinds.js';
import { testedClasses } from '../../../smells/ladder/ladder-family.js';
import { code } from '../../../words.js';
import type { Dispatch } from './dispatch.js';
import { type Piece, piecesOf, type Step } from './pieces.js';

/** What a ladder does for one class, with the class tests worked out. Equal routes are one object. */
export interface Route {
  readonly steps: readonly Step[];
}

const routeWithKey = cached<Dispatch, Map<string, Route>>(() => new Map());

/** Without a class, the route of a value that fails every class test. */
export const routeFor = cachedWithin((dispatch: Dispatch, kind: Kind | undefined): Route => {
  const steps: Step[] = [];
  for (const step of dispatch.steps) {
    const open = step.arms.filter(
      ({ tests }) => tests.length === 0 || tests.some((test) => kind && passes(kind, test)),
    );
    const certain = open.find(({ guards }) => guards.length === 0);
    const taken = {
      arms: certain ? open.slice(0, open.indexOf(certain)) : open,
      otherwise: certain?.piece ?? step.otherwise,
    };
    if (piecesOf([taken]).length > 0) steps.push(taken);
    if (taken.otherwise && piecesOf([taken]).every((piece) => piece.exits)) break;
  }
  const key = steps
    .map(
      ({ arms, otherwise }) =>
        `${arms.map(({ piece }) => piece.span.pos).join()}:${otherwise?.span.pos ?? ''}`,
    )
    .join('/');
  return remember(routeWithKey(dispatch), key, () => ({ steps }));
});

export function fallbackRoute(dispatch: Dispatch): Route {
  return routeFor(dispatch, isClass(dispatch.base) ? dispatch.base : undefined);
}

/** The one piece that a route runs whatever the guards say, if it is that simple. */
export function lonePiece({ steps }: Route): Piece | undefined {
  const step = only(steps);
  return step?.arms.length === 0 ? step.otherwise : undefined;
}

/** Whether a route only throws, whatever the guards say. */
export function routeThrows({ model }: Dispatch, route: Route): boolean {
  return onlyThrows(model, lonePiece(route)?.nodes);
}

/** The classes whose route is not the one they would inherit, in the order of the ladder. */
export function divergingClasses(dispatch: Dispatch): Class[] {
  const { base, model, ladder } = dispatch;
  const order = testedClasses(model, ladder);
  const rank = (kind: Kind): number => (order.includes(kind) ? order.indexOf(kind) : order.length);
  return classesOf(base)
    .filter((kind) => {
      const parent = superclassIn(base, kind);
      return routeFor(dispatch, kind) !== (parent ? routeFor(dispatch, parent) : fallbackRoute(dispatch));
    })
    .sort((a, b) => rank(a) - rank(b));
}

/** Dispatch on the family can only stand in for tests of its own classes. */
export function requireFamilyOnly({ draft, model, ladder, base }: Dispatch): void {
  for (const test of ladder.branches.flatMap(({ tests }) => tests)) {
    const kind = testedClass(model, test);
    if (!kind || !isA(kind, base) || !isClass(kind)) {
      const what = kind ? `is no kind of ${code(base.name)}` : 'is not a class that can be resolved';
      refuse('outside-family', `${code(test.target.getText())} ${what}.`, test.node);
    }
  }
  const tested = testedClasses(model, ladder);
  for (const kind of classesOf(base)) {
    // A mixin has no single superclass, and a class built by a function may inherit from anything.
    const clause = extensionOf(kind);
    const bases =
      clause && !classNamed(model, clause.expression) && !isMixin(kind) ? kindsInClause(model, clause) : [];
    const inFamily = bases.filter((it) => isA(it, base));
    const isOpaque =
      inFamily.some((it) => !prototypeChainOf(kind).has(it)) ||
      inFamily.filter((it) => !isMixin(it)).length > 1;
    if (isOpaque || (isMixin(kind) && (tested.includes(kind) || !superclassIn(base, kind)))) {
      draft.doubt(
        'outside-family',
        `What ${code(kind.name)} inherits from is only known at run time.`,
        kind.node,
      );
    }
  }
}
