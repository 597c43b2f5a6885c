import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import {
  classesOf,
  familyOf,
  isA,
  isMixin,
  prototypeChainOf,
  superclassIn,
} from '../../model/family/hierarchy.js';
import { isAbstract, isClass, isDoubleKind, type Kind } from '../../model/family/kinds.js';
import { nonInstancesIn } from '../../model/flow/non-instances.js';
import { yieldsConstants } from '../../smells/ladder/branch-shapes.js';
import { commonAncestors, testedClasses } from '../../smells/ladder/ladder-family.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { isJavaScript } from '../../syntax/walk.js';
import { code } from '../../words.js';
import { makeAbstract, mayBeAbstract } from '../abstract-class.js';
import { requireAllUsers, requireEditable, requireWithinLimits } from '../limits.js';
import { replaceLadder } from './dispatch/call-site.js';
import type { Dispatch } from './dispatch/dispatch.js';
import { entryFor } from './dispatch/entry.js';
import { newMemberName } from './dispatch/member-name.js';
import { modifiersIn, rootsOf } from './dispatch/member-style.js';
import { methodNameWishes, propertyNameWishes } from './dispatch/method-name.js';
import { isBrief } from './dispatch/pieces.js';
import { readDispatch } from './dispatch/read-dispatch.js';
import { GetterRelocation, Relocation } from './dispatch/relocation.js';
import {
  divergingClasses,
  fallbackRoute,
  lonePiece,
  requireFamilyOnly,
  routeFor,
  routeThrows,
} from './dispatch/routes.js';
import { awaitsOnlySome } from './dispatch/timing.js';
import { doubtOtherLayers } from './layers.js';
import { declareSharedMethod } from './shared-method.js';

/** Each branch becomes an override, the fallback goes to the contract, and the caller's variables become parameters. */
export function toMethod(draft: Draft, ladder: Ladder, contract: Kind): string {
  requireOwnFamily(draft, ladder, contract);
  const dispatch = readDispatch(draft, ladder, nearestBaseOf(ladder, contract));
  const label = declareSharedMethod(dispatch) ?? moveIntoFamily(dispatch, 'public');
  doubtOtherLayers(draft, ladder.first.node.getSourceFile());
  return label;
}

/** The method goes no higher than the ladder needs. The call then tests for that class. */
function nearestBaseOf(ladder: Ladder, contract: Kind): Kind {
  const tested = testedClasses(contract.model, ladder);
  const holdsAll = (kind: Kind): boolean => tested.every((it) => prototypeChainOf(it).has(kind));
  return (
    commonAncestors(tested).find((it) => isClass(it) && isA(it, contract) && !isMixin(it) && holdsAll(it)) ??
    contract
  );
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

/** Constants become a getter, which unlike a field is not seen by `JSON.stringify` or a spread. */
export function toProperty(draft: Draft, ladder: Ladder, contract: Kind): string {
  if (!yieldsConstants(draft.model, ladder))
    refuse('not-applicable', 'Some branches do more than yield a constant.', ladder.first.node);
  requireOwnFamily(draft, ladder, contract);
  const dispatch = readDispatch(draft, ladder, contract);
  if (dispatch.mode === 'effect')
    refuse('control-flow', 'Some classes leave the variable as it was.', ladder.first.node);
  return moveIntoFamily(dispatch, 'public', 'getter');
}

export function moveIntoFamily(
  dispatch: Dispatch,
  access: 'public' | 'protected',
  form: 'method' | 'getter' = 'method',
): string {
  const { draft, base } = dispatch;
  requireFamilyOnly(dispatch);
  const fallback = fallbackRoute(dispatch);
  const onBase = declarationOnBase(dispatch, form === 'method');
  if (onBase === 'optional' && form === 'getter')
    refuse(
      'not-applicable',
      'Some classes have no constant, since the ladder throws for them.',
      dispatch.start,
    );
  const isDeclaredOnly = (kind: Kind): boolean =>
    onBase !== 'default' && routeFor(dispatch, kind) === fallback;
  const diverging = divergingClasses(dispatch);
  // An optional member of an interface need not be repeated.
  const roots = onBase === 'optional' && !isClass(base) ? [] : rootsOf(base);
  const receivers = unique([...roots, ...diverging]);
  requireEditable(draft, [base, ...receivers]);
  const use = form === 'method' ? 'call' : 'read';
  const entry = entryFor(dispatch, base, onBase === 'optional' ? 'optional' : use);
  const name = newMemberName(
    draft,
    familyOf(base),
    form === 'getter' ? propertyNameWishes(dispatch) : methodNameWishes(dispatch),
  );
  const relocation = new (form === 'getter' ? GetterRelocation : Relocation)(
    dispatch,
    name,
    entry === 'always' && onBase !== 'optional',
  );
  const isOptional = onBase === 'optional';

  if (!isClass(base))
    draft
      .in(base.node)
      .appendMembers(
        base.node,
        relocation.signature({ at: base.node, self: 'this', modifiers: '', owner: base, isOptional }),
      );
  else if (onBase === 'abstract') makeAbstract(draft, base);
  for (const kind of receivers) {
    const parent = superclassIn(base, kind);
    const overrides = receivers.some((it) => it !== kind && prototypeChainOf(kind).has(it));
    const placement = {
      at: kind.node,
      self: 'this',
      owner: kind,
      overrides,
      modifiers: modifiersIn(kind, { overrides, access }),
    };
    const inherited = parent && !isDeclaredOnly(parent) && lonePiece(routeFor(dispatch, parent));
    const tailCall =
      inherited &&
      inherited === dispatch.tail &&
      !relocation.handedBack &&
      !dispatch.yields &&
      !awaitsOnlySome(dispatch) &&
      !isBrief(inherited)
        ? relocation.superCall()
        : undefined;
    const modifiers = modifiersIn(kind, { access }) + (isOptional ? '' : 'abstract ');
    const member =
      isDeclaredOnly(kind) && !overrides
        ? relocation.signature({ ...placement, modifiers, isOptional })
        : relocation.method(routeFor(dispatch, kind), placement, tailCall);
    draft.in(kind.node).appendMembers(kind.node, member);
  }
  replaceLadder(dispatch, {
    entry,
    assignsTo: relocation.handedBack?.name,
    optionalMember: isOptional ? name : undefined,
    code: (subject, dot) => subject + dot + relocation.call(true),
  });
  return `Move the ${form === 'getter' ? 'constants' : 'branches'} into ${code(`${base.name}.${name}${form === 'getter' ? '' : '()'}`)}`;
}

/**
 * Where no class needs a fallback that does no work, the compiler can make sure that none ever will. One that throws
 * would be a stub in the base, so the classes that need it lack the member, and the `throw` stays with the caller.
 * The same goes for a fallback that most classes under an interface would have to repeat.
 */
function declarationOnBase(dispatch: Dispatch, mayBeOptional: boolean): 'default' | 'abstract' | 'optional' {
  const { base, ladder } = dispatch;
  const fallback = fallbackRoute(dispatch);
  const throws = routeThrows(dispatch, fallback);
  const classes = classesOf(base).filter((kind) => kind !== base && !isAbstract(kind));
  const needing = classes.filter((kind) => routeFor(dispatch, kind) === fallback);
  const isNeeded = needing.length > 0;
  const isBurden = (isNeeded && throws) || needing.length * 2 > classes.length || needing.some(isDoubleKind);
  if (mayBeOptional && !isClass(base) && (isBurden || nonInstancesIn(base).length > 0)) return 'optional';
  if (!(throws || fallback.steps.length === 0) || isJavaScript(base.node)) return 'default';
  if (!isNeeded && mayBeAbstract(base) && (throws || isAbstract(base) || !isClass(base))) return 'abstract';
  return throws && fallback === routeFor(dispatch, undefined) && ladder.first.path !== 'this'
    ? 'optional'
    : 'default';
}
