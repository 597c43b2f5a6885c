import { unique } from '../../collections.js';
import { copy } from '../../edit/copy.js';
import type { Draft } from '../../edit/draft.js';
import { refuse } from '../../edit/refusal.js';
import { declarationsAbove, holderName, membersOf } from '../../model/family/declarations.js';
import { descendantsOf, isA, parentsOf } from '../../model/family/hierarchy.js';
import { isAbstract, isClass, type Kind, kindsOfType, typeParametersOf } from '../../model/family/kinds.js';
import { isDeclarationOnly } from '../../model/family/roles.js';
import { usesOfMember } from '../../model/names/symbols.js';
import { presentParts } from '../../model/names/types.js';
import { spanWithComments } from '../../syntax/comments.js';
import { accessOf } from '../../syntax/expressions.js';
import { keyOf, modifierOf } from '../../syntax/members.js';
import { isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { code, namesOf } from '../../words.js';
import { requireAllUsers, requireEditable, requireSmallFamily } from '../limits.js';
import { argumentsToAncestor } from '../type-arguments.js';
import { deleteAll, dropOverrideModifiers } from './delete-stub.js';
import { hasRole } from './segregate/consumers.js';
import { stubRolesOf } from './segregate/split-out.js';

/** Moves a member without code from a contract to the interfaces and abstract classes below it under which nobody refuses it. */
export function pushDeclarationDown(draft: Draft, contract: Kind, key: string): string {
  const { model } = draft;
  requireSmallFamily(contract);
  requireEditable(draft, [contract]);
  requireAllUsers(draft, contract);
  const members = membersOf(contract).get(key) ?? [];
  const [above] = members.flatMap((it) => declarationsAbove(model, it));
  if (above)
    refuse('still-used', `${code(contract.name)} owes ${code(key)} to ${code(holderName(above))}.`, above);
  const whole = stubRolesOf(contract).find(({ keys }) => keys.includes(key));
  if (!whole) refuse('not-applicable', 'The member is optional already.', ...members);
  const role = { ...whole, keys: [key] };
  const isRefusedBelow = (kind: Kind): boolean =>
    [kind, ...descendantsOf(kind)].some(({ node }) => role.stubHolders.has(node));
  const keeps = (kind: Kind): boolean =>
    hasRole(kind, contract, role) || (isA(kind, contract) && isAbstract(kind) && !isRefusedBelow(kind));
  const keepers = descendantsOf(contract).filter((it) => keeps(it) && !parentsOf(it).some(keeps));
  if (keepers.length === 0)
    refuse('not-applicable', `Nothing below ${code(contract.name)} supports ${code(key)}.`, ...members);

  const stubs = role.stubs.map(({ member }) => member).filter((it) => keyOf(it) === key);
  const repeats = descendantsOf(contract)
    .filter((it) => !keeps(it))
    .flatMap((it) => membersOf(it).get(key) ?? [])
    .filter(isDeclarationOnly);
  const gone = [...members, ...repeats, ...stubs];
  const isOnKeeper = (use: ts.Node): boolean => {
    const access = accessOf(use);
    const type = ts.isPropertyAccessExpression(access) && model.checker.getTypeAtLocation(access.expression);
    return !!type && presentParts(model, type).every((it) => kindsOfType(model, it).some(keeps));
  };
  const uses = unique(gone.flatMap((it) => usesOfMember(model, it))).filter((it) => !isWithin(gone, it));
  draft.leave(
    'reachable-stub',
    `These use ${code(key)} on a value whose type would lose it. \`segregate\` retypes such values.`,
    ...uses.filter((it) => !isOnKeeper(it)),
  );

  const homes = keepers.filter((it) => !membersOf(it).has(key) && (!isClass(it) || isAbstract(it)));
  for (const home of homes) for (const member of members) declareIn(draft, home, contract, member);
  for (const member of members) draft.in(member).deleteMember(member, homes.length > 0);
  for (const member of [...repeats, ...stubs]) deleteAll(draft, member);
  const isRedeclared = (kind: Kind): boolean => homes.some((it) => isClass(it) && isA(kind, it));
  for (const keeper of keepers.filter((it) => !isRedeclared(it)))
    dropOverrideModifiers(draft, keeper, key, (it) => gone.includes(it));
  return `Push ${code(key)} down to ${namesOf(keepers)}`;
}

function declareIn(draft: Draft, home: Kind, contract: Kind, member: ts.Node): void {
  const site = { draft, at: home.node };
  const passed = argumentsToAncestor(site, home, contract);
  const spellings = new Map(
    typeParametersOf(contract).map((it, index) => [it as ts.Node, passed[index] ?? 'unknown']),
  );
  const pos = member.getStart();
  const needsKeyword = isClass(home) && !modifierOf(member, ts.SyntaxKind.AbstractKeyword);
  const edits = needsKeyword ? [{ pos, end: pos, text: 'abstract ' }] : [];
  const span = spanWithComments(member);
  draft
    .in(home.node)
    .appendMembers(home.node, copy(draft, [member], { ...site, spellings }, { span, edits }));
}
