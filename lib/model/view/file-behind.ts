import { cached, cachedWithin, remember } from '../../cache.js';
import ts from '../../typescript.js';
import type { Model } from '../model.js';

/** The file in view that an import leads to, without asking the checker. */
export function fileBehind(model: Model, clause: ts.ImportClause): ts.SourceFile | undefined {
  const target = remember(targetsUnder(model.roots), clause, ({ parent: { moduleSpecifier: it } }) =>
    ts.isStringLiteral(it)
      ? model.index.targetOf(it.text, it.getSourceFile().fileName, model.config)
      : undefined,
  );
  return target === undefined ? undefined : fileNamed(model, target);
}

/** Views that share their roots share a repository and a config too. */
const targetsUnder = cached<Model['roots'], WeakMap<ts.ImportClause, string | undefined>>(
  () => new WeakMap(),
);

const fileNamed = cachedWithin(({ program }: Model, fileName: string) => program.getSourceFile(fileName));
