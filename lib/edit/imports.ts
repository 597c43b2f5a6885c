import { groupBy } from '../collections.js';
import { FILE_HEADER } from '../conventions.js';
import type { Model } from '../model/model.js';
import {
  isTypeOnly,
  isValueUse,
  keepsEveryImport,
  runsAtLoad,
  usesOfBinding,
} from '../model/names/modules.js';
import { touchesMarkup } from '../repository/components/component.js';
import {
  commentsAbove,
  commentsInside,
  endWithComments,
  type Span,
  spanOf,
  spanWithComments,
} from '../syntax/comments.js';
import { type Binding, bindingsOf, isEsModule } from '../syntax/scopes.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { braced, fits, quoted, render } from './code.js';
import { leadingRequires, requireCode, requireHostOf } from './requires.js';
import { marksTypeImports, runningSpecifierFor, specifierOf } from './specifiers.js';
import { type Style, styleOf } from './style.js';
import type { TextEdit } from './text-edits.js';

export type Use = 'type' | 'value';

/** One name in an import statement. */
export interface ImportEntry {
  /** The exported name, `default`, or `*` for a namespace. */
  readonly imported: string;
  readonly local: string;
  readonly typeOnly: boolean;
}

export interface NewImport extends Pick<ImportEntry, 'imported' | 'local'> {
  readonly specifier: string;
  /** Whether it must say `type` whatever the project's habit, because the other module imports this one. */
  readonly closesCycle?: boolean;
  /** Whether it repeats a `require` of another CommonJS file. */
  readonly isRequired?: boolean;
}

export function entryOf(binding: Binding): ImportEntry {
  const imported = ts.isImportSpecifier(binding)
    ? (binding.propertyName ?? binding.name).getText()
    : ts.isImportClause(binding)
      ? 'default'
      : '*';
  return { imported, local: binding.name.text, typeOnly: ts.isTypeOnlyImportDeclaration(binding) };
}

/** What becomes of one import statement. */
export interface Outcome {
  readonly statement: ts.ImportDeclaration;
  readonly entries: readonly ImportEntry[];
  readonly isChanged: boolean;
  readonly loads: boolean;
}

/** The imports of one file: those that new code needs, and those that removed code leaves unused. */
export class Imports {
  readonly statements: readonly ts.ImportDeclaration[];
  readonly added: NewImport[] = [];
  readonly #uses = new Map<string, Use>();

  constructor(
    private readonly model: Model,
    private readonly file: ts.SourceFile,
    private readonly like: ts.SourceFile,
  ) {
    this.statements = file.statements.filter(ts.isImportDeclaration);
  }

  get #style(): Style {
    return styleOf(this.like);
  }

  /** Notes that new code refers to a name. */
  use(local: string, use: Use): string {
    if (this.#uses.get(local) !== 'value') this.#uses.set(local, use);
    return local;
  }

  isUsed(local: string): boolean {
    return this.#uses.has(local);
  }

  isValue(local: string): boolean {
    return this.#uses.get(local) === 'value';
  }

  outcomes(isRemoved: (node: ts.Node) => boolean): Outcome[] {
    return this.statements.map((statement) => {
      const before = bindingsOf(statement);
      const kept = before.map((binding) => this.#keep(binding, isRemoved));
      const joining = this.added
        .filter((it) => this.#hostOf(it) === statement)
        .map((it) => this.#entryFor(it));
      const entries = insertSorted(
        kept.flatMap((it) => it?.entry ?? []),
        joining,
      );
      const isChanged = JSON.stringify(entries) !== JSON.stringify(before.map(entryOf));
      const takesValue =
        kept.some((it) => it?.use === 'value') || joining.some((it) => this.#uses.get(it.local) === 'value');
      const loads = keepsEveryImport(this.model, this.file)
        ? isChanged
          ? entries.some((it) => !it.typeOnly)
          : runsAtLoad(this.model, statement)
        : takesValue || !statement.importClause;
      // An import that the compiler erased may start to run without a change to its names.
      return {
        statement,
        entries,
        isChanged: isChanged || (loads && !runsAtLoad(this.model, statement)),
        loads,
      };
    });
  }

  #keep(
    binding: Binding,
    isRemoved: (node: ts.Node) => boolean,
  ): { entry: ImportEntry; use: Use } | undefined {
    const entry = entryOf(binding);
    const uses = usesOfBinding(binding);
    const remaining = uses.filter((use) => !isRemoved(use));
    const needed = this.#uses.get(entry.local);
    if (uses.length > 0 && remaining.length === 0 && !needed) return undefined;
    const isValue = (use: ts.Identifier): boolean => !entry.typeOnly && isValueUse(this.model, use);
    if (needed === 'value') return { entry: { ...entry, typeOnly: false }, use: 'value' };
    if (remaining.some(isValue)) return { entry, use: 'value' };
    const becomesType = uses.some(isValue) && ts.isImportSpecifier(binding) && this.#marksTypes();
    return { entry: { ...entry, typeOnly: entry.typeOnly || becomesType }, use: 'type' };
  }

  #marksTypes(): boolean {
    return !isJavaScript(this.file) && marksTypeImports(this.model, this.like);
  }

  #entryFor({ imported, local, closesCycle = false }: NewImport): ImportEntry {
    return {
      imported,
      local,
      typeOnly: this.#uses.get(local) !== 'value' && (closesCycle || this.#marksTypes()),
    };
  }

  /** The existing statement that a new name joins, preferring one of its own sort. */
  #hostOf(added: NewImport): ts.ImportDeclaration | undefined {
    if (added.imported === '*' || added.imported === 'default') return undefined;
    const hosts = this.statements.filter((statement) => {
      const clause = statement.importClause;
      const takesNames = clause && !(clause.namedBindings && ts.isNamespaceImport(clause.namedBindings));
      const isDefaultType = clause?.name !== undefined && isTypeOnly(statement);
      return (
        specifierOf(statement) === added.specifier &&
        takesNames &&
        !isDefaultType &&
        commentsInside(statement).length === 0
      );
    });
    const { typeOnly } = this.#entryFor(added);
    return hosts.find((statement) => isTypeOnly(statement) === typeOnly) ?? hosts[0];
  }

  /** The text that replaces a statement. With nothing left it is empty, or a bare import if the module must still load. */
  rewrite({ statement, entries, loads }: Outcome, mustLoad: boolean): string {
    const written = specifierOf(statement);
    const startsToRun = loads && !runsAtLoad(this.model, statement);
    const specifier = startsToRun ? runningSpecifierFor(this.model, statement, written) : written;
    const tail = this.file.text
      .slice(statement.moduleSpecifier.getStart(), statement.end)
      .replace(written, () => specifier);
    const wasTall = statement.getText().includes('\n') && entries.length > 1;
    const parts = [entries.length > 0 && this.#print(entries, tail, wasTall), mustLoad && `import ${tail}`];
    return render(parts.filter(Boolean).join('\n'), this.#style);
  }

  /** The statements for names that join no existing one. */
  insertions(): TextEdit[] {
    const homeless = this.added.filter((it) => !this.#hostOf(it) && !requireHostOf(this.file, it));
    const groups = groupBy(homeless, (it) =>
      it.imported === '*' || it.imported === 'default' ? it : it.specifier,
    );
    const statements = [...groups.values()]
      .map((group) => ({
        specifier: group[0]?.specifier ?? '',
        entries: insertSorted(
          [],
          group.map((it) => this.#entryFor(it)),
        ),
      }))
      .sort((a, b) => compareSpecifiers(a.specifier, b.specifier));
    const gap = this.statements.length + leadingRequires(this.file).length === 0 ? '\n' : '';
    return [...groupBy(statements, ({ specifier }) => this.#positionFor(specifier))].map(([pos, group]) => {
      const code = group.map(({ specifier, entries }) =>
        isEsModule(this.like)
          ? this.#print(entries, quoted(specifier, this.#style) + this.#style.semi, false)
          : requireCode(entries, specifier, this.#style),
      );
      return { pos, end: pos, text: render(`${code.join('\n')}\n${gap}`, this.#style) };
    });
  }

  /** In its place among imports that are sorted, else after the last. What runs at load always comes last, to keep the order. */
  #positionFor(specifier: string): number {
    const { statements, file } = this;
    const last = statements.at(-1) ?? leadingRequires(file).at(-1);
    if (!last) return this.#headerEnd();
    const specifiers = statements.map(specifierOf);
    const isSorted = specifiers.toSorted(compareSpecifiers).join() === specifiers.join();
    const isErased = this.added.every(
      (it) => it.specifier !== specifier || this.#uses.get(it.local) === 'type',
    );
    const next =
      isSorted && isErased
        ? statements.find((it) => compareSpecifiers(specifierOf(it), specifier) > 0)
        : undefined;
    if (next && next !== statements[0]) return spanWithComments(next).pos;
    const lineEnd = file.text.indexOf('\n', endWithComments(last)) + 1;
    const isAlone = lineEnd > 0 && file.text.slice(endWithComments(last), lineEnd).trim() === '';
    return isAlone ? lineEnd : last.getStart();
  }

  /** After the licence, directives and triple-slash references; before the comment that belongs to the first statement. */
  #headerEnd(): number {
    const { text, statements } = this.file;
    const first = statements.find(
      (it) =>
        !(ts.isExpressionStatement(it) && ts.isStringLiteral(it.expression)) &&
        !touchesMarkup(this.file, spanOf(it)),
    );
    if (!first) return text.length;
    let start: Span = spanOf(first);
    for (const comment of commentsAbove(first).toReversed()) {
      const isHeader = FILE_HEADER.test(comment.text);
      if (isHeader || /\n\s*\n/.test(text.slice(comment.end, start.pos))) break;
      start = comment;
    }
    return start.pos;
  }

  #print(entries: readonly ImportEntry[], tail: string, isTall: boolean): string {
    const isNamed = ({ imported }: ImportEntry): boolean => imported !== '*' && imported !== 'default';
    const defaults = entries.filter(({ imported }) => imported === 'default');
    const inBraces = (entry: ImportEntry): boolean =>
      isNamed(entry) ||
      (defaults.includes(entry) && entries.length > 1 && (entry.typeOnly || entry !== defaults[0]));
    const allTypes = entries.every(({ typeOnly }) => typeOnly);
    const names = entries.filter(inBraces).map(({ imported, local, typeOnly }) => {
      return `${typeOnly && !allTypes ? 'type ' : ''}${imported === local ? local : `${imported} as ${local}`}`;
    });
    const heads = entries
      .filter((it) => !inBraces(it))
      .map(({ imported, local }) => (imported === '*' ? `* as ${local}` : local));
    const print = (list: string): string =>
      `import ${allTypes ? 'type ' : ''}${[...heads, ...(names.length > 0 ? [list] : [])].join(', ')} from ${tail}`;
    const pad = this.statements.some((it) => /\{\w/.test(it.getText())) ? '' : ' ';
    const flat = print(`{${pad}${names.join(', ')}${pad}}`);
    const isShort = names.length < 2 || (!isTall && fits(flat, this.#style, 0));
    return isShort ? flat : print(braced(names.map((name) => `${name},`).join('\n')));
  }
}

/** Keeps a list of names in order if it was. */
function insertSorted(entries: readonly ImportEntry[], added: readonly ImportEntry[]): ImportEntry[] {
  const compare = (a: ImportEntry, b: ImportEntry): number => a.local.localeCompare(b.local, 'en');
  const all = [...entries, ...added];
  return added.length > 0 && entries.toSorted(compare).every((it, index) => it === entries[index])
    ? all.sort(compare)
    : all;
}

/** Packages first. */
function compareSpecifiers(a: string, b: string): number {
  return Number(a.startsWith('.')) - Number(b.startsWith('.')) || (a < b ? -1 : Number(a > b));
}
