import { cached, cachedWithin, remember } from '../cache.js';
import { reachable } from '../collections.js';
import { type Draft, requireKnownOptions } from '../edit/draft.js';
import { isExported } from '../edit/new-types.js';
import { refuse } from '../edit/refusal.js';
import { notInView } from '../model/beyond-view.js';
import { typeMentionsOf } from '../model/flow/slots.js';
import { descendantsOf, familyOf, isWhole } from '../model/hierarchy.js';
import type { Kind } from '../model/kinds.js';
import { specifiersLoadedBy } from '../model/loading/loads.js';
import { filesOf, type Model } from '../model/model.js';
import { listingOf } from '../repository/listing.js';
import type { Repository } from '../repository/repository.js';
import { textIndexOf, usersOf } from '../repository/text-index.js';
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
  const file = (contract.origin === 'own' ? contract.node : at).getSourceFile();
  const isLocal = contract.origin === 'own' && !showsInExports(contract);
  if (options.onlyFile && isWidelyUsed(model, file)) {
    if (isLocal) return;
    refuse('unproven', `${code(contract.name)} is too widely used to follow here.`, contract.node);
  }
  if (!isLocal) requireKnownOptions(draft, file);
  if (!isLocal && (!isWhole(contract) || listingOf(model.repository, true).isTooLarge))
    refuse(
      'no-project',
      `Some code that may use ${code(contract.name)} cannot be seen: an import of it does not resolve, a file is too deep to read, or the repository is too large.`,
      at,
    );
  wantUsersOf(model, file);
  if (model.wanted.size > 0) refuse('unproven', 'More files must be read first.');
}

export function wantUsersOf(model: Model, file: ts.SourceFile): void {
  if (model.hasProject)
    for (const fileName of notInView(model, usersOf(model.index, file, true))) model.wanted.add(fileName);
}

/** Following values through more code than this, and compiling it, would cost an editor more than a keystroke may. */
const MOST_CHARACTERS_TO_FOLLOW = 100_000;

export const isWidelyUsed = cachedWithin(
  (model: Model, file: ts.SourceFile): boolean =>
    isWidelyImportedInView(model, file) ||
    [false, true].some(
      (withTests) =>
        usersOf(model.index, file, withTests).reduce((sum, it) => sum + model.index.textOf(it).length, 0) >
        MOST_CHARACTERS_TO_FOLLOW,
    ),
);

/** The files that are parsed already can often tell, which spares reading the others. */
function isWidelyImportedInView(model: Model, { fileName }: ts.SourceFile): boolean {
  const importersOf = (name: string): ts.SourceFile[] => importersInView(model).get(name) ?? [];
  const users = reachable(importersOf(fileName), (it) => importersOf(it.fileName));
  return [...users].reduce((sum, { text }) => sum + text.length, 0) > MOST_CHARACTERS_TO_FOLLOW;
}

const importersInView = cached((model: Model) => {
  const importers = new Map<string, ts.SourceFile[]>();
  for (const from of filesOf(model, 'own'))
    for (const target of importsUnder(model.repository)(from))
      remember(importers, target, (): ts.SourceFile[] => []).push(from);
  return importers;
});

/** Outlives the program, as the trees do. */
const importsUnder = cached((repository: Repository) =>
  cached((file: ts.SourceFile): string[] =>
    specifiersLoadedBy(file).flatMap(
      ({ text }) => textIndexOf(repository).targetOf(text, file.fileName, undefined) ?? [],
    ),
  ),
);

/** Whether a family is exported, or an exported declaration has it in a type, so that any file may supply its values. */
function showsInExports(contract: Kind): boolean {
  const isInExport = (mention: ts.Node): boolean =>
    ts.findAncestor(mention, (it) =>
      ts.isBlock(it) ? 'quit' : modifierOf(it, ts.SyntaxKind.ExportKeyword) !== undefined,
    ) !== undefined;
  return isExported(contract) || familyOf(contract).flatMap(typeMentionsOf).some(isInExport);
}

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
