import { loadEffectOf } from '../model/loading/load-effects.js';
import { activePackagesIn, loadsOf, runLoader } from '../model/loading/loads.js';
import type { Model } from '../model/model.js';
import { runsAtLoad } from '../model/names/modules.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { savedTextOf, touchesMarkup } from '../repository/components/component.js';
import { placeAt } from '../repository/place.js';
import { commentsIn, commentsInside, spanOf } from '../syntax/comments.js';
import type ts from '../typescript.js';
import { type Draft, requireKnownOptions } from './draft.js';
import type { FileDraft } from './file-draft.js';
import { deleteLeftovers } from './leftovers.js';
import { Refusal, refuse } from './refusal.js';
import { changedRequires, requireCode } from './requires.js';
import type { TextEdit } from './text-edits.js';

export interface FileChange {
  readonly fileName: string;
  /** Missing for a new file. Like the offsets of the edits, it has no byte-order mark. */
  readonly before: string | undefined;
  readonly edits: readonly TextEdit[];
}

/** Completes a draft with its imports, and refuses it if it would lose a comment. */
export function finish(draft: Draft): FileChange[] {
  for (const file of draft.isOnlyAComment ? [] : draft.files.values()) {
    deleteLeftovers(draft, file);
    settleImports(draft, file);
  }
  const changes = [...draft.files.values()]
    .map((it) => ({ it, edits: it.edits }))
    .filter(({ edits }) => edits.length > 0);
  const unindented = (text: string): string => text.replace(/\r?\n\s*/g, '\n');
  const written = unindented(changes.flatMap(({ edits }) => edits.map(({ text }) => text)).join('\n'));
  return changes.map(({ it: { file, isNew, deletedDocs }, edits }) => {
    const removed = edits
      .filter(({ pos, end }) => end > pos)
      .flatMap((edit) => commentsIn(file, edit).filter(({ pos }) => pos >= edit.pos));
    const lost = removed.find(
      ({ pos, text }) => !deletedDocs.has(pos) && !written.includes(unindented(text)),
    );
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
  const isRemoved = target.removals();
  const outcomes = target.imports.outcomes(isRemoved);
  const requires = changedRequires(
    target.file,
    isRemoved,
    (local) => target.imports.isUsed(local),
    target.imports.added,
  );
  const needless = [
    ...outcomes
      .filter(({ statement, loads }) => !loads && runsAtLoad(draft.model, statement))
      .map(({ statement }) => statement),
    ...requires.filter(({ kept }) => kept.length === 0).map(({ call }) => call),
  ];
  const stillNeeded = draft.options.keepsLoading
    ? importsThatMustLoad(draft.model, target.file, needless)
    : [];
  for (const { statement, call, kept } of requires) {
    const [first] = kept;
    if (first) target.replace(statement, requireCode(kept, first.specifier, target.style));
    else if (stillNeeded.includes(call)) target.replace(statement, call.getText() + target.style.semi);
    else target.delete(spanOf(statement));
  }
  for (const outcome of outcomes) {
    const { statement, isChanged } = outcome;
    const mustLoad = stillNeeded.includes(statement);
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

/** Of the imports that no code needs any more, those without which loading the file might do anything differently. */
function importsThatMustLoad(model: Model, file: ts.SourceFile, needless: readonly ts.Node[]): ts.Node[] {
  if (needless.length === 0) return [];
  const effectsWithout = (dropped: readonly ts.Node[]): string => {
    const run = runLoader(file, (it) =>
      loadsOf(model, it).filter(({ specifier }) => !dropped.includes(specifier.parent)),
    );
    const acting = run.order.filter((it) => it !== file && loadEffectOf(model, it) !== 'declares');
    // In a cycle, the first import decides whether a class finds its base, also for modules that load later.
    return [...acting.map(({ fileName }) => fileName), ...run.cycles, ...activePackagesIn(model, run)].join();
  };
  const before = effectsWithout([]);
  const dropped: ts.Node[] = [];
  for (const statement of needless.toReversed())
    if (effectsWithout([...dropped, statement]) === before) dropped.push(statement);
  return needless.filter((it) => !dropped.includes(it));
}
