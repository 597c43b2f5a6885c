import type { Draft } from '../../../edit/draft.js';
import { freshName } from '../../../edit/fresh-names.js';
import { refuse } from '../../../edit/refusal.js';
import { styleOf } from '../../../edit/style.js';
import { childrenOf, classesOf, prototypeChainOf, superclassIn } from '../../../model/family/hierarchy.js';
import { type Class, isClass, type Kind, kindsOfType } from '../../../model/family/kinds.js';
import { inheritedMember, membersOf } from '../../../model/family/promises.js';
import { optionsOf } from '../../../model/model.js';
import { occurrencesOf } from '../../../model/names/symbols.js';
import {
  accessOf,
  hasOperator,
  isThis,
  isWritten,
  pathOf,
  unwrap,
  wrapped,
} from '../../../syntax/expressions.js';
import { isMember, modifierOf } from '../../../syntax/members.js';
import type { Name } from '../../../syntax/occurrences.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';

/** The modifiers of a new method, as the other methods of its class have them. */
export function modifiersIn(kind: Kind, { overrides = false, access = 'public' } = {}): string {
  if (isJavaScript(kind.node) || !isClass(kind)) return '';
  const saysPublic = kind.node.members.some((member) => modifierOf(member, ts.SyntaxKind.PublicKeyword));
  return (
    (access === 'public' && !saysPublic ? '' : `${access} `) +
    (overrides && saysOverride(kind) ? 'override ' : '')
  );
}

/** Yes, unless the class or its siblings override members without the keyword. */
function saysOverride(kind: Class): boolean {
  const { model } = kind;
  const parent = [...prototypeChainOf(kind)][1];
  const overriding = (parent ? [kind, ...childrenOf(parent)] : [])
    .flatMap((it) => [...membersOf(it)])
    .filter(([key]) => parent && inheritedMember(parent, key))
    .flatMap(([, members]) => members);
  return (
    optionsOf(model, kind.node).noImplicitOverride === true ||
    overriding.length === 0 ||
    overriding.some((it) => modifierOf(it, ts.SyntaxKind.OverrideKeyword))
  );
}

/** JavaScript's `override`, in a file that is documented or checked. */
export function overrideTag({ model }: Draft, at: ts.Node, overrides = false): string[] {
  const { checkJs, noImplicitOverride } = optionsOf(model, at);
  const isWanted = styleOf(at.getSourceFile()).hasJSDoc || (checkJs && noImplicitOverride);
  return overrides && isJavaScript(at) && isWanted ? ['@override'] : [];
}

/** Names that the language or its libraries call on any object that has them. */
const MAGIC = new Set([
  'then',
  'toJSON',
  'toString',
  'valueOf',
  'constructor',
  'next',
  'handleEvent',
  'inspect',
  'hasOwnProperty',
]);

/** A name for a new member that no class of a family has, inherits or is probed for. */
export function newMemberName(
  { model, options }: Draft,
  kinds: readonly Kind[],
  wishes: readonly string[],
  isChosen = true,
): string {
  const { checker } = model;
  // An object that copies its fields from elsewhere may get one of any name that the code knows.
  const isOpen = kinds.some(({ node }) => findAll(node, isThis).some(takesAnyField));
  const isUndeclaredField = (name: Name): boolean => {
    const access = accessOf(name);
    if (isOpen) return access !== name || isMember(name.parent);
    return (
      ts.isPropertyAccessExpression(access) &&
      kindsOfType(model, checker.getTypeAtLocation(unwrap(access.expression))).some((it) =>
        kinds.includes(it),
      )
    );
  };
  const clashOf = (name: string): ts.Node | undefined =>
    kinds.map((kind) => checker.getDeclaredTypeOfSymbol(kind.symbol).getProperty(name)).find(Boolean)
      ?.declarations?.[0] ??
    occurrencesOf(model, name).find(
      (it) => hasOperator(it.parent, ts.SyntaxKind.InKeyword) || isUndeclaredField(it),
    );
  const chosen = isChosen ? options.name : undefined;
  if (chosen === undefined)
    return freshName(
      isOpen ? wishes.slice(-1) : wishes,
      (name) => MAGIC.has(name) || clashOf(name) !== undefined,
    );
  const clash = clashOf(chosen);
  if (clash || MAGIC.has(chosen))
    refuse('name-clash', `The name ${code(chosen)} is taken.`, ...(clash ? [clash] : []));
  return chosen;
}

/** The classes that must be given a method for every instance of a family to have it. */
export function rootsOf(contract: Kind): Class[] {
  return classesOf(contract).filter((kind) => !superclassIn(contract, kind));
}

/** `Object.assign(this, …)` or `this[key] = …`. */
function takesAnyField(self: ts.Node): boolean {
  const { parent } = wrapped(self);
  if (ts.isElementAccessExpression(parent)) return isWritten(parent);
  return (
    ts.isCallExpression(parent) &&
    /^(Object\.(assign|definePropert\w+)|Reflect\.set)$/.test(pathOf(parent.expression) ?? '')
  );
}
