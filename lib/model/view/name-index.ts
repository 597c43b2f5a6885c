import { cached, remember } from '../../cache.js';
import { unique } from '../../collections.js';
import { unwrap } from '../../syntax/expressions.js';
import { declarationInScope, declarationsIn } from '../../syntax/scopes.js';
import ts from '../../typescript.js';
import type { Kind } from '../family/kinds.js';
import { filesOf, type Model } from '../model.js';

// An editor gives us a new program at every keystroke, and resolving every name in it again would be most of our cost.
// So things that name a class are filed under the name it was declared with, which the text of a file can tell,
// and the compiler is only asked about the few that could mean the class in question.

/** Files things of the project's own files by the classes they name. The answer is a superset, in the project's order. */
export function indexByName<Item>(
  itemsIn: (file: ts.SourceFile) => readonly Item[],
  namesIn: (item: Item) => readonly ts.Expression[],
): (model: Model, kinds: readonly Kind[]) => Item[] {
  const entriesIn = cached((file: ts.SourceFile) =>
    itemsIn(file).map((item) => ({ item, names: namesIn(item).map(declaredNameOf) })),
  );
  const indexOf = cached((model: Model) => {
    const entries = filesOf(model, 'own').flatMap(entriesIn);
    const positions = new Map<string | undefined, number[]>();
    entries.forEach(({ names }, position) => {
      for (const name of names) {
        const isPlain = name !== undefined && !aliasesOf(model).has(name);
        remember(positions, isPlain ? name : undefined, (): number[] => []).push(position);
      }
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

/** The name that an expression's class has in the module that exports it. Nothing if only the compiler can tell. */
function declaredNameOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (!ts.isIdentifier(node)) return undefined;
  const declaration = declarationInScope(node);
  if (!declaration) return node.text;
  if (ts.isImportSpecifier(declaration)) {
    const { text } = declaration.propertyName ?? declaration.name;
    return text === 'default' ? undefined : text;
  }
  return ts.isClassDeclaration(declaration) || ts.isInterfaceDeclaration(declaration) ? node.text : undefined;
}

/** The names under which something can be exported that was declared under another. */
const aliasesOf = cached((model: Model) => new Set(filesOf(model, 'own').flatMap(aliasesIn)));

const aliasesIn = cached((file: ts.SourceFile): string[] => {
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
