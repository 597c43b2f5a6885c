import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { classesOf, familyOf, isA, superclassIn } from '../../model/hierarchy.js';
import { isAbstract, isClass, type Kind } from '../../model/kinds.js';
import { testedClasses } from '../../smells/ladder/ladder-family.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { isJavaScript } from '../../syntax/walk.js';
import { code } from '../../words.js';
import { requireAllUsers, requireEditable, requireWithinLimits } from '../limits.js';
import { replaceLadder } from './dispatch/call-site.js';
import type { Dispatch } from './dispatch/dispatch.js';
import { entryFor } from './dispatch/entry.js';
import { modifiersIn, newMemberName, rootsOf } from './dispatch/member-style.js';
import { methodNameWishes } from './dispatch/method-name.js';
import { isBrief } from './dispatch/pieces.js';
import { readDispatch } from './dispatch/read-dispatch.js';
import { Relocation } from './dispatch/relocation.js';
import {
  divergingClasses,
  fallbackRoute,
  isLoneThrow,
  lonePiece,
  requireFamilyOnly,
  routeFor,
} from './dispatch/routes.js';
import { awaitsOnlySome } from './dispatch/timing.js';

/** Each branch becomes an override, the fallback goes to the contract, and the caller's variables become parameters. */
export function toMethod(draft: Draft, ladder: Ladder, contract: Kind): string {
  requireOwnFamily(draft, ladder, contract);
  return moveIntoFamily(readDispatch(draft, ladder, contract), 'public');
}

/** The cheap checks, which most plans for an editor fail. */
export function requireOwnFamily(draft: Draft, ladder: Ladder, contract: Kind): void {
  if (contract.origin !== 'own')
    refuse('not-editable', `${code(contract.name)} belongs to a dependency.`, ladder.first.node);
  requireWithinLimits(ladder, contract);
  requireEditable(draft, [
    contract,
    ...testedClasses(draft.model, ladder).filter((kind) => isA(kind, contract)),
  ]);
  requireAllUsers(draft, contract);
}

export function moveIntoFamily(dispatch: Dispatch, access: 'public' | 'protected'): string {
  const { draft, base } = dispatch;
  requireFamilyOnly(dispatch);
  const fallback = fallbackRoute(dispatch);
  const classes = classesOf(base);
  const reachesFallback = (kind: Kind): boolean => routeFor(dispatch, kind) === fallback;
  // Where no class needs a fallback that only throws, the compiler can make sure that none ever will.
  const isAbstractMethod =
    isLoneThrow(fallback) &&
    !isJavaScript(base.node) &&
    !classes.some((kind) => !isAbstract(kind) && reachesFallback(kind));
  const receivers = unique([...rootsOf(base), ...divergingClasses(dispatch)]);
  requireEditable(draft, [base, ...receivers]);
  const entry = entryFor(dispatch, base);
  const relocation = new Relocation(
    dispatch,
    newMemberName(draft, familyOf(base), methodNameWishes(dispatch)),
  );

  if (!isClass(base)) {
    draft
      .in(base.node)
      .appendMembers(
        base.node,
        relocation.signature({ at: base.node, self: 'this', modifiers: '', owner: base }),
      );
  }
  for (const kind of receivers) {
    const parent = superclassIn(base, kind);
    const route = routeFor(dispatch, kind);
    const placement = {
      at: kind.node,
      self: 'this',
      owner: kind,
      overrides: !!parent,
      modifiers: modifiersIn(kind, { overrides: !!parent, access }),
    };
    const inherited =
      parent && !(isAbstractMethod && reachesFallback(parent)) && lonePiece(routeFor(dispatch, parent));
    const tailCall =
      inherited &&
      inherited === dispatch.tail &&
      !dispatch.yields &&
      !awaitsOnlySome(dispatch) &&
      !isBrief(inherited)
        ? relocation.superCall()
        : undefined;
    const member =
      isAbstractMethod && route === fallback
        ? relocation.signature({ ...placement, modifiers: `${modifiersIn(kind, { access })}abstract ` })
        : relocation.method(route, placement, tailCall);
    draft.in(kind.node).appendMembers(kind.node, member);
  }
  replaceLadder(dispatch, { entry, code: (subject, dot) => subject + dot + relocation.call(true) });
  return `Move the branches into ${code(`${base.name}.${relocation.name}()`)}`;
}
