import { only } from '../collections.js';
import { isBehindKindCheck, questionsBefore } from '../model/calls/checked-first.js';
import { concreteBelow, familyOf, isA, isConcrete, isWhole, parentsOf } from '../model/family/hierarchy.js';
import { hasInstances } from '../model/family/instances.js';
import { classNamed, isClass, type Kind, kindNamed, kindOfType } from '../model/family/kinds.js';
import { isTestFile, type Model } from '../model/model.js';
import { declarationAt } from '../model/names/symbols.js';
import { presentParts } from '../model/names/types.js';
import { hasOperator, isThis, memberReadOn, mentionsOf, unwrap, wrapped } from '../syntax/expressions.js';
import { castsIn, creationsIn } from '../syntax/inventory.js';
import { givenName, isDecorated } from '../syntax/members.js';
import { contains } from '../syntax/walk.js';
import ts from '../typescript.js';
import { type Exemptions, type Finding, isExempt, type Smell } from './smell.js';

export interface ImplementationCastFinding extends Finding {
  readonly at: ts.AssertionExpression;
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
  return castsIn(file).filter(
    (cast) =>
      ts.isTypeReferenceNode(cast.type) &&
      !ts.isConstTypeReference(cast.type) &&
      !isThis(unwrap(cast)) &&
      membersReachedBy(cast).length > 0,
  );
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
  if (implementer?.origin !== 'own' || !isClass(implementer) || parentsOf(implementer).length === 0)
    return undefined;
  const type = only(presentParts(model, model.checker.getTypeAtLocation(unwrap(cast))));
  const contract = type && kindOfType(model, type);
  if (contract?.origin !== 'own' || contract === implementer || !isA(implementer, contract)) return undefined;
  const member = membersReachedBy(cast).find((name) => !type?.getProperty(name));
  const finding = member === undefined ? undefined : { at: cast, contract, implementer, member };
  return finding && !isExempt(CAST_EXEMPTIONS, finding) ? finding : undefined;
}

export const CAST_EXEMPTIONS: Exemptions<ImplementationCastFinding> = {
  'Same class': ({ at }) => ts.findAncestor(at, comparesOrGuards) !== undefined,
  Checked: ({ at }) => isChecked(at),
  'Known to the caster': ({ at, implementer }) => isKnownToCaster(implementer.model, at, implementer),
  'Only implementer': ({ contract, implementer }) => {
    const others = [contract, ...concreteBelow(contract)].filter(
      (it) => isConcrete(it) && !isA(it, implementer),
    );
    const isBuilt = (): boolean => familyOf(implementer).some(hasInstances);
    return isWhole(contract) && (others.length === 0 || (isBuilt() && !others.some(hasInstances)));
  },
};

function comparesOrGuards(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) &&
    (SAME_CLASS.test(givenName(node) ?? '') || node.type?.kind === ts.SyntaxKind.TypePredicate)
  );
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

/** Something was asked about the value on the way here or is asked next, or the cast only looks whether the member is there. */
function isChecked(cast: ts.AssertionExpression): boolean {
  const operand = unwrap(cast);
  // A test of `node` says what `node.layout` is.
  const value =
    ts.isPropertyAccessExpression(operand) && !isThis(operand.expression) ? operand.expression : operand;
  const uses = ts.isVariableDeclaration(cast.parent)
    ? mentionsOf(cast.parent.name.getText(), cast.parent.parent.parent.parent)
    : [];
  const isTestedAfter = uses.some(
    ({ parent }) =>
      hasOperator(parent, ts.SyntaxKind.InKeyword) || hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword),
  );
  return (
    isTestedAfter ||
    isProbe(memberReadOn(cast)) ||
    questionsBefore(value).some((it) => it !== 'presence') ||
    isBehindKindCheck(cast)
  );
}

function isProbe(read: ts.Node | undefined): boolean {
  const outer = read?.parent;
  if (!outer) return false;
  const isAnded = hasOperator(outer, ts.SyntaxKind.AmpersandAmpersandToken) && outer.left === read;
  return isAnded || ts.isTypeOfExpression(outer) || ts.isIfStatement(outer) || ts.isOptionalChain(outer);
}

/** A method that takes the other side to be of its own class. Matches `equals`, `deepEquals`; not `equip`. */
const SAME_CLASS = /^_*(equals?|eq|isEqual(To)?|clone|compare(To)?|sameAs)$|Equals$/;

/** A property whose class follows from where it stands. Matches `parentNode`, `elementType`; not `child`. */
const STRUCTURAL_LINK = /^_*(parent|owner|root)|[tT]ype$/;
