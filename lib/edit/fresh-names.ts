import { isReference } from '../syntax/expressions.js';
import { isIdentifier, isReserved } from '../syntax/identifiers.js';
import { isMember } from '../syntax/members.js';
import { occurrencesWithin } from '../syntax/occurrences.js';
import ts from '../typescript.js';
import { capitalised, wordsOf } from '../words.js';

/** The first free one of some names, or else the last of them with a number. */
export function freshName(wishes: readonly string[], isTaken: (name: string) => boolean): string {
  const isFree = (name: string): boolean => isIdentifier(name) && !isReserved(name) && !isTaken(name);
  const free = wishes.find(isFree);
  if (free) return free;
  const stem = wishes.findLast(isIdentifier) ?? 'value';
  let number = 2;
  while (!isFree(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** Whether code under a node declares or refers to a name. Property names do not count. */
export function isUsedIn(scope: ts.Node, name: string): boolean {
  return occurrencesWithin(scope, name).some((node) => {
    if (!ts.isIdentifier(node)) return false;
    const { parent } = node;
    return !(isMember(parent) || ts.isPropertyAccessExpression(parent)) || isReference(node);
  });
}

/** Any text as part of a type's name. */
export function pascalCase(name: string): string {
  return isIdentifier(name) && !name.startsWith('_')
    ? capitalised(name)
    : wordsOf(name).map(capitalised).join('');
}

/** A variable for a value of a type: `sword` for `Sword`, and the last words of a long name. */
export function variableFor(typeName: string): string {
  const words = wordsOf(typeName);
  const [first = 'value', ...others] = words.length > 3 || typeName.includes('_') ? words.slice(-2) : words;
  return freshName([first.toLowerCase() + others.join(''), 'value'], () => false);
}
