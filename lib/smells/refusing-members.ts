import { cached, cachedWithin } from '../cache.js';
import { descendantsOf } from '../model/hierarchy.js';
import { isAbstract } from '../model/kinds.js';
import { holderName, isInDouble, membersOf, ownerOf, promisesOf } from '../model/members.js';
import type { Model } from '../model/model.js';
import { endingOf, onlyRefuses, rethrows } from '../model/refusals.js';
import { commentsAbove, commentsInside, hasTag } from '../syntax/comments.js';
import { isThis, lastName, rootOf, wrapped } from '../syntax/expressions.js';
import { allMethodsIn } from '../syntax/inventory.js';
import {
  annotationOf,
  asMethod,
  bodyOf,
  functionHeldBy,
  isMember,
  isOptional,
  isPrivate,
  isStatic,
  keyOf,
  type Member,
  type Method,
  methodsIn,
} from '../syntax/members.js';
import { declarationInScope } from '../syntax/scopes.js';
import { findAll, isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { matchesAny } from '../words.js';

// What stubs and placeholders have in common, and where the line between them runs.

export interface RefusalOptions {
  readonly allowClasses: readonly string[];
}

/** The members of a file that may do nothing but throw, judged by syntax alone. */
export const refusalCandidatesIn = cached((file: ts.SourceFile): Method[] =>
  allMethodsIn(file).filter(({ member, body }) => {
    const ending = body && endingOf(body);
    if (!ending || isStatic(member) || isPrivate(member) || !mayHaveContract(member.parent)) return false;
    return !('call' in ending) || mayThrow(ending.call, member);
  }),
);

function mayHaveContract(holder: ts.Node): boolean {
  if (!ts.isObjectLiteralExpression(holder) || isJavaScript(holder) || wrapped(holder) !== holder)
    return true;
  return !ts.isVariableDeclaration(holder.parent) || holder.parent.type !== undefined;
}

function mayThrow(call: ts.CallExpression, { parent }: Member): boolean {
  const root = rootOf(call.expression);
  const key = lastName(call.expression)?.text;
  const declaration = ts.isIdentifier(root)
    ? declarationInScope(root)
    : ts.isClassLike(parent)
      ? parent.members.findLast((it) => isMember(it) && keyOf(it) === key)
      : undefined;
  if (!declaration) return isThis(root) && ts.isClassLike(parent) && parent.heritageClauses !== undefined;
  const signature = ts.isFunctionLike(declaration) ? declaration : functionHeldBy(declaration);
  const body = signature && bodyOf(signature);
  if (!body) return !isThis(root) && !ts.isParameter(declaration);
  const result = signature.type;
  const isDeclaredToThrow =
    result && (result.kind === ts.SyntaxKind.NeverKeyword || ts.isTypePredicateNode(result));
  return (
    isDeclaredToThrow === true || (endingOf(body) !== undefined && (!isThis(root) || isPrivate(declaration)))
  );
}

const REFUSING_CLASS = /^_*(Empty|Void|Null|No[oO]p|empty|null|noop|EMPTY|NULL|NOOP)(?![a-z])/;
const THROWING_IS_THE_JOB = /^_*(throw|raise|fail|panic)(?![a-z])/;
const CALLBACK = /^(on[A-Z]|(error|reject|abort)$)/;
export const VISIT = /^_*visit(?![a-z])/;
const REFLECTION = new Set(['ProxyHandler', 'PropertyDescriptor', 'TypedPropertyDescriptor']);

export function isMeantToRefuse(member: Member, { allowClasses }: RefusalOptions): boolean {
  return REFUSING_CLASS.test(holderName(member)) || matchesAny(holderName(member), allowClasses);
}

/** Whether a member only throws, for none of the reasons that make this right. */
export const refusesWithoutExcuse = cachedWithin((model: Model, member: Member): boolean => {
  const method = asMethod(member);
  if (!method?.body || !onlyRefuses(model, method.signature) || rethrows(method.signature)) return false;
  const key = keyOf(member);
  if (VISIT.test(key) || THROWING_IS_THE_JOB.test(key) || isInDouble(model, member)) return false;
  if (ts.isObjectLiteralExpression(member.parent) && CALLBACK.test(key)) return false;
  if (ts.isSetAccessor(member) && hasGetter(member)) return false;
  const promises = promisesOf(model, member);
  if ([member, ...promises].some((it) => hasTag(it, 'deprecated'))) return false;
  if (promises.some((it) => returnsNever(it) && !asMethod(it)?.body)) return false;
  if (promises[0] && returnsNever(promises[0])) return false;
  const contracts = promises.flatMap((it) => ownerOf(model, it) ?? []);
  if (
    contracts.some(
      ({ name, origin }) => name.endsWith('Visitor') || (origin === 'built-in' && REFLECTION.has(name)),
    )
  ) {
    return false;
  }
  return !(promises.some(isOptional) && commentsInside(method.body).length > 0);
});

/** Beside a working getter a throwing setter means read-only; beside a throwing one it would be a second report. */
function hasGetter(setter: ts.SetAccessorDeclaration & Member): boolean {
  return methodsIn(setter.parent).some(
    ({ member }) => ts.isGetAccessor(member) && keyOf(member) === keyOf(setter),
  );
}

function returnsNever(member: Member): boolean {
  const result = annotationOf(asMethod(member)?.signature ?? member);
  return result !== undefined && /^(never|Promise<never>)$/.test(result.getText());
}

const DEMAND =
  /\b(must|should|needs? to|ha(s|ve) to|required to|expected to)\W+(be\W+)?(overrid|overwrit|implement|provided? by)|\b(implement|overrid)\w*\W+(\w+\W+){0,3}(in|by)\W+(\w+\W+){0,2}(sub-?class|derived|child class|concrete)|\babstract\b(?!\W+class)|\boverride (me|this)\b|subclass responsibility/i;
const PERMISSION = /\b(can|may|could|optionally)\W+(be\W+)?overrid/i;

/** Whether a member's comments or its error say that subclasses must replace it. */
export function demandsOverride({ member, body }: Method): boolean {
  const strings = findAll(
    body ?? [],
    (node) => ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node),
  );
  const calls = findAll(body ?? [], ts.isCallExpression).map(({ expression }) => expression);
  const text = [...commentsAbove(member), ...commentsInside(member)]
    .map((comment) => comment.text)
    .concat([...strings, ...calls].map((node) => node.getText()))
    .join('\n');
  return DEMAND.test(text) && !PERMISSION.test(text);
}

/** Whether a throw-only member is there to be replaced by subclasses, and so is no stub. */
export function isPlaceholder(model: Model, method: Method, seen = new Set<Member>()): boolean {
  const { member, signature } = method;
  const owner = ownerOf(model, member);
  if (!owner || seen.has(member) || !onlyRefuses(model, signature)) return false;
  seen.add(member);
  if (isJavaScript(member) && hasTag(member, 'abstract')) return true;
  const isOverridden = descendantsOf(owner).some((kind) =>
    membersOf(kind)
      .get(keyOf(member))
      ?.some((it) => ts.isClassLike(it.parent) && !isInDouble(model, it)),
  );
  if (!isOverridden && !demandsOverride(method)) return false;
  const [promise] = promisesOf(model, member);
  const repeated = promise && asMethod(promise);
  return !promise || isAbstract(owner) || (repeated !== undefined && isPlaceholder(model, repeated, seen));
}
