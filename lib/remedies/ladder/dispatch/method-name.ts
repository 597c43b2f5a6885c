import { pascalCase } from '../../../edit/fresh-names.js';
import { BARE_VERB, FETCHING_VERB, PREPOSITION } from '../../../conventions.js';
import { lastName } from '../../../syntax/expressions.js';
import { givenName } from '../../../syntax/members.js';
import ts from '../../../typescript.js';
import { capitalised, wordsOf } from '../../../words.js';
import type { Dispatch } from './dispatch.js';

/** Names for the method, from what the caller calls the operation: `play` for `playInstrument`. */
export function methodNameWishes({ start, base, assignments, mode }: Dispatch): string[] {
  const holder =
    mode === 'value' && ts.isVariableDeclaration(start.parent) ? start.parent.name : assignments[0]?.left;
  const result = holder && !ts.isBindingName(holder) ? lastName(holder)?.text : holder?.getText();
  const scope = ts.findAncestor(start, (node) => ts.isFunctionLike(node) && givenName(node) !== undefined);
  const words = wordsOf(result ?? (scope && givenName(scope)) ?? 'handle');
  const ofContract = new Set(wordsOf(base.name).map((word) => word.toLowerCase()));
  const own = words.filter((word) => !ofContract.has(word.toLowerCase()));
  while (PREPOSITION.test(own.at(-1) ?? '')) own.pop();
  const camel = ([first = 'handle', ...others]: readonly string[]): string =>
    first.toLowerCase() + others.map(capitalised).join('');
  const short = camel(own.length > 0 && !BARE_VERB.test(own.join('')) ? own : words);
  return [short, camel(words), result ? `compute${capitalised(short)}` : `${short}${pascalCase(base.name)}`];
}

/** Names for a getter: `limit` for `getLimit`. */
export function propertyNameWishes(dispatch: Dispatch): string[] {
  const wishes = methodNameWishes(dispatch);
  const [verb = '', first, ...others] = wordsOf(wishes[0] ?? '');
  return FETCHING_VERB.test(verb) && first ? [first.toLowerCase() + others.join(''), ...wishes] : wishes;
}
