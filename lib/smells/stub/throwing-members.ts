import { cached, cachedWithin } from '../../cache.js';
import {
  DEMANDS_OVERRIDE,
  DOCUMENTS_A_THROW,
  ERROR_CALLBACK,
  NULL_OBJECT_NAME,
  PERMITS_OVERRIDE,
  REFUSER_NAME,
  THROWING_IS_THE_JOB,
  VISIT_METHOD,
  VISITOR_NAME,
} from '../../model/conventions.js';
import { descendantsOf } from '../../model/hierarchy.js';
import { classNamed, isAbstract, isConst } from '../../model/kinds.js';
import { filesOf, isTestFile, type Model } from '../../model/model.js';
import {
  contractTypesOf,
  holderName,
  isInDouble,
  membersOf,
  ownerOf,
  promisesOf,
} from '../../model/promises.js';
import { endingOf, onlyThrows, rethrows } from '../../model/throwing.js';
import { commentsAbove, commentsInside, hasTag } from '../../syntax/comments.js';
import {
  isThis,
  isWritten,
  lastName,
  memberReadOn,
  rootOf,
  wrapped,
  writesTo,
} from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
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
} from '../../syntax/members.js';
import { occurrencesIn } from '../../syntax/occurrences.js';
import { declarationInScope } from '../../syntax/scopes.js';
import { withoutUnsupportedMark } from '../../syntax/unsupported-mark.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import { argumentOf } from '../../syntax/written-types.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';

// What stubs and placeholders have in common, and where the line between them runs.

export interface ThrowOptions {
  readonly allowClasses: readonly string[];
}

/** The members of a file that may do nothing but throw, judged by syntax alone. */
export const throwCandidatesIn = cached((file: ts.SourceFile): Method[] =>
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

const REFLECTION = new Set(['ProxyHandler', 'PropertyDescriptor', 'TypedPropertyDescriptor']);

export function isMeantToThrow(member: Member, { allowClasses }: ThrowOptions): boolean {
  const name = holderName(member);
  if (NULL_OBJECT_NAME.test(name) || matchesAny(name, allowClasses)) return true;
  const throwing = throwCandidatesIn(member.getSourceFile()).map((it) => it.member);
  return REFUSER_NAME.test(name) && methodsIn(member.parent).every((it) => throwing.includes(it.member));
}

/** Whether a member only throws, for none of the reasons that make this right. */
export const throwsWithoutExcuse = cachedWithin((model: Model, member: Member): boolean => {
  const method = asMethod(member);
  if (!method?.body || !onlyThrows(model, method.signature) || rethrows(method.signature)) return false;
  const key = keyOf(member);
  if (VISIT_METHOD.test(key) || THROWING_IS_THE_JOB.test(key) || isInDouble(model, member)) return false;
  if (ts.isObjectLiteralExpression(member.parent) && ERROR_CALLBACK.test(key)) return false;
  if (ts.isSetAccessor(member) && hasGetter(member)) return false;
  const promises = promisesOf(model, member);
  if ([member, member.parent, ...promises].some((it) => hasTag(it, 'deprecated'))) return false;
  if (promises.some((it) => returnsNever(it) && !asMethod(it)?.body)) return false;
  if (promises[0] && returnsNever(promises[0])) return false;
  if (promises.some(documentsThrow) || isTableEntry(model, member) || isPatched(model, member)) return false;
  const contracts = promises.flatMap((it) => ownerOf(model, it) ?? []);
  if (
    contracts.some(
      ({ name, origin }) => VISITOR_NAME.test(name) || (origin === 'built-in' && REFLECTION.has(name)),
    )
  ) {
    return false;
  }
  return !(promises.some(isOptional) && commentsInside(method.body).length > 0);
});

/** What a placeholder says of its own throw is no leave for those who replace it, nor is a list of some classes. */
function documentsThrow(promise: Member): boolean {
  const body = asMethod(promise)?.body;
  const ending = body && endingOf(body);
  if (ending && 'thrown' in ending) return false;
  return commentsAbove(promise).some(({ text }) => DOCUMENTS_A_THROW.test(withoutUnsupportedMark(text)));
}

/** `{ [K in keyof T]: Handler }` takes only its keys from `T`, which promises nothing about the entries. */
function isTableEntry(model: Model, { parent }: Member): boolean {
  return (
    ts.isObjectLiteralExpression(parent) &&
    contractTypesOf(model, parent).some((type) =>
      type
        .getSymbol()
        ?.declarations?.some(
          (it) => ts.isMappedTypeNode(it) && it.type && !ts.isIndexedAccessTypeNode(it.type),
        ),
    )
  );
}

/** Whether a throw only stands in until the real thing is put in its place: on the prototype, or in the object's variable. */
function isPatched(model: Model, member: Member): boolean {
  const holder = wrapped(member.parent).parent;
  if (!ts.isObjectLiteralExpression(member.parent))
    return patchesOf(model).some(
      ({ key, owner }) => key === keyOf(member) && classNamed(model, owner)?.node === member.parent,
    );
  return (
    ts.isVariableDeclaration(holder) &&
    !isConst(holder) &&
    writesTo(holder.name.getText(), [holder.parent.parent.parent]).length > 0
  );
}

const patchesOf = cached((model: Model) =>
  filesOf(model, 'own').flatMap((file) => (isTestFile(model, file) ? [] : patchesIn(file))),
);

/** Each `owner.prototype.key = …`. */
const patchesIn = cached((file: ts.SourceFile): { owner: ts.Expression; key: string }[] =>
  occurrencesIn(file, 'prototype').flatMap(({ parent }) => {
    const target = memberReadOn(parent);
    return ts.isPropertyAccessExpression(parent) && target && isWritten(target)
      ? { owner: parent.expression, key: target.name.text }
      : [];
  }),
);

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
  return DEMANDS_OVERRIDE.test(text) && !PERMITS_OVERRIDE.test(text);
}

/** Whether a throw-only member is there to be replaced by subclasses, and so is no stub. */
export function isPlaceholder(model: Model, method: Method, seen = new Set<Member>()): boolean {
  const { member, signature } = method;
  const owner = ownerOf(model, member);
  if (!owner || seen.has(member) || !onlyThrows(model, signature)) return false;
  seen.add(member);
  if (isJavaScript(member) && hasTag(member, 'abstract')) return true;
  const [promise] = promisesOf(model, member);
  const repeated = promise && asMethod(promise);
  if (promise && !isAbstract(owner) && !(repeated && isPlaceholder(model, repeated, seen))) return false;
  const isOverridden = descendantsOf(owner).some((kind) =>
    membersOf(kind)
      .get(keyOf(member))
      ?.some((it) => ts.isClassLike(it.parent) && !isInDouble(model, it)),
  );
  return isOverridden || demandsOverride(method);
}
