import path from 'node:path';
import { braced, indented, parenthesised } from '../../../edit/code.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, pascalCase, variableFor } from '../../../edit/fresh-names.js';
import { newTopLevelName } from '../../../edit/new-types.js';
import { nameOfNew } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { commonest } from '../../../edit/style.js';
import { kindName, typeCode } from '../../../edit/type-text.js';
import { testedClass } from '../../../model/class-tests/tested-classes.js';
import { ENTRY_NAME, INTERFACE_PREFIX } from '../../../conventions.js';
import type { Kind } from '../../../model/family/kinds.js';
import { filesBeside, type Model } from '../../../model/model.js';
import { declarationAt } from '../../../model/names/symbols.js';
import { isComponent } from '../../../repository/components/component.js';
import { usersOf } from '../../../repository/text-index.js';
import { spanWithComments } from '../../../syntax/comments.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import { effectsIn, isReference, isRequireCall } from '../../../syntax/expressions.js';
import type { Ladder } from '../../../syntax/read-ladders.js';
import { isEsModule } from '../../../syntax/scopes.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, wordsOf } from '../../../words.js';
import { requireAllUsers } from '../../limits.js';
import { typeOfClass } from '../../type-arguments.js';
import { replaceLadder } from '../dispatch/call-site.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { methodNameWishes } from '../dispatch/method-name.js';
import { readDispatch } from '../dispatch/read-dispatch.js';
import { Relocation } from '../dispatch/relocation.js';
import { nodesOf, usesSubject } from '../dispatch/route-code.js';
import { routeFor, routeThrows } from '../dispatch/routes.js';
import { adapterClass, groupsToAdapt, holderCode } from './adapter-classes.js';
import { chooserFor, extendAdapters } from './adapter-reuse.js';

/** An own interface, an adapter for each class, and one function that chooses. A later ladder adds a method to them. */
export function toAdapter(draft: Draft, ladder: Ladder, contract: Kind): string {
  requireAllUsers(draft, contract, ladder.first.node);
  const dispatch = readDispatch(draft, ladder, contract);
  const exact = ladder.branches
    .flatMap(({ tests }) => tests)
    .find((test) => test.exact || !testedClass(draft.model, test));
  if (exact)
    refuse(
      'outside-family',
      'Adapters are chosen with `instanceof` on a known class, and this test is something else.',
      exact.node,
    );
  const existing = chooserFor(dispatch.base, dispatch.start) ?? chooserFor(contract, dispatch.start);
  return existing ? extendAdapters(dispatch, existing) : createAdapters(dispatch);
}

function createAdapters(dispatch: Dispatch): string {
  const { draft, base, ladder, model, start } = dispatch;
  const noun = pascalCase(base.name.replace(INTERFACE_PREFIX, ''));
  const names = [newTopLevelName(draft, `${noun}Adapter`, draft.options.name)];
  const claim = (wish: string): string => {
    const name = newTopLevelName(draft, wish, undefined, names);
    names.push(name);
    return name;
  };
  const [contractName = ''] = names;
  const chooser = claim(`adapt${noun}`);
  const field = variableFor(noun);
  const relocation = new Relocation(
    dispatch,
    freshName(methodNameWishes(dispatch), (it) => it === field || it === 'then' || it === 'constructor'),
  );

  const home = needsOwnModule(dispatch)
    ? start.getSourceFile()
    : draft.create(fileNameFor(dispatch, contractName), start.getSourceFile()).file;
  const site = { draft, at: home };
  const { style } = draft.in(home);
  const isTyped = !isJavaScript(home);
  const subjectType = (): string => typeCode(site, model.checker.getTypeAtLocation(ladder.first.subject));
  const placement = { at: home, self: `this.${field}`, modifiers: '' };
  const adapters = [...groupsToAdapt(dispatch), []].map((kinds) => {
    const [kind] = kinds;
    const route = routeFor(dispatch, kind);
    // An adapter that is there to throw says so in its name, which also keeps it from being taken for a stub.
    const name = claim(
      kind
        ? `${pascalCase(kind.name)}${kinds.length > 1 ? 'Like' : ''}Adapter`
        : `${routeThrows(dispatch, route) ? 'Null' : 'Other'}${contractName}`,
    );
    const type = (): string =>
      kind ? kinds.map((it) => typeOfClass(site, it, base, [])).join(' | ') : subjectType();
    const holds = kind !== undefined || usesSubject(dispatch, nodesOf(route));
    const members = [...(holds ? [holderCode(site, field, type)] : []), relocation.method(route, placement)];
    return { kinds, name, holds, text: adapterClass(site, name, contractName, members) };
  });
  const choices = adapters.map(({ kinds, name, holds }) => {
    const choice = `return new ${name}(${holds ? field : ''})${style.semi}`;
    const tests = kinds.map((it) => `${field} instanceof ${kindName(site, it, 'value')}`);
    const condition = tests.length > 1 ? `\n${indented(tests.join(' ||\n'))}\n` : tests.join();
    return tests.length > 0 ? `if (${condition}) ${braced(choice)}` : choice;
  });
  const exported =
    home === start.getSourceFile() && (!isEsModule(home) || isComponent(home) || isLoadedByPath(model, home))
      ? ''
      : 'export ';
  const heading = parenthesised(
    `${exported}function ${chooser}`,
    [isTyped ? `${field}: ${subjectType()}` : field],
    isTyped ? `: ${contractName}` : '',
    style,
  );
  const declarations = [
    ...(isTyped ? [`${exported}interface ${contractName} ${braced(relocation.signature(placement))}`] : []),
    ...adapters.map(({ text }) => text),
    `${heading} ${braced(choices.join('\n'))}`,
  ].join('\n\n');
  if (home === start.getSourceFile())
    draft.in(home).insert(spanWithComments(firstToNeed(start)).pos, `${declarations}\n\n`);
  else draft.in(home).insert(0, `${declarations}\n`);

  const callee = nameOfNew(draft, chooser, home, start, 'value');
  replaceLadder(dispatch, {
    entry: 'always',
    assignsTo: relocation.handedBack?.name,
    code: (subject) => `${callee}(${subject}).${relocation.call(false)}`,
  });
  return `Move the branches into ${code(`${contractName}.${relocation.name}()`)}`;
}

/** The top-level statement that classes for a ladder must stand above. A function can be called from above itself, and a class cannot. */
function firstToNeed(start: ts.Node): ts.Node {
  const file = start.getSourceFile();
  const own = ts.findAncestor(start, ({ parent }) => ts.isSourceFile(parent)) ?? start;
  const runsCode = (it: ts.Node): boolean => effectsIn(it).some((effect) => !isRequireCall(effect));
  const earlier = ts.isFunctionDeclaration(own) ? file.statements.filter(({ pos }) => pos < own.pos) : [];
  return earlier.find(runsCode) ?? own;
}

/** Branches that use what their own module declares must stay in it, or the two modules would import each other. */
function needsOwnModule({ model, moved, start }: Dispatch): boolean {
  const file = start.getSourceFile();
  const scope = enclosingFunction(start);
  const annotations = [scope?.type ?? [], ...(scope?.parameters.map(({ type }) => type ?? []) ?? [])].flat();
  return (
    !isEsModule(file) ||
    isComponent(file) ||
    isLoadedByPath(model, file) ||
    findAll([...moved, ...annotations], isReference).some((reference) => {
      const declaration = declarationAt(model, reference);
      return declaration?.getSourceFile() === file && !ts.findAncestor(declaration.parent, ts.isFunctionLike);
    })
  );
}

/** Nothing imports a route, a migration or a command. What loads its folder would take a new file or a new export for another. */
function isLoadedByPath({ index }: Model, file: ts.SourceFile): boolean {
  return !ENTRY_NAME.test(file.fileName) && usersOf(index, file, false).length === 0;
}

/** Named as its neighbours are: `produce-adapter.ts`, `produce_adapter.ts`, `produceAdapter.ts` or `ProduceAdapter.ts`. */
function fileNameFor({ model, start }: Dispatch, name: string): string {
  const { dir, ext } = path.posix.parse(start.getSourceFile().fileName);
  const words = wordsOf(name).map((word) => word.toLowerCase());
  const spellings = filesBeside(model, start).flatMap(({ fileName }) => {
    const stem = path.posix.basename(fileName).split('.')[0] ?? '';
    if (/^[A-Z]/.test(stem)) return name;
    if (/[A-Z]/.test(stem)) return name.charAt(0).toLowerCase() + name.slice(1);
    return /[-_]/.exec(stem)?.map((separator) => words.join(separator)) ?? [];
  });
  const fileName = path.posix.join(dir, (commonest(spellings) ?? words.join('-')) + ext);
  if (ts.sys.fileExists(fileName))
    refuse(
      'name-clash',
      `${code(path.posix.basename(fileName))} exists already. Choose another name with --name.`,
      start,
    );
  return fileName;
}
