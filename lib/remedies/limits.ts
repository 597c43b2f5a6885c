import { cached, cachedWithin } from '../cache.js';
import type { Draft } from '../edit/draft.js';
import { isExported } from '../edit/new-types.js';
import { refuse } from '../edit/refusal.js';
import { typeMentionsOf } from '../model/flow/slots.js';
import { descendantsOf, familyOf } from '../model/hierarchy.js';
import type { Kind } from '../model/kinds.js';
import { filesOf, isWhole, type Model } from '../model/model.js';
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

export function requireWholeProject({ model }: Draft): void {
  if (!isWhole(model))
    refuse(
      'no-project',
      'No tsconfig.json or jsconfig.json includes this file, so its family cannot be seen whole.',
    );
}

// Following a family's values through the project would cost an editor more than a keystroke may, beyond these.
const MOST_MENTIONS_TO_FOLLOW = 12;
const MOST_CHARACTERS_TO_SEARCH = 2_000_000;

/** Leaves an exported family to the command if it is used in many places, or could be anywhere in a large project. */
export function requireCheapProof({ model, options: { onlyFile } }: Draft, contract: Kind): void {
  if (!onlyFile) return;
  const isOutOfSight = sizeOf(model) > MOST_CHARACTERS_TO_SEARCH && showsInExports(contract);
  if (isOutOfSight || isMuchMentionedOutside(contract, onlyFile))
    refuse('unproven', `${code(contract.name)} is too widely used to follow here.`, contract.node);
}

/** Whether a family is exported, or an exported declaration has it in a type, so that any file may supply its values. */
function showsInExports(contract: Kind): boolean {
  const isInExport = (mention: ts.Node): boolean =>
    ts.findAncestor(mention, (it) =>
      ts.isBlock(it) ? 'quit' : modifierOf(it, ts.SyntaxKind.ExportKeyword) !== undefined,
    ) !== undefined;
  return isExported(contract) || familyOf(contract).flatMap(typeMentionsOf).some(isInExport);
}

const isMuchMentionedOutside = cachedWithin((contract: Kind, file: ts.SourceFile): boolean => {
  let mentions = 0;
  return familyOf(contract).some((kind) => {
    mentions += typeMentionsOf(kind).filter((mention) => mention.getSourceFile() !== file).length;
    return mentions > MOST_MENTIONS_TO_FOLLOW;
  });
});

const sizeOf = cached((model: Model) =>
  filesOf(model, 'own').reduce((sum, { text }) => sum + text.length, 0),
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
