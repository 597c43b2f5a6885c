import { cached } from '../../cache.js';
import { VISITOR_NAME } from '../../conventions.js';
import { endingOf, onlyThrows } from '../../model/calls/throwing.js';
import {
  holderName,
  inheritedMember,
  isInDouble,
  ownerOf,
  selfReadsOf,
} from '../../model/family/declarations.js';
import { isConcrete, prototypeChainOf, subclassesOf } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import { isConst, type Kind } from '../../model/family/kinds.js';
import { isOnPrototypeOf } from '../../model/family/prototypes.js';
import { isTestFile, type Model, originOf } from '../../model/model.js';
import { hasReference } from '../../model/names/symbols.js';
import { commentsAbove, commentsInside, hasTag } from '../../syntax/comments.js';
import { enclosingFunction } from '../../syntax/control-flow.js';
import { isInExport } from '../../syntax/exports.js';
import { isReference, isTypeUse, pathOf, wrapped, writesTo } from '../../syntax/expressions.js';
import {
  annotationOf,
  asMethod,
  bodyOf,
  givenName,
  hasModifier,
  isOptional,
  keyOf,
  type Member,
  type Method,
  methodsIn,
} from '../../syntax/members.js';
import { withoutUnsupportedMark } from '../../syntax/unsupported-mark.js';
import { contains, findAll } from '../../syntax/walk.js';
import { argumentOf } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import type { Exemptions } from '../smell.js';

/** A member that only throws, with the members of contracts that it fulfils, nearest first. */
interface Thrower extends Method {
  readonly model: Model;
  readonly declarations: readonly Member[];
}

/** For stubs and placeholders alike. */
export const THROW_EXEMPTIONS: Exemptions<Thrower> = {
  'Test double': ({ model, member }) => isInDouble(model, member),
  'Null object': ({ member }) => isStubOfNullObject(member),
  Deprecated: ({ member, declarations }) =>
    [member, member.parent, ...declarations].some((it) => hasTag(it, 'deprecated')),
  'Expected to throw': isExpectedToThrow,
  Handler: isHandler,
  'Read-only property': ({ member }) => ts.isSetAccessor(member) && hasGetter(member),
  'Replaced at run time': ({ model, member }) => isPatched(model, member),
};

export const STUB_EXEMPTIONS: Exemptions<Thrower> = {
  'Never runs': ({ model, member }) =>
    isReplacedDefault(model, member) ||
    isHookOfReplacedCode(model, member) ||
    [ownerOf(model, member) ?? []].flat().some(onlyTypesStubs),
};

/** Whether the member's name or its contract tells callers of the throw, or a comment explains it in an optional member. */
function isExpectedToThrow({ member, declarations }: Thrower): boolean {
  return (
    THROWING_IS_THE_JOB.test(keyOf(member)) ||
    declarations.some(
      (it, index) => documentsThrow(it) || (returnsNever(it) && (index === 0 || !asMethod(it)?.body)),
    ) ||
    (declarations.some(isOptional) && commentsInside(member).length > 0)
  );
}

/** Whether a member is called for one case, such as an error or one kind of node. To throw is a way to handle that case. */
function isHandler({ model, member, signature, declarations }: Thrower): boolean {
  const isTrap = (it: Member): boolean =>
    REFLECTION.has(holderName(it)) && originOf(model, it) === 'built-in';
  return (
    rethrows(signature) ||
    VISIT_METHOD.test(keyOf(member)) ||
    (ts.isObjectLiteralExpression(member.parent) && ERROR_CALLBACK.test(keyOf(member))) ||
    declarations.some((it) => VISITOR_NAME.test(holderName(it)) || isTrap(it))
  );
}

/** A parameter that holds an error. Matches `err`, `parseError`; not `event`. */
const ERROR_NAME = /^_?(e|ex|err|error|exception|cause|reason|failure)$|(Error|Exception)$/;

/**
 * A class or object that is there to have nothing, or a function that makes one.
 * Matches `NullStore`, `EMPTY_LIST`, `StorageNull`, `createDummyServer`; not `Nullable`.
 */
const NULL_OBJECT_NAME =
  /^_*(create|make)?(Empty|Void|Disabled|Trivial|Null|No[oO]p|NotImplemented|Unsupported|empty|null|noop|EMPTY|NULL|NOOP)(?![a-z])|[a-z](Null|No[oO]p)$|(Dummy|Fake|Mock)(?![a-z])/;

/** A class that does without something. Matches `NoCache`; not `Node`, `NOTE`. */
const WITHOUT_NAME = /^_*[Nn]o[A-Z]|^NO_/;

/**
 * A comment that tells callers of a throw.
 * Matches `@throws if closed`, `Throws a RangeError`, `will throw`; not `never throws`, `must not throw`, `Throw the dice`.
 */
const DOCUMENTS_A_THROW =
  /@(throws?|exception)\b|(?<!(never|not|n't|without|no)\s+(be\s+)?)\b(throws|thrown|(will|may|might|can|should|must|or) throw|throw an? \W*\w*(error|exception))\b/i;

/** A member that is called in order to throw. Matches `throwError`, `fail`, `getOrThrow`; not `failover`. */
const THROWING_IS_THE_JOB = /^_*(throw|raise|fail|panic)(?![a-z])|Or(Throw|Fail)$/;

/** A key of an object literal whose function may well throw. Matches `onError`, `reject`; not `once`. */
const ERROR_CALLBACK = /^(on[A-Z]|(error|reject|abort)$)/;

/** A visitor's method. Matches `visitCircle`; not `visited`. */
export const VISIT_METHOD = /^_*visit(?![a-z])/;

/** Whether a class or an object says by its name that it is there to have nothing. */
export function isNullObjectByName(holder: ts.Node): boolean {
  const maker = ts.isObjectLiteralExpression(holder) ? enclosingFunction(holder) : undefined;
  return [holder, maker].some((it) => it && NULL_OBJECT_NAME.test(givenName(it) ?? ''));
}

/** A `No…` class means the stubs that it writes. It may still forget an override. */
export function isStubOfNullObject({ parent }: Member): boolean {
  return isNullObjectByName(parent) || WITHOUT_NAME.test(givenName(parent) ?? '');
}

const REFLECTION = new Set(['ProxyHandler', 'PropertyDescriptor', 'TypedPropertyDescriptor']);

/** A placeholder's `@throws` describes the placeholder, and excuses no stub that overrides it. A list of classes excuses only those. */
function documentsThrow(declaration: Member): boolean {
  const body = asMethod(declaration)?.body;
  const ending = body && endingOf(body);
  if (ending && 'thrown' in ending) return false;
  return commentsAbove(declaration).some(({ text }) => DOCUMENTS_A_THROW.test(withoutUnsupportedMark(text)));
}

/** Whether a throw only stands in until the real thing is put in its place: in its class, or in the object's variable. */
function isPatched(model: Model, member: Member): boolean {
  const owner = ownerOf(model, member);
  if (owner) return isOnPrototypeOf(owner, keyOf(member));
  const holder = wrapped(member.parent).parent;
  return (
    ts.isVariableDeclaration(holder) &&
    !isConst(holder) &&
    writesTo(holder.name.getText(), [holder.parent.parent.parent]).length > 0
  );
}

/** Beside a working getter a throwing setter means read-only; beside a throwing one it would be a second report. */
function hasGetter(setter: ts.SetAccessorDeclaration & Member): boolean {
  return methodsIn(setter.parent).some(
    ({ member }) => ts.isGetAccessor(member) && keyOf(member) === keyOf(setter),
  );
}

function returnsNever(member: Member): boolean {
  const result = annotationOf(asMethod(member)?.signature ?? member);
  return (
    result !== undefined && (argumentOf(result, 'Promise') ?? result).kind === ts.SyntaxKind.NeverKeyword
  );
}

/** Whether what a function throws is its own parameter, bare or wrapped: it handles errors, and is no stub. */
function rethrows(signature: ts.SignatureDeclaration): boolean {
  const body = bodyOf(signature);
  const ending = body && endingOf(body);
  if (!ending) return false;
  const parameters = signature.parameters.map(({ name }) => name.getText());
  const thrown = 'thrown' in ending && ending.thrown ? pathOf(ending.thrown) : undefined;
  return (
    parameters.includes(thrown?.split('.')[0] ?? '') ||
    findAll(body, isReference).some(({ text }) => parameters.includes(text) && ERROR_NAME.test(text))
  );
}

/** The class is never made: it is only there to be named by the parameters of stubs. */
const onlyTypesStubs = cached(({ model, node }: Kind): boolean => {
  const counts = (it: ts.Node): boolean =>
    !isInExport(it) && !ts.isImportSpecifier(it.parent) && !isTestFile(model, it.getSourceFile());
  const typesAStub = (mention: ts.Node): boolean => {
    const signature = isTypeUse(mention) ? ts.findAncestor(mention, isMethodParameter)?.parent : undefined;
    return signature !== undefined && onlyThrows(model, signature);
  };
  return (
    hasReference(model, node, (it) => counts(it) && !contains(node, it) && isTypeUse(it), typesAStub) &&
    !hasReference(model, node, (it) => counts(it) && !typesAStub(it))
  );
});

function isMethodParameter(node: ts.Node): node is ts.ParameterDeclaration {
  return ts.isParameter(node) && bodyOf(node.parent) !== undefined;
}

/** A protected member that its base calls, but only from methods that the class has replaced. */
function isHookOfReplacedCode(model: Model, member: Member): boolean {
  const owner = hasModifier(member, ts.ModifierFlags.Protected) ? ownerOf(model, member) : undefined;
  const isCalledBy = (kind: Kind): boolean => selfReadsOf(kind, keyOf(member)).length > 0;
  const callsSuper = (kind: Kind): boolean =>
    findAll(kind.node, ts.isPropertyAccessExpression).some(
      (it) => it.expression.kind === ts.SyntaxKind.SuperKeyword,
    );
  return (
    owner !== undefined &&
    [...prototypeChainOf(owner)].some(isCalledBy) &&
    ![owner, ...subclassesOf(owner)].some((it) => isCalledBy(it) || callsSuper(it))
  );
}

/** A base's answer for when no subclass is chosen: each of its several subclasses has working code instead. */
function isReplacedDefault(model: Model, member: Member): boolean {
  const owner = ownerOf(model, member);
  const heirs = owner ? subclassesOf(owner).filter((it) => isConcrete(it) && !isOnlyABase(it)) : [];
  return heirs.length > 1 && heirs.every((heir) => !onlyThrows(model, inheritedMember(heir, keyOf(member))));
}
