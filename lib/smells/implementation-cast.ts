import { only } from '../collections.js';
import { conditionsBefore, gatesOf, testsTag } from '../model/conditions.js';
import { SAME_CLASS, STRUCTURAL_LINK } from '../model/conventions.js';
import { concreteBelow, isA, isConcrete, isWhole, parentsOf } from '../model/hierarchy.js';
import { classNamed, isClass, type Kind, kindNamed, kindOfType } from '../model/kinds.js';
import { isTestFile, type Model } from '../model/model.js';
import { declarationAt } from '../model/symbols.js';
import { presentParts } from '../model/types.js';
import {
  hasOperator,
  isComparison,
  isNullish,
  isThis,
  memberReadOn,
  mentionsOf,
  unwrap,
  wrapped,
} from '../syntax/expressions.js';
import { castsIn, creationsIn } from '../syntax/inventory.js';
import { givenName, isDecorated } from '../syntax/members.js';
import { contains, findAll } from '../syntax/walk.js';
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

function candidatesIn(file: ts.SourceFile): ts.AssertionExpression[] {
  return castsIn(file).filter((cast) => {
    if (!ts.isTypeReferenceNode(cast.type) || ts.isConstTypeReference(cast.type) || isThis(unwrap(cast)))
      return false;
    const isInSameClassMethod = ts.findAncestor(
      cast,
      (it) =>
        ts.isFunctionLike(it) &&
        (SAME_CLASS.test(givenName(it) ?? '') || it.type?.kind === ts.SyntaxKind.TypePredicate),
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
  if (isGuarded(cast, operand) || isKnownToCaster(model, cast, implementer)) return undefined;
  const type = only(presentParts(model, model.checker.getTypeAtLocation(operand)));
  const contract = type && kindOfType(model, type);
  if (contract?.origin !== 'own' || contract === implementer || !isA(implementer, contract)) return undefined;
  // Where nothing else can arrive, the contract is the public face of one class, and the cast cannot fail.
  if (
    isWhole(contract) &&
    !isConcrete(contract) &&
    concreteBelow(contract).every((kind) => isA(kind, implementer))
  )
    return undefined;
  const member = membersReachedBy(cast).find((name) => !type?.getProperty(name));
  return member === undefined ? undefined : { at: cast, contract, implementer, member };
}

/** The code that casts has chosen the class itself: by a key, by building it, or by where it stands in a structure. */
function isKnownToCaster(model: Model, cast: ts.AssertionExpression, implementer: Kind): boolean {
  const holder = ts.findAncestor(cast, ts.isClassLike);
  const operand = unwrap(cast);
  const variable = ts.isIdentifier(operand) ? declarationAt(model, operand) : undefined;
  const isInferred = variable && ts.isVariableDeclaration(variable) && !variable.type;
  const value = isInferred && variable.initializer ? unwrap(variable.initializer) : operand;
  const source = ts.isAwaitExpression(value) ? unwrap(value.expression) : value;
  const builds = (scope: ts.Node | undefined): boolean =>
    creationsIn(cast.getSourceFile()).some(
      (it) => scope && contains(scope, it) && classNamed(model, it.expression) === implementer,
    );
  if (holder === implementer.node && !ts.isIdentifier(source)) return true;
  if (ts.isCallExpression(source)) return source.arguments.length > 0;
  if (!ts.isPropertyAccessExpression(source)) return false;
  const isInherited =
    declarationAt(model, source)?.parent !== holder &&
    !ts.isParameter(declarationAt(model, source) ?? source);
  if (isThis(source.expression))
    return builds(holder) || (isInherited && !isDecorated(declarationAt(model, source) ?? source));
  return STRUCTURAL_LINK.test(source.name.text) || builds(cast.getSourceFile());
}

/** Something was asked about the value on the way here, or the cast only looks whether the member is there. */
function isGuarded(cast: ts.AssertionExpression, operand: ts.Expression): boolean {
  const read = memberReadOn(cast);
  const outer = read?.parent;
  const isProbe =
    outer &&
    (ts.isTypeOfExpression(outer) ||
      ts.isIfStatement(outer) ||
      (hasOperator(outer, ts.SyntaxKind.AmpersandAmpersandToken) && outer.left === read) ||
      ('questionDotToken' in outer && outer.questionDotToken !== undefined));
  // A test of `node` says what `node.layout` is.
  const text = (
    ts.isPropertyAccessExpression(operand) && !isThis(operand.expression) ? operand.expression : operand
  ).getText();
  const isAbout = (condition: ts.Node): boolean =>
    findAll(condition, (it) => ts.isExpression(it) && it.getText() === text).some(
      (it) => !isPresenceTest(it, condition),
    );
  const uses = ts.isVariableDeclaration(cast.parent)
    ? mentionsOf(cast.parent.name.getText(), cast.parent.parent.parent.parent)
    : [];
  const isTestedAfter = uses.some(
    ({ parent }) =>
      hasOperator(parent, ts.SyntaxKind.InKeyword) || hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword),
  );
  // The tag of one object often says what its companions are: a driver's type, and its query runner.
  const guards = gatesOf(cast);
  return (
    isProbe === true ||
    isTestedAfter ||
    [...conditionsBefore(cast), ...guards].some(isAbout) ||
    guards.some(testsTag)
  );
}

function isPresenceTest(value: ts.Node, condition: ts.Node): boolean {
  const { parent } = value;
  return (
    value === condition ||
    ts.isPrefixUnaryExpression(parent) ||
    (isComparison(parent) && isNullish(parent.right))
  );
}
