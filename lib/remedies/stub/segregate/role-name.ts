import { only, unique } from '../../../collections.js';
import { INTERFACE_PREFIX } from '../../../conventions.js';
import { membersOf } from '../../../model/family/declarations.js';
import { concreteBelow, topmostOf } from '../../../model/family/hierarchy.js';
import type { Kind } from '../../../model/family/kinds.js';
import { type Role, supports } from '../../../model/family/roles.js';
import { occurrencesOf } from '../../../model/names/symbols.js';
import { asMethod } from '../../../syntax/members.js';
import ts from '../../../typescript.js';
import { capitalised, wordsOf } from '../../../words.js';

const LONGEST_NAME = 32;

/** After what the members allow, else after the one class that has them, else after the first of them. */
export function roleNameFor(contract: Kind, role: Role): string {
  const prefix = INTERFACE_PREFIX.exec(contract.name)?.[0] ?? '';
  const supporters = concreteBelow(contract).filter((it) => supports(it, role));
  const implementer = only(topmostOf(supporters));
  const wishes = [
    ...namesForAbility(contract, role.keys),
    ...(implementer && prefix ? [prefix + implementer.name] : []),
    ...role.keys.flatMap((key) => namesForAbility(contract, [key], role.keys)),
  ];
  const isFree = (name: string): boolean => occurrencesOf(contract.model, name).length === 0;
  return wishes.find((it) => it.length <= LONGEST_NAME && isFree(it)) ?? wishes[0] ?? `Full${contract.name}`;
}

/** Such as `WritableScope`, `RunnableEntry` or `SchemaCapableEngine`, best first. None, if the members have nothing in common. */
export function namesForAbility(contract: Kind, keys: readonly string[], leaving = keys): string[] {
  const prefix = INTERFACE_PREFIX.exec(contract.name)?.[0] ?? '';
  const noun = contract.name.slice(prefix.length);
  const abilities = abilitiesIn(contract, keys, leaving);
  return unique([noun, wordsOf(noun).at(-1) ?? noun]).flatMap((it) =>
    abilities.map((ability) => prefix + ability + it),
  );
}

/** An ability must set the members apart from those that stay. */
function abilitiesIn(contract: Kind, keys: readonly string[], leaving: readonly string[]): string[] {
  const members = membersOf(contract);
  const staying = [...members.keys()].filter((it) => !leaving.includes(it));
  const verbOf = (key: string): string => {
    const isAction = members.get(key)?.some((it) => asMethod(it) && !ts.isAccessor(it));
    const first = wordsOf(key)[0]?.toLowerCase() ?? '';
    return isAction && !NO_ACTION.test(first) ? first : '';
  };
  const isApart = (holds: (key: string) => boolean): boolean => keys.every(holds) && !staying.some(holds);
  const [first = ''] = keys;
  const nounsOf = (key: string): string[] =>
    wordsOf(key)
      .slice(verbOf(key) ? 1 : 0)
      .filter((it) => !NO_ACTION.test(it.toLowerCase()))
      .map((it) => capitalised(it.replace(/(?<![su])s$/, '')));
  const topic = nounsOf(first).filter((word) => keys.every((key) => nounsOf(key).includes(word)));
  const verb = verbOf(first);
  const isOneAction = verb !== '' && isApart((key) => verbOf(key) === verb);
  const writes = isApart((key) => WRITES.test(verbOf(key)));
  return [
    ...(writes && (!isOneAction || /^(set|put|add|push)$/.test(verb)) ? ['Writable'] : []),
    ...(isOneAction ? [ableTo(verb)] : []),
    ...(topic.length > 0 ? [`${topic.slice(-2).join('')}Capable`] : []),
    ...(keys.length === 1 ? [`${wordsOf(first).map(capitalised).join('')}Capable`] : []),
  ];
}

/** `Runnable` for `run`, `Erasable` for `erase`. */
function ableTo(verb: string): string {
  const stem = verb
    .replace(/^([^aeiou]*[aeiou])([bdgmnpt])$/, '$1$2$2')
    .replace(/(?<![cge])e$/, '')
    .replace(/(?<=..[flr])y$/, 'i');
  return `${capitalised(stem)}able`;
}

/** A verb that changes what an object holds. Matches `set`, `delete`; not `read`. */
const WRITES =
  /^(set|write|put|add|push|append|insert|update|save|store|create|delete|remove|erase|clear|rename)$/;

/** A word that names no ability. Matches `get`, `to`; not `run`. */
const NO_ACTION = /^(get|is|has|can|as|on|do|to|of|for|from|by|with)$/;
