import { unique } from '../../collections.js';
import type { Draft } from '../../edit/draft.js';
import { isUsedIn } from '../../edit/fresh-names.js';
import { resolvedCalleeOf } from '../../model/calls/callees.js';
import { classesOf, familyOf, isOfFamily } from '../../model/family/hierarchy.js';
import { isClass, type Kind, kindOfType, kindsOfType } from '../../model/family/kinds.js';
import { contractTypesOf, inheritedMember, propertyOf } from '../../model/family/promises.js';
import { inflowsOf, sourcesOf } from '../../model/flow/slots.js';
import { loadsOf } from '../../model/loading/loads.js';
import { filesOf, type Model, originOf } from '../../model/model.js';
import { declarationAt, declarationsAt, referencesTo } from '../../model/names/symbols.js';
import { isAny, isAssignable, isTop, presentParts } from '../../model/names/types.js';
import { isComponent, touchesMarkup } from '../../repository/components/component.js';
import { isTest } from '../../repository/repository.js';
import { spanOf } from '../../syntax/comments.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import {
  accessOf,
  callOf,
  hasOperator,
  isWritten,
  lastName,
  memberReadOn,
  pathOf,
  unwrap,
  wrapped,
  writesTo,
} from '../../syntax/expressions.js';
import { givenName, isMember, isOptional, keyOf, type Member, parametersOf } from '../../syntax/members.js';
import { type Name, occurrencesIn } from '../../syntax/occurrences.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { contains, findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, codeList } from '../../words.js';

// Who could notice that a member is gone.

/**
 * It is a doubt if code near a family could look for the members without the compiler knowing: with `in`, on an untyped
 * value, or through another type that has them as optional.
 */
export function requireUnobserved(draft: Draft, contract: Kind, gone: readonly Member[]): void {
  const { model } = draft;
  const keys = unique(gone.map(keyOf));
  const { checker } = model;
  const users = unique(
    familyOf(contract)
      .flatMap(({ node }) => [node, ...referencesTo(model, node)])
      .map((it) => it.getSourceFile()),
  );
  const imported = users.flatMap((file) => loadsOf(model, file).flatMap((load) => load.file ?? []));
  doubtComputedNames(draft, contract, unique([...users, ...imported]), gone);
  doubtHandedOut(draft, contract, users, keys);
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
    if (!type || type === checker.getAnyType())
      return (
        value !== undefined &&
        !(callOf(access) && !ts.isOptionalChain(access.parent) && isOfUntypedCode(model, value))
      );
    // What comes through an import that does not resolve has no type, but may say what it is: `services.get<Store>()`.
    if (isAny(type) && familyOf(contract).some((kind) => isUsedIn(value, kind.name))) return true;
    const isKin = presentParts(model, type).some((part) => isOfFamily(part, contract));
    if (isKin && isNarrowedByOverride(model, value, contract)) return true;
    const isLoose = isProbe || (!isKin && declarationsAt(model, name).some(isOptional));
    return isLoose && (isKin || (!isAny(type) && isAssignable(model, contractType, type) !== false));
  };
  const files = unique([...users, ...imported, ...filesOf(model, 'own').filter(isComponent)]);
  for (const use of files.flatMap((file) => keys.flatMap((key) => occurrencesIn(file, key))).filter(observes))
    draft.doubt(
      'untraceable',
      `This may look for ${code(use.text)} on a ${code(contract.name)}, and would no longer find it.`,
      use,
    );
}

/** The compiler lets a method's parameter be narrower than its contract's, so it may hold a sibling of its declared class. */
function isNarrowedByOverride(model: Model, value: ts.Node, contract: Kind): boolean {
  const parameter = ts.isIdentifier(value) ? declarationInScope(value) : undefined;
  if (!parameter || !ts.isParameter(parameter) || !ts.isMethodDeclaration(parameter.parent)) return false;
  const method = parameter.parent;
  const position = parametersOf(method).indexOf(parameter);
  const promised = contractTypesOf(model, method.parent)
    .flatMap((type) => propertyOf(model, type, method) ?? [])
    .flatMap((property) => model.checker.getTypeOfSymbol(property).getNonNullableType().getCallSignatures())
    .flatMap(({ parameters }) => parameters[position] ?? []);
  const isContract = (type: ts.Type): boolean => kindOfType(model, type) === contract;
  return (
    promised.some((it) => isContract(model.checker.getTypeOfSymbol(it))) &&
    !isContract(model.checker.getTypeAtLocation(parameter))
  );
}

/** The references to a member, apart from the keys of object literals that implement it. */
export function usesOfMember(model: Model, member: Member): Name[] {
  return referencesTo(model, member).filter(({ parent }) => !isMember(parent));
}

/** Code may choose a member of a family's value by a name that is only known at run time. */
function doubtComputedNames(
  { doubt }: Draft,
  contract: Kind,
  files: readonly ts.SourceFile[],
  gone: readonly Member[],
): void {
  const { model } = contract;
  const keys = unique(gone.map(keyOf));
  // A class that keeps its own member, and whose subclasses do too, has nothing to notice.
  const keepsAll = (kind: Kind): boolean =>
    isClass(kind) &&
    classesOf(kind).every((it) =>
      keys.every((key) => {
        const member = inheritedMember(it, key);
        return member && !gone.includes(member);
      }),
    );
  const mayLack = (type: ts.Type): boolean =>
    isOfFamily(type, contract) && !kindsOfType(model, type).some(keepsAll);
  const typeOf = (node: ts.Node): ts.Type => model.checker.getTypeAtLocation(node);
  const spelled = keys
    .flatMap((key) => files.flatMap((file) => occurrencesIn(file, key)))
    .filter(ts.isStringLiteralLike)
    .filter((it) => !isMember(it.parent) || it.parent.name !== it);
  const mayChoose = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node) && LISTS_METHODS.test(pathOf(node.expression) ?? ''))
      return spelled.length > 0;
    const [value, name] = computedAccessAt(node) ?? [];
    if (!value || !name || ts.isLiteralExpression(name) || isOwnKeyOf(value, name)) return false;
    const mayBeKey = (type: ts.Type): boolean =>
      type.isStringLiteral()
        ? keys.includes(type.value)
        : !(type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike));
    const parts = [unwrap(value), ...valuesBehindUntyped(model, unwrap(value))].flatMap((it) =>
      presentParts(model, typeOf(unwrap(it))),
    );
    // Most such reads fetch data. One that may fetch a method calls it, or has its name at hand.
    const statement =
      ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent) || ts.isClassLike(parent)) ?? node;
    const isLoose =
      spelled.length > 0 &&
      (isUsedAsMethod(model, node) || spelled.some((it) => isAtHand(it, statement))) &&
      parts.some(
        (it) =>
          it.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.NonPrimitive) ||
          isTop(it.getStringIndexType() ?? it),
      ) &&
      !isTable(model, unwrap(value));
    return (isLoose || parts.some(mayLack)) && presentParts(model, typeOf(name)).some(mayBeKey);
  };
  for (const access of findAll(files, mayChoose))
    doubt('observed', `This chooses a member by a computed name, and may choose ${codeList(keys)}.`, access);
}

/** Unlike `Object.keys`, these also find the methods of a prototype. */
const LISTS_METHODS = /^(Object\.getOwnProperty(Names|Descriptors?)|Reflect\.ownKeys)$/;

/** What is put into a variable or a parameter whose type says nothing of its members. */
function valuesBehindUntyped(model: Model, value: ts.Expression): readonly ts.Expression[] {
  const type = ts.isIdentifier(value) ? model.checker.getTypeAtLocation(value) : undefined;
  const slot = type && (isTop(type) || type.getStringIndexType()) ? declarationAt(model, value) : undefined;
  return slot && (ts.isParameter(slot) || ts.isVariableDeclaration(slot))
    ? inflowsOf(model, slot).values
    : [];
}

/** Whether a field or a variable only ever holds object literals, and so no instance of a class. */
function isTable(model: Model, value: ts.Expression): boolean {
  const slot = declarationAt(model, value);
  const isSlot = slot && (ts.isPropertyDeclaration(slot) || ts.isVariableDeclaration(slot));
  const values = isSlot && slot.initializer ? inflowsOf(model, slot).values : [];
  return values.length > 0 && values.every((it) => ts.isObjectLiteralExpression(unwrap(it)));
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

/** A dependency that takes one of the family as `any` may call whatever it has. A logger's rest parameter does not count. */
function doubtHandedOut(
  { doubt }: Draft,
  contract: Kind,
  files: readonly ts.SourceFile[],
  keys: readonly string[],
): void {
  const { model } = contract;
  const { checker } = model;
  const isTakenUntyped = (call: ts.CallExpression | ts.NewExpression, index: number): boolean => {
    const parameter = resolvedCalleeOf(model, call)?.parameters[index];
    return (
      parameter !== undefined &&
      originOf(model, parameter) === 'foreign' &&
      isTop(checker.getTypeAtLocation(parameter))
    );
  };
  const sources = files.filter(({ fileName }) => !isTest(model.repository, fileName));
  const values = findAll(sources, ts.isCallOrNewExpression).flatMap(
    (call) =>
      call.arguments?.filter(
        (it, index) =>
          !ts.isFunctionLike(it) &&
          isOfFamily(checker.getTypeAtLocation(it), contract) &&
          isTakenUntyped(call, index),
      ) ?? [],
  );
  for (const value of values)
    doubt('observed', `A dependency takes this without a type, and may look for ${codeList(keys)}.`, value);
}

/** The object and the name in `object[name]`, `name in object` and `Reflect.get(object, name)`. */
function computedAccessAt(node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isElementAccessExpression(node))
    return isWritten(node) ? undefined : [node.expression, node.argumentExpression];
  if (hasOperator(node, ts.SyntaxKind.InKeyword)) return [node.right, node.left];
  return ts.isCallExpression(node) && /^Reflect\.(get|has)$/.test(pathOf(node.expression) ?? '')
    ? node.arguments
    : undefined;
}

/** A method that is first put in a variable needs its receiver handed back. Without that it is a callback. */
function isUsedAsMethod(model: Model, value: ts.Node): boolean {
  const { parent } = wrapped(value);
  const getsReceiver = (use: ts.Node): boolean =>
    /^(call|apply|bind)$/.test(memberReadOn(use)?.name.text ?? '');
  if (ts.isVariableDeclaration(parent)) return referencesTo(model, parent).some(getsReceiver);
  return (
    callOf(value) !== undefined ||
    getsReceiver(value) ||
    (ts.isTypeOfExpression(parent) && parent.parent.getText().includes('function'))
  );
}

/** Whether a string stands in some code, in a constant that the code reads, or in a call of that code. */
function isAtHand(text: ts.Node, code: ts.Node): boolean {
  const constant = ts.findAncestor(text, (it) =>
    ts.isFunctionLike(it) ? 'quit' : ts.isVariableDeclaration(it),
  );
  const call = ts.findAncestor(text, (it) => (ts.isStatement(it) ? 'quit' : ts.isCallExpression(it)));
  const names = [code, ...findAll(code, ts.isVariableDeclaration, ts.isFunctionLike)].flatMap(
    (it) => givenName(it) ?? [],
  );
  return (
    contains(code, text) ||
    (constant !== undefined && !enclosingFunction(constant) && isUsedIn(code, givenName(constant) ?? '')) ||
    (call !== undefined && ts.isCallExpression(call) && names.includes(lastName(call.expression)?.text ?? ''))
  );
}

/** What comes from a package without types is `any` too. Its variable has a type derived from the package, or holds what untyped code made. */
function isOfUntypedCode(model: Model, value: ts.Node): boolean {
  const declaration = ts.isIdentifier(value) ? declarationInScope(value) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return false;
  if (declaration.type) return findAll(declaration.type, ts.isTypeQueryNode).length > 0;
  const sources = inflowsOf(model, declaration).values.flatMap(sourcesOf);
  const isUntyped = (callee: ts.Expression): boolean =>
    isAny(model.checker.getTypeAtLocation(callee)) && findAll(callee, ts.isAssertionExpression).length === 0;
  return (
    sources.length > 0 && sources.every((it) => ts.isCallOrNewExpression(it) && isUntyped(it.expression))
  );
}
