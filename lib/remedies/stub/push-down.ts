import { unique } from '../../collections.js';
import { angled, braced } from '../../edit/code.js';
import { copy, type Site } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { newTopLevelName, statementOf } from '../../edit/new-types.js';
import { nameOfNew } from '../../edit/references.js';
import { refuse } from '../../edit/refusal.js';
import { mayImportDirectly } from '../../edit/specifiers.js';
import {
  childrenOf,
  heritageOf,
  isA,
  isClassExtension,
  prototypeChainOf,
} from '../../model/family/hierarchy.js';
import { makersWithTestsOf } from '../../model/family/instances.js';
import {
  type Class,
  classNamed,
  declarationOf,
  isAbstract,
  isClass,
  type Kind,
  kindsOfType,
  typeParametersOf,
} from '../../model/family/kinds.js';
import {
  holderName,
  implementationsOf,
  membersOf,
  ownerOf,
  declarationsAbove,
} from '../../model/family/declarations.js';
import type { Model } from '../../model/model.js';
import { declarationsAt, referencesWhere, usesOfMember } from '../../model/names/symbols.js';
import { presentParts } from '../../model/names/types.js';
import { isStub, type StubFinding } from '../../smells/stub/stub.js';
import { spanWithComments } from '../../syntax/comments.js';
import { isExported } from '../../syntax/exports.js';
import { accessOf, isReference } from '../../syntax/expressions.js';
import { asMethod, isPrivate, keyOf, type Member } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { isEsModule } from '../../syntax/scopes.js';
import { contains, findAll, isJavaScript, isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code } from '../../words.js';
import { requireAllUsers, requireEditable, requireSmallFamily } from '../limits.js';
import { argumentsToAncestor } from '../type-arguments.js';
import { deleteAll, dropOverrideModifiers } from './delete-stub.js';
import { isDeclarationOnly } from '../../model/family/roles.js';
import { pushDeclarationDown } from './push-declaration-down.js';
import { namesForAbility } from './segregate/role-name.js';

/** Moves a member that a subclass refuses from the base to the subclass that keeps it, or to a new class above several. */
export function pushDown(draft: Draft, { method, declaration, contract: base }: StubFinding): string {
  const { model } = draft;
  const key = keyOf(declaration);
  const members = membersOf(base).get(key) ?? [];
  if (members.every(isDeclarationOnly)) return pushDeclarationDown(draft, base, key);
  if (!isClass(base) || !members.some((it) => asMethod(it)?.body) || members.some(ts.isPropertyDeclaration))
    refuse('not-applicable', 'The member is no method that a base class supplies.', declaration);
  const [above] = declarationsAbove(model, declaration);
  if (above)
    refuse('still-used', `${code(base.name)} owes ${code(key)} to ${code(holderName(above))}.`, above);
  requireMovable(model, base, members);
  requireStubbedFromTop(base, method.member);
  requireSmallFamily(base);
  requireEditable(draft, [base]);
  draft.in(method.member);
  requireAllUsers(draft, base);
  if (!isAbstract(base) && makersWithTestsOf(base).length > 0)
    refuse(
      'still-used',
      `${code(base.name)} has instances of its own, which would lose ${code(key)}.`,
      base.node,
    );

  const stubs = implementationsOf(base, key)
    .filter((it) => isStub(model, it))
    .map(({ member }) => member);
  const isStubbedIn = (kind: Kind): boolean => stubs.some(({ parent }) => parent === kind.node);
  const children = childrenOf(base).filter(isClass);
  for (const stub of stubs) requireStubbedFromTop(base, stub);
  const uses = unique([...members, ...stubs].flatMap((it) => usesOfMember(model, it))).filter(
    (it) => !isWithin([...members, ...stubs], it),
  );
  const keepers = children.filter(
    (child) =>
      !isStubbedIn(child) &&
      prototypeChainOf(child).has(base) &&
      (!membersOf(child).has(key) || uses.some((it) => contains(child.node, it) && isOnSuper(it))),
  );
  const mayLack = (use: Name): boolean => {
    const access = accessOf(use);
    const receiver = ts.isPropertyAccessExpression(access) && !isOnSuper(use) ? access.expression : undefined;
    const kinds = receiver
      ? presentParts(model, model.checker.getTypeAtLocation(receiver)).flatMap((it) => kindsOfType(model, it))
      : [];
    const home = isOnSuper(use) ? children.find(({ node }) => contains(node, use)) : undefined;
    return home
      ? isStubbedIn(home)
      : kinds.length === 0 ||
          kinds.some((it) => it === base) ||
          declarationsAt(model, use).some((it) => stubs.includes(it as Member));
  };
  const reaching = uses.filter(mayLack);
  draft.leave('reachable-stub', `These uses of ${code(key)} may be on a class that refuses it.`, ...reaching);
  const [first] = keepers;
  if (!first)
    refuse('not-applicable', `No subclass uses the ${code(key)} of ${code(base.name)}.`, declaration);

  const codeAt = (site: Site): string =>
    members.map((it) => copy(draft, [it], site, { span: spanWithComments(it) })).join('\n\n');
  let home = first.name;
  if (keepers.length > 1 || membersOf(first).has(key)) home = insertClass(draft, base, keepers, key, codeAt);
  else {
    const passed = argumentsToAncestor({ draft, at: first.node }, first, base);
    const spellings = new Map(
      typeParametersOf(base).map((it, index) => [it as ts.Node, passed[index] ?? 'unknown']),
    );
    draft.in(first.node).appendMembers(first.node, codeAt({ draft, at: first.node, spellings }));
  }
  for (const member of members) draft.in(member).deleteMember(member, true);
  for (const stub of stubs) deleteAll(draft, stub);
  for (const child of children.filter((it) => !keepers.includes(it)))
    dropOverrideModifiers(draft, child, key, (it) => members.includes(it) || stubs.includes(it));
  return `Push ${code(key)} down to ${code(home)}`;
}

function isOnSuper(use: Name): boolean {
  const access = accessOf(use);
  return ts.isPropertyAccessExpression(access) && access.expression.kind === ts.SyntaxKind.SuperKeyword;
}

/** These need no other file, so an editor learns them too. */
function requireMovable(model: Model, base: Kind, members: readonly Member[]): void {
  const isHidden = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.SuperKeyword ||
    (ts.isMemberName(node) &&
      !isReference(node) &&
      membersOf(base).get(node.text)?.some(isPrivate) === true &&
      declarationsAt(model, node).some((it) => ownerOf(model, it) === base));
  const [hidden] = findAll(members, isHidden);
  if (hidden)
    refuse(
      'needs-caller',
      `The member uses ${code(hidden.getText())}, which only ${code(base.name)} can.`,
      hidden,
    );
  const own = members
    .flatMap((it) => referencesWhere(model, it, (name) => contains(base.node, name)))
    .filter((it) => !isWithin(members, it));
  if (own.length > 0)
    refuse('reachable-stub', `${code(base.name)} itself uses the member, for every subclass.`, ...own);
}

/** Only a whole child of the base can do without the member. */
function requireStubbedFromTop(base: Kind, stub: Member): void {
  const owner = ownerOf(base.model, stub);
  const child = owner && [...prototypeChainOf(owner)].findLast((it) => it !== base && isA(it, base));
  const refusal = child && membersOf(child).get(keyOf(stub))?.map(asMethod)[0];
  if (child && !(refusal && isStub(base.model, refusal)))
    refuse(
      'not-applicable',
      `Some kinds of ${code(child.name)} keep ${code(keyOf(stub))}, and some refuse it.`,
      child.node,
    );
}

function insertClass(
  draft: Draft,
  base: Kind,
  keepers: readonly Class[],
  key: string,
  codeAt: (site: Site) => string,
): string {
  const statement = statementOf(base);
  const home = statement.getSourceFile();
  const name = newTopLevelName(draft, namesForAbility(base, [key])[0] ?? base.name, draft.options.name);
  const parameters = typeParametersOf(base);
  const heading = `class ${name}${angled(parameters.map((it) => copy(draft, [it], undefined)))} extends ${base.name}${angled(parameters.map((it) => it.name.text))}`;
  const isShared =
    isExported(declarationOf(base)) || keepers.some(({ node }) => node.getSourceFile() !== home);
  if (isShared && !isEsModule(home))
    refuse(
      'unnameable',
      'The new class would have to be exported from a file that is no ES module.',
      base.node,
    );
  draft
    .in(statement)
    .insertAfter(
      statement,
      `${isShared ? 'export ' : ''}${isJavaScript(home) ? '' : 'abstract '}${heading} ${braced(codeAt({ draft, at: base.node }))}`,
    );
  for (const { node } of keepers) {
    const parent = heritageOf(node).find(isClassExtension)?.expression;
    if (
      !parent ||
      classNamed(draft.model, parent) !== base ||
      !mayImportDirectly(draft.model, node.getSourceFile(), home)
    )
      refuse(
        'unnameable',
        `A subclass gets ${code(base.name)} through a mixin or from another package.`,
        node,
      );
    draft.in(parent).replace(parent, nameOfNew(draft, name, home, node, 'value'));
  }
  return name;
}
