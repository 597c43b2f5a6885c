import path from 'node:path';
import { cachedWithin, remember } from '../cache.js';
import { packageRoot, type Project } from '../repository/open.js';
import type ts from '../typescript.js';
import { DOUBLE_NAME, TEST_PATH } from './conventions.js';

/** One program, as every question about it sees it. All that is derived from it is cached on this object. */
export interface Model extends Project {
  readonly checker: ts.TypeChecker;
  /** As the user set them. The parser turns on `checkJs`, `noUnusedLocals` and others in the programs that it makes. */
  readonly options: ts.CompilerOptions;
}

export type Origin = 'own' | 'foreign' | 'built-in';

const models = new WeakMap<ts.Program, Model>();

export function modelOf(project: Project): Model {
  return remember(models, project.program, () => ({
    ...project,
    checker: project.program.getTypeChecker(),
    options: project.config?.options ?? project.program.getCompilerOptions(),
  }));
}

/** Whether the model is a whole project, so that a class it does not show does not exist there. */
export function isWhole(model: Model): boolean {
  return model.config !== undefined;
}

const PLATFORM = /\/node_modules\/(@types\/(node|web|bun|deno)|undici-types|@typescript\/lib-[^/]+)\//;

export function originOf(model: Model, node: ts.Node): Origin {
  return originOfFile(model, node.getSourceFile());
}

const originOfFile = cachedWithin((model: Model, file: ts.SourceFile): Origin => {
  if (model.program.isSourceFileDefaultLibrary(file) || PLATFORM.test(file.fileName)) return 'built-in';
  // A workspace package is linked, and the compiler has followed the link out of node_modules.
  const isInstalled =
    file.fileName.includes('/node_modules/') &&
    path.relative(model.root, file.fileName).split(path.sep).includes('node_modules');
  return isInstalled ? 'foreign' : 'own';
});

/** In the order of their names, so that nothing depends on how the program was loaded. */
export const filesOf = cachedWithin((model: Model, origin: Origin): readonly ts.SourceFile[] =>
  model.program
    .getSourceFiles()
    .filter((file) => originOfFile(model, file) === origin)
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1)),
);

export const isTestFile = cachedWithin(
  (_model: Model, { fileName }: ts.SourceFile): boolean =>
    TEST_PATH.test(fileName) && TEST_PATH.test(fileName.slice(packageRoot(fileName).length)),
);

/** Whether code under this name, at this place, stands in for the real thing in tests. */
export function isDouble(model: Model, name: string, node: ts.Node): boolean {
  return DOUBLE_NAME.test(name) || isTestFile(model, node.getSourceFile());
}
