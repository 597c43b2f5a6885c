import { unique } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName } from '../../../edit/fresh-names.js';
import { refuse } from '../../../edit/refusal.js';
import { CALLED_BY_NAME } from '../../../model/conventions.js';
import { hasUnresolvedBase, prototypeChainOf } from '../../../model/family/hierarchy.js';
import { type Kind, kindsOfType } from '../../../model/family/kinds.js';
import { takesAnyField } from '../../../model/flow/property-writes.js';
import type { Model } from '../../../model/model.js';
import { occurrencesOf } from '../../../model/names/symbols.js';
import { isAny, isTop, presentParts } from '../../../model/names/types.js';
import { accessOf, hasOperator, isThis, unwrap } from '../../../syntax/expressions.js';
import { asMethod, isMember, isOptional } from '../../../syntax/members.js';
import type { Name } from '../../../syntax/occurrences.js';
import { findAll } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';

/** A name for a new member that no class of a family has or inherits, and that no code looks for at run time. */
export function newMemberName(
  { model, options, doubt }: Draft,
  kinds: readonly Kind[],
  wishes: readonly string[],
  isChosen = true,
): string {
  for (const kind of unique(kinds.flatMap((it) => [...prototypeChainOf(it)])).filter(hasUnresolvedBase))
    doubt(
      'name-clash',
      `What ${code(kind.name)} extends does not resolve, and may have a member of the new name.`,
      kind.node,
    );
  const declarationNamed = (name: string): ts.Node | undefined =>
    kinds.map((kind) => model.checker.getDeclaredTypeOfSymbol(kind.symbol).getProperty(name)).find(Boolean)
      ?.declarations?.[0];
  // An object that copies its fields from elsewhere may get one of any name that the code knows.
  const isOpen = kinds.some(({ node }) => findAll(node, isThis).some(takesAnyField));
  const usesAtRunTime = (name: string): Name[] =>
    occurrencesOf(model, name).filter((it) =>
      isOpen
        ? accessOf(it) !== it || isMember(it.parent) || mayBeOfFamily(model, it, kinds)
        : mayBeOfFamily(model, it, kinds),
    );
  const chosen = isChosen ? options.name : undefined;
  if (chosen === undefined) {
    const isTaken = (name: string): boolean =>
      CALLED_BY_NAME.test(name) || declarationNamed(name) !== undefined || usesAtRunTime(name).length > 0;
    return freshName(isOpen ? wishes.slice(-1) : wishes, isTaken);
  }
  const clash = declarationNamed(chosen);
  if (clash || CALLED_BY_NAME.test(chosen))
    refuse('name-clash', `The name ${code(chosen)} is taken.`, ...(clash ? [clash] : []));
  const uses = usesAtRunTime(chosen);
  if (uses.length > 0)
    doubt('name-clash', `This code looks for ${code(chosen)}, and may find the new member.`, ...uses);
  return chosen;
}

/** Whether a name is quoted, or is looked up on a value whose type does not rule the family out. */
function mayBeOfFamily(model: Model, name: Name, kinds: readonly Kind[]): boolean {
  const { checker } = model;
  const { parent } = name;
  const access = accessOf(name);
  if (ts.isStringLiteralLike(name) && access === name)
    return hasOperator(parent, ts.SyntaxKind.InKeyword) || isHandedOverAsKey(name);
  const isTakenOut = ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent);
  const isRead = ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access);
  const holder = isRead ? unwrap(access.expression) : isTakenOut ? parent.parent : undefined;
  if (!holder) return false;
  // An import that does not resolve is `any` too, but what comes from it is not the project's own.
  const isUntyped = (type: ts.Type): boolean => (isAny(type) ? type === checker.getAnyType() : isTop(type));
  const isOptionalThere = (type: ts.Type): boolean =>
    type.getProperty(name.text)?.declarations?.some((it) => isOptional(it) && asMethod(it)) === true;
  return presentParts(model, checker.getTypeAtLocation(holder)).some(
    (type) =>
      isUntyped(type) ||
      isOptionalThere(type) ||
      (!type.getProperty(name.text) && !type.getStringIndexType() && !isAny(type)) ||
      kindsOfType(model, type).some((it) => kinds.includes(it)),
  );
}

/** In a list of names, in a constant, or as an argument beside an object, as in `Reflect.get(service, 'stop')`. */
function isHandedOverAsKey({ parent }: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(parent)) return parent.elements.every(ts.isStringLiteralLike);
  if (ts.isVariableDeclaration(parent)) return true;
  const [first] = ts.isCallExpression(parent) ? parent.arguments : [];
  return first !== undefined && !ts.isLiteralExpression(first);
}
