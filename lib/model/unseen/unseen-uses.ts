import { cached } from '../../cache.js';
import { unique } from '../../collections.js';
import { touchesMarkup } from '../../repository/components/component.js';
import type { Place } from '../../repository/place.js';
import { spanOf } from '../../syntax/comments.js';
import {
  accessOf,
  callOf,
  isReference,
  isThis,
  isTypeUse,
  isWritten,
  memberReadOn,
  pathOf,
  unwrap,
  wrapped,
  writesTo,
} from '../../syntax/expressions.js';
import { asMethod, isMember, isOptional, parametersOf } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { resolvedCalleeOf } from '../calls/callees.js';
import { COPIES_FIELDS } from '../../conventions.js';
import type { Kind } from '../family/kinds.js';
import { contractTypesOf, ownerOf, declarationsAbove, propertyOf } from '../family/declarations.js';
import { isVariable } from '../flow/edges.js';
import { takesAnyField } from '../flow/property-writes.js';
import { contentsOf, inflowsOf } from '../flow/slots.js';
import { loadsOf } from '../loading/loads.js';
import { filesOf, isTestFile, type Model, originOf } from '../model.js';
import { declarationAt, declarationsAt, occurrencesOf } from '../names/symbols.js';
import { isAny, isAssignable, isTop, presentParts } from '../names/types.js';
import type { Affected } from './affected.js';
import { computedAccessAt, mayChooseMember } from './spelled-keys.js';
import { usesInInlineTemplates, usesInTemplates } from './templates.js';

// Who uses a member of some objects where the compiler cannot see it? Every edit that adds, removes or moves one asks here.

/** The ways to use a member unseen. Each finds its places. */
export const UNSEEN_USES = {
  /** Markup, in a file of its own, in a component or in a string. */
  template: (affected: Affected, key: string) => [
    ...usesInTemplates(affected.model, key),
    ...usesInInlineTemplates(affected.model, key).filter((it) => affected.isTiedTo(it.getSourceFile())),
    ...occurrencesOf(affected.model, key).filter((it) => isUntypedInMarkup(affected.model, it)),
  ],
  /** A string, or a key in a table of options. */
  spelled: (affected: Affected, key: string) =>
    namesTiedTo(affected, key).filter(
      (it) => isSpelledOut(affected.model, it) && mayChooseMember(affected, it),
    ),
  /** An access on a value that has no type, one that did not resolve, or a false one. */
  untyped: (affected: Affected, key: string) =>
    namesTiedTo(affected, key).filter((it) => isUntypedAccess(affected, it)),
  /** Code that takes the object as another type, in which the member is optional. */
  optional: (affected: Affected, key: string) => [
    ...namesTiedTo(affected, key).filter((it) => isReadAsOptional(affected, it)),
    ...handedOverAsOptional(affected, key),
  ],
  /** A name that is only known at run time. It may be any member's, so it says nothing against a new name. */
  computed: (affected: Affected, key: string) =>
    findAll(filesNear(affected), (it) => mayComputeName(affected, key, it)),
  /** A dependency that takes the object as `any`. The same goes for it. */
  handedOver: (affected: Affected) =>
    valuesPassedIn(affected).filter((it) => isTakenUntyped(affected.model, it) && affected.mayBe(it)),
  /** A field of the objects' data, which a new member would meet when the data is copied into them. */
  data: (affected: Affected, key: string) => {
    const fields = namesTiedTo(affected, key).filter((it) => isMember(it.parent) || accessOf(it) !== it);
    return fields.length > 0 && takesAnyData(affected)
      ? fields
      : fields.filter((it) => isBesideSpread(affected, it));
  },
} satisfies Record<string, (affected: Affected, key: string) => readonly (ts.Node | Place)[]>;

export type UnseenUse = keyof typeof UNSEEN_USES;

/** The ways that keep a name from a new member. */
export const AGAINST_A_NEW_NAME: readonly UnseenUse[] = [
  'spelled',
  'untyped',
  'optional',
  'data',
  'template',
];

function namesTiedTo(affected: Affected, key: string): Name[] {
  return occurrencesOf(affected.model, key).filter((it) => affected.isTiedTo(it.getSourceFile()));
}

/** Markup has variables of its own, whose types we do not know. */
function isUntypedInMarkup(model: Model, name: Name): boolean {
  return touchesMarkup(name.getSourceFile(), spanOf(name)) && declarationsAt(model, name).length === 0;
}

/** A string that the compiler takes for mere text, or a key of an object that is no implementer. */
function isSpelledOut(model: Model, name: Name): boolean {
  const { parent } = name;
  if (isMember(parent) && parent.name === name)
    return !asMethod(parent) && declarationsAbove(model, parent).length === 0;
  return ts.isStringLiteralLike(name) && accessOf(name) === name && !ts.isLiteralTypeNode(parent);
}

/** The object that a name is looked up on: in `object.name`, `object['name']` or `const { name } = object`. */
function objectOf(name: Name): ts.Node | undefined {
  const access = accessOf(name);
  if (ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access)) return access.expression;
  const { parent } = name;
  const isTakenOut = ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === name;
  return isTakenOut && ts.isObjectBindingPattern(parent.parent) ? parent.parent : undefined;
}

function isUntypedAccess(affected: Affected, name: Name): boolean {
  const { model } = affected;
  const object = objectOf(name);
  if (!object) return false;
  const declarations = declarationsAt(model, name).filter((it) => !ts.isIndexSignatureDeclaration(it));
  if (!ts.isExpression(object)) {
    const { initializer } = object.parent as { initializer?: ts.Expression };
    const isUntyped = declarations.length === 0 && isAny(model.checker.getTypeAtLocation(object));
    return isUntyped && (!initializer || affected.mayBe(initializer) || affected.mayHideIn(initializer));
  }
  if (affected.includes(model.checker.getTypeAtLocation(object))) return declarations.length === 0;
  const isCast = unwrap(object) !== object && findAll(object, ts.isAssertionExpression).length > 0;
  if (isCast && affected.mayBe(object)) return !declarations.some((it) => ts.isClassLike(it.parent));
  const hasNoType = declarations.length === 0 || (isCast && declarations.every((it) => !ownerOf(model, it)));
  return (hasNoType && affected.mayHideIn(object)) || isNarrowedByOverride(affected, object, name);
}

/** The compiler lets a method's parameter be narrower than its contract's, so it may hold a sibling of its declared class. */
function isNarrowedByOverride(affected: Affected, value: ts.Node, name: Name): boolean {
  const { model } = affected;
  const { checker } = model;
  const parameter = ts.isIdentifier(value) ? declarationInScope(value) : undefined;
  if (!parameter || !ts.isParameter(parameter) || !ts.isMethodDeclaration(parameter.parent)) return false;
  const method = parameter.parent;
  const position = parametersOf(method).indexOf(parameter);
  return contractTypesOf(model, method.parent)
    .flatMap((type) => propertyOf(model, type, method) ?? [])
    .flatMap((property) => checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures())
    .flatMap(({ parameters }) => parameters[position] ?? [])
    .map((it) => checker.getTypeOfSymbol(it))
    .some((type) => affected.includes(type) && type.getProperty(name.text) !== undefined);
}

function isReadAsOptional(affected: Affected, name: Name): boolean {
  const { model, kinds } = affected;
  const object = objectOf(name);
  const type = object && model.checker.getTypeAtLocation(object).getNonNullableType();
  if (!type || affected.includes(type) || !declarationsAt(model, name).some(isOptional)) return false;
  return kinds.some(
    (it) =>
      isAssignable(model, model.checker.getDeclaredTypeOfSymbol(it.symbol), type) !== false &&
      sharesMember(it, type),
  );
}

/** Any object is assignable to a type whose members are all optional, but the compiler asks for one in common. */
function sharesMember({ model, symbol }: Kind, type: ts.Type): boolean {
  const own = model.checker.getDeclaredTypeOfSymbol(symbol);
  return type.getProperties().some(({ name }) => own.getProperty(name));
}

/** As in `new WritableStream(sink)`, where the stream calls `close` if there is one. */
function handedOverAsOptional(affected: Affected, key: string): ts.Node[] {
  const { model } = affected;
  const others = [...filesOf(model, 'foreign'), ...filesOf(model, 'built-in')];
  // Looking at every value is costly, and needless if no library knows the name.
  if (!others.some(({ text }) => text.includes(key))) return [];
  const isOptionalIn = (type: ts.Type): boolean =>
    !affected.includes(type) && ((type.getProperty(key)?.flags ?? 0) & ts.SymbolFlags.Optional) !== 0;
  return valuesPassedIn(affected).filter((value) => {
    const expected = model.checker.getContextualType(value);
    const parts = expected ? [...presentParts(model, expected), ...contentsOf(model, expected)] : [];
    return parts.some(isOptionalIn) && affected.mayBe(value);
  });
}

/** The expressions of the users that are passed, stored or returned, and so may be taken as another type. */
const valuesPassedIn = cached(({ users, model }: Affected): ts.Expression[] => {
  const mayBeObject = (node: ts.Node): node is ts.Expression =>
    ts.isCallOrNewExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isPropertyAccessExpression(node) ||
    isThis(node) ||
    (isReference(node) && !isTypeUse(node));
  const sources = users.filter((it) => !isTestFile(model, it));
  return findAll(sources, mayBeObject).filter((it) => !memberReadOn(it) && !callOf(it));
});

/** As `any`, or by a function that gives the same type back and so may wrap it. A logger's rest parameter does not count. */
function isTakenUntyped(model: Model, value: ts.Expression): boolean {
  const { parent } = value;
  if (!ts.isCallOrNewExpression(parent)) return false;
  const callee = resolvedCalleeOf(model, parent);
  const parameter = callee?.parameters[parent.arguments?.indexOf(value) ?? -1];
  if (!callee || !parameter) return false;
  const type = model.checker.getTypeAtLocation(parameter);
  const mayWrap = type.isTypeParameter() && callee.type?.getText() === parameter.type?.getText();
  const isProxy = pathOf(parent.expression) === 'Proxy';
  return (originOf(model, parameter) === 'foreign' || isProxy) && (isTop(type) || mayWrap);
}

/** The users, and the helpers that they load. */
function filesNear({ users, model }: Affected): ts.SourceFile[] {
  return unique([...users, ...users.flatMap((file) => loadsOf(model, file).flatMap((it) => it.file ?? []))]);
}

function mayComputeName(affected: Affected, key: string, node: ts.Node): boolean {
  const { model } = affected;
  const [object, name] = computedAccessAt(node) ?? [];
  if (!object || !name || ts.isLiteralExpression(name) || isWritten(node) || isOwnKeyOf(object, name))
    return false;
  const typeOf = (it: ts.Expression): ts.Type => model.checker.getTypeAtLocation(unwrap(it));
  const hasMember = (type: ts.Type): boolean =>
    affected.includes(type) && type.getProperty(key) !== undefined;
  const mayBeKey = (type: ts.Type): boolean =>
    type.isStringLiteral()
      ? type.value === key
      : !(type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike));
  return (
    presentParts(model, typeOf(name)).some(mayBeKey) &&
    [object, ...valuesBehindUntyped(model, unwrap(object))].some((it) =>
      presentParts(model, typeOf(it)).some(hasMember),
    )
  );
}

/** What is put into a variable or a parameter whose type says nothing of its members. */
function valuesBehindUntyped(model: Model, value: ts.Expression): readonly ts.Expression[] {
  const type = ts.isIdentifier(value) ? model.checker.getTypeAtLocation(value) : undefined;
  const slot = type && (isTop(type) || type.getStringIndexType()) ? declarationAt(model, value) : undefined;
  return slot && isVariable(slot) ? inflowsOf(model, slot).values : [];
}

/** In `for (key in value) value[key]`, a member that is gone is not asked for. */
function isOwnKeyOf(value: ts.Expression, key: ts.Expression): boolean {
  const loop = ts.findAncestor(key, ts.isForInStatement);
  if (!loop || pathOf(value) === undefined || pathOf(loop.expression) !== pathOf(value)) return false;
  const { initializer } = loop;
  const variable = ts.isVariableDeclarationList(initializer)
    ? initializer.declarations[0]?.name
    : initializer;
  return variable?.getText() === key.getText() && writesTo(key.getText(), [loop.statement]).length === 0;
}

/** Whether the objects are given fields whose names are not written there, as by `Object.assign(shape, saved)`. */
export const takesAnyData = cached((affected: Affected): boolean => {
  const isFilled = (value: ts.Expression): boolean => {
    const { parent } = wrapped(value);
    const isCopiedInto =
      ts.isCallExpression(parent) &&
      parent.arguments.length > 1 &&
      COPIES_FIELDS.test(pathOf(parent.expression) ?? '');
    return isCopiedInto
      ? parent.arguments[0] === wrapped(value) && !parent.arguments.slice(1).every(hasWrittenKeys)
      : takesAnyField(value);
  };
  return valuesPassedIn(affected).some(
    (it) => isFilled(it) && affected.includes(affected.model.checker.getTypeAtLocation(unwrap(it))),
  );
});

function hasWrittenKeys(value: ts.Expression): boolean {
  return ts.isObjectLiteralExpression(value) && !value.properties.some(ts.isSpreadAssignment);
}

/** The `kind` of `{ ...shape, kind }`. */
function isBesideSpread(affected: Affected, { parent }: Name): boolean {
  const properties = ts.isObjectLiteralExpression(parent.parent) ? [...parent.parent.properties] : [];
  return properties.filter(ts.isSpreadAssignment).some(({ expression }) => affected.mayBe(expression));
}
