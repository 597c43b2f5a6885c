import type { Draft } from '../../../edit/draft.js';
import { styleOf } from '../../../edit/style.js';
import { childrenOf, classesOf, prototypeChainOf, superclassIn } from '../../../model/family/hierarchy.js';
import { type Class, isClass, type Kind } from '../../../model/family/kinds.js';
import { inheritedMember, membersOf } from '../../../model/family/declarations.js';
import { optionsOf } from '../../../model/model.js';
import { modifierOf } from '../../../syntax/members.js';
import { isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';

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

/** The classes that must be given a method for every instance of a family to have it. */
export function rootsOf(contract: Kind): Class[] {
  return classesOf(contract).filter((kind) => !superclassIn(contract, kind));
}
