import { isPlainTest, laddersOf, testedClass } from '../../model/class-tests/tested-classes.js';
import { prototypeChainOf } from '../../model/family/hierarchy.js';
import type { Kind } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { leaves } from '../../syntax/chains.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { exits } from '../../syntax/control-flow.js';
import { effectsIn } from '../../syntax/expressions.js';
import { type Branch, type Ladder, laddersIn } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';

interface Catch {
  readonly branch: Branch;
  readonly test: ClassTest;
  readonly kind: Kind;
}

export interface UnreachableFinding extends Finding {
  readonly ladder: Ladder;
  readonly shadowed: Catch;
  /** The earliest test that takes every value of the shadowed one. */
  readonly by: Catch;
}

export const unreachableBranches: Smell<UnreachableFinding> = {
  mayBeIn: (file) => laddersIn(file).some(({ branches }) => branches.length >= 2),
  findIn: (model, file) =>
    (laddersIn(file).some(({ branches }) => branches.length >= 2) ? laddersOf(model, file) : []).flatMap(
      (ladder) => shadowedIn(model, ladder),
    ),
};

export function shadowedIn(model: Model, ladder: Ladder): UnreachableFinding[] {
  const findings: UnreachableFinding[] = [];
  const caught = new Map<Kind, Catch[]>();
  const objectClass = (kind: Kind): boolean => kind.origin === 'built-in' && kind.name === 'Object';
  let catchAll: Kind | undefined;
  for (const branch of ladder.branches) {
    const catches = branch.tests.flatMap((test) => {
      const kind = testedClass(model, test);
      return kind ? { branch, test, kind } : [];
    });
    const shadows = catches.flatMap((shadowed) => {
      const [by] = [...prototypeChainOf(shadowed.kind), ...(catchAll ? [catchAll] : [])]
        .flatMap((kind) => caught.get(kind) ?? [])
        .filter((earlier) => takes(earlier, shadowed, ladder))
        .sort((a, b) => a.test.node.pos - b.test.node.pos);
      return by ? { at: shadowed.test.node, ladder, shadowed, by } : [];
    });
    findings.push(...shadows);
    for (const entry of branch.guards.length === 0 ? catches : []) {
      // A guard that goes by a brand may tell a class from its subclasses.
      if (!isPlainTest(model, entry.test)) continue;
      caught.set(entry.kind, [...(caught.get(entry.kind) ?? []).slice(0, 2), entry]);
      if (objectClass(entry.kind)) catchAll = entry.kind;
    }
  }
  return findings;
}

function takes(earlier: Catch, later: Catch, { first, chains }: Ladder): boolean {
  if (earlier.test.exact && !(later.test.exact && later.kind === earlier.kind)) return false;
  const { chain } = earlier.branch;
  if (ts.isSwitchStatement(chain.node)) {
    // The case above may fall through into the shadowed one, which then runs after all.
    const above = chain.node.caseBlock.clauses.findLast(({ end }) => end <= later.branch.node.pos);
    return exits(above?.statements ?? []);
  }
  if (chain === later.branch.chain) return true;
  // A value slips past a test in an earlier statement when a branch above it takes the value and goes on.
  const upToEarlier = chain.rungs.filter(({ node }) => node.pos <= earlier.branch.node.pos);
  if (!upToEarlier.every(leaves)) return false;
  // A call in between may put another object in a property.
  const between = chains.filter(
    ({ node }) => node.pos >= chain.node.pos && node.end <= later.branch.chain.node.pos,
  );
  const passed = between.flatMap(({ rungs }) =>
    rungs.filter((rung) => !leaves(rung)).map(({ body }) => body),
  );
  return ts.isIdentifier(first.subject) || effectsIn(passed).length === 0;
}
