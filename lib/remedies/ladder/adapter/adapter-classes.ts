import { groupBy } from '../../../collections.js';
import { braced, jsDoc, lines, parenthesised } from '../../../edit/code.js';
import type { Site } from '../../../edit/copy.js';
import { attempt } from '../../../edit/refusal.js';
import { isA, prototypeChainOf } from '../../../model/family/hierarchy.js';
import type { Kind } from '../../../model/family/kinds.js';
import { optionsOf } from '../../../model/model.js';
import { testedClasses } from '../../../smells/ladder/ladder-family.js';
import { isJavaScript } from '../../../syntax/walk.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { routeFor } from '../dispatch/routes.js';

/** Subclasses before their ancestors, and otherwise as the ladder had them. */
export function classesToAdapt({ model, ladder }: Dispatch): Kind[] {
  const tested = testedClasses(model, ladder);
  const depthOf = (kind: Kind): number => tested.filter((other) => prototypeChainOf(kind).has(other)).length;
  return tested.toSorted((a, b) => depthOf(b) - depthOf(a));
}

const MOST_COPIES = 2;

/** Each class gets its own adapter, so that a later ladder can tell them apart, unless that would copy a branch many times. */
export function groupsToAdapt(dispatch: Dispatch): Kind[][] {
  const kinds = classesToAdapt(dispatch);
  const routes = groupBy(kinds, (kind) => routeFor(dispatch, kind));
  const isAlone = (kind: Kind): boolean =>
    !kinds.some((it) => it !== kind && (isA(it, kind) || isA(kind, it)));
  const groups = groupBy(kinds, (kind) => {
    const route = routeFor(dispatch, kind);
    const sharing = routes.get(route) ?? [];
    return sharing.length > MOST_COPIES && sharing.every(isAlone) ? route : kind;
  });
  return [...groups.values()];
}

export function adapterClass(
  { at }: Site,
  name: string,
  contractName: string,
  members: readonly string[],
): string {
  return `class ${name}${isJavaScript(at) ? '' : ` implements ${contractName}`} ${braced(members.join('\n\n'))}`;
}

/** The constructor that keeps the adapted value. */
export function holderCode({ draft, at }: Site, field: string, type: () => string): string {
  const { style } = draft.in(at);
  const assignment = braced(`this.${field} = ${field}${style.semi}`);
  if (isJavaScript(at)) {
    const written = style.hasJSDoc ? attempt(type) : undefined;
    return lines(
      typeof written === 'string' && jsDoc([`@param {${written}} ${field}`]),
      `constructor(${field}) ${assignment}`,
    );
  }
  const { erasableSyntaxOnly, noUnusedLocals } = optionsOf(draft.model, at);
  // An adapter whose methods do not read the value yet would otherwise hold an unused private field.
  const declared = `${noUnusedLocals ? '' : 'private '}readonly ${field}: ${type()}`;
  if (!erasableSyntaxOnly) return `${parenthesised('constructor', [declared], '', style)} {}`;
  return `${declared}${style.semi}\n\nconstructor(${field}: ${type()}) ${assignment}`;
}
