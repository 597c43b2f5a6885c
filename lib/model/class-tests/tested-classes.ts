import { cached, cachedWithin } from '../../cache.js';
import { groupBy, only } from '../../collections.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { classesIn } from '../../syntax/inventory.js';
import { isMember, keyOf } from '../../syntax/members.js';
import { occurrencesIn } from '../../syntax/occurrences.js';
import { type Ladder, laddersIn, readLadders } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import { childrenOf, prototypeChainOf } from '../family/hierarchy.js';
import { classNamed, type Kind, kindOfNode } from '../family/kinds.js';
import { twinKeyOf } from '../family/twins.js';
import { filesOf, type Model } from '../model.js';
import { guardOf } from './guards.js';
import { classesTaggedBy } from './tags.js';

/** The class that a test asks for. Returns undefined if that is unknown, or if the class redefines `instanceof`. */
export const testedClass = cachedWithin((model: Model, test: ClassTest): Kind | undefined => {
  const { target, exact } = test;
  if (test.guard) return guardOf(model, test.guard)?.kind;
  if (test.tag) return classesTaggedBy(model, test)[0];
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
  if (test.tag) return classesTaggedBy(kind.model, test).includes(kind);
  const tested = testedClass(kind.model, test);
  const isTested = (it: Kind): boolean =>
    it === tested || (it.name === tested?.name && twinKeyOf(it) === twinKeyOf(tested));
  return test.exact ? isTested(kind) : [...prototypeChainOf(kind)].some(isTested);
}

/** The ladders of a file, with only those guards as class tests that stand for a class. */
export const laddersOf = cachedWithin((model: Model, file: ts.SourceFile): Ladder[] => {
  const ladders = laddersIn(file);
  const isReal = ({ guard, tag }: ClassTest): boolean =>
    !tag && (!guard || guardOf(model, guard) !== undefined);
  const isRight = ladders.every(
    ({ branches }) => branches.length < 2 || branches.every(({ tests }) => tests.every(isReal)),
  );
  return isRight
    ? ladders.filter(({ branches }) => branches.every(({ tests }) => tests.every(isReal)))
    : readLadders(file, isReal);
});

/** Whether a test gives the answer that `instanceof` or the constructor gives, and does nothing else. */
export function isPlainTest(model: Model, { guard }: ClassTest): boolean {
  if (!guard) return true;
  const { kind, isPlain = false, isExact = false } = guardOf(model, guard) ?? {};
  return isPlain || (isExact && kind !== undefined && childrenOf(kind).length === 0);
}
