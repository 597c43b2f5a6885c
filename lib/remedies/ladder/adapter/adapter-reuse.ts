import { groupBy, only, unique } from '../../../collections.js';
import { braced, indented } from '../../../edit/code.js';
import { copy } from '../../../edit/copy.js';
import { pascalCase } from '../../../edit/fresh-names.js';
import { newTopLevelName, statementOf } from '../../../edit/new-types.js';
import { nameOfSymbol } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { kindName, typeCode } from '../../../edit/type-text.js';
import { testedClass } from '../../../model/class-tests/tested-classes.js';
import {
  classesOf,
  extensionOf,
  isA,
  isConcrete,
  prototypeChainOf,
} from '../../../model/family/hierarchy.js';
import { type Class, classNamed, isAbstract, isClass, type Kind } from '../../../model/family/kinds.js';
import { membersOf } from '../../../model/family/declarations.js';
import { filesBeside, type Model } from '../../../model/model.js';
import { referencesTo, symbolAt } from '../../../model/names/symbols.js';
import { mayBeAbsent } from '../../../model/names/types.js';
import { codeOf, shapeOf } from '../../../smells/ladder/branch-code.js';
import { commonAncestors, testedClasses } from '../../../smells/ladder/ladder-family.js';
import { spanWithComments } from '../../../syntax/comments.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import { pathOf } from '../../../syntax/expressions.js';
import { bodyOf, givenName, isMember } from '../../../syntax/members.js';
import { type Ladder, laddersIn } from '../../../syntax/read-ladders.js';
import { findAll, isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { requireEditable } from '../../limits.js';
import { typeOfClass } from '../../type-arguments.js';
import { replaceLadder } from '../dispatch/call-site.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { newMemberName } from '../dispatch/member-name.js';
import { modifiersIn } from '../dispatch/member-style.js';
import { methodNameWishes } from '../dispatch/method-name.js';
import { Relocation } from '../dispatch/relocation.js';
import { nodesOf, usesSubject } from '../dispatch/route-code.js';
import { routeFor, routeThrows } from '../dispatch/routes.js';
import { adapterClass, classesToAdapt, holderCode } from './adapter-classes.js';

/** A function that does nothing but wrap its argument in the adapter for its class. */
interface Chooser {
  readonly declaration: ts.Declaration;
  readonly parameter: string;
  readonly choices: readonly Choice[];
  /** The statement after the tests, and the adapter that it returns unless it throws. */
  readonly last: ts.Node;
  readonly other: Adapter | undefined;
}

interface Adapter {
  readonly kind: Class;
  readonly creation: ts.NewExpression;
}

interface Choice {
  readonly tested: Kind;
  readonly adapter: Adapter;
  readonly node: ts.Node;
}

export function chooserFor(contract: Kind, near: ts.Node): Chooser | undefined {
  const { model } = contract;
  const candidates = filesBeside(model, near).flatMap(laddersIn);
  return candidates
    .filter((ladder) => testedClasses(model, ladder).some((kind) => isA(kind, contract)))
    .map((ladder) => readChooser(model, ladder))
    .find(Boolean);
}

function readChooser(model: Model, { first, branches, chains }: Ladder): Chooser | undefined {
  const scope = enclosingFunction(first.node);
  const body = scope && bodyOf(scope);
  const declaration = scope?.name
    ? scope
    : scope && ts.isVariableDeclaration(scope.parent)
      ? scope.parent
      : undefined;
  if (
    !body ||
    !ts.isBlock(body) ||
    !declaration ||
    isMember(declaration) ||
    only(scope.parameters)?.name.getText() !== first.path
  )
    return undefined;
  const adapterIn = (node: ts.Node | undefined): Adapter | undefined => {
    const statement = node && only(codeOf(node));
    const creation = statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
    if (
      !creation ||
      !ts.isNewExpression(creation) ||
      !creation.arguments?.every((it) => pathOf(it) === first.path)
    )
      return undefined;
    const kind = classNamed(model, creation.expression);
    return kind && isClass(kind) && kind.origin === 'own' ? { kind, creation } : undefined;
  };
  const choices = branches.flatMap(({ tests, guards, body: branch, node }) =>
    tests.map((test) => ({
      tested: test.exact || guards.length > 0 ? undefined : testedClass(model, test),
      adapter: adapterIn(branch),
      node,
    })),
  );
  const last = chains.at(-1)?.otherwise ?? body.statements.at(-1);
  const isAll =
    chains.flatMap(({ rungs }) => rungs).length === branches.length &&
    body.statements.length === chains.length + (chains.at(-1)?.otherwise ? 0 : 1);
  const other = adapterIn(last);
  if (!last || !isAll || !(other ?? only(codeOf(last))?.kind === ts.SyntaxKind.ThrowStatement))
    return undefined;
  const isWhole = (choice: Partial<Choice>): choice is Choice => !!choice.tested && !!choice.adapter;
  return choices.every(isWhole) && ts.isIfStatement(choices[0]?.node ?? last)
    ? { declaration, parameter: first.path, choices, last, other }
    : undefined;
}

export function extendAdapters(dispatch: Dispatch, chooser: Chooser): string {
  const { draft, model, start, base } = dispatch;
  const { choices, other, declaration } = chooser;
  const chosen: { tested: Kind | undefined; adapter: Adapter }[] = [
    ...choices,
    ...(other ? [{ tested: undefined, adapter: other }] : []),
  ];
  const kinds = unique(chosen.map(({ adapter }) => adapter.kind));
  const contract = commonAncestors(kinds)[0];
  const chooserName = givenName(declaration) ?? '';
  const problem = `The adapters that ${code(chooserName)} chooses cannot take this ladder`;
  if (contract ? isClass(contract) && !isAbstract(contract) : !isJavaScript(declaration))
    refuse('existing-design', `${problem}: they share no interface.`, declaration);
  const unchosen = contract && classesOf(contract).find((kind) => !isAbstract(kind) && !kinds.includes(kind));
  if (unchosen)
    refuse('existing-design', `${problem}: ${code(unchosen.name)} would need the method too.`, unchosen.node);
  const choiceFor = (kind: Kind): Choice | undefined =>
    choices.find(({ tested }) => prototypeChainOf(kind).has(tested));
  const missing = classesToAdapt(dispatch).filter((kind) => choiceFor(kind)?.tested !== kind);
  const fallback = routeFor(dispatch, undefined);
  const isCovered =
    classesOf(base).filter(isConcrete).every(choiceFor) &&
    !mayBeAbsent(model.checker.getTypeAtLocation(dispatch.ladder.first.subject));
  const throwsAlike =
    routeThrows(dispatch, fallback) &&
    (isCovered || shapeOf(nodesOf(fallback)) === shapeOf(codeOf(chooser.last)));
  if (!other && (!throwsAlike || missing.some((kind) => !choiceFor(kind)))) {
    refuse(
      'existing-design',
      `${problem}: it throws for values that the ladder treats otherwise.`,
      chooser.last,
    );
  }
  requireEditable(draft, [...kinds, ...(contract ? [contract] : [])]);
  const relocation = new Relocation(dispatch, newMemberName(draft, kinds, methodNameWishes(dispatch)));

  for (const [kind, group] of groupBy(chosen, ({ adapter }) => adapter.kind)) {
    const route = only(unique(group.map(({ tested }) => routeFor(dispatch, tested))));
    if (!route)
      refuse(
        'existing-design',
        `${problem}: ${code(kind.name)} serves classes that the ladder tells apart.`,
        kind.node,
      );
    const needsValue = usesSubject(dispatch, nodesOf(route));
    const field =
      fieldOf(kind) ??
      (needsValue
        ? giveField(
            dispatch,
            chooser,
            group.map(({ adapter }) => adapter),
          )
        : '');
    const modifiers = modifiersIn(kind, {
      overrides: kinds.some((it) => it !== kind && prototypeChainOf(kind).has(it)),
    });
    draft
      .in(kind.node)
      .appendMembers(
        kind.node,
        relocation.method(route, { at: kind.node, self: `this.${field}`, modifiers }),
      );
  }
  if (contract) {
    const placement = {
      at: contract.node,
      self: '',
      modifiers: isClass(contract) ? `${modifiersIn(contract)}abstract ` : '',
    };
    draft.in(contract.node).appendMembers(contract.node, relocation.signature(placement));
  }
  for (const kind of missing) addAdapter(dispatch, chooser, relocation, kind, choiceFor(kind), contract);

  const symbol = symbolAt(model, ts.getNameOfDeclaration(declaration) ?? declaration);
  const callee = symbol ? nameOfSymbol(draft, symbol, start, 'value') : chooserName;
  replaceLadder(dispatch, {
    entry: 'always',
    assignsTo: relocation.handedBack?.name,
    code: (subject) => `${callee}(${subject}).${relocation.call(false)}`,
  });
  return `Move the branches into ${code(`${contract?.name ?? base.name}.${relocation.name}()`)}`;
}

/** The property in which an adapter keeps its constructor's argument. */
function fieldOf(kind: Kind): string | undefined {
  const constructor = [...prototypeChainOf(kind)]
    .flatMap(({ node }) => [...node.members])
    .find(ts.isConstructorDeclaration);
  const parameter = only(constructor?.parameters);
  if (!constructor || !parameter) return undefined;
  const name = parameter.name.getText();
  if (ts.isParameterPropertyDeclaration(parameter, constructor)) return name;
  const stored = findAll(constructor, ts.isBinaryExpression).find(({ right }) => pathOf(right) === name);
  return stored && pathOf(stored.left)?.replace(/^this\./, '');
}

/** Lets an adapter that had no use for the value keep it. */
function giveField({ draft, model }: Dispatch, { parameter }: Chooser, adapters: readonly Adapter[]): string {
  const [{ kind, creation }] = adapters as [Adapter];
  const isPlain =
    !extensionOf(kind) &&
    !kind.node.members.some(ts.isConstructorDeclaration) &&
    referencesTo(model, kind.node).length === 1;
  const [declared] = enclosingFunction(creation)?.parameters ?? [];
  if (!isPlain || !declared || membersOf(kind).has(parameter))
    refuse('existing-design', `${code(kind.name)} does not keep the value that it adapts.`, kind.node);
  const site = { draft, at: kind.node };
  const holder = holderCode(site, parameter, () => typeCode(site, model.checker.getTypeAtLocation(declared)));
  draft.in(kind.node).insert(kind.node.members.pos, `\n${indented(holder)}\n`);
  draft.in(creation).insert(creation.end - 1, parameter);
  return parameter;
}

/** A class that had no adapter of its own gets one that still does everything else as before. */
function addAdapter(
  dispatch: Dispatch,
  chooser: Chooser,
  relocation: Relocation,
  kind: Kind,
  former: Choice | undefined,
  contract: Kind | undefined,
): void {
  const { draft, base } = dispatch;
  const { kind: template } = (former?.adapter ?? chooser.other) as Adapter;
  const statement = statementOf(template);
  const site = { draft, at: statement.parent };
  const field = fieldOf(template) ?? chooser.parameter;
  const members = template.node.members.filter(
    (it) => !ts.isConstructorDeclaration(it) && it.name?.getText() !== field,
  );
  const isSimple =
    !extensionOf(template) &&
    members.every(ts.isMethodDeclaration) &&
    statement.parent === chooser.declaration.getSourceFile();
  if (!isSimple)
    refuse(
      'existing-design',
      `${code(kind.name)} needs an adapter of its own, and ${code(template.name)} is too involved to start it from.`,
      template.node,
    );
  const name = newTopLevelName(draft, `${pascalCase(kind.name)}Adapter`, undefined);
  const body = [
    holderCode(site, field, () => typeOfClass(site, kind, base, [])),
    ...members.map((member) => copy(draft, [member], undefined, { span: spanWithComments(member) })),
    relocation.method(routeFor(dispatch, kind), {
      at: statement.parent,
      self: `this.${field}`,
      modifiers: '',
    }),
  ];
  const target = draft.in(statement);
  target.insert(
    spanWithComments(statement).pos,
    `${adapterClass(site, name, contract ? kindName(site, contract) : '', body)}\n\n`,
  );
  const choice = `if (${chooser.parameter} instanceof ${kindName(site, kind, 'value')}) ${braced(`return new ${name}(${chooser.parameter})${target.style.semi}`)}`;
  const before = former?.node ?? chooser.last;
  target.insert(before.getStart(), choice + ('statements' in before.parent ? '\n' : ' else '));
}
