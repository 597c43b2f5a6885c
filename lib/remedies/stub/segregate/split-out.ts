import { cached } from '../../../cache.js';
import { unique } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { declarationsAbove, ownerOf, realImplementationsOf } from '../../../model/family/declarations.js';
import { isA } from '../../../model/family/hierarchy.js';
import type { Kind } from '../../../model/family/kinds.js';
import { isDeclarationOnly, type Role, rolesOf } from '../../../model/family/roles.js';
import { isUnfinished } from '../../../smells/stub/on-purpose.js';
import { isStub, type StubFinding } from '../../../smells/stub/stub.js';
import { keyOf } from '../../../syntax/members.js';
import { segregate } from './segregate.js';

/** With more roles than this, one diff for all of them is more than a reviewer takes in. */
const MOST_ROLES_AT_ONCE = 3;

/** The whole split if it is small and safe, so that the roles are designed together; else what one class refuses. */
export function splitOut(draft: Draft, finding: StubFinding): string {
  const { member } = finding.method;
  const contract = firstDeclarerOf(finding);
  draft.in(contract.node);
  draft.in(member);
  // A class that has yet to write a member means to have it.
  const roles = finding.isUnfinished ? stubRolesOf(contract) : refusedRolesOf(contract);
  const asked = roles.filter(({ keys }) => keys.includes(keyOf(member)));
  const own = unique([...asked, ...roles.filter(({ stubHolders }) => stubHolders.has(member.parent))]);
  const attempts = [unique([...own, ...roles]), own].filter(
    ({ length }) => asked.length > 0 && length > asked.length && length <= MOST_ROLES_AT_ONCE,
  );
  for (const some of attempts) {
    const label = draft.ifPossible(() => segregate(draft, contract, some));
    if (label !== undefined) return label;
  }
  return segregate(draft, contract, asked);
}

/** An abstract base may only repeat what an interface declares. */
function firstDeclarerOf({ contract, declaration }: StubFinding): Kind {
  const above = isDeclarationOnly(declaration) ? declarationsAbove(contract.model, declaration) : [];
  const owners = above.filter(isDeclarationOnly).flatMap((it) => ownerOf(contract.model, it) ?? []);
  return owners.findLast((it) => it.origin === 'own' && isA(contract, it)) ?? contract;
}

export const stubRolesOf = cached((contract: Kind): Role[] =>
  rolesOf(contract, (key) => realImplementationsOf(contract, key).filter((it) => isStub(contract.model, it))),
);

function refusedRolesOf(contract: Kind): Role[] {
  const { model } = contract;
  return rolesOf(contract, (key) =>
    realImplementationsOf(contract, key).filter((it) => isStub(model, it) && !isUnfinished(model, it.member)),
  );
}
