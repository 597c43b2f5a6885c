import path from 'node:path';
import { cachedWithin } from '../cache.js';
import { unique } from '../collections.js';
import { refuse } from '../edit/refusal.js';
import { prototypeChainOf } from '../model/hierarchy.js';
import { type Kind, kindOfNode } from '../model/kinds.js';
import { filesOf, type Model } from '../model/model.js';
import { type Load, loadedWith, loadsOf } from '../model/modules.js';
import ts from '../typescript.js';
import { code, codeList } from '../words.js';

/** Refuses imports that close a cycle at run time, or that make a class load before its base in a cycle that was there. */
export function requireSameLoading(before: Model, after: Model, changedNames: readonly string[]): void {
  const loadedBy = (model: Model, fileName: string): readonly Load[] => {
    const file = model.program.getSourceFile(fileName);
    return file ? loadsOf(model, file) : [];
  };
  const namesOf = (loads: readonly Load[]): string[] => unique(loads.map(({ file }) => file.fileName));
  let isReordered = false;
  for (const fileName of changedNames) {
    const [old, loads] = [namesOf(loadedBy(before, fileName)), loadedBy(after, fileName)];
    isReordered ||= old.join() !== namesOf(loads).join();
    const closing = loads.find(
      ({ file, statement }) =>
        !old.includes(file.fileName) && loadedWith(after, [file]).has(statement.getSourceFile()),
    );
    if (closing) {
      const pair = codeList([fileName, closing.file.fileName].map((it) => path.basename(it)));
      refuse('import-cycle', `${pair} would import each other at run time.`, closing.statement);
    }
  }
  if (!isReordered) return;
  const imported = new Set(filesOf(before, 'own').flatMap((file) => namesOf(loadsOf(before, file))));
  const entries = filesOf(before, 'own')
    .map(({ fileName }) => fileName)
    .filter((it) => !imported.has(it) || changedNames.includes(it));
  for (const entry of entries) {
    const early = classesLoadedEarly(after, entry);
    const known = early.length > 0 ? classesLoadedEarly(before, entry).map(({ name }) => name) : [];
    const broken = early.find(({ name }) => !known.includes(name));
    if (broken) {
      refuse(
        'import-cycle',
        `Starting from ${code(path.basename(entry))}, ${code(broken.name)} would load before the class it extends.`,
        broken.node,
      );
    }
  }
}

/** Runs the module loader's walk from one entry, and finds the classes whose base would not be there yet. */
function classesLoadedEarly(model: Model, entry: string): Kind[] {
  const [started, finished] = [new Set<ts.SourceFile>(), new Set<ts.SourceFile>()];
  const early: Kind[] = [];
  const load = (file: ts.SourceFile): void => {
    if (started.has(file)) return;
    started.add(file);
    for (const next of loadsOf(model, file)) load(next.file);
    finished.add(file);
    early.push(
      ...basesIn(model, file)
        .filter(({ base }) => !finished.has(base))
        .map(({ kind }) => kind),
    );
  };
  const file = model.program.getSourceFile(entry);
  if (file) load(file);
  return early;
}

const basesIn = cachedWithin((model: Model, file: ts.SourceFile): { kind: Kind; base: ts.SourceFile }[] =>
  file.statements.filter(ts.isClassDeclaration).flatMap((node) => {
    const kind = kindOfNode(model, node);
    const base = kind && [...prototypeChainOf(kind)][1];
    return base?.origin === 'own' && !base.node.getSourceFile().isDeclarationFile
      ? { kind: kind as Kind, base: base.node.getSourceFile() }
      : [];
  }),
);
