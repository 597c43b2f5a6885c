import path from 'node:path';
import { filesBeside } from '../model/model.js';
import { exportsOf, fileImportedBy, runsAtLoad } from '../model/names/modules.js';
import { declarationAt, localSymbolAt, symbolAt, throughAliases } from '../model/names/symbols.js';
import { isRelative, relativeSpecifier } from '../repository/paths.js';
import { isTypeUse } from '../syntax/expressions.js';
import { isDecorated } from '../syntax/members.js';
import { type Binding, bindingsOf, isEsModule } from '../syntax/scopes.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { quoted } from './code.js';
import type { Draft } from './draft.js';
import { freshName, isUsedIn } from './fresh-names.js';
import { entryOf, type NewImport, type Use } from './imports.js';
import { refuse } from './refusal.js';
import { commonJsExportOf, type RequiredName, requiresOf } from './requires.js';
import { isInRepository, mayImportDirectly, specifierFor, specifierOf } from './specifiers.js';

// How code at one place names something that is declared at another. Imports are added as they are needed.

/** What an identifier must be spelled as, once it has moved to `at`. */
export function carryReference(draft: Draft, reference: ts.Identifier, at: ts.Node): string {
  const { model } = draft;
  const use = isTypeUse(reference) ? 'type' : 'value';
  const local = localSymbolAt(model, reference);
  const declaration = local?.declarations?.[0];
  const there = resolve(draft, reference.text, at, ts.isTypeReferenceNode(reference.parent) ? 'type' : 'any');
  if (!declaration ? !there?.declarations?.length : there?.declarations?.includes(declaration)) {
    return draft.in(at).imports.use(reference.text, use);
  }
  const target = local && throughAliases(model, local);
  const statement = ts.findAncestor(declaration, ts.isImportDeclaration);
  const home = target?.declarations?.[0]?.getSourceFile();
  const required = requiresOf(reference.getSourceFile()).find((it) => it.declaration === declaration);
  if (required && home !== at.getSourceFile()) return repeatRequire(draft, required, at, use);
  const isOurs = home && mayImportDirectly(model, at.getSourceFile(), home);
  // A name like `#util/units` means the same throughout a package, and is how its authors write it.
  const isSubpath =
    statement !== undefined && specifierOf(statement).startsWith('#') && home !== at.getSourceFile();
  if (statement && (isSubpath || !isOurs || !target || !exportsOf(model, home).has(target))) {
    return bindingIn(draft, target, at, use) ?? repeatImport(draft, declaration as Binding, at, use);
  }
  if (!target)
    refuse('name-clash', `${code(reference.text)} would mean something else where the code goes.`, reference);
  return nameOfSymbol(draft, target, at, use);
}

/** A name for a class, type, function or constant at `at`. */
export function nameOfSymbol(draft: Draft, symbol: ts.Symbol, at: ts.Node, use: Use): string {
  const { model } = draft;
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  const name = (declaration && ts.getNameOfDeclaration(declaration)?.getText()) ?? symbol.name;
  const there = resolve(
    draft,
    name,
    at,
    use === 'type' && symbol.flags & ts.SymbolFlags.Type ? 'type' : 'any',
  );
  if (declaration && there && throughAliases(model, there)?.declarations?.includes(declaration)) {
    return draft.in(at).imports.use(name, use);
  }
  const bound = bindingIn(draft, symbol, at, use);
  if (bound) return bound;
  const home = declaration?.getSourceFile();
  if (home && home !== at.getSourceFile() && !isEsModule(home) && isJavaScript(home)) {
    const required = [at.getSourceFile(), ...filesBeside(model, at)]
      .flatMap(requiresOf)
      .find((it) => declarationAt(model, it.declaration.name) === declaration);
    if (required) return repeatRequire(draft, required, at, use);
    const imported = commonJsExportOf(home, name);
    if (imported && !isEsModule(at.getSourceFile()) && mayImportDirectly(model, at.getSourceFile(), home)) {
      const known = requiresOf(at.getSourceFile()).find(({ call }) =>
        call.arguments.some((it) => fileImportedBy(model, it) === home),
      );
      const specifier = known?.specifier ?? relativeSpecifier(at.getSourceFile().fileName, home.fileName);
      return addImport(draft, { specifier, imported, local: name, isRequired: true }, at, use);
    }
  }
  if (!declaration || !home || home === at.getSourceFile() || !ts.isExternalModule(home)) {
    refuse('unnameable', `${code(name)} cannot be named where the new code goes.`, declaration ?? at);
  }
  if (!mayImportDirectly(model, at.getSourceFile(), home)) {
    return addImport(draft, { ...entryPointOf(draft, symbol, name, at), local: name }, at, use);
  }
  const imported = exportsOf(model, home).get(symbol) ?? addExport(draft, declaration, name);
  const specifier = existingRoute(draft, symbol, at, use) ?? {
    specifier: specifierFor(model, at.getSourceFile(), home.fileName),
    imported,
  };
  const closesCycle = home.statements.some(
    (it) => ts.isImportDeclaration(it) && fileImportedBy(model, it.moduleSpecifier) === at.getSourceFile(),
  );
  return addImport(
    draft,
    { ...specifier, local: name, closesCycle: closesCycle && !isJavaScript(at) },
    at,
    use,
  );
}

/** A name for something that this very plan declares in `home`, beside `neighbour`, and exports as that is exported. */
export function nameOfNew(
  draft: Draft,
  name: string,
  home: ts.SourceFile,
  at: ts.Node,
  use: Use,
  neighbour?: ts.Symbol,
): string {
  if (home === at.getSourceFile()) return name;
  const route = neighbour && !isJavaScript(at) ? existingRoute(draft, neighbour, at, use) : undefined;
  const from = at.getSourceFile();
  const isPassedOn = route && route.imported !== 'default' && isInRepository(draft.model, route.via);
  const specifier = isPassedOn
    ? route.specifier
    : neighbour && !mayImportDirectly(draft.model, from, home)
      ? entryPointOf(draft, neighbour, name, at).specifier
      : specifierFor(draft.model, from, home.fileName);
  return addImport(draft, { specifier, imported: name, local: name }, at, use);
}

function resolve(
  { model }: Draft,
  name: string,
  at: ts.Node,
  meaning: 'type' | 'any',
): ts.Symbol | undefined {
  const symbol = model.checker.resolveName(
    name,
    at,
    // eslint-disable-next-line @typescript-eslint/no-unsafe-enum-assignment -- they are flags
    meaning === 'type'
      ? ts.SymbolFlags.Type
      : ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace,
    false,
  );
  return symbol && model.checker.getExportSymbolOfSymbol(symbol);
}

function bindingIn(draft: Draft, symbol: ts.Symbol | undefined, at: ts.Node, use: Use): string | undefined {
  const { imports } = draft.in(at);
  const binding = imports.statements
    .flatMap(bindingsOf)
    .find(
      (it) =>
        symbol &&
        symbolAt(draft.model, it.name) === symbol &&
        resolve(draft, it.name.text, at, 'any')?.declarations?.includes(it),
    );
  return binding && imports.use(binding.name.text, use);
}

/** A module that the file already imports from, perhaps a barrel, and that exports the symbol. */
function existingRoute(
  draft: Draft,
  symbol: ts.Symbol,
  at: ts.Node,
  use: Use,
): { specifier: string; imported: string; via: ts.SourceFile } | undefined {
  const { model } = draft;
  const home = symbol.declarations?.[0]?.getSourceFile();
  const { statements } = draft.in(at).imports;
  const direct = statements.filter((it) => fileImportedBy(model, it.moduleSpecifier) === home);
  for (const statement of [...direct, ...statements]) {
    const via = fileImportedBy(model, statement.moduleSpecifier);
    const imported = via && exportsOf(model, via).get(symbol);
    // Loading a barrel that was only read for types could close a cycle.
    if (imported && (use === 'type' || via === home || runsAtLoad(model, statement))) {
      return { specifier: specifierOf(statement), imported, via };
    }
  }
  return undefined;
}

function repeatImport(draft: Draft, binding: Binding, at: ts.Node, use: Use): string {
  const statement = ts.findAncestor(binding, ts.isImportDeclaration) as ts.ImportDeclaration;
  if (statement.attributes) refuse('unnameable', 'An import with attributes cannot be repeated.', statement);
  const { model } = draft;
  const written = specifierOf(statement);
  const [from, to] = [statement.getSourceFile(), at.getSourceFile()];
  if (
    !mayImportDirectly(model, to, from) &&
    !filesBeside(model, at).some((file) => importsFrom(file, written))
  ) {
    refuse(
      'unnameable',
      `The code needs ${code(written)}, which the project that it moves to does not import.`,
      statement,
    );
  }
  const specifier = isRelative(written)
    ? relativeSpecifier(to.fileName, path.posix.join(from.fileName, '..', written))
    : written;
  return addImport(draft, { ...entryOf(binding), specifier }, at, use);
}

function repeatRequire(
  draft: Draft,
  { specifier: written, imported, local, statement }: RequiredName,
  at: ts.Node,
  use: Use,
): string {
  const [from, to] = [statement.getSourceFile(), at.getSourceFile()];
  if (isEsModule(to) || !isJavaScript(to) || !mayImportDirectly(draft.model, to, from))
    refuse(
      'unnameable',
      `The code needs ${code(written)}, which cannot be required where it goes.`,
      statement,
    );
  const specifier = isRelative(written)
    ? relativeSpecifier(to.fileName, path.posix.join(from.fileName, '..', written))
    : written;
  const known = requiresOf(to).find(
    (it) =>
      it.specifier === specifier &&
      it.imported === imported &&
      resolve(draft, it.local, at, 'any')?.declarations?.includes(it.declaration),
  );
  return known
    ? draft.in(at).imports.use(known.local, use)
    : addImport(draft, { specifier, imported, local, isRequired: true }, at, use);
}

function importsFrom({ statements }: ts.SourceFile, specifier: string): boolean {
  return (
    !isRelative(specifier) && statements.filter(ts.isImportDeclaration).map(specifierOf).includes(specifier)
  );
}

/** How some file of the same project imports from another package, since only that shows its public entry. */
function entryPointOf(
  { model }: Draft,
  symbol: ts.Symbol,
  name: string,
  at: ts.Node,
): Pick<NewImport, 'specifier' | 'imported'> {
  for (const file of [at.getSourceFile(), ...filesBeside(model, at)]) {
    for (const statement of file.statements.filter(ts.isImportDeclaration)) {
      const specifier = specifierOf(statement);
      const via = isRelative(specifier) ? undefined : fileImportedBy(model, statement.moduleSpecifier);
      const imported = via && exportsOf(model, via).get(symbol);
      if (imported) return { specifier, imported };
    }
  }
  return refuse('unnameable', `No package that the project imports exports ${code(name)}.`, at);
}

function addExport(draft: Draft, declaration: ts.Declaration, name: string): string {
  const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const isPlain =
    ts.isSourceFile(statement.parent) &&
    !isDecorated(statement) &&
    symbolAt(draft.model, ts.getNameOfDeclaration(declaration) ?? declaration)?.declarations?.length === 1;
  if (!isPlain)
    refuse(
      'unnameable',
      `${code(name)} is not exported, and the new code needs it in another file.`,
      declaration,
    );
  draft.in(statement).addExport(statement);
  return name;
}

function addImport(draft: Draft, wanted: NewImport, at: ts.Node, use: Use): string {
  const { imports, file, style, isNew } = draft.in(at);
  if (isJavaScript(file) && use === 'type')
    return `import(${quoted(wanted.specifier, style)})${wanted.imported === '*' ? '' : `.${wanted.imported}`}`;
  if (!isNew && !isEsModule(file) && !wanted.isRequired)
    refuse('unnameable', 'The new code needs an import in a file that is no ES module.', at);
  const isSame = ({ specifier, imported }: Omit<NewImport, 'local'>): boolean =>
    specifier === wanted.specifier && imported === wanted.imported;
  const existing = imports.statements.flatMap((statement) =>
    bindingsOf(statement).map((it) => ({ ...entryOf(it), specifier: specifierOf(statement) })),
  );
  const known = [...existing, ...imports.added].find(isSame);
  if (known) return imports.use(known.local, use);
  const isTaken = (name: string): boolean => isUsedIn(file, name) || imports.isUsed(name);
  const local = freshName([wanted.local], isTaken);
  imports.added.push({ ...wanted, local });
  return imports.use(local, use);
}
