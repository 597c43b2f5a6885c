import { cachedWithin } from '../cache.js';
import { type Draft, requireKnownOptions } from '../edit/draft.js';
import { refuse } from '../edit/refusal.js';
import { descendantsOf } from '../model/family/hierarchy.js';
import type { Kind } from '../model/family/kinds.js';
import type { Model } from '../model/model.js';
import { isVisibleOutside } from '../model/names/audience.js';
import { lookAtUsersOf } from '../model/view/beyond-view.js';
import { usersOf } from '../repository/text-index.js';
import { modifierOf } from '../syntax/members.js';
import type { Ladder } from '../syntax/read-ladders.js';
import ts from '../typescript.js';
import { code } from '../words.js';

// What a remedy asks of the project before it starts.

const MOST_BRANCHES = 500;
const LARGEST_FAMILY = 1000;

export function requireWithinLimits({ branches, first }: Ladder, contract?: Kind): void {
  if (branches.length > MOST_BRANCHES) {
    refuse(
      'too-large',
      `The ladder has ${branches.length} branches, and the limit is ${MOST_BRANCHES}.`,
      first.node,
    );
  }
  if (contract) requireSmallFamily(contract);
}

export function requireSmallFamily(contract: Kind): void {
  const size = descendantsOf(contract).length;
  if (size > LARGEST_FAMILY) {
    refuse(
      'too-large',
      `${code(contract.name)} has ${size} descendants, and the limit is ${LARGEST_FAMILY}.`,
      contract.node,
    );
  }
}

/** For a change that depends on everything that uses a family: brings that into view, tests and other projects too. */
export function requireAllUsers(draft: Draft, contract: Kind, at: ts.Node = contract.node): void {
  const { model, options } = draft;
  if (!model.hasProject)
    refuse(
      'no-project',
      'This file is in no project, so its family cannot be seen whole. List it in a tsconfig.json or jsconfig.json.',
    );
  draft.families.add(contract);
  const file = (contract.origin === 'own' ? contract.node : at).getSourceFile();
  const isLocal = contract.origin === 'own' && !isVisibleOutside(contract);
  if (options.onlyFile && isWidelyUsed(model, file)) {
    if (isLocal) return;
    refuse('unproven', `${code(contract.name)} is too widely used to follow here.`, contract.node);
  }
  if (!isLocal) requireKnownOptions(draft, file);
  lookAtUsersOf(model, [file]);
}

/** Following values through more code than this, and compiling it, would cost an editor more than a keystroke may. */
const MOST_CHARACTERS_TO_FOLLOW = 100_000;

export const isWidelyUsed = cachedWithin((model: Model, file: ts.SourceFile): boolean =>
  // The sources alone often settle it, which spares reading the tests.
  [false, true].some(
    (withTests) =>
      usersOf(model.index, file, withTests).reduce((sum, it) => sum + model.index.textOf(it).length, 0) >
      MOST_CHARACTERS_TO_FOLLOW,
  ),
);

export function requireEditable(draft: Draft, kinds: readonly Kind[]): void {
  for (const { node, name } of kinds) {
    draft.in(node);
    const isAmbient =
      node.getSourceFile().isDeclarationFile ||
      ts.findAncestor(node, (it) => !!modifierOf(it, ts.SyntaxKind.DeclareKeyword));
    if (ts.isClassLike(node) && isAmbient)
      refuse('not-editable', `${code(name)} is only declared here; its code is elsewhere.`, node);
  }
}
