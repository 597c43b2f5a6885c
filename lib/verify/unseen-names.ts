import { groupBy, isNonEmpty, unique } from '../collections.js';
import type { Doubting, Reason } from '../edit/refusal.js';
import { CALLED_BY_NAME } from '../conventions.js';
import { classesOf, familyOf } from '../model/family/hierarchy.js';
import { type Kind, kindOfNode, kindsOfType } from '../model/family/kinds.js';
import { contractTypesOf, inheritedMember, declarationsAbove } from '../model/family/declarations.js';
import type { Model } from '../model/model.js';
import { Affected } from '../model/unseen/affected.js';
import { AGAINST_A_NEW_NAME, UNSEEN_USES, type UnseenUse } from '../model/unseen/unseen-uses.js';
import { asMethod, hasModifier, isDecorated, isOptional, isPrivate } from '../syntax/members.js';
import { isWithin } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { type Difference, hasCode, type MemberChange } from './difference.js';

// Rule 1: a name that stands where the compiler cannot see is a doubt.

const MESSAGES: Record<UnseenUse, (name: string) => string> = {
  template: (name) => `A template uses ${name}, and the compiler cannot tell on what.`,
  spelled: (name) => `This spells out ${name}, and may choose the member by that name.`,
  untyped: (name) => `This looks for ${name} on a value whose type is missing, or does not resolve.`,
  optional: (name) =>
    `This takes the object as a type in which ${name} is optional, and would notice the change.`,
  computed: (name) => `This chooses a member by a computed name, and may choose ${name}.`,
  handedOver: (name) =>
    `A dependency or a proxy takes this without knowing its type, and may look for ${name}.`,
  data: (name) => `The objects' data may have a field ${name}, which would meet the new member.`,
};

export function doubtUnseenNames(model: Model, { lost, gained }: Difference, doubt: Doubting): void {
  const gone = lost.flatMap(({ before }) => before);
  const ask = (kinds: readonly Kind[], key: string, ways: readonly UnseenUse[], reason?: Reason): void => {
    if (!isNonEmpty(kinds)) return;
    const affected = new Affected(kinds);
    for (const how of ways) {
      const places = UNSEEN_USES[how](affected, key).filter((it) => !('kind' in it && isWithin(gone, it)));
      const isLookUp = how === 'untyped' || how === 'optional';
      if (places.length > 0)
        doubt(reason ?? (isLookUp ? 'untraceable' : 'observed'), MESSAGES[how](code(key)), ...places);
    }
  };
  for (const [key, changes] of groupBy(lost, (it) => it.key)) {
    for (const change of changes) doubtObservers(change, doubt);
    const losers = changes.filter(({ before }) => before.some(hasCode)).flatMap((it) => losersOf(model, it));
    ask(unique(losers), key, waysToMiss(model, changes));
  }
  for (const [key, changes] of groupBy(gained, (it) => it.key)) {
    const kinds = changes.flatMap(({ holder }) => kindOfNode(model, holder) ?? []);
    const isNew = (kind: Kind): boolean =>
      !model.checker.getDeclaredTypeOfSymbol(kind.symbol).getProperty(key);
    ask(unique(kinds.filter(isNew).flatMap(familyOf)), key, AGAINST_A_NEW_NAME, 'name-clash');
  }
}

/** The classes whose instances had the code of a member. For an object literal, its contracts stand in. */
function losersOf(model: Model, { holder, key }: MemberChange): Kind[] {
  const kind = kindOfNode(model, holder);
  if (!kind) return contractTypesOf(model, holder).flatMap((it) => kindsOfType(model, it));
  return classesOf(kind).filter((it) => inheritedMember(it, key)?.parent === holder);
}

function waysToMiss(model: Model, changes: readonly MemberChange[]): UnseenUse[] {
  // Every instance still has an abstract member. Only code that goes to the base itself can miss it.
  if (changes.every(becomesAbstract)) return ['spelled'];
  const members = changes.flatMap(({ before }) => before);
  if (members.every(isPrivate)) return ['template', 'spelled', 'untyped'];
  const declarations = members.flatMap((it) => declarationsAbove(model, it));
  // Code that asks whether an optional member is there is meant to find that it is not.
  if (declarations.length > 0 && declarations.every(isOptional)) return ['template', 'spelled', 'untyped'];
  return ['template', 'spelled', 'untyped', 'optional', 'computed', 'handedOver'];
}

export function becomesAbstract({ after }: MemberChange): boolean {
  return after.some((it) => hasModifier(it, ts.ModifierFlags.Abstract));
}

/** A decorator may register or wrap what it is put on, and the language calls some members on any object that has them. */
function doubtObservers(change: MemberChange, doubt: Doubting): void {
  const { key, before } = change;
  const decorated = before
    .flatMap((it) => [it, ...(asMethod(it)?.signature.parameters ?? [])])
    .filter(isDecorated);
  if (decorated.length > 0)
    doubt('observed', `${code(key)} has a decorator, which may rely on it.`, ...decorated);
  if (before.some(hasCode) && !becomesAbstract(change) && (key.startsWith('[') || CALLED_BY_NAME.test(key)))
    doubt(
      'observed',
      `The language or a library may call ${code(key)}, and would no longer find it.`,
      ...before,
    );
}
