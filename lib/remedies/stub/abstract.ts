import { groupBy, unique } from '../../collections.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { attempt, Refusal, refuse } from '../../edit/refusal.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { classesOf, descendantsOf, topmostOf } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import { type Class, isAbstract, isClass, isDoubleKind, type Kind } from '../../model/family/kinds.js';
import {
  inheritedMember,
  membersOf,
  overridesOf,
  declarationsAbove,
} from '../../model/family/declarations.js';
import { isVisibleOutside } from '../../model/names/audience.js';
import { referencesWhere } from '../../model/names/symbols.js';
import { cannotBeAbstract, type PlaceholderFinding, placeholders } from '../../smells/stub/placeholder.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { isDisabledAt } from '../../syntax/disable-comments.js';
import { accessOf, callOf, isThisOrSuper, lastName } from '../../syntax/expressions.js';
import {
  asMethod,
  isDecorated,
  isOptional,
  keyOf,
  type Member,
  type Method,
  modifierOf,
} from '../../syntax/members.js';
import { contains } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { agree, code, codeList, namesOf } from '../../words.js';
import { makeAbstract, mayBeAbstract, requireNoInstances } from '../abstract-class.js';
import { modifiersIn } from '../ladder/dispatch/member-style.js';
import { requireAllUsers } from '../limits.js';
import { placeForOverride, replaceWithDeclaration } from './bodiless.js';

/** Makes a class's placeholders abstract together, and the class too. Those that cannot go are left, unless it is the one asked for. */
export function toAbstract(draft: Draft, finding: PlaceholderFinding): string {
  const { model } = draft;
  const { base } = finding;
  const first = partsOfPlaceholder(draft, finding);
  const keepers = keepersOf(base, finding.method.member);
  draft.leave(
    'still-used',
    `${namesOf(keepers)} ${agree(keepers, 'inherit')} the placeholder.`,
    // The compiler only asks the topmost of them.
    ...topmostOf(keepers).map(({ node }) => node),
  );
  makeAbstract(draft, base);
  draft.isInvisible = first.every((it) => isInvisible(draft, base, it));
  const others = placeholders({ allowClasses: [] })
    .findIn(model, base.node.getSourceFile())
    .filter((it) => it.base === base && keyOf(it.method.member) !== keyOf(finding.method.member))
    .filter((it) => keepersOf(base, it.method.member).length === 0)
    .filter((it) => !isDisabledAt(it.at.getSourceFile(), it.at.getStart(), 'prefer-abstract-method'))
    .flatMap((it) => {
      const parts = attempt(() => partsOfPlaceholder(draft, it));
      // One that others can see would cost the rest their autofix.
      return parts instanceof Refusal ||
        (draft.isInvisible && !parts.every((part) => isInvisible(draft, base, part)))
        ? []
        : parts;
    });
  const methods = [...groupBy([...first, ...others], ({ member }) => member).values()].flatMap((it) =>
    it.slice(0, 1),
  );
  for (const kind of unique(
    methods.flatMap(({ member }) => heirsOf(base, member).filter(becomesAbstractToo)),
  ))
    makeAbstract(draft, kind);
  for (const method of methods) {
    const doubles = heirsOf(base, method.member).filter(isDoubleKind);
    for (const double of topmostOf(doubles)) handDown(draft, method, double);
    replaceWithDeclaration(draft, method, 'abstract');
  }
  const keys = unique(methods.map(({ member }) => keyOf(member)));
  return `Make ${keys.length > 1 ? `${codeList(keys)} of ${code(base.name)}` : code(`${base.name}.${keys.join()}`)} abstract`;
}

/** The placeholder, or both halves of an accessor pair. Refuses one that is still needed. */
function partsOfPlaceholder(draft: Draft, { method, base }: PlaceholderFinding): Method[] {
  const { member } = method;
  if (cannotBeAbstract(member))
    refuse('not-applicable', 'JavaScript has no `abstract`, and nor have static members.', member);
  if (!ts.isClassDeclaration(base.node))
    refuse('not-applicable', 'A class expression cannot be abstract.', member);
  const members = membersOf(base).get(keyOf(member)) ?? [];
  const parts = members
    .flatMap((it) => asMethod(it) ?? [])
    .filter((it) => it.body && onlyThrows(draft.model, it.member));
  if (
    members.some((it) => isDecorated(it) || isOptional(it)) ||
    parts.length === 0 ||
    parts.length !== members.length
  ) {
    refuse(
      'not-applicable',
      'A decorated, optional or overloaded member, or half of an accessor pair, cannot simply be made abstract.',
      member,
    );
  }
  for (const kind of [base, ...heirsOf(base, member).filter(becomesAbstractToo)])
    requireNoInstances(draft, kind);
  requireAllUsers(draft, base);
  requireUnused(draft, base, method);
  return parts;
}

function heirsOf(base: Kind, member: Member): Class[] {
  return descendantsOf(base)
    .filter(isClass)
    .filter((kind) => !isAbstract(kind) && inheritedMember(kind, keyOf(member))?.parent === member.parent);
}

/** The classes that would have to implement the member. */
function keepersOf(base: Kind, member: Member): Class[] {
  return heirsOf(base, member).filter((it) => !isDoubleKind(it) && !becomesAbstractToo(it));
}

/** A class in between that nothing constructs becomes abstract along with its base. */
function becomesAbstractToo(kind: Class): boolean {
  return !isDoubleKind(kind) && isOnlyABase(kind) && mayBeAbstract(kind);
}

/** A test double that inherited the throw keeps it. */
function handDown(draft: Draft, { member }: Method, double: Class): void {
  const site = { draft, at: double.node };
  const keyword =
    modifiersIn(double, { overrides: true }).includes('override') &&
    !modifierOf(member, ts.SyntaxKind.OverrideKeyword);
  const pos = placeForOverride(member);
  draft
    .in(double.node)
    .appendMembers(
      double.node,
      copy(draft, [member], site, { edits: keyword ? [{ pos, end: pos, text: 'override ' }] : [] }),
    );
}

function isInvisible(draft: Draft, base: Kind, method: Method): boolean {
  const { member } = method;
  // Where the placeholder hid a working method, calls that threw before would now find that one.
  const hidesNothing = declarationsAbove(draft.model, member).every((it) => !asMethod(it)?.body);
  return (
    hidesNothing &&
    (draft.options.closedWorld === true || !isVisibleOutside(base, keyOf(member))) &&
    heirsOf(base, member).length === 0
  );
}

function requireUnused(draft: Draft, base: Kind, { member }: Method): void {
  const { model } = draft;
  const key = keyOf(member);
  const isOnClass = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    (lastName(parent.expression)?.text === 'prototype' ||
      (isThisOrSuper(parent.expression) && classesOf(base).some(({ node }) => contains(node, parent))));
  const reads = referencesWhere(model, member, isOnClass).map(accessOf).filter(ts.isPropertyAccessExpression);
  const viaSuper = reads.find(
    ({ expression }) =>
      expression.kind === ts.SyntaxKind.SuperKeyword || lastName(expression)?.text === 'prototype',
  );
  if (viaSuper) refuse('still-used', 'The placeholder is called directly.', viaSuper);
  const inConstruction = (node: ts.Node): boolean => {
    const owner = thisOwner(node);
    return owner !== undefined && (ts.isConstructorDeclaration(owner) || ts.isPropertyDeclaration(owner));
  };
  // A subclass that supplies it as a property does so only after the base's constructor has run.
  const isLate = [member, ...overridesOf(base, key)].some((it) => !ts.isMethodDeclaration(it));
  const early = isLate
    ? reads.find((it) => inConstruction(it) || (ts.isMethodDeclaration(member) && !callOf(it)))
    : undefined;
  if (early)
    refuse(
      'still-used',
      'The member is read while the object is being built, before a subclass has supplied it.',
      early,
    );
}
