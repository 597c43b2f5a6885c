import {
  accessOf,
  callOf,
  hasOperator,
  lastName,
  memberReadOn,
  pathOf,
  unwrap,
  wrapped,
} from '../../syntax/expressions.js';
import { bodyOf, isMember } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Call } from '../calls/callees.js';
import { LOGGING_CALL } from '../../conventions.js';
import { kindOfNode } from '../family/kinds.js';
import { isValue, isVariable, originsOf, ownCalleeOf } from '../flow/edges.js';
import { partsOf } from '../flow/slots.js';
import { type Model, originOf } from '../model.js';
import { declarationAt, referencesTo } from '../names/symbols.js';
import type { Affected } from './affected.js';

const MOST_STEPS = 300;

/** Unlike `Object.keys`, these also find the methods of a prototype, among which the file may look for a name. */
const LISTS_METHODS = /\b(getOwnProperty(Names|Descriptors)|Reflect\.ownKeys)\(/;

/**
 * Whether a string, or the key of an object literal, may end up choosing a member of the affected objects. It is followed
 * forwards, through lists, constants and calls, until it is used as a key or is handed over together with such an object.
 */
export function mayChooseMember(affected: Affected, name: Name): boolean {
  const isKey = isMember(name.parent) && name.parent.name === name;
  if (isKey && !ts.isObjectLiteralExpression(name.parent.parent)) return false;
  if (!isKey && (isListedInClass(affected, name) || LISTS_METHODS.test(name.getSourceFile().text)))
    return true;
  const carriers = new Set<ts.Node>([isKey ? name.parent.parent : name]);
  for (const carrier of carriers) {
    if (carriers.size > MOST_STEPS) return false;
    if (isHandedOverBeside(affected, carrier) || (!isKey && isUsedAsKey(affected, carrier))) return true;
    for (const next of carriersAfter(affected.model, carrier, !isKey)) carriers.add(next);
  }
  return false;
}

/** A base class or a decorator may read a list or a table of names from the class, as Backbone reads `events`. */
function isListedInClass(affected: Affected, text: ts.Node): boolean {
  const holder = ts.findAncestor(text, ts.isClassLike);
  const kind = holder && kindOfNode(affected.model, holder);
  if (!kind || !affected.includes(affected.model.checker.getDeclaredTypeOfSymbol(kind.symbol))) return false;
  const isInTable = ts.isArrayLiteralExpression(text.parent) || ts.isPropertyAssignment(text.parent);
  const isInField = ts.findAncestor(text, ts.isClassElement)?.kind === ts.SyntaxKind.PropertyDeclaration;
  return (isInTable && isInField) || ts.findAncestor(text, ts.isDecorator) !== undefined;
}

function isUsedAsKey(affected: Affected, carrier: ts.Node): boolean {
  const [object, key] = computedAccessAt(carrier.parent) ?? [];
  return key === carrier && object !== undefined && (affected.mayBe(object) || affected.mayHideIn(object));
}

/** As in `bindAll(this, 'save')`, where the code that is called cannot be read. */
function isHandedOverBeside(affected: Affected, carrier: ts.Node): boolean {
  const { model } = affected;
  const call = callTaking(carrier);
  if (!call || readableCalleeOf(model, call) || LOGGING_CALL.test(pathOf(call.expression) ?? ''))
    return false;
  if (ts.isNewExpression(call) && /(Error|Exception)$/.test(lastName(call.expression)?.text ?? ''))
    return false;
  const callee = unwrap(call.expression);
  const declaration = declarationAt(model, callee);
  const isOfDependency = !declaration || originOf(model, declaration) === 'foreign';
  const receiver = ts.isPropertyAccessExpression(callee) && isOfDependency ? [callee.expression] : [];
  const passed = (call.arguments ?? ([] as readonly ts.Expression[])).flatMap((it) =>
    ts.isObjectLiteralExpression(it) ? originsOf(model, it).sources.filter(isValue) : it,
  );
  const [first] = call.arguments ?? [];
  const isAfterUntyped = first !== undefined && first !== carrier && affected.mayHideIn(first);
  return isAfterUntyped || [...receiver, ...passed].some((it) => it !== carrier && affected.mayBe(it));
}

/** The expressions that hold the same next. A key is no value, so it does not come out of its object. */
function carriersAfter(model: Model, carrier: ts.Node, isValueItself: boolean): readonly ts.Node[] {
  const { parent } = carrier;
  const usesOfSlot = (slot: ts.Declaration): ts.Node[] => {
    const name = ts.getNameOfDeclaration(slot);
    const isPattern = name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name));
    const declarations = isPattern ? (isValueItself ? findAll(name, ts.isBindingElement) : []) : [slot];
    return declarations.flatMap((it) => referencesTo(model, it)).map(accessOf);
  };
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) return [parent.parent];
  if (
    ts.isExpression(parent) &&
    (wrapped(carrier) !== carrier || partsOf(parent).some((it) => it === carrier))
  )
    return [parent];
  if (isVariable(parent)) return usesOfSlot(parent);
  if (hasOperator(parent, ts.SyntaxKind.EqualsToken) && parent.right === carrier)
    return [declarationAt(model, parent.left) ?? []].flat().flatMap(usesOfSlot);
  const call = callTaking(carrier);
  if (call) {
    const { parameters = [] } = readableCalleeOf(model, call) ?? {};
    const position = call.arguments?.indexOf(carrier as ts.Expression) ?? 0;
    return parameters.filter((it, at) => at === position || it.dotDotDotToken).flatMap(usesOfSlot);
  }
  if (!isValueItself) return [];
  if (ts.isForOfStatement(parent))
    return findAll(parent.initializer, ts.isVariableDeclaration).flatMap(usesOfSlot);
  if (ts.isElementAccessExpression(parent)) return parent.expression === carrier ? [parent] : [];
  const read = memberReadOn(carrier);
  const [callback] = (read && callOf(read)?.arguments) ?? [];
  if (callback && ts.isFunctionLike(callback)) return callback.parameters.slice(0, 1).flatMap(usesOfSlot);
  return read ? [read] : [];
}

function callTaking(argument: ts.Node): Call | undefined {
  const { parent } = argument;
  return ts.isCallOrNewExpression(parent) && parent.expression !== argument ? parent : undefined;
}

function readableCalleeOf(model: Model, call: Call): ts.SignatureDeclaration | undefined {
  const callee = ownCalleeOf(model, call);
  return callee && bodyOf(callee) && callee;
}

/** The object and the key in `object[key]`, `key in object` and `Reflect.get(object, key)`. */
export function computedAccessAt(node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isElementAccessExpression(node)) return [node.expression, node.argumentExpression];
  if (hasOperator(node, ts.SyntaxKind.InKeyword)) return [node.right, node.left];
  const isReflection =
    ts.isCallExpression(node) && /^Reflect\.(get|has)$/.test(pathOf(node.expression) ?? '');
  return isReflection ? node.arguments : undefined;
}
