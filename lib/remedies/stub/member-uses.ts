import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { contentsOf } from '../../model/flow/slots.js';
import { strangersIn, typeComputedFrom } from '../../model/flow/strangers.js';
import { familyOf, isA, isOfFamily } from '../../model/hierarchy.js';
import { type Kind, kindsOfType } from '../../model/kinds.js';
import { filesOf, type Model } from '../../model/model.js';
import { loadsOf } from '../../model/modules.js';
import { declarationsAt, occurrencesOf, referencesTo } from '../../model/symbols.js';
import { isAny, isAssignable, presentParts } from '../../model/types.js';
import { isComponent, touchesMarkup } from '../../repository/components/component.js';
import { spanOf } from '../../syntax/comments.js';
import {
  accessOf,
  callOf,
  hasOperator,
  isReference,
  isThis,
  memberReadOn,
} from '../../syntax/expressions.js';
import { asMethod, isMember, isOptional, keyOf, type Member } from '../../syntax/members.js';
import { type Name, occurrencesIn } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';

// Who could notice that a member is gone.

/**
 * Refuses if code near a family could look for the members without the compiler knowing: with `in`, on an untyped
 * value, or through another type that has them as optional.
 */
export function requireUnobserved({ model }: Draft, contract: Kind, keys: readonly string[]): void {
  const { checker } = model;
  const users = unique(
    familyOf(contract)
      .flatMap(({ node }) => [node, ...referencesTo(model, node)])
      .map((it) => it.getSourceFile()),
  );
  const imported = users.flatMap((file) => loadsOf(model, file).map((load) => load.file));
  const contractType = checker.getDeclaredTypeOfSymbol(contract.symbol);
  const observes = (name: Name): boolean => {
    // Markup has variables of its own, whose types we do not know.
    if (touchesMarkup(name.getSourceFile(), spanOf(name)) && declarationsAt(model, name).length === 0)
      return true;
    const access = accessOf(name);
    const isProbe = hasOperator(name.parent, ts.SyntaxKind.InKeyword);
    const value = isProbe
      ? name.parent.right
      : access !== name && 'expression' in access
        ? (access.expression as ts.Node)
        : undefined;
    const type = value && checker.getTypeAtLocation(value);
    if (!type || type === checker.getAnyType()) return type !== undefined;
    const isKin = presentParts(model, type).some((part) => isOfFamily(part, contract));
    const isLoose = isProbe || (!isKin && declarationsAt(model, name).some(isOptional));
    return isLoose && (isKin || (!isAny(type) && isAssignable(model, contractType, type) !== false));
  };
  const [use] = unique([...users, ...imported, ...filesOf(model, 'own').filter(isComponent)])
    .flatMap((file) => keys.flatMap((key) => occurrencesIn(file, key)))
    .filter(observes);
  if (use)
    refuse(
      'untraceable',
      `This may look for ${code(use.text)} on a ${code(contract.name)}, and would no longer find it.`,
      use,
    );
}

/** The references to a member, apart from the keys of object literals that implement it. */
export function usesOfMember(model: Model, member: Member): Name[] {
  if (ts.isComputedPropertyName(member.name))
    refuse('untraceable', 'The uses of a member with a computed name cannot be found.', member);
  return referencesTo(model, member).filter(({ parent }) => !isMember(parent));
}

/** Doubts that a family's values are nowhere passed to a type of another name that needs the members. */
export function doubtStructuralUse(
  draft: Draft,
  contract: Kind,
  keys: readonly string[],
  lacks: (kind: Kind) => boolean = () => true,
): void {
  const { model } = draft;
  const { checker } = model;
  const family = familyOf(contract);
  draft.doubt('a type is computed from the contract', () => family.map(typeComputedFrom).find(Boolean));
  draft.doubt(
    'a value has the contract without declaring it',
    () =>
      strangersIn(contract).find(
        ({ node, isCertain }) =>
          isCertain &&
          ts.isObjectLiteralExpression(node) &&
          node.properties.some((it) => !isMember(it) || (keys.includes(keyOf(it)) && !asMethod(it))),
      )?.node,
  );
  draft.doubt('a value is passed where the members are needed under another name', () => {
    const files = unique(
      family.flatMap(({ name }) => occurrencesOf(model, name).map((it) => it.getSourceFile())),
    );
    const isPassed = (node: ts.Node): node is ts.Expression =>
      (isReference(node) ||
        ts.isCallOrNewExpression(node) ||
        ts.isPropertyAccessExpression(node) ||
        isThis(node)) &&
      !memberReadOn(node) &&
      !callOf(node);
    const isLacking = (type: ts.Type): boolean =>
      kindsOfType(model, type).some((kind) => isA(kind, contract) && lacks(kind));
    const needs = (type: ts.Type): boolean => keys.some((key) => type.getProperty(key)) && !isLacking(type);
    return findAll(files, isPassed, (node) => ts.isTypeNode(node) || ts.isImportDeclaration(node)).find(
      (value) => {
        const expected = checker.getContextualType(value);
        if (!expected || !contentsOf(model, expected).some(needs)) return false;
        return contentsOf(model, checker.getTypeAtLocation(value)).some(isLacking);
      },
    );
  });
}
