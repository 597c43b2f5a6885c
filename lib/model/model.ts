import { cached, cachedWithin } from '../cache.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { type Config, DEFAULT_OPTIONS } from '../repository/config.js';
import { isInsideCompiler, isStackOverflow, suspectsIn, TOO_DEEP } from '../repository/depth.js';
import { notifyOfGapsIn } from '../repository/notices.js';
import { isInside } from '../repository/paths.js';
import { ownerConfigOf } from '../repository/projects.js';
import { isInstalled, isTest } from '../repository/repository.js';
import type { Source } from '../repository/source.js';
import { filesSetAsideIn } from '../repository/trees.js';
import { openView, recover, type Unreadable, type View } from '../repository/view.js';
import type ts from '../typescript.js';
import { DOUBLE_NAME } from './conventions.js';

/** One view, as every question about it sees it. All that is derived from it is cached on this object. */
export interface Model extends View {
  readonly checker: ts.TypeChecker;
}

export type Origin = 'own' | 'foreign' | 'built-in';

export const modelOf = cached((view: View): Model => ({ ...view, checker: view.program.getTypeChecker() }));

/**
 * Asks a question about a file, and again of a wider view for as long as the answer wants files that were not in it.
 * A question may give up with no answer once the model has `wanted` some.
 */
export function analyse<Answer>(
  source: Source,
  ask: (model: Model, file: ts.SourceFile) => Answer | undefined,
): { answer: Answer; model: Model } | Unreadable {
  const tooDeep = { fileName: savedNameOf(source.fileName), problem: TOO_DEEP };
  for (let isLastTry = false; ;) {
    const view = openView(source);
    if ('problem' in view) return view;
    const file = view.program.getSourceFile(source.fileName);
    if (!file) return { fileName: savedNameOf(source.fileName), problem: 'the compiler does not take it' };
    if (filesSetAsideIn(view.program).includes(file)) return tooDeep;
    notifyOfGapsIn(view, source);
    const model = modelOf(view);
    try {
      const answer = ask(model, file);
      if (view.wanted.size === 0) return { answer: answer as Answer, model };
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      const files = view.program.getSourceFiles().filter((it) => originOf(model, it) === 'own');
      const suspects = suspectsIn(files);
      // Without any deep code, an overflow outside the compiler is a bug of ours.
      if (suspects.length === 0 && !isInsideCompiler(error)) throw error;
      const { hasCulprit } = recover(view, isLastTry ? [] : suspects);
      if (isLastTry) return tooDeep;
      // The search has worked out many types in order, so that the question may need less of the stack now.
      isLastTry = !hasCulprit;
    }
  }
}

/** The config that governs a node's file, which need not be that of the file being linted. */
export function configOf({ repository, config }: Model, node: ts.Node): Config | undefined {
  return ownerConfigOf(repository, node.getSourceFile().fileName) ?? config;
}

export function optionsOf(model: Model, node: ts.Node): ts.CompilerOptions {
  return configOf(model, node)?.options ?? DEFAULT_OPTIONS;
}

const PLATFORM = /\/node_modules\/(@types\/(node|web|bun|deno)|undici-types|@typescript\/lib-[^/]+)\//;

export function originOf(model: Model, node: ts.Node): Origin {
  return originOfFile(model, node.getSourceFile());
}

const originOfFile = cachedWithin((model: Model, file: ts.SourceFile): Origin => {
  if (!isInstalled(model.repository, file.fileName) && isInside(model.repository.root, file.fileName))
    return 'own';
  if (model.program.isSourceFileDefaultLibrary(file) || PLATFORM.test(file.fileName)) return 'built-in';
  return isInstalled(model.repository, file.fileName) ? 'foreign' : 'own';
});

/** The files in view, in the order of their names, so that nothing depends on how the program was loaded. */
export const filesOf = cachedWithin((model: Model, origin: Origin): readonly ts.SourceFile[] =>
  model.program
    .getSourceFiles()
    .filter((file) => originOfFile(model, file) === origin)
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1)),
);

/** The files that are not tests, of the project that a node is in. */
export function filesBeside(model: Model, node: ts.Node): readonly ts.SourceFile[] {
  return filesUnder(model, configOf(model, node));
}

const filesUnder = cachedWithin((model: Model, config: Config | undefined) =>
  filesOf(model, 'own').filter((file) => configOf(model, file) === config && !isTestFile(model, file)),
);

export const isTestFile = cachedWithin(({ repository }: Model, { fileName }: ts.SourceFile): boolean =>
  isTest(repository, fileName),
);

/** Whether code under this name, at this place, stands in for the real thing in tests. */
export function isDouble(model: Model, name: string, node: ts.Node): boolean {
  return DOUBLE_NAME.test(name) || isTestFile(model, node.getSourceFile());
}
