import { isUsedIn } from '../edit/fresh-names.js';
import { type Doubting, refuse } from '../edit/refusal.js';
import { resolvedCalleeOf } from '../model/calls/callees.js';
import { onlyThrows } from '../model/calls/throwing.js';
import {
  hasUnresolvedBase,
  heritageOf,
  isClassExtension,
  prototypeChainOf,
} from '../model/family/hierarchy.js';
import { makersOf } from '../model/family/instances.js';
import { classNamed, type Kind, kindOfNode } from '../model/family/kinds.js';
import { ownerOf } from '../model/family/declarations.js';
import { isOnPrototypeOf } from '../model/family/prototypes.js';
import { isVariable } from '../model/flow/edges.js';
import { linkedSlots } from '../model/flow/linked-slots.js';
import { inflowsOf, slotsOf, sourcesOf } from '../model/flow/slots.js';
import type { Model } from '../model/model.js';
import { memberReadOn } from '../syntax/expressions.js';
import { bodyOf, givenName, hasModifier, isDecorated, isOptional, parametersOf } from '../syntax/members.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { type Difference, hasCode, type MemberChange } from './difference.js';
import { becomesAbstract } from './unseen-names.js';

// Rule 3: what a member resolves to does not change, unless that is what was asked for.

export function requireSameResolution(model: Model, difference: Difference, doubt: Doubting): void {
  const { lost, gained, moved, functions, retyped } = difference;
  const gone: readonly ts.Node[] = lost.flatMap(({ before }) => before);
  const codeAbove = (change: MemberChange): ts.Node | undefined =>
    inheritedCodeOf(model, change).find((it) => !gone.includes(it) && !onlyThrows(model, it));
  for (const change of lost.filter((it) => it.before.some(hasCode) && !becomesAbstract(it))) {
    const uncovered = codeAbove(change);
    if (uncovered)
      refuse(
        'resolves-otherwise',
        `Without its own ${code(change.key)}, ${code(givenName(change.holder) ?? 'the object')} would inherit one that works.`,
        uncovered,
      );
    doubtUnknownBase(model, change, doubt);
  }
  for (const change of gained) {
    const hidden = moved.has(change.key) ? codeAbove(change) : undefined;
    if (hidden)
      refuse('resolves-otherwise', `The ${code(change.key)} that moves would hide this one.`, hidden);
    doubtUnknownBase(model, change, doubt);
  }
  for (const { before } of functions.filter((it) => arityOf(it.before) !== arityOf(it.after))) {
    const uses = usesAsValue(model, before);
    if (uses.length > 0)
      doubt(
        'observed',
        'This takes the function as a value, and may count its parameters, whose number would change.',
        ...uses,
      );
  }
  for (const clause of retyped.filter(ts.isExpressionWithTypeArguments).filter(isClassExtension)) {
    const reader = readerOfChain(model, clause.parent.parent);
    if (reader)
      doubt('observed', 'This may go by the chain of superclasses, which would get another class.', reader);
  }
  // An injector goes by the type. A wrong cast only matters where a member is no longer there.
  const isHazard = ({ parent: slot }: ts.TypeNode): boolean =>
    isFilledByInjector(model, slot) || (lost.length > 0 && isFilledUnchecked(model, slot));
  for (const type of retyped.filter(isHazard))
    doubt(
      'untraceable',
      'A cast, a type argument or an injector fills this, so the compiler cannot check its new type.',
      type,
    );
}

/** What a holder would have under a name without a member of its own: from its base, a mixin, a prototype or a spread. */
function inheritedCodeOf(model: Model, { holder, key }: MemberChange): ts.Node[] {
  const exists = (it: ts.Node): boolean =>
    !hasModifier(it, ts.ModifierFlags.Abstract) && (hasCode(it) || !isOptional(it));
  const declared = basesOf(holder).flatMap(
    (it) => model.checker.getTypeAtLocation(it).getProperty(key)?.declarations ?? [],
  );
  const patched = ancestorsOf(model, holder).filter((it) => it.origin === 'own' && isOnPrototypeOf(it, key));
  return [...declared.filter(exists), ...patched.map(({ node }) => node)];
}

function basesOf(holder: ts.Node): ts.Node[] {
  return ts.isObjectLiteralExpression(holder)
    ? holder.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression)
    : heritageOf(holder).filter(isClassExtension);
}

function ancestorsOf(model: Model, holder: ts.Node): Kind[] {
  const kind = kindOfNode(model, holder);
  return kind ? [...prototypeChainOf(kind)] : [];
}

function doubtUnknownBase(model: Model, { holder, key }: MemberChange, doubt: Doubting): void {
  for (const { name, node } of ancestorsOf(model, holder).filter(hasUnresolvedBase))
    doubt(
      'resolves-otherwise',
      `What ${code(name)} extends does not resolve, and may have a ${code(key)} of its own.`,
      node,
    );
}

/** What may walk up from a class to its bases: a decorator, a dependency's base class, or a base that asks for prototypes. */
function readerOfChain(model: Model, heir: ts.Node): ts.Node | undefined {
  const mayRead = (kind: Kind): boolean =>
    kind.origin === 'foreign' ||
    isDecorated(kind.node) ||
    /\b(getPrototypeOf|__proto__)\b/.test(kind.node.getText());
  return ancestorsOf(model, heir).find((it) => it.origin !== 'built-in' && mayRead(it))?.node;
}

/** A function's `length`. */
function arityOf(signature: ts.SignatureDeclaration): number | undefined {
  const parameters = parametersOf(signature);
  const firstUncounted = parameters.findIndex((it) => it.dotDotDotToken ?? it.initializer);
  return bodyOf(signature) && (firstUncounted < 0 ? parameters.length : firstUncounted);
}

/** The places that hand a function on or look at it, under any of the declarations that it fulfils. */
function usesAsValue(model: Model, signature: ts.SignatureDeclaration): ts.Node[] {
  const slots = signature.parameters.slice(-1).flatMap((it) => linkedSlots(model, it));
  const isOnlyCalled = (use: ts.Node): boolean => /^(call|apply)$/.test(memberReadOn(use)?.name.text ?? '');
  const escapes = slots.flatMap((it) => inflowsOf(model, it).escapes).filter((it) => !isOnlyCalled(it));
  return isDecorated(signature) ? [signature, ...escapes] : escapes;
}

/** Whether only the written type vouches for the values that arrive there. */
function isFilledUnchecked(model: Model, slot: ts.Node): boolean {
  if (ts.isAssertionExpression(slot)) return !ts.isObjectLiteralExpression(slot.expression);
  if (ts.isCallExpression(slot)) return true;
  if (ts.isNewExpression(slot)) return classNamed(model, slot.expression)?.origin !== 'built-in';
  if (!isVariable(slot) && !ts.isFunctionLike(slot)) return false;
  return inflowsOf(model, slot)
    .values.flatMap(sourcesOf)
    .some((it) => returnsAnyType(model, it));
}

function isFilledByInjector(model: Model, slot: ts.Node): boolean {
  return isVariable(slot) && (isDecorated(slot) || isInjected(model, slot));
}

/** A constructor's parameter, or a field of one, where the class is decorated or handed to other code to construct. */
function isInjected(model: Model, slot: ts.Node): boolean {
  const bag = ts.isPropertySignature(slot) ? ownerOf(model, slot) : undefined;
  const parameters = bag ? slotsOf(bag) : [ts.findAncestor(slot, ts.isParameter)];
  return parameters.some((it) => {
    const owner =
      it && ts.isConstructorDeclaration(it.parent) ? kindOfNode(model, it.parent.parent) : undefined;
    return owner !== undefined && makersOf(owner).some((maker) => !ts.isNewExpression(maker));
  });
}

/** A call such as `resolve(token)`, whose result is of a type parameter that no argument decides. */
function returnsAnyType(model: Model, value: ts.Expression): boolean {
  const callee =
    ts.isCallExpression(value) && !value.typeArguments ? resolvedCalleeOf(model, value) : undefined;
  return (callee?.typeParameters ?? ([] as readonly ts.TypeParameterDeclaration[])).some(
    ({ name }) =>
      callee?.type &&
      isUsedIn(callee.type, name.text) &&
      !callee.parameters.some((it) => isUsedIn(it, name.text)),
  );
}
