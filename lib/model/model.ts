import { cached, cachedWithin } from '../cache.js';
import { DOUBLE_NAME, TEST_SUPPORT_PATH } from '../conventions.js';
import { isInside } from '../repository/paths.js';
import { type Config, DEFAULT_OPTIONS } from '../repository/projects/config.js';
import { ownerConfigOf } from '../repository/projects/projects.js';
import { isInstalled, isTest, packageOf } from '../repository/repository.js';
import type { View } from '../repository/view.js';
import type ts from '../typescript.js';

/** One view, as every question about it sees it. All that is derived from it is cached on this object. */
export interface Model extends View {
  readonly checker: ts.TypeChecker;
  /** Set where a rough answer from the files in view will do, and reading more would cost too much. */
  readonly isConfined?: boolean;
}

export type Origin = 'own' | 'foreign' | 'built-in';

export const modelOf = cached((view: View): Model => ({ ...view, checker: view.program.getTypeChecker() }));

/** A model that answers from its own files alone: that of an edited program, or one for a rough plan. */
export function sideModelOf(view: View): Model {
  return { ...view, checker: view.program.getTypeChecker(), isConfined: true };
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
  return DOUBLE_NAME.test(name) || isForTests(model, node.getSourceFile());
}

const isForTests = cachedWithin((model: Model, file: ts.SourceFile): boolean => {
  const inPackage = (): string => file.fileName.slice(packageOf(model.repository, file.fileName).length);
  return (
    isTestFile(model, file) || (TEST_SUPPORT_PATH.test(file.fileName) && TEST_SUPPORT_PATH.test(inPackage()))
  );
});
