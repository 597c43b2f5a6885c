import { cached, cachedWithin } from '../../cache.js';
import { only, reachable, unique } from '../../collections.js';
import { returnsIn } from '../../syntax/control-flow.js';
import {
  accessOf,
  callOf,
  hasOperator,
  isReference,
  isTypeUse,
  isWritten,
  memberReadOn,
  rootOf,
  wrapped,
} from '../../syntax/expressions.js';
import { bodyOf, functionHeldBy, isMember, parametersOf } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { ADDS_TO_COLLECTION, ELEMENT_CALLBACK } from '../../conventions.js';
import { childrenOf } from '../family/hierarchy.js';
import { declarationOf, type Kind, kindOfNode, kindOfType } from '../family/kinds.js';
import type { Model } from '../model.js';
import { declarationAt, referencesTo, referencesWhere } from '../names/symbols.js';
import { isNever, presentParts, typeArgumentsOf } from '../names/types.js';

// A slot is a place that holds a value of a written type: a variable, a parameter, a property, a function's result
// or a cast. These functions answer what is put into one.

export type Slot =
  | ts.VariableDeclaration
  | ts.ParameterDeclaration
  | ts.PropertyDeclaration
  | ts.PropertySignature
  | ts.SignatureDeclaration
  | ts.AssertionExpression
  | ts.SatisfiesExpression
  | ts.CallExpression
  | ts.NewExpression;

/** The names in types that mean a kind: its own, and those of the aliases and type parameters built on it. */
export const typeMentionsOf = cached((kind: Kind): ts.Node[] => {
  const mentionsOf = (declaration: ts.Declaration): ts.Node[] =>
    referencesWhere(kind.model, declaration, isTypeUse);
  const standIn = (mention: ts.Node): ts.Declaration[] => {
    const holder = holderOf(mention);
    return holder && (ts.isTypeAliasDeclaration(holder) || ts.isTypeParameterDeclaration(holder))
      ? [holder]
      : [];
  };
  const declarations = reachable<ts.Declaration>([declarationOf(kind)], (it) =>
    mentionsOf(it).flatMap(standIn),
  );
  return [...declarations].flatMap(mentionsOf);
});

function holderOf(mention: ts.Node): ts.Node | undefined {
  return ts.findAncestor(accessOf(mention).parent, (node) =>
    !ts.isTypeNode(node) || ts.isExpressionWithTypeArguments(node)
      ? !ts.isJSDocTypeExpression(node) && !ts.isNamedTupleMember(node)
      : false,
  );
}

export function slotsOf(kind: Kind): Slot[] {
  return unique(typeMentionsOf(kind).flatMap((mention) => slotAt(kind.model, holderOf(mention)) ?? []));
}

function slotAt(model: Model, holder: ts.Node | undefined): Slot | undefined {
  if (!holder) return undefined;
  if (ts.isJSDocParameterTag(holder)) return slotAt(model, declarationAt(model, holder.name));
  if (ts.isJSDocReturnTag(holder) || ts.isJSDocTypeTag(holder)) {
    const base = holder.parent.parent;
    const declared = ts.isVariableStatement(base) ? base.declarationList.declarations[0] : base;
    return slotAt(
      model,
      ts.isJSDocReturnTag(holder) && declared ? (functionHeldBy(declared) ?? declared) : declared,
    );
  }
  const isSlot =
    ts.isVariableDeclaration(holder) ||
    (ts.isParameter(holder) && !ts.isJSDocFunctionType(holder.parent)) ||
    ts.isPropertyDeclaration(holder) ||
    ts.isPropertySignature(holder) ||
    ts.isFunctionLike(holder) ||
    ts.isAssertionExpression(holder) ||
    ts.isSatisfiesExpression(holder) ||
    ts.isCallOrNewExpression(holder);
  return isSlot ? holder : undefined;
}

export interface Inflows {
  /** Expressions whose value, or whose elements, end up in the slot. */
  readonly values: readonly ts.Expression[];
  /** Places that hand the slot's function to code that calls it with who knows what. */
  readonly escapes: readonly ts.Node[];
}

export const inflowsOf = cachedWithin((model: Model, slot: Slot): Inflows => {
  if (ts.isAssertionExpression(slot) || ts.isSatisfiesExpression(slot))
    return { values: [slot.expression], escapes: [] };
  if (ts.isCallOrNewExpression(slot)) {
    // `new Set<Shape>()` types whatever holds it.
    const holder =
      ts.isVariableDeclaration(slot.parent) || ts.isPropertyDeclaration(slot.parent)
        ? slot.parent
        : undefined;
    return { values: [...(slot.arguments ?? []), ...(holder ? storedIn(model, holder) : [])], escapes: [] };
  }
  if (ts.isFunctionLike(slot)) return { values: resultsOf(slot), escapes: [] };
  const initial = 'initializer' in slot && slot.initializer ? [slot.initializer] : [];
  const passed = ts.isParameter(slot) ? argumentsFor(model, slot) : { values: [], escapes: [] };
  return { values: [...initial, ...storedIn(model, slot), ...passed.values], escapes: passed.escapes };
});

export function resultsOf(signature: ts.SignatureDeclaration): ts.Expression[] {
  const body = bodyOf(signature);
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return returnsIn(body).flatMap(({ expression }) => expression ?? []);
}

function storedIn(model: Model, declaration: ts.Declaration): ts.Expression[] {
  // A field with a symbol for its name is written through that symbol: `this[CHANNEL] = …`.
  const key =
    isMember(declaration) &&
    ts.isComputedPropertyName(declaration.name) &&
    !ts.isLiteralExpression(declaration.name.expression)
      ? declarationAt(model, declaration.name.expression)
      : undefined;
  const storedAt = (name: Name): ts.Expression[] => {
    if (key && !(ts.isElementAccessExpression(name.parent) && name.parent.argumentExpression === name))
      return [];
    if (ts.isPropertyAssignment(name.parent) && name.parent.name === name)
      return mayBeObject(model, name.parent.initializer) ? [name.parent.initializer] : [];
    if (ts.isShorthandPropertyAssignment(name.parent)) return isMember(declaration) ? [name.parent.name] : [];
    const access = wrapped(key ? name.parent : accessOf(name));
    const target =
      ts.isElementAccessExpression(access.parent) && access.parent.expression === access
        ? access.parent
        : access;
    if (isWritten(target) && ts.isBinaryExpression(target.parent)) return [target.parent.right];
    const method = memberReadOn(access);
    const added = (method && callOf(method)?.arguments) ?? [];
    if (method?.name.text === 'set') return added.slice(1);
    return ADDS_TO_COLLECTION.test(method?.name.text ?? '') ? [...added] : [];
  };
  return referencesWhere(model, key ?? declaration, (name) => storedAt(name).length > 0).flatMap(storedAt);
}

/** Not a literal, a function or the result of an unresolved name. The keys of schemas and option bags are costly to resolve. */
function mayBeObject(model: Model, value: ts.Expression): boolean {
  if (ts.isLiteralExpression(value) || ts.isFunctionLike(value)) return false;
  const name = ts.isCallExpression(value) ? rootOf(value.expression) : rootOf(value);
  return !ts.isIdentifier(name) || declarationAt(model, name) !== undefined;
}

function argumentsFor(model: Model, parameter: ts.ParameterDeclaration): Inflows {
  const signature = parameter.parent;
  const index = parametersOf(signature).indexOf(parameter);
  const values: ts.Expression[] = [];
  const escapes: ts.Node[] = [];
  for (const use of usesOfFunction(model, signature)) {
    const passed = callOf(use)?.arguments;
    const collection = collectionCalling(use);
    if (passed) {
      values.push(
        ...passed.filter((it, at) =>
          parameter.dotDotDotToken ? at >= index : at === index || (at < index && ts.isSpreadElement(it)),
        ),
      );
    } else if (ts.isSetAccessor(signature) && hasOperator(use.parent, ts.SyntaxKind.EqualsToken))
      values.push(use.parent.right);
    else if (collection) values.push(collection);
    else if (!callOf(use) && !ts.isConstructorDeclaration(signature) && !ts.isAccessor(signature))
      escapes.push(use);
  }
  return { values, escapes };
}

/** The `items` of `items.map(callback)`. */
function collectionCalling(callback: ts.Node): ts.Expression | undefined {
  const { parent } = wrapped(callback);
  if (!ts.isCallExpression(parent) || !ts.isPropertyAccessExpression(parent.expression)) return undefined;
  return ELEMENT_CALLBACK.test(parent.expression.name.text) ? parent.expression.expression : undefined;
}

/** The expressions that stand for a function: its name where it is used, or the function itself if it has none. */
export function usesOfFunction(model: Model, signature: ts.SignatureDeclaration): ts.Node[] {
  if (ts.isConstructorDeclaration(signature)) return usesOfConstructor(model, signature);
  const isHeld =
    ts.isVariableDeclaration(signature.parent) ||
    isMember(signature.parent) ||
    ts.isParameter(signature.parent);
  const declaration = signature.name ? signature : isHeld ? (signature.parent as ts.Declaration) : undefined;
  if (!declaration) return ts.isExpression(signature) ? [signature] : [];
  return referencesTo(model, declaration)
    .map(accessOf)
    .filter(
      (use) =>
        ts.isExpression(use) &&
        (!ts.isIdentifier(use) || isReference(use)) &&
        !ts.isExportSpecifier(use.parent),
    );
}

function usesOfConstructor(model: Model, constructor: ts.ConstructorDeclaration): ts.Node[] {
  const owner = kindOfNode(model, constructor.parent);
  const declaresOne = ({ node }: Kind): boolean =>
    ts.isClassLike(node) && node.members.some(ts.isConstructorDeclaration);
  const sharing = [
    ...reachable(owner ? [owner] : [], (kind) => childrenOf(kind).filter((it) => !declaresOne(it))),
  ];
  const superCalls = findAll(
    sharing.flatMap((kind) =>
      childrenOf(kind)
        .filter(declaresOne)
        .map(({ node }) => node),
    ),
    (node) => node.kind === ts.SyntaxKind.SuperKeyword,
  );
  return [...sharing.flatMap(({ node }) => referencesTo(model, node).map(accessOf)), ...superCalls];
}

/** The expressions that a value can come from: both arms of `?:`, the elements of an array, and so on. */
export function sourcesOf(expression: ts.Expression): ts.Expression[] {
  const found = reachable([expression], partsOf);
  return [...found].filter((node) => partsOf(node).length === 0 && !ts.isArrayLiteralExpression(node));
}

export function partsOf(node: ts.Expression): readonly ts.Expression[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (
    hasOperator(node, ts.SyntaxKind.BarBarToken) ||
    hasOperator(node, ts.SyntaxKind.QuestionQuestionToken)
  ) {
    return [node.left, node.right];
  }
  if (hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken)) return [node.right];
  const isTransparent =
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isAwaitExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    (ts.isAsExpression(node) && ts.isConstTypeReference(node.type));
  return isTransparent ? [node.expression] : [];
}

const DEEPEST_CONTAINER = 3;

/** What a value of a type holds or yields: itself, or the elements of a collection, promise or function. */
export function contentsOf(model: Model, type: ts.Type, depth = 0): ts.Type[] {
  return presentParts(model, type).flatMap((part) => {
    const isOwnKind = kindOfType(model, part)?.origin === 'own';
    const signature = part.getSymbol()?.name.startsWith('__') ? only(part.getCallSignatures()) : undefined;
    const held = [
      ...typeArgumentsOf(model, part),
      part.getStringIndexType() ?? [],
      signature?.getReturnType() ?? [],
    ].flat();
    if (depth >= DEEPEST_CONTAINER || held.length === 0) return isNever(part) ? [] : part;
    return [...(isOwnKind ? [part] : []), ...held.flatMap((it) => contentsOf(model, it, depth + 1))];
  });
}
