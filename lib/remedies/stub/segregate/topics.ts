import { cached } from '../../../cache.js';
import { groupBy, reachable, unique } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import type { Kind } from '../../../model/family/kinds.js';
import { membersOf, realImplementationsOf } from '../../../model/family/declarations.js';
import { type Role, rolesOf, topicOf } from '../../../model/family/roles.js';
import { usesOfMember } from '../../../model/names/symbols.js';
import { isStub } from '../../../smells/stub/stub.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import { keyOf, type Method } from '../../../syntax/members.js';
import type ts from '../../../typescript.js';
import { segregate } from './segregate.js';

/** With more roles than this, one diff for all of them is more than a reviewer takes in. */
const MOST_ROLES_AT_ONCE = 3;
/** So few members that the same classes refuse are taken to belong together. */
const SMALL_ROLE = 3;

/** The whole split if it is small and safe, so that the roles are designed together; else the role of one stub. */
export function splitOut(draft: Draft, contract: Kind, { member }: Method): string {
  draft.in(contract.node);
  draft.in(member);
  const roles = stubRolesOf(contract).flatMap((role) => byTopic(contract, role));
  const own = roles.filter(({ keys }) => keys.includes(keyOf(member)));
  const all = unique([...own, ...roles]);
  const takesAll = own.length > 0 && all.length > own.length && all.length <= MOST_ROLES_AT_ONCE;
  return (
    (takesAll ? draft.ifPossible(() => segregate(draft, contract, all)) : undefined) ??
    segregate(draft, contract, own)
  );
}

export const stubRolesOf = cached((contract: Kind) =>
  rolesOf(contract, (key) => realImplementationsOf(contract, key).filter((it) => isStub(contract.model, it))),
);

/** Members belong together if their names end in the same thing, or if one consumer uses both. */
function byTopic(contract: Kind, role: Role): Role[] {
  if (role.keys.length <= SMALL_ROLE) return [role];
  const consumersOf = (key: string): ts.Node[] =>
    (membersOf(contract).get(key) ?? [])
      .flatMap((it) => usesOfMember(contract.model, it))
      .flatMap((it) => enclosingFunction(it) ?? []);
  const ties = new Map(role.keys.map((key) => [key, new Set<unknown>([topicOf(key), ...consumersOf(key)])]));
  const tiedTo = (key: string): string[] =>
    role.keys.filter((other) => [...(ties.get(key) ?? [])].some((it) => ties.get(other)?.has(it)));
  const groups = groupBy(role.keys, (key) => role.keys.find((it) => reachable([key], tiedTo).has(it)));
  return [...groups.values()].map((keys) => ({
    ...role,
    keys,
    stubs: role.stubs.filter(({ member }) => keys.includes(keyOf(member))),
  }));
}
