import { cached, cachedWithin } from '../cache.js';
import { groupBy, only } from '../collections.js';
import type { ClassTest } from '../syntax/class-tests.js';
import { classesIn } from '../syntax/inventory.js';
import { isMember, keyOf } from '../syntax/members.js';
import { occurrencesIn } from '../syntax/occurrences.js';
import ts from '../typescript.js';
import { prototypeChainOf } from './hierarchy.js';
import { classNamed, type Kind, kindOfNode } from './kinds.js';
import { filesOf, type Model } from './model.js';

/** The class that a test asks for; nothing if that is unknown, or if the class redefines `instanceof`. */
export const testedClass = cachedWithin((model: Model, { target, exact }: ClassTest): Kind | undefined => {
  if (ts.isStringLiteralLike(target)) {
    const namesakes = classesByName(model).get(target.text) ?? [];
    const node =
      only(namesakes) ?? only(namesakes.filter((it) => it.getSourceFile() === target.getSourceFile()));
    return node ? kindOfNode(model, node) : importedClass(model, target);
  }
  const kind = classNamed(model, target);
  return kind && (exact || !redefinesInstanceof(kind)) ? kind : undefined;
});

function importedClass(model: Model, name: ts.StringLiteralLike): Kind | undefined {
  const imported = occurrencesIn(name.getSourceFile(), name.text).find(({ parent }) =>
    ts.isImportSpecifier(parent),
  );
  return imported && ts.isIdentifier(imported) ? classNamed(model, imported) : undefined;
}

const classesByName = cached((model: Model) =>
  groupBy(filesOf(model, 'own').flatMap(classesIn), ({ name }) => name?.text),
);

const declaresHasInstance = cached(({ node }: Kind): boolean =>
  node.members.some((member) => isMember(member) && keyOf(member) === '[Symbol.hasInstance]'),
);

const redefinesInstanceof = cached(
  (kind: Kind): boolean =>
    kind.origin !== 'built-in' && [...prototypeChainOf(kind)].some(declaresHasInstance),
);

/** Whether an instance of exactly this class passes a test. */
export function passes(kind: Kind, test: ClassTest): boolean {
  const tested = testedClass(kind.model, test);
  return tested !== undefined && (test.exact ? tested === kind : prototypeChainOf(kind).has(tested));
}
