import { only, unique } from '../../collections.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { classesOf, lineageOf } from '../../model/family/hierarchy.js';
import { isAbstract, isClass, type Kind } from '../../model/family/kinds.js';
import { inheritedMember, membersOf } from '../../model/family/declarations.js';
import { nonInstancesIn } from '../../model/flow/non-instances.js';
import { type Model, optionsOf } from '../../model/model.js';
import { shapeOf, valueIn } from '../../smells/ladder/branch-code.js';
import { lastName, unwrap } from '../../syntax/expressions.js';
import { asMethod, hasModifier, keyOf, type Method } from '../../syntax/members.js';
import { isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { makeAbstract, mayBeAbstract } from '../abstract-class.js';
import { placeForOverride, signatureCode } from '../stub/bodiless.js';
import { replaceLadder } from './dispatch/call-site.js';
import type { Dispatch } from './dispatch/dispatch.js';
import { entryFor } from './dispatch/entry.js';
import { modifiersIn } from './dispatch/member-style.js';
import { usesSubject } from './dispatch/route-code.js';
import { lonePiece, requireFamilyOnly, type Route, routeFor } from './dispatch/routes.js';

/** Where every branch only calls a method that its class has, the contract declares that one. Returns undefined if that is not so. */
export function declareSharedMethod(dispatch: Dispatch): string | undefined {
  const { draft, base } = dispatch;
  const fallback = routeFor(dispatch, undefined);
  const concrete = classesOf(base).filter((it) => !isAbstract(it) && (it !== base || !mayBeAbstract(base)));
  const having = concrete.filter((kind) => routeFor(dispatch, kind) !== fallback);
  const calls = having.map((kind) => callIn(dispatch, routeFor(dispatch, kind)));
  const [call] = calls;
  if (!call || calls.some((it) => !it || shapeOf([it]) !== shapeOf([call]))) return undefined;
  const key = lastName(call.expression)?.text ?? '';
  const methods = having.flatMap((kind) => asMethod(inheritedMember(kind, key) ?? kind.node) ?? []);
  const [first] = methods;
  const others = concrete.filter((it) => !having.includes(it));
  const isAmbiguous =
    [...lineageOf(base)].some((it) => membersOf(it).has(key)) ||
    others.some((it) => inheritedMember(it, key));
  if (!first || isAmbiguous || !haveOneSignature(draft.model, methods)) return undefined;
  const isOptional = others.length > 0;
  // A plain object may have a method of that name too, and the ladder passed it by.
  if (isOptional && nonInstancesIn(base).length > 0) return undefined;
  requireFamilyOnly(dispatch);
  const entry = entryFor(dispatch, base);
  if (!isJavaScript(base.node)) declareOn(draft, base, first, methods, isOptional);
  const passed = call.arguments.map((it) => copy(draft, [it], undefined)).join(', ');
  replaceLadder(dispatch, {
    entry,
    optionalMember: isOptional ? key : undefined,
    code: (subject, dot) => `${subject}${dot}${key}(${passed})`,
  });
  return `Declare ${code(`${base.name}.${key}()`)}, which the classes have already`;
}

/** The call on the subject that a route consists of, if the call that replaces the ladder would treat its result alike. */
function callIn(dispatch: Dispatch, route: Route): ts.CallExpression | undefined {
  const { mode, awaits, yields, subjectUses } = dispatch;
  const nodes = lonePiece(route)?.nodes ?? [];
  const statement = only(nodes);
  const result =
    mode === 'effect'
      ? statement && ts.isExpressionStatement(statement) && statement.expression
      : valueIn(nodes);
  const call = result && awaits ? ts.isAwaitExpression(result) && result.expression : result;
  if (!call || yields || !ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression))
    return undefined;
  const isOnSubject = subjectUses.includes(unwrap(call.expression.expression));
  return isOnSubject && mode !== 'partial' && !usesSubject(dispatch, call.arguments) ? call : undefined;
}

function haveOneSignature({ checker }: Model, methods: readonly Method[]): boolean {
  const textOf = ({ member, signature }: Method): string | undefined => {
    const found = ts.isMethodDeclaration(member) ? checker.getSignatureFromDeclaration(signature) : undefined;
    const types = found && [
      found.getReturnType(),
      ...found.parameters.map((it) => checker.getTypeOfSymbol(it)),
    ];
    return types?.map((it) => checker.typeToString(it)).join();
  };
  return only(unique(methods.map(textOf))) !== undefined;
}

function declareOn(
  draft: Draft,
  base: Kind,
  model: Method,
  methods: readonly Method[],
  isOptional: boolean,
): void {
  const isAbstractMember = isClass(base) && !isOptional;
  if (isAbstractMember) makeAbstract(draft, base);
  const head = `${modifiersIn(base)}${isAbstractMember ? 'abstract ' : ''}${keyOf(model.member)}${isOptional ? '?' : ''}`;
  const target = draft.in(base.node);
  target.appendMembers(base.node, signatureCode({ draft, at: base.node }, head, model) + target.style.semi);
  const overrides = isClass(base) && isOptional ? unique(methods.map(({ member }) => member)) : [];
  for (const member of overrides.filter(
    (it) => optionsOf(draft.model, it).noImplicitOverride && !hasModifier(it, ts.ModifierFlags.Override),
  ))
    draft.in(member).insert(placeForOverride(member), 'override ');
}
