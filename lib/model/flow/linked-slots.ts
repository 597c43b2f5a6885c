import { reachable } from '../../collections.js';
import { asMethod, isMember, keyOf, type Member, parametersOf } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { implementationsOf, overridesOf, ownerOf, declarationsAbove } from '../family/declarations.js';
import type { Model } from '../model.js';
import type { Slot } from './slots.js';

/** A slot, and the same parameter or result in every member that its member overrides or is overridden by. */
export function linkedSlots(model: Model, slot: Slot): Slot[] {
  const isParameter = ts.isParameter(slot) && !ts.isConstructorDeclaration(slot.parent);
  const carrier = isParameter ? slot.parent : slot;
  const member = [carrier, ...(ts.isFunctionLike(carrier) ? [carrier.parent] : [])].find(isMember);
  if (!member) return [slot];
  const related = reachable<Member>([member], (it) => {
    const owner = ownerOf(model, it);
    const below = owner
      ? [
          ...overridesOf(owner, keyOf(it)),
          ...implementationsOf(owner, keyOf(it)).map((method) => method.member),
        ]
      : [];
    return [...declarationsAbove(model, it), ...below];
  });
  return [...related].flatMap((it) => {
    const signature = asMethod(it)?.signature;
    if (!ts.isFunctionLike(carrier)) return it as Slot;
    if (!isParameter) return signature ?? [];
    return (signature && parametersOf(signature)[parametersOf(carrier).indexOf(slot)]) ?? [];
  });
}
