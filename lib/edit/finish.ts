import { overlapping } from '../collections.js';
import { optionsOf } from '../model/model.js';
import { fileImportedBy, loadedWith, loadEffectsOf, loadsOf, runsAtLoad } from '../model/modules.js';
import { declarationAt } from '../model/symbols.js';
import { savedTextOf, touchesMarkup } from '../repository/components/component.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { commentsIn, commentsInside, spanOf } from '../syntax/comments.js';
import { isReference } from '../syntax/expressions.js';
import { hasModifier, isPrivate } from '../syntax/members.js';
import { occurrencesIn } from '../syntax/occurrences.js';
import { findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { type Draft, requireKnownOptions } from './draft.js';
import type { FileDraft } from './file-draft.js';
import type { Outcome } from './imports.js';
import { placeAt, Refusal, refuse } from './refusal.js';
import type { TextEdit } from './text-edits.js';

export interface FileChange {
  readonly fileName: string;
  /** Missing for a new file. Like the offsets of the edits, it has no byte-order mark. */
  readonly before: string | undefined;
  readonly edits: readonly TextEdit[];
}

/** Completes a draft with its imports, and refuses it if it would lose a comment. */
export function finish(draft: Draft): FileChange[] {
  for (const file of draft.files.values()) settleImports(draft, file);
  const changes = [...draft.files.values()]
    .map((it) => ({ it, edits: it.edits }))
    .filter(({ edits }) => edits.length > 0);
  const written = changes.flatMap(({ edits }) => edits.map(({ text }) => text)).join('\n');
  return changes.map(({ it: { file, isNew }, edits }) => {
    const removed = edits.filter(({ pos, end }) => end > pos).flatMap((edit) => commentsIn(file, edit));
    const lost = removed.find(({ text }) => !written.includes(text));
    if (lost)
      throw new Refusal('comment-lost', 'A comment would have no place left.', [placeAt(file, lost.pos)]);
    const inMarkup = edits.find((edit) => touchesMarkup(file, edit));
    if (inMarkup)
      throw new Refusal('not-editable', "The change reaches a component's markup.", [
        placeAt(file, inMarkup.pos),
      ]);
    return { fileName: savedNameOf(file.fileName), before: isNew ? undefined : savedTextOf(file), edits };
  });
}

function settleImports(draft: Draft, target: FileDraft): void {
  const removed = target.edits.filter(({ pos, end }) => end > pos);
  const isRemoved = (node: ts.Node): boolean => overlapping(removed, node.end - 1, node.end).length > 0;
  draft.doubt('a declaration is left unused', () => leftUnused(draft, target, isRemoved));
  const outcomes = target.imports.outcomes(isRemoved);
  for (const outcome of outcomes) {
    const { statement, isChanged } = outcome;
    const mustLoad =
      !outcome.loads && runsAtLoad(draft.model, statement) && mustStillLoad(draft, outcome, outcomes);
    if (!isChanged && !mustLoad) continue;
    requireKnownOptions(draft, statement);
    if (commentsInside(statement).length > 0) {
      refuse('comment-lost', 'An import that has to change holds a comment.', statement);
    }
    const text = target.imports.rewrite(outcome, mustLoad);
    if (text === '') target.delete(spanOf(statement));
    else target.edit({ ...spanOf(statement), text });
  }
  if (target.imports.added.length > 0) requireKnownOptions(draft, target.file);
  for (const insertion of target.imports.insertions()) target.editFirst(insertion);
}

/** Whether a module that the file no longer needs does something on loading that nothing else here would trigger. */
function mustStillLoad(draft: Draft, { statement }: Outcome, all: readonly Outcome[]): boolean {
  const { model } = draft;
  const dropped = fileImportedBy(model, statement.moduleSpecifier);
  if (!dropped || dropped.isDeclarationFile) return false;
  const remaining = all.flatMap((it) =>
    it.loads ? (fileImportedBy(model, it.statement.moduleSpecifier) ?? []) : [],
  );
  const stillLoaded = loadedWith(model, remaining);
  const lost = [...loadedWith(model, [dropped])].filter(
    (it) => !stillLoaded.has(it) && it !== statement.getSourceFile(),
  );
  const effects = lost.map(loadEffectsOf);
  if (effects.includes('possible')) draft.isInvisible = false;
  // In a cycle, the order of imports decides whether a class finds its base; only the command works that out.
  const isInCycle = (file: ts.SourceFile): boolean =>
    loadedWith(
      model,
      loadsOf(model, file).map((it) => it.file),
    ).has(file);
  return effects.includes('certain') || (draft.options.onlyFile !== undefined && isInCycle(dropped));
}

/** With `noUnusedLocals` or `noUnusedParameters`, a declaration whose last use the edits remove. */
function leftUnused(
  { model }: Draft,
  target: FileDraft,
  isRemoved: (node: ts.Node) => boolean,
): ts.Node | undefined {
  const { noUnusedLocals, noUnusedParameters } = optionsOf(model, target.file);
  if (!noUnusedLocals && !noUnusedParameters) return undefined;
  const { file, edits } = target;
  const written = edits.map(({ text }) => text).join('\n');
  const isUntouched = ({ pos, end }: ts.Node): boolean => overlapping(edits, pos, end).length === 0;
  return findAll(file, ts.isMemberName, isUntouched).find((name) => {
    const isGone = (use: ts.Node): boolean =>
      isRemoved(use) ||
      ((use.parent as ts.NamedDeclaration).name === use &&
        !isReference(use) &&
        !ts.isPropertyAccessExpression(use.parent));
    if (!isRemoved(name) || target.imports.isUsed(name.text) || !occurrencesIn(file, name.text).every(isGone))
      return false;
    const declaration = declarationAt(model, name);
    if (declaration?.getSourceFile() !== file || isRemoved(declaration)) return false;
    if (isReference(name)) return !hasModifier(declaration, ts.ModifierFlags.Export);
    return isPrivate(declaration) && !written.includes(`.${name.text}`);
  });
}
