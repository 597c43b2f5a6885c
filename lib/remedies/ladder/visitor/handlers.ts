import { groupBy, only, unique } from '../../../collections.js';
import { braced, fits, indented, isOneLine, quoted } from '../../../edit/code.js';
import type { Site } from '../../../edit/copy.js';
import { freshName, isUsedIn, pascalCase, variableFor } from '../../../edit/fresh-names.js';
import { attempt, Refusal } from '../../../edit/refusal.js';
import { indentationAt } from '../../../edit/text-edits.js';
import { typeCode } from '../../../edit/type-text.js';
import { INTERFACE_PREFIX } from '../../../conventions.js';
import { isA } from '../../../model/family/hierarchy.js';
import { isConst, type Kind, kindOfType, typeParametersOf } from '../../../model/family/kinds.js';
import { commonAncestors } from '../../../smells/ladder/ladder-family.js';
import { commentsInside } from '../../../syntax/comments.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import {
  hasOperator,
  isComparison,
  isReference,
  memberReadOn,
  unwrap,
  wrapped,
} from '../../../syntax/expressions.js';
import { isIdentifier } from '../../../syntax/identifiers.js';
import { findAll, isJavaScript, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { capitalised, wordsOf } from '../../../words.js';
import { typeOfClass } from '../../type-arguments.js';
import { type Dispatch, subjectArguments } from '../dispatch/dispatch.js';
import { isBrief, piecesOf } from '../dispatch/pieces.js';
import { resultCode } from '../dispatch/result.js';
import { nodesOf, renamingSubject, routeCode, routeExpression, usesSubject } from '../dispatch/route-code.js';
import { lonePiece, type Route, routeFor } from '../dispatch/routes.js';
import { isSteady } from '../dispatch/stability.js';
import { awaitsOnlySome, isAsyncRoute } from '../dispatch/timing.js';
import type { Handler, Visit } from './visit.js';

/** The object literal that a ladder becomes. Code that several of its methods share is named above it. */
export class Handlers {
  readonly preamble: string[] = [];
  readonly properties: readonly string[];
  /** The type that every handler returns, unless it cannot be written. */
  readonly result: string | undefined;
  readonly fallbackCall: string | undefined;
  readonly #site: Site;

  readonly #names: string[] = [];
  #tailName: string | undefined;
  #outsiderName: string | undefined;

  constructor(
    private readonly dispatch: Dispatch,
    { handlers, base }: Visit,
    isGuarded: boolean,
  ) {
    const { draft, start, tail } = dispatch;
    this.#site = { draft, at: start };

    const result =
      isJavaScript(start) && !dispatch.yields ? undefined : attempt(() => resultCode(dispatch, this.#site));
    if (result instanceof Refusal && result.reason !== 'unnameable') throw result;
    this.result = typeof result === 'string' && !isJavaScript(start) ? result : undefined;

    const outsider = routeFor(dispatch, undefined);
    const routes = [...handlers.map(({ route }) => route), ...(isGuarded ? [outsider] : [])];
    const isRepeated = routes.filter(({ steps }) => tail && piecesOf(steps).includes(tail)).length > 1;
    if (
      tail &&
      isRepeated &&
      this.#canHoist &&
      (!isBrief(tail) || (isGuarded && usesSubject(dispatch, tail.nodes)))
    ) {
      const own = handlers.filter(({ route }) => lonePiece(route) === tail).map(({ name }) => name);
      this.#tailName = this.#hoist(
        [only(own) ?? `visitOther${pascalCase(base.name)}`],
        '',
        { steps: [{ arms: [], otherwise: tail }] },
        [],
      );
      if (lonePiece(outsider) === tail) this.fallbackCall = `${this.#tailName}()`;
    }
    // Behind the guard the compiler would take the subject for `never`.
    if (isGuarded && !this.fallbackCall && this.#canHoist && usesSubject(dispatch, nodesOf(outsider))) {
      const own = handlers.filter(({ route }) => route === outsider).map(({ name }) => name);
      this.#outsiderName = this.#hoist([only(own) ?? `visitOther${pascalCase(base.name)}`], '', outsider, []);
      this.fallbackCall = `${this.#outsiderName}()`;
    }
    const values = new Map(
      [...groupBy(handlers, ({ route }) => route)].flatMap(([route, group]) => this.#valuesFor(route, group)),
    );
    this.properties = handlers.map((handler) => {
      const key = isIdentifier(handler.name) ? handler.name : quoted(handler.name, draft.in(start).style);
      const value = values.get(handler) ?? '';
      return key === value ? key : this.#wrap(`${key}: ${value}`);
    });
  }

  get #canHoist(): boolean {
    return this.dispatch.mode !== 'value' && !this.dispatch.yields && !awaitsOnlySome(this.dispatch);
  }

  #valuesFor(route: Route, group: readonly Handler[]): [Handler, string][] {
    const { dispatch } = this;
    const piece = lonePiece(route);
    const named =
      (piece === dispatch.tail ? this.#tailName : undefined) ??
      (route === routeFor(dispatch, undefined) ? this.#outsiderName : undefined);
    if (named) return group.map((handler) => [handler, named]);
    const nodes = nodesOf(route);
    const isSensitive = dispatch.subjectUses.some((use) => isWithin(nodes, use) && mindsNarrowerType(use));
    const isWorthNaming = nodes.length > 0 && (!piece || !isBrief(piece) || isSensitive);
    if (group.length === 1 || !isWorthNaming || !this.#canHoist) {
      return group.map((handler) => {
        const kinds = this.#parameterKinds(route, [handler]);
        return [
          handler,
          this.#function(
            kinds.length > 0 ? subjectNameIn(dispatch, route, kinds) : '',
            undefined,
            route,
            kinds,
          ),
        ];
      });
    }
    const kinds = this.#parameterKinds(route, group);
    const name = this.#hoist(
      [
        route === routeFor(dispatch, undefined)
          ? `visitOther${pascalCase(dispatch.base.name)}`
          : groupName(group, dispatch.base),
      ],
      kinds.length > 0 ? this.#parameter(route, kinds) : '',
      route,
      kinds,
    );
    return group.map((handler) => [handler, name]);
  }

  /** None if the route ignores the subject, or if the subject is better known outside than the parameter would be. */
  #parameterKinds(route: Route, group: readonly Handler[]): Kind[] {
    const { dispatch } = this;
    const nodes = nodesOf(route).filter((node) => !this.#tailName || !dispatch.tail?.nodes.includes(node));
    const isKnown = group.every(({ kind }) => isA(kind, dispatch.base));
    const isFallback =
      route === routeFor(dispatch, undefined) && isSteady(dispatch.model, dispatch.ladder.first.subject);
    return usesSubject(dispatch, nodes) && isKnown && !isFallback
      ? unique(group.map(({ kind }) => kind))
      : [];
  }

  #parameter(route: Route, kinds: readonly Kind[]): string {
    const { dispatch } = this;
    const name = subjectNameIn(dispatch, route, kinds);
    if (isJavaScript(dispatch.start)) return name;
    const isGeneric = kinds.some((kind) => typeParametersOf(kind).length > 0);
    const typeArguments = isGeneric
      ? subjectArguments(dispatch).map((type) => typeCode(this.#site, type))
      : [];
    const types = kinds.map((kind) => typeOfClass(this.#site, kind, dispatch.base, typeArguments));
    const flat = `${name}: ${types.join(' | ')}`;
    const isShort = fits(flat, dispatch.draft.in(dispatch.start).style, this.#depth + 1);
    return isShort ? flat : `${name}:\n${indented(types.map((type) => `| ${type}`).join('\n'))}`;
  }

  #hoist(wishes: readonly string[], parameter: string, route: Route, kinds: readonly Kind[]): string {
    const { draft, start } = this.dispatch;
    const scope = enclosingFunction(start) ?? start.getSourceFile();
    const name = freshName(wishes, (it) => isUsedIn(scope, it) || this.#names.includes(it));
    this.#names.push(name);
    const value = this.#function(parameter, this.result, route, kinds, `const ${name} = `.length);
    this.preamble.push(this.#wrap(`const ${name} = ${value}`, -1) + draft.in(start).style.semi);
    return name;
  }

  #function(
    parameter: string,
    result: string | undefined,
    route: Route,
    kinds: readonly Kind[],
    offset = 0,
  ): string {
    const { dispatch } = this;
    const { style } = dispatch.draft.in(dispatch.start);
    const tailCall = this.#tailName && `${this.#tailName}()`;
    const replacements =
      kinds.length > 0 ? renamingSubject(dispatch, subjectNameIn(dispatch, route, kinds)) : undefined;
    const alias = aliasIn(dispatch, route, kinds);
    if (alias) replacements?.set(alias.parent.parent, '');
    const voice = { replacements, tailCall };
    if (dispatch.yields) return `function* (${parameter}) ${braced(routeCode(dispatch, route, voice))}`;
    const isAsync = isAsyncRoute(dispatch, route);
    const returns = result ? `: ${isAsync && awaitsOnlySome(dispatch) ? 'Promise<void>' : result}` : '';
    const isShort =
      !parameter.includes(':') ||
      (isOneLine(parameter) &&
        fits(`(${parameter})${returns} => {`, { ...style, width: style.width - offset }, this.#depth));
    const head = `${isAsync ? 'async ' : ''}(${isShort ? parameter : `\n${indented(`${parameter},`)}\n`})${returns} =>`;
    return `${head} ${routeExpression(dispatch, route, voice) ?? braced(routeCode(dispatch, route, voice))}`;
  }

  get #depth(): number {
    const { start, draft } = this.dispatch;
    return (
      indentationAt(start.getSourceFile().text, start.getStart()).length / draft.in(start).style.indent.length
    );
  }

  /** Breaks a line that is too long after its arrow. */
  #wrap(text: string, shift = 0): string {
    const { draft, start } = this.dispatch;
    const [, head = '', body = ''] = /^(.*? =>) ([^{(][^]*)$/.exec(text) ?? [];
    const isShort = isOneLine(text) && fits(`${text},`, draft.in(start).style, this.#depth + 1 + shift);
    return head === '' || isShort ? text : `${head}\n${indented(body)}`;
  }
}

/** The `const circle = shape as Circle` that a branch starts with. The handler's parameter takes its place. */
function aliasIn(
  { model, subjectUses }: Dispatch,
  route: Route,
  kinds: readonly Kind[],
): ts.VariableDeclaration | undefined {
  const [first, ...rest] = lonePiece(route)?.nodes ?? [];
  if (!first || rest.length === 0 || !ts.isVariableStatement(first) || commentsInside(first).length > 0)
    return undefined;
  const alias = only(first.declarationList.declarations);
  if (!alias?.initializer || !isConst(alias) || !ts.isIdentifier(alias.name)) return undefined;
  // Where an inner scope declares the name again, it could not stand for the subject.
  const name = alias.name.text;
  if (findAll(rest, ts.isIdentifier).some((it) => it.text === name && !isReference(it))) return undefined;
  const isOfHandler = kindOfType(model, model.checker.getTypeAtLocation(alias)) === only(kinds);
  return only(kinds) && isOfHandler && subjectUses.includes(unwrap(alias.initializer)) ? alias : undefined;
}

/** What a handler calls the value that it is given. It shadows nothing new, so not the subject's own name either. */
function subjectNameIn(dispatch: Dispatch, route: Route, kinds: readonly Kind[]): string {
  const { model, start, moved, base } = dispatch;
  const alias = aliasIn(dispatch, route, kinds);
  if (alias) return alias.name.getText();
  const [{ name } = base] = kinds.length > 1 ? commonAncestors(kinds) : kinds;
  const words = wordsOf(name.replace(INTERFACE_PREFIX, ''));
  const isTaken = (it: string): boolean =>
    moved.some((node) => isUsedIn(node, it)) ||
    model.checker.resolveName(it, start, ts.SymbolFlags.Value, true) !== undefined;
  const wishes = [words.slice(-2), words.slice(-3), ['visited', ...words.slice(-1)]];
  return freshName(
    wishes.map((it) => variableFor(it.map(capitalised).join(''))),
    isTaken,
  );
}

/** A test that a narrower type would make impossible, or a variable that would inherit that type. */
function mindsNarrowerType(use: ts.Expression): boolean {
  const { parent } = wrapped(memberReadOn(use) ?? use);
  if (
    ts.isAssertionExpression(use.parent) ||
    ts.isSwitchStatement(parent) ||
    ts.isArrayLiteralExpression(parent)
  )
    return true;
  if (ts.isVariableDeclaration(parent)) return !isConst(parent) && !parent.type;
  const isTested =
    ts.isCallExpression(parent) &&
    (ts.isIfStatement(parent.parent) || ts.isConditionalExpression(parent.parent)) &&
    !memberReadOn(use);
  return (
    isComparison(parent) ||
    isTested ||
    hasOperator(parent, ts.SyntaxKind.InstanceOfKeyword) ||
    hasOperator(parent, ts.SyntaxKind.InKeyword)
  );
}

const MOST_NAMES_JOINED = 3;

/** For the handler of several classes: `visitCircleOrSquare`, or after their common ancestor. */
function groupName(group: readonly Handler[], base: Kind): string {
  const kinds = group.map(({ kind }) => kind);
  const [ancestor = base] = commonAncestors(kinds);
  if (ancestor !== base && isA(ancestor, base)) return `visit${pascalCase(ancestor.name)}`;
  const suffix = wordsOf(base.name).at(-1) ?? '';
  const names = kinds.map(({ name }) => pascalCase(name));
  if (names.length > MOST_NAMES_JOINED) return `visitLike${names[0] ?? ''}`;
  const isShared = names.every((it) => it !== suffix && it.endsWith(suffix));
  return `visit${names.map((it) => (isShared ? it.slice(0, -suffix.length) : it)).join('Or')}${isShared ? suffix : ''}`;
}
