import { unique } from '../../../collections.js';
import { angled, braced, fits, jsDoc, lines, parenthesised } from '../../../edit/code.js';
import { copy, type Site } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, isUsedIn, pascalCase, variableFor } from '../../../edit/fresh-names.js';
import {
  exportBeside,
  importedSymbolOf,
  isExported,
  newTopLevelName,
  statementOf,
} from '../../../edit/new-types.js';
import { nameOfNew } from '../../../edit/references.js';
import { refuse } from '../../../edit/refusal.js';
import { type Style, styleOf } from '../../../edit/style.js';
import { familyOf, superclassIn } from '../../../model/hierarchy.js';
import { type Class, isClass, type Kind, typeParametersOf } from '../../../model/kinds.js';
import { isJavaScript } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code } from '../../../words.js';
import { requireEditable } from '../../limits.js';
import { argumentsToAncestor, typeOfClass } from '../../type-arguments.js';
import type { Dispatch } from '../dispatch/dispatch.js';
import { modifiersIn, newMemberName, overrideTag, rootsOf } from '../dispatch/member-style.js';
import { divergingClasses, fallbackRoute, routeFor } from '../dispatch/routes.js';
import type { Handler, Visit } from './visit.js';

// A new visitor must have a method for the contract, and may have one for any class below it. A class without one
// goes to its parent's, as `instanceof` would send it. So a class or a ladder can be added without touching the others.

/** The names in a visitor of that shape. */
export interface Protocol {
  readonly base: Kind;
  readonly visitorName: string;
  readonly accept: string;
  /** The one required method. */
  readonly fallback: string;
  /** How a site spells the visitor's type. */
  readonly typeAt: (site: Site) => string;
}

export function createVisitor(dispatch: Dispatch): Visit {
  const { draft, base } = dispatch;
  const diverging = divergingClasses(dispatch);
  const receivers = unique([...rootsOf(base), ...diverging]);
  requireEditable(draft, [base, ...receivers]);
  const visitorName = newTopLevelName(draft, `${pascalCase(base.name)}Visitor`, draft.options.name);
  const home = base.node.getSourceFile();
  const statement = statementOf(base);
  if (receivers.some(({ node }) => node.getSourceFile() !== home) && !ts.isSourceFile(statement.parent)) {
    refuse('unnameable', `${code(base.name)} is not declared at the top of its file.`, base.node);
  }
  const protocol: Protocol = {
    base,
    visitorName,
    accept: newMemberName(draft, familyOf(base), ['accept', `accept${visitorName}`], false),
    fallback: visitName(base, []),
    typeAt: ({ at }) => nameOfNew(draft, visitorName, home, at, 'type', importedSymbolOf(base)),
  };
  const handlers = handlersFor(dispatch, diverging, new Map([[protocol.fallback, base]]));
  const fallback = { name: protocol.fallback, kind: base, route: fallbackRoute(dispatch) };

  const declaration = declareVisitor(draft, protocol, handlers);
  if (declaration) draft.in(statement).insertAfter(statement, declaration);
  if (!isJavaScript(home)) exportBeside(draft, base, [visitorName]);
  if (!isClass(base))
    draft.in(base.node).appendMembers(base.node, acceptHeading(draft, protocol, base) + styleOf(home).semi);
  for (const kind of receivers)
    addAccept(draft, protocol, kind, handlers.find((it) => it.kind === kind)?.name);
  return {
    visitorName,
    base,
    accept: protocol.accept,
    isGeneric: true,
    isNew: true,
    handlers: [...handlers, fallback],
  };
}

/** A handler for each class, under the name that the visitor has for it or else a new one. */
export function handlersFor(
  dispatch: Dispatch,
  kinds: readonly Kind[],
  existing: ReadonlyMap<string, Kind>,
): Handler[] {
  const taken = [...existing.keys()];
  return kinds.map((kind) => {
    const name = [...existing].find(([, it]) => it === kind)?.[0] ?? visitName(kind, taken);
    taken.push(name);
    return { name, kind, route: routeFor(dispatch, kind) };
  });
}

function visitName(kind: Kind, taken: readonly string[]): string {
  return freshName([`visit${pascalCase(kind.name)}`], (name) => taken.includes(name));
}

function resultParameter(kind: Kind): string {
  return freshName(['R', 'Result'], (name) => isUsedIn(kind.node, name) || kind.name === name);
}

function declareVisitor(
  draft: Draft,
  { base, visitorName, fallback }: Protocol,
  handlers: readonly Handler[],
): string | undefined {
  const statement = statementOf(base);
  const site = { draft, at: statement.parent };
  const result = freshName(
    ['R', 'Result'],
    (name) => isUsedIn(base.node, name) || handlers.some(({ kind }) => kind.name === name),
  );
  if (isJavaScript(statement) && !draft.in(statement).style.hasJSDoc) return undefined;
  const methods = [
    ...handlers.map(({ name, kind }) => visitSignature(site, base, kind, name, result)),
    visitSignature(site, base, base, fallback, result),
  ];
  if (isJavaScript(statement))
    return jsDoc([`@template ${result}`, `@typedef {object} ${visitorName}`, ...methods]);
  const typeParameters = typeParametersOf(base).map(
    ({ name, constraint }) =>
      name.text + (constraint ? ` extends ${copy(draft, [constraint], undefined)}` : ''),
  );
  return lines(
    `/** A class without a method of its own goes to that of its nearest ancestor. */`,
    `${isExported(base) ? 'export ' : ''}interface ${visitorName}${angled([...typeParameters, result])} ${braced(methods.join('\n'))}`,
  );
}

export function visitSignature(site: Site, base: Kind, kind: Kind, name: string, result: string): string {
  const { style } = site.draft.in(site.at);
  const type = typeOfClass(
    site,
    kind,
    base,
    typeParametersOf(base).map((it) => it.name.text),
  );
  const parameter = `${variableFor(kind.name)}: ${type}`;
  if (isJavaScript(site.at))
    return `@property {(${parameter}) => ${result}} ${kind === base ? name : `[${name}]`}`;
  return parenthesised(kind === base ? name : `${name}?`, [parameter], `: ${result}`, style) + style.semi;
}

function acceptHeading(draft: Draft, { base, accept, typeAt }: Protocol, kind: Kind): string {
  const site = { draft, at: kind.node };
  const result = resultParameter(kind);
  const { style } = draft.in(kind.node);
  const type = (): string => typeAt(site) + angled([...argumentsToAncestor(site, kind, base), result]);
  if (isJavaScript(kind.node)) {
    const isTyped = style.hasJSDoc && styleOf(base.node.getSourceFile()).hasJSDoc;
    const tags = isTyped ? [`@template ${result}`, `@param {${type()}} visitor`, `@returns {${result}}`] : [];
    return lines(
      jsDoc([...tags, ...overrideTag(draft, kind.node, !!superclassIn(base, kind))]),
      `${accept}(visitor)`,
    );
  }
  if (isJavaScript(base.node))
    refuse('not-editable', 'The family mixes JavaScript and TypeScript.', kind.node);
  const modifiers = modifiersIn(kind, { overrides: !!superclassIn(base, kind) });
  return parenthesised(`${modifiers}${accept}<${result}>`, [`visitor: ${type()}`], `: ${result}`, style);
}

export function addAccept(draft: Draft, protocol: Protocol, kind: Class, own: string | undefined): void {
  const { style } = draft.in(kind.node);
  const inherited = superclassIn(protocol.base, kind)
    ? `super.${protocol.accept}(visitor)`
    : `visitor.${protocol.fallback}(this)`;
  const body = `return ${own ? preferring(own, 'visitor', inherited, style) : inherited}${style.semi}`;
  draft.in(kind.node).appendMembers(kind.node, `${acceptHeading(draft, protocol, kind)} ${braced(body)}`);
}

/** Calls the visitor's method for a class if it has one. */
export function preferring(method: string, visitor: string, otherwise: string, style: Style): string {
  const parts = [`${visitor}.${method}`, `? ${visitor}.${method}(this)`, `: ${otherwise}`];
  return parts.join(fits(`return ${parts.join(' ')};`, style, 2) ? ' ' : '\n\t');
}
