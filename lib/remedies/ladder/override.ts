import { only } from '../../collections.js';
import { braced, jsDoc, liftComments, lines } from '../../edit/code.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-text.js';
import { classesOf, familyOf, prototypeChainOf } from '../../model/family/hierarchy.js';
import { typeParametersOf } from '../../model/family/kinds.js';
import { membersOf, overridesOf } from '../../model/family/declarations.js';
import type { Model } from '../../model/model.js';
import { declarationsAt, referencesTo } from '../../model/names/symbols.js';
import type { SubclassCheckFinding } from '../../smells/ladder/subclass-check.js';
import { spanOf } from '../../syntax/comments.js';
import { hasOperator, lastName, wrapped } from '../../syntax/expressions.js';
import { hasModifier, isDecorated, isPrivate, keyOf } from '../../syntax/members.js';
import { laddersIn } from '../../syntax/read-ladders.js';
import { findAll, isJavaScript } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, namesOf } from '../../words.js';
import { requireAllUsers, requireEditable } from '../limits.js';
import type { Dispatch } from './dispatch/dispatch.js';
import { modifiersIn, overrideTag } from './dispatch/member-style.js';
import { readDispatch } from './dispatch/read-dispatch.js';
import { orphanedComments, routeCode } from './dispatch/route-code.js';
import {
  divergingClasses,
  fallbackRoute,
  requireFamilyOnly,
  routeFor,
  routeThrows,
} from './dispatch/routes.js';
import { moveIntoFamily, requireOwnFamily } from './method.js';
import { pascalCase } from '../../edit/fresh-names.js';
import { newMemberName } from './dispatch/member-name.js';

/** Moves what a class does for a subclass into that subclass: as an override of the member, or of a new protected method. */
export function toOverride(draft: Draft, finding: SubclassCheckFinding): string {
  const { at, base, member } = finding;
  const ladder = laddersIn(at.getSourceFile()).find(({ first }) => first.node === at);
  if (!ladder) return overrideAnswer(draft, finding);
  requireOwnFamily(draft, ladder, base);
  const superCalls = findAll(
    member,
    (node) => ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword,
  );
  if (superCalls.some(({ end }) => end > at.pos))
    refuse('control-flow', 'There is no `this` before `super()` has returned.', at);
  const dispatch = readDispatch(draft, ladder, base);
  const copier = classesOf(base).find((kind) => !prototypeChainOf(kind).has(base));
  if (copier)
    refuse(
      'outside-family',
      `${code(copier.name)} implements ${code(base.name)} without extending it.`,
      copier.node,
    );
  return ts.isMethodDeclaration(member) && canOverrideWhole(dispatch, member)
    ? overrideWhole(dispatch, member)
    : moveIntoFamily(dispatch, 'protected');
}

/** A test that chooses no branch where it stands, as in a constant, becomes a question that the subclass answers. */
function overrideAnswer(draft: Draft, { at, base, subclass }: SubclassCheckFinding): string {
  const isPlain = hasOperator(at, ts.SyntaxKind.InstanceOfKeyword);
  if (!isPlain) refuse('not-applicable', 'The test is no `instanceof`, and chooses between no branches.', at);
  requireEditable(draft, [base, subclass]);
  requireAllUsers(draft, base);
  const holder = wrapped(at).parent;
  const given = ts.isVariableDeclaration(holder) && ts.isIdentifier(holder.name) ? [holder.name.text] : [];
  const name = newMemberName(draft, familyOf(base), [...given, `is${pascalCase(subclass.name)}`]);
  for (const kind of [base, subclass]) {
    const overrides = kind === subclass;
    const target = draft.in(kind.node);
    const head = `${modifiersIn(kind, { overrides, access: 'protected' })}${name}()`;
    const body = braced(`return ${String(overrides)}${target.style.semi}`);
    target.appendMembers(
      kind.node,
      lines(
        jsDoc(overrideTag(draft, kind.node, overrides)),
        `${head}${isJavaScript(kind.node) ? '' : ': boolean'} ${body}`,
      ),
    );
  }
  draft.in(at).replace(at, `this.${name}()`);
  return `Override ${code(name)} in ${code(subclass.name)}`;
}

function canOverrideWhole(dispatch: Dispatch, method: ts.MethodDeclaration): boolean {
  const { span, base, moved, mode, model } = dispatch;
  const statements = method.body?.statements ?? [];
  const returned = only(statements);
  const isWholeBody =
    mode === 'value'
      ? !!returned && ts.isReturnStatement(returned) && returned.expression === dispatch.start
      : statements.every((it) => it.getStart() >= span.pos && it.end <= span.end);
  const isHidden = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.SuperKeyword ||
    (ts.isPropertyAccessExpression(node) && declarationsAt(model, node.name).some(isPrivate));
  return (
    isWholeBody &&
    (mode === 'value' || mode === 'return' || mode === 'effect') &&
    !isPrivate(method) &&
    !isDecorated(method) &&
    typeParametersOf(base).length === 0 &&
    membersOf(base).get(keyOf(method))?.length === 1 &&
    overridesOf(base, keyOf(method)).length === 0 &&
    !isCalledPastOverrides(model, method) &&
    !routeThrows(dispatch, fallbackRoute(dispatch)) &&
    findAll(moved, isHidden).length === 0 &&
    method.parameters.every(({ name }) => ts.isIdentifier(name))
  );
}

/** `super.method()` and `Base.prototype.method` would pass a new override by. */
function isCalledPastOverrides(model: Model, method: ts.MethodDeclaration): boolean {
  return referencesTo(model, method).some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      (parent.expression.kind === ts.SyntaxKind.SuperKeyword ||
        lastName(parent.expression)?.text === 'prototype'),
  );
}

function overrideWhole(dispatch: Dispatch, method: ts.MethodDeclaration): string {
  const { draft, model } = dispatch;
  requireFamilyOnly(dispatch);
  const subclasses = divergingClasses(dispatch);
  requireEditable(draft, subclasses);
  const { name, body, parameters, typeParameters = [] } = method;
  const access = hasModifier(method, ts.ModifierFlags.Protected) ? 'protected' : 'public';
  const marker =
    (hasModifier(method, ts.ModifierFlags.Async) ? 'async ' : '') + (method.asteriskToken ? '*' : '');
  const spellings = new Map(
    [...parameters, ...typeParameters].map((it) => [it as ts.Node, it.name.getText()]),
  );
  const heading = [name, ...typeParameters, ...parameters, ...(method.type ? [method.type] : [])];
  const span = {
    pos: name.getStart(),
    end: method.getSourceFile().text.slice(0, body?.getStart()).trimEnd().length,
  };
  const inferred = model.checker.getSignatureFromDeclaration(method)?.getReturnType();
  // Left to inference, the base's result would shrink to that of its own branch.
  const resultAt = (at: ts.Node): string =>
    method.type || isJavaScript(at) || !inferred
      ? ''
      : `: ${typeCode({ draft, at }, model.checker.getBaseTypeOfLiteralType(inferred))}`;
  for (const kind of subclasses) {
    const site = { draft, at: kind.node, spellings };
    const route = routeFor(dispatch, kind);
    const head =
      modifiersIn(kind, { overrides: true, access }) +
      marker +
      copy(draft, heading, site, { span }) +
      resultAt(kind.node);
    draft
      .in(kind.node)
      .appendMembers(
        kind.node,
        lines(
          jsDoc(overrideTag(draft, kind.node, true)),
          `${head} ${braced(routeCode(dispatch, route, { site }))}`,
        ),
      );
  }
  const target = draft.in(method);
  const own = routeCode(dispatch, fallbackRoute(dispatch), {});
  const whole = dispatch.mode === 'value' ? spanOf(dispatch.start.parent) : dispatch.span;
  target.insert(span.end, resultAt(method));
  target.replace(
    whole,
    lines(liftComments(orphanedComments(dispatch)), own) || '// Nothing to do, unless a subclass says so.',
  );
  return `Override ${code(keyOf(method))} in ${namesOf(subclasses)}`;
}
