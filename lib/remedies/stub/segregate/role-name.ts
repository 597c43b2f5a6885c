import { occurrencesOf } from '../../../model/names/symbols.js';

import { only } from '../../../collections.js';

import { concreteBelow, isA } from '../../../model/family/hierarchy.js';

import { BARE_VERB, INTERFACE_PREFIX } from '../../../conventions.js';

import { capitalised, wordsOf } from '../../../words.js';

import { type Role, supports } from '../../../model/family/roles.js';

import type { Kind } from '../../../model/family/kinds.js';

import { Draft } from '../../../edit/draft.js';

const LONGEST_NAME = 32;

/** After what all the members are about, else after the one class that has them, else after the first of them. */
export function roleNameFor({ model }: Draft, contract: Kind, role: Role): string {
  const [first = [], ...others] = role.keys.map((key) =>
    wordsOf(key).map((it) => capitalised(it.replace(/(?<!s)s$/, ''))),
  );
  const shared = first.filter(
    (word) => others.every((it) => it.includes(word)) && !BARE_VERB.test(word.toLowerCase()),
  );
  const prefix = INTERFACE_PREFIX.exec(contract.name)?.[0] ?? '';
  const afterTopic = (words: readonly string[]): string[] =>
    words.length > 0
      ? [`${contract.name}With${words.join('')}`, `${prefix}Supports${words.slice(-3).join('')}`]
      : [];
  const supporters = concreteBelow(contract).filter((it) => supports(it, role));
  const implementer = only(
    supporters.filter((it) => !supporters.some((other) => other !== it && isA(it, other))),
  );
  const afterImplementer = implementer ? [`${prefix}${implementer.name}`, `${implementer.name}Like`] : [];
  const wishes = [
    ...afterTopic(role.keys.length > 1 ? shared : wordsOf(role.keys.join()).map(capitalised)),
    ...afterImplementer,
    ...afterTopic(first),
  ];
  const isFree = (name: string): boolean => occurrencesOf(model, name).length === 0;
  return wishes.find((it) => it.length <= LONGEST_NAME && isFree(it)) ?? wishes[0] ?? contract.name;
}
