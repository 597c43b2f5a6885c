import { cached } from '../../cache.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { isInsideCompiler, isStackOverflow, suspectsIn, TOO_DEEP } from '../../repository/depth.js';
import { notifyOfGapsIn } from '../../repository/notices.js';
import { isLongRun } from '../../repository/rounds.js';
import type { Source } from '../../repository/source.js';
import { filesSetAsideIn } from '../../repository/trees/stand-ins.js';
import { openView, recover, type Unreadable, type Widening } from '../../repository/view.js';
import type ts from '../../typescript.js';
import { type Model, modelOf, originOf } from '../model.js';

/** Ends a question that needs files which are not in view. Only `analyse` catches it. */
class ViewTooNarrow extends Error {
  constructor(readonly widening: Widening) {
    super('A question about the repository was asked outside `analyse`.');
  }
}

/**
 * Returns only if these files are in view. Otherwise the question that is being answered starts again with a view that has
 * them, so no code ever sees a part of an answer. `likely` are files that further questions may well need.
 */
export function bringIntoView(
  model: Model,
  fileNames: readonly string[],
  likely: readonly string[] = [],
): void {
  // A file in no project never sees more than its imports.
  const needed = model.isConfined || !model.hasProject ? [] : notInView(model, fileNames);
  if (needed.length > 0) throw new ViewTooNarrow({ needed, likely });
}

export function notInView(model: Model, fileNames: readonly string[]): string[] {
  return fileNames.filter((it) => !model.program.getSourceFile(it) && !rootSetOf(model).has(it));
}

/** A root that could not be read is not asked for again. */
const rootSetOf = cached(({ roots }: Model) => new Set(roots));

/** Each widening builds a program. After this many for one question, it is cheaper to take the likely files too. */
const MOST_SMALL_WIDENINGS = 4;

/** Asks a question about a file. The answer is that of the whole repository, whichever files were asked about before. */
export function analyse<Answer>(
  source: Source,
  ask: (model: Model, file: ts.SourceFile) => Answer,
): { answer: Answer; model: Model } | Unreadable {
  const tooDeep = { fileName: savedNameOf(source.fileName), problem: TOO_DEEP };
  let widening: Widening | undefined;
  let widenings = 0;
  let isLastTry = false;
  for (;;) {
    const view = openView(source, widening);
    if ('problem' in view) return view;
    const file = view.program.getSourceFile(source.fileName);
    if (!file) return { fileName: savedNameOf(source.fileName), problem: 'the compiler does not take it' };
    if (filesSetAsideIn(view.program).includes(file)) return tooDeep;
    notifyOfGapsIn(view, source);
    const model = modelOf(view);
    try {
      return { answer: ask(model, file), model };
    } catch (error) {
      if (error instanceof ViewTooNarrow) {
        const takesLikely = isLongRun() || ++widenings > MOST_SMALL_WIDENINGS;
        widening = takesLikely ? error.widening : { ...error.widening, likely: [] };
        continue;
      }
      const suspects = suspectsBehind(error, model);
      const { hasCulprit } = recover(view, isLastTry ? [] : suspects);
      if (isLastTry) return tooDeep;
      // The search has worked out many types in order, so the question may need less of the stack now.
      isLastTry = !hasCulprit;
    }
  }
}

/** The files that may have made the compiler overflow the stack. Any other error is a bug of ours, and is thrown again. */
function suspectsBehind(error: unknown, model: Model): ts.SourceFile[] {
  if (!isStackOverflow(error)) throw error;
  const suspects = suspectsIn(model.program.getSourceFiles().filter((it) => originOf(model, it) === 'own'));
  if (suspects.length === 0 && !isInsideCompiler(error)) throw error;
  return suspects;
}
