import { groupBy, unique } from '../collections.js';
import { declarationOf, type Kind } from '../model/family/kinds.js';
import { fileImportedBy } from '../model/names/modules.js';
import { occurrencesOf, symbolAt } from '../model/names/symbols.js';
import { endWithComments } from '../syntax/comments.js';
import { isReserved } from '../syntax/identifiers.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { quoted } from './code.js';
import type { Draft } from './draft.js';
import { freshName } from './fresh-names.js';
import { refuse } from './refusal.js';
import { mayImportDirectly, specifierFor } from './specifiers.js';

/** A name that nothing in the project has yet. The user's own choice is never altered, only refused. */
export function newTopLevelName(
  draft: Draft,
  wish: string,
  chosen: string | undefined,
  others: readonly string[] = [],
): string {
  const clashOf = (name: string): ts.Node | undefined =>
    occurrencesOf(draft.model, name).find(ts.isIdentifier);

  const isTaken = (name: string): boolean =>
    others.includes(name) || isGlobalType(draft, name) || clashOf(name) !== undefined;
  if (chosen === undefined) return freshName([wish], isTaken);
  if (isTaken(chosen) || isReserved(chosen)) {
    refuse('name-clash', `The name ${code(chosen)} is taken.`, ...[clashOf(chosen) ?? []].flat());
  }
  return chosen;
}

export function isGlobalType({ model }: Draft, name: string): boolean {
  return model.checker.resolveName(name, undefined, ts.SymbolFlags.Type, false) !== undefined;
}

/** The statement that declares a kind. */
export function statementOf(kind: Kind): ts.Node {
  return ts.findAncestor(declarationOf(kind), ts.isStatement) ?? kind.node;
}

/** The symbol that other files import a kind by: for an object type, that of its alias. */
export function importedSymbolOf(kind: Kind): ts.Symbol {
  const name = ts.getNameOfDeclaration(declarationOf(kind));
  const isHeld = name && (ts.isTypeLiteralNode(kind.node) || name.parent !== kind.node);
  return (isHeld && symbolAt(kind.model, name)) || kind.symbol;
}

/** Adds new types to every barrel that re-exports their neighbour by name. */
export function exportBeside(draft: Draft, neighbour: Kind, names: readonly string[]): void {
  // Nothing outside the file of a suggestion needs the new names.
  if (draft.options.onlyFile || names.length === 0) return;
  const { model } = draft;
  const home = neighbour.node.getSourceFile();
  const reExports = unique(occurrencesOf(model, neighbour.name).map(({ parent }) => parent))
    .filter(ts.isExportSpecifier)
    .filter(
      (it) =>
        it.getSourceFile() !== home &&
        !isJavaScript(it) &&
        mayImportDirectly(model, it.getSourceFile(), home),
    )
    .filter((it) => symbolAt(model, it.name) === importedSymbolOf(neighbour));
  for (const [file, [specifier]] of groupBy(reExports, (it) => it.getSourceFile())) {
    if (!specifier) continue;
    const statement = specifier.parent.parent;
    const target = draft.in(statement);
    if (statement.moduleSpecifier && fileImportedBy(model, statement.moduleSpecifier) === home) {
      const separator = specifier.parent.getText().includes('\n') ? ',\n' : ', ';
      target.insert(
        specifier.end,
        names.map((name) => `${separator}${statement.isTypeOnly ? '' : 'type '}${name}`).join(''),
      );
    } else {
      const from = quoted(specifierFor(model, file, home.fileName), target.style);
      const [pos, { eol, semi }] = [endWithComments(statement), target.style];
      target.edit({ pos, end: pos, text: `${eol}export type { ${names.join(', ')} } from ${from}${semi}` });
    }
  }
}
