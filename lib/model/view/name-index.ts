import { cached, remember } from '../../cache.js';
import { unique } from '../../collections.js';
import { isMainExport } from '../../syntax/exports.js';
import { unwrap } from '../../syntax/expressions.js';
import { declarationInScope, declarationsIn } from '../../syntax/scopes.js';
import ts from '../../typescript.js';
import type { Kind } from '../family/kinds.js';
import type { Model } from '../model.js';
import { fileBehind } from './file-behind.js';
import { gathered } from './gathered.js';

// An editor gives us a new program at every keystroke, and resolving every name in it again would be most of our cost.
// So things that name a class are filed under the name it was declared with, which the text of a file can tell,
// and the compiler is only asked about the few that could mean the class in question.

/** Files things of the project's own files by the classes they name. The answer is a superset, in the project's order. */
export function indexByName<Item>(
  itemsIn: (file: ts.SourceFile) => readonly Item[],
  namesIn: (item: Item) => readonly ts.Expression[],
  /** Asks the compiler where the text cannot tell. Without it, such a thing is in every answer. */
  kindsIn?: (model: Model, item: Item) => readonly Kind[],
): (model: Model, kinds: readonly Kind[]) => Item[] {
  const entriesOf = gathered((file) =>
    itemsIn(file).map((item) => ({ item, written: namesIn(item).map(writtenNameOf) })),
  );

  const indexOf = cached((model: Model) => {
    const entries = entriesOf(model);
    const aliases = setOf(aliasesOf(model));
    const isPlain = (name: string | undefined): boolean => name !== undefined && !aliases.has(name);
    const positions = new Map<string | undefined, number[]>();
    entries.forEach(({ item, written }, position) => {
      const names = written.map((it) => (typeof it === 'object' ? defaultNameBehind(model, it) : it));
      const resolved = names.every(isPlain) ? names : kindsIn?.(model, item).map(({ name }) => name);
      for (const name of resolved ?? [undefined])
        remember(positions, name, (): number[] => []).push(position);
    });
    return { entries, positions };
  });

  return (model, kinds) => {
    const { entries, positions } = indexOf(model);
    const found = unique(
      [undefined, ...kinds.map(({ name }) => name)].flatMap((name) => positions.get(name) ?? []),
    );
    return found.sort((a, b) => a - b).flatMap((position) => entries[position]?.item ?? []);
  };
}

const setOf = cached((names: readonly string[]) => new Set(names));

/** The name of the class that a module declares as its default export. */
function defaultNameBehind(model: Model, clause: ts.ImportClause): string | undefined {
  const file = fileBehind(model, clause);
  return file && defaultClassNameIn(file);
}

const defaultClassNameIn = cached(
  (file: ts.SourceFile): string | undefined =>
    file.statements.filter(ts.isClassDeclaration).find(isMainExport)?.name?.text,
);

/** The name that an expression's class has in its own module, or its default import. Returns undefined if only the compiler can tell. */
function writtenNameOf(expression: ts.Expression): string | ts.ImportClause | undefined {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isIdentifier(node)) return undefined;
  const declaration = declarationInScope(node);
  if (!declaration) return node.text;
  if (ts.isImportClause(declaration)) return declaration;
  if (ts.isImportSpecifier(declaration)) {
    const { text } = declaration.propertyName ?? declaration.name;
    return text === 'default' ? undefined : text;
  }
  return ts.isClassDeclaration(declaration) || ts.isInterfaceDeclaration(declaration) ? node.text : undefined;
}

/** The names under which something can be exported that was declared under another. */
const aliasesOf = gathered((file): string[] => {
  const aliases: string[] = [];
  const exports = file.statements.filter(ts.isExportDeclaration);
  for (const { exportClause } of exports) {
    const exported = exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [];
    for (const { propertyName, name } of exported) if (propertyName) aliases.push(name.text);
  }
  for (const statement of file.statements) {
    for (const it of declarationsIn(statement))
      if (it.name && ts.isIdentifier(it.name) && isAlias(it, exports.length > 0)) aliases.push(it.name.text);
  }
  return aliases;
});

function isAlias(declaration: ts.Declaration, mayBeExported: boolean): boolean {
  if (ts.isImportSpecifier(declaration)) return declaration.propertyName !== undefined;
  if (ts.isImportClause(declaration)) return mayBeExported;
  return (
    !ts.isClassDeclaration(declaration) &&
    !ts.isInterfaceDeclaration(declaration) &&
    !ts.isFunctionDeclaration(declaration)
  );
}
