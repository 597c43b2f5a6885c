import { cached } from '../../cache.js';
import { isUsedOn } from '../../model/calls/is-used.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import {
  declarationsAbove,
  membersOf,
  ownerOf,
  realImplementationsOf,
} from '../../model/family/declarations.js';
import { isWhole } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { isPublished } from '../../model/names/audience.js';
import { hasReference } from '../../model/names/symbols.js';
import { accessOf } from '../../syntax/expressions.js';
import { isDecorated, keyOf, type Member } from '../../syntax/members.js';

/** Whether nothing uses a member through its contract, so that it could leave the contract, which must itself be in use. */
export function isNeedless(holder: Kind, member: Member, isKnownToBeInUse = false): boolean {
  const { model } = holder;
  const contracts = [member, ...declarationsAbove(model, member)].flatMap((it) => ownerOf(model, it) ?? []);
  // That the stub's own class reads its fields says nothing about the contract.
  const above = contracts.length > 1 ? contracts.slice(1) : contracts;
  const isDead = (): boolean => contracts.length > 1 && !above.some((it) => isSupportedBelow(it, member));
  const isOffered = contracts.some((it) => it.origin === 'own' && isPublished(it, member));
  return (
    !isOffered &&
    !isDecorated(member) &&
    !isUsedOn(holder, member) &&
    contracts.every(isWhole) &&
    (isKnownToBeInUse || above.some(isInUse) || isDead())
  );
}

function isSupportedBelow(contract: Kind, member: Member): boolean {
  return realImplementationsOf(contract, keyOf(member)).some((it) => !onlyThrows(contract.model, it.member));
}

/** If the repository uses no member of a contract, its callers are elsewhere, or still to be written. */
const isInUse = cached((contract: Kind): boolean =>
  [...membersOf(contract).values()].flat().some((it) => isReferenced(contract.model, it)),
);

export function isReferenced(model: Model, member: Member): boolean {
  return hasReference(model, member, (name) => accessOf(name) !== name);
}
