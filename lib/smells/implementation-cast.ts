import { only } from '../collections.js';
import { concreteBelow, isA, isConcrete, parentsOf } from '../model/hierarchy.js';
import { isClass, type Kind, kindNamed, kindOfType } from '../model/kinds.js';
import { isTestFile, isWhole, type Model } from '../model/model.js';
import { presentParts } from '../model/types.js';
import { isComparison, isThis, memberReadOn, mentionsOf, unwrap, wrapped } from '../syntax/expressions.js';
import { conditionsBefore } from '../syntax/flow.js';
import { inventoryOf } from '../syntax/inventory.js';
import { givenName } from '../syntax/members.js';
import { findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import type { Finding, Smell } from './smell.js';

export interface ImplementationCastFinding extends Finding {
  readonly contract: Kind;
  readonly implementer: Kind;
  /** What the cast is there to reach. */
  readonly member: string;
}

export const implementationCasts: Smell<ImplementationCastFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) =>
    isTestFile(model, file) ? [] : candidatesIn(file).flatMap((cast) => examine(model, cast) ?? []),
};

/** These take the other side to be of their own class. */
const SAME_CLASS = /^_*(equals?|eq|isEqual(To)?|clone|compare(To)?|sameAs)$|Equals$/;

function candidatesIn(file: ts.SourceFile): ts.AssertionExpression[] {
  return inventoryOf(file).casts.filter((cast) => {
    if (!ts.isTypeReferenceNode(cast.type) || ts.isConstTypeReference(cast.type) || isThis(unwrap(cast)))
      return false;
    const isInSameClassMethod = ts.findAncestor(
      cast,
      (it) => ts.isFunctionLike(it) && SAME_CLASS.test(givenName(it) ?? ''),
    );
    return membersReachedBy(cast).length > 0 && !isInSameClassMethod;
  });
}

/** The members read on a cast, directly or through the variable that holds it. */
function membersReachedBy(cast: ts.AssertionExpression): string[] {
  const direct = memberReadOn(cast);
  if (direct)
    return ts.isAssertionExpression(wrapped(cast)) && wrapped(cast) !== cast ? [] : [direct.name.text];
  const { parent } = cast;
  if (!ts.isVariableDeclaration(parent)) return [];
  if (ts.isObjectBindingPattern(parent.name))
    return parent.name.elements.map((it) => (it.propertyName ?? it.name).getText());
  return mentionsOf(parent.name.getText(), parent.parent.parent.parent).flatMap(
    (use) => memberReadOn(use)?.name.text ?? [],
  );
}

function examine(model: Model, cast: ts.AssertionExpression): ImplementationCastFinding | undefined {
  const implementer = kindNamed(model, (cast.type as ts.TypeReferenceNode).typeName);
  if (
    !implementer ||
    implementer.origin !== 'own' ||
    !isClass(implementer) ||
    parentsOf(implementer).length === 0
  )
    return undefined;
  const operand = unwrap(cast);
  if (isGuarded(cast, operand)) return undefined;
  const type = only(presentParts(model, model.checker.getTypeAtLocation(operand)));
  const contract = type && kindOfType(model, type);
  if (contract?.origin !== 'own' || contract === implementer || !isA(implementer, contract)) return undefined;
  // Where nothing else can arrive, the contract is the public face of one class, and the cast cannot fail.
  if (
    isWhole(model) &&
    !isConcrete(contract) &&
    concreteBelow(contract).every((kind) => isA(kind, implementer))
  )
    return undefined;
  const member = membersReachedBy(cast).find((name) => !type?.getProperty(name));
  return member === undefined ? undefined : { at: cast, contract, implementer, member };
}

/** Something was asked about the value on the way here, or the cast only looks whether the member is there. */
function isGuarded(cast: ts.AssertionExpression, operand: ts.Expression): boolean {
  const read = memberReadOn(cast);
  const outer = read?.parent;
  const isProbe =
    outer &&
    (ts.isTypeOfExpression(outer) ||
      ts.isIfStatement(outer) ||
      ('questionDotToken' in outer && outer.questionDotToken !== undefined));
  const text = operand.getText();
  const isAbout = (condition: ts.Node): boolean =>
    findAll(condition, (it) => ts.isExpression(it) && it.getText() === text).some(
      (it) => !isPresenceTest(it, condition),
    );
  return isProbe === true || conditionsBefore(cast).some(isAbout);
}

function isPresenceTest(value: ts.Node, condition: ts.Node): boolean {
  const { parent } = value;
  return (
    value === condition ||
    ts.isPrefixUnaryExpression(parent) ||
    (isComparison(parent) && /^(null|undefined)$/.test(parent.right.getText()))
  );
}
