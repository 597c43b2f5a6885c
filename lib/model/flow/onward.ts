import { enclosingFunction, thisOwner } from '../../syntax/control-flow.js';
import {
  accessOf,
  callOf,
  isThis,
  isThisOrSuper,
  isWritten,
  memberReadOn,
  wrapped,
} from '../../syntax/expressions.js';
import { bodyOf, functionHeldBy, isMember, isStatic, keyOf, parametersOf } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { ELEMENT_CALLBACK } from '../conventions.js';
import { prototypeChainOf } from '../family/hierarchy.js';
import { makersOf } from '../family/instances.js';
import { classNamed, type Kind } from '../family/kinds.js';
import { inheritedMember, ownerOf, promisesOf, selfReadsOf } from '../family/promises.js';
import { isTestFile, type Model } from '../model.js';
import { usesOf } from '../names/parameter-uses.js';
import { declarationAt, referencesWhere, symbolAt } from '../names/symbols.js';
import { partsOf, usesOfFunction } from './slots.js';

// Follows the instances of a class forwards, from each `new` to the members that are read on them. It leaves out
// whatever would mix them with other objects: properties read from outside, tables, and results of shared helpers.

const MOST_PLACES = 400;
const MOST_CALLS = 5;

/** An expression that holds an instance, or a list with one in it. */
interface Place {
  readonly value: ts.Node;
  /** The class of `this` here, while the instance is still with the object that made it. */
  readonly maker: Kind | undefined;
  /** Whether it came in as an argument. It then goes back only to that caller, not to all. */
  readonly isArgument: boolean;
  readonly calls: number;
}

export interface Arrival {
  readonly read: ts.PropertyAccessExpression;
  readonly maker: Kind | undefined;
}

export interface Route {
  /** Whether to assume that a call through a contract's factory method may get any implementer's result. */
  readonly throughContracts: boolean;
  /** Whether the code has asked what a value is before it passes it on. */
  readonly isChecked: (argument: ts.Expression) => boolean;
}

/** The member reads that an instance of a class arrives at, nearest first. */
export function arrivalsOf(kind: Kind, route: Route): Arrival[] {
  const { model } = kind;
  const places: Place[] = makersOf(kind)
    .filter(ts.isNewExpression)
    .map((value) => {
      const holder = thisOwner(value);
      const maker = holder && !isStatic(holder) ? ownerOf(model, holder) : undefined;
      return { value, maker, isArgument: false, calls: 0 };
    });
  const seen = new Set<ts.Node>();
  const arrivals: Arrival[] = [];
  for (const place of places) {
    if (seen.size >= MOST_PLACES) break;
    const { value, maker, calls } = place;
    if (seen.has(value) || calls > MOST_CALLS || isTestFile(model, value.getSourceFile())) continue;
    seen.add(value);
    const read = memberReadOn(value);
    if (read && inheritedMember(kind, read.name.text)) arrivals.push({ read, maker });
    else places.push(...placesAfter(model, place, route));
  }
  return arrivals;
}

function placesAfter(model: Model, place: Place, route: Route): Place[] {
  const value = wrapped(place.value) as ts.Expression;
  const { parent } = value;
  const at = (values: readonly ts.Node[]): Place[] => values.map((it) => ({ ...place, value: it }));
  if (ts.isExpression(parent) && partsOf(parent).includes(value)) return at([parent]);
  if (ts.isElementAccessExpression(parent)) return [];
  if (ts.isVariableDeclaration(parent)) return at(readsOf(model, parent, value));
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
    return at(parent.initializer.declarations.flatMap((it) => readsOf(model, it, value)));
  if (ts.isPropertyDeclaration(parent) && isMember(parent))
    return at(fieldReadsOf(place.maker ?? ownerOf(model, parent), keyOf(parent)));
  if (ts.isBinaryExpression(parent) && parent.right === value && isWritten(parent.left))
    return at([parent, ...readsAfterWrite(model, parent, place.maker)]);
  if (ts.isPropertyAccessExpression(parent)) {
    const [callback] = (ELEMENT_CALLBACK.test(parent.name.text) && callOf(parent)?.arguments) || [];
    const element = callback && ts.isFunctionLike(callback) ? callback.parameters[0] : undefined;
    return element ? at(readsOf(model, element, element)) : [];
  }
  if (ts.isCallOrNewExpression(parent))
    return route.isChecked(value) ? [] : placesInCallee(model, place, parent, value);
  const isResult = ts.isReturnStatement(parent) || (ts.isArrowFunction(parent) && parent.body === value);
  const source = isResult && !place.isArgument ? enclosingFunction(value) : undefined;
  return source ? placesInCallers(model, place, source, route) : [];
}

/** The reads of a variable from a place on, until something else is put into it. */
function readsOf(model: Model, variable: ts.Declaration, from: ts.Node): ts.Node[] {
  // An object literal leads nowhere that we follow, and its keys are costly to resolve.
  const isFollowed = (name: ts.Node): boolean => !ts.isObjectLiteralElementLike(name.parent);
  const later = referencesWhere(model, variable, isFollowed).filter(
    (it) => it.getSourceFile() !== from.getSourceFile() || it.pos >= from.end,
  );
  const write = later.findIndex(isWritten);
  return (write < 0 ? later : later.slice(0, write)).map(accessOf);
}

function fieldReadsOf(holder: Kind | undefined, key: string): ts.Node[] {
  return holder ? selfReadsOf(holder, key).filter((it) => !isWritten(it)) : [];
}

function readsAfterWrite(model: Model, write: ts.BinaryExpression, maker: Kind | undefined): ts.Node[] {
  const { left } = write;
  if (ts.isPropertyAccessExpression(left)) {
    const holder = isThis(left.expression) ? thisOwner(left) : undefined;
    return holder ? fieldReadsOf(maker ?? ownerOf(model, holder), left.name.text) : [];
  }
  const variable = ts.isIdentifier(left) ? declarationAt(model, left) : undefined;
  return variable ? readsOf(model, variable, write) : [];
}

function placesInCallee(
  model: Model,
  { calls }: Place,
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Expression,
): Place[] {
  const position = call.arguments?.indexOf(argument) ?? -1;
  const callee = position < 0 ? undefined : calleeOf(model, call);
  const parameter = callee && bodyOf(callee) ? parametersOf(callee)[position] : undefined;
  if (!parameter) return [];
  const fields = ts.isParameterPropertyDeclaration(parameter, parameter.parent)
    ? fieldReadsOf(ownerOf(model, parameter), parameter.name.text)
    : [];
  const uses = usesOf(model, parameter);
  return [...(uses.some(isWritten) ? [] : uses), ...fields].map((value) => ({
    value,
    maker: undefined,
    isArgument: true,
    calls: calls + 1,
  }));
}

/** Found by name, because resolving the call would check all its arguments. */
function calleeOf(
  model: Model,
  call: ts.CallExpression | ts.NewExpression,
): ts.SignatureDeclaration | undefined {
  if (ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword) {
    const holder = ts.isNewExpression(call) ? undefined : thisOwner(call);
    const kind = holder ? ownerOf(model, holder) : classNamed(model, call.expression);
    return [...(kind ? prototypeChainOf(kind) : [])]
      .slice(holder ? 1 : 0)
      .flatMap(({ node }): readonly ts.Node[] => node.members)
      .filter(ts.isConstructorDeclaration)
      .find(({ body }) => body);
  }
  const declaration = symbolAt(model, call.expression)?.declarations?.at(-1);
  return declaration && (ts.isFunctionLike(declaration) ? declaration : functionHeldBy(declaration));
}

function placesInCallers(model: Model, place: Place, source: ts.SignatureDeclaration, route: Route): Place[] {
  const results = (uses: readonly ts.Node[], maker: Kind | undefined): Place[] =>
    uses
      .flatMap((use) => (ts.isGetAccessor(source) ? use : (callOf(use) ?? [])))
      .map((value) => ({ value, maker, isArgument: false, calls: place.calls + 1 }));
  const member = [source, source.parent].find(isMember);
  if (!member) return results(usesOfFunction(model, source), undefined);
  const { maker } = place;
  const inMaker = maker ? results(selfReadsOf(maker, keyOf(member)), maker) : [];
  const promises = promisesOf(model, member);
  // A method of a base, or one that fulfils a contract, is also called on objects that make something else.
  const isShared = promises.length > 0 || (maker !== undefined && maker.node !== member.parent);
  if (isShared && !route.throughContracts) return inMaker;
  const elsewhere = [member, ...promises]
    .flatMap((it) => referencesWhere(model, it, (name) => isReadOnAnother(name, maker !== undefined)))
    .map(accessOf);
  return [...inMaker, ...results(elsewhere, undefined)];
}

function isReadOnAnother(name: ts.Node, isSelfKnown: boolean): boolean {
  const read = accessOf(name);
  return ts.isPropertyAccessExpression(read) && !(isSelfKnown && isThisOrSuper(read.expression));
}

/** Whether an instance is handed out by a factory or kept by another object, where it mixes with its siblings. */
export function isHandedOn(kind: Kind): boolean {
  return makersOf(kind)
    .filter(ts.isNewExpression)
    .some((creation) => {
      const holder = thisOwner(creation);
      if (holder && isMember(holder) && promisesOf(kind.model, holder).length > 0) return true;
      const { parent } = wrapped(creation);
      if (holder && isMember(holder) && ts.isReturnStatement(parent)) return true;
      const uses = ts.isVariableDeclaration(parent) ? readsOf(kind.model, parent, creation) : [creation];
      return uses.some((use) => ts.isNewExpression(wrapped(use).parent));
    });
}
