import path from 'node:path';
import { passes } from '../../model/class-tests/tested-classes.js';
import type { Kind } from '../../model/family/kinds.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { coverageOf, fallbackOf, fallbackThrows, gapsOf } from '../../smells/ladder/coverage.js';
import { exhaustiveMarkOf } from '../../syntax/exhaustive-mark.js';
import { givenName } from '../../syntax/members.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import ts from '../../typescript.js';
import type { LadderState } from './format.js';
import { whyTestsAreUnknown } from '../../smells/ladder/claims.js';

/** What a ladder does with a class, and the code that shows it. */
export interface Handling {
  readonly state: LadderState;
  readonly node: ts.Node;
}

export function handlingIn(contract: Kind, ladder: Ladder): (kind: Kind) => Handling {
  const tests = ladder.branches.flatMap((it) => it.tests);
  const mark = exhaustiveMarkOf(ladder);
  const isKnown = whyTestsAreUnknown(contract.model, ladder) === undefined;
  const open = new Set(isKnown ? coverageOf(contract, ladder).fallingThrough : []);
  const missed = mark && open.size > 0 ? new Set(gapsOf(contract, ladder, mark.exceptions).missed) : open;
  const start = ladder.first.node;
  return (kind) => {
    const test = tests.find((it) => passes(kind, it));
    if (test) return { state: 'handled', node: test.node };
    if (!missed.has(kind)) return { state: open.has(kind) ? 'excepted' : 'not-applicable', node: start };
    const state = fallbackThrows(contract.model, ladder) ? 'throws' : 'falls-through';
    return { state, node: fallbackOf(ladder)[0] ?? start };
  };
}

/** The nearest named function around a ladder, with its class. */
export function callerNameOf({ first }: Ladder): string {
  const caller = ts.findAncestor(
    first.node,
    (it) => ts.isConstructorDeclaration(it) || (ts.isFunctionLike(it) && givenName(it) !== undefined),
  );
  if (!caller) return path.basename(savedNameOf(first.node.getSourceFile().fileName));
  const holder = [caller.parent, caller.parent.parent].find(
    (it: ts.Node | undefined) => it && ts.isClassLike(it),
  );
  const name = ts.isConstructorDeclaration(caller) ? 'constructor' : givenName(caller);
  return [holder && givenName(holder), name].filter(Boolean).join('.');
}
