import { angled, braced, fits, jsDoc, lines, parenthesised } from '../../../edit/code.js';
import { copy, type Site } from '../../../edit/copy.js';
import type { Draft } from '../../../edit/draft.js';
import { freshName, isUsedIn, variableFor } from '../../../edit/fresh-names.js';
import { exportBeside, statementOf } from '../../../edit/new-types.js';
import { refuse } from '../../../edit/refusal.js';
import { type Style, styleOf } from '../../../edit/style.js';
import { superclassIn } from '../../../model/family/hierarchy.js';
import {
  type Class,
  declarationOf,
  isClass,
  type Kind,
  typeParametersOf,
} from '../../../model/family/kinds.js';
import { isExported } from '../../../syntax/exports.js';
import { isJavaScript } from '../../../syntax/walk.js';
import { argumentsToAncestor, typeOfClass } from '../../type-arguments.js';
import { modifiersIn, overrideTag } from '../dispatch/member-style.js';
import type { Handler, Protocol } from './visit.js';

// The code that a visitor adds to a family: its interface, and each class's `accept`.

type VisitMethod = Pick<Handler, 'name' | 'kind'>;

export function declareVisitor(
  draft: Draft,
  protocol: Protocol,
  required: readonly VisitMethod[],
  optional: readonly VisitMethod[],
): void {
  const { base, visitorName } = protocol;
  const statement = statementOf(base);
  const declaration = visitorInterface(draft, protocol, required, optional);
  if (declaration) draft.in(statement).insertAfter(statement, declaration);
  if (!isJavaScript(statement)) exportBeside(draft, base, [visitorName]);
  if (!isClass(base))
    draft
      .in(base.node)
      .appendMembers(base.node, acceptHeading(draft, protocol, base) + draft.in(base.node).style.semi);
}

function visitorInterface(
  draft: Draft,
  { base, visitorName }: Protocol,
  required: readonly VisitMethod[],
  optional: readonly VisitMethod[],
): string | undefined {
  const all = [...optional, ...required];
  const statement = statementOf(base);
  const site = { draft, at: statement.parent };
  const result = freshName(
    ['R', 'Result'],
    (name) => isUsedIn(base.node, name) || all.some(({ kind }) => kind.name === name),
  );
  if (isJavaScript(statement) && !draft.in(statement).style.hasJSDoc) return undefined;
  const methods = all.map((it) => visitSignature(site, base, it, result, optional.includes(it)));
  if (isJavaScript(statement))
    return jsDoc([`@template ${result}`, `@typedef {object} ${visitorName}`, ...methods]);
  const typeParameters = typeParametersOf(base).map(
    ({ name, constraint }) =>
      name.text + (constraint ? ` extends ${copy(draft, [constraint], undefined)}` : ''),
  );
  return lines(
    optional.length > 0 && `/** A class without a method of its own goes to that of its nearest ancestor. */`,
    `${isExported(declarationOf(base)) ? 'export ' : ''}interface ${visitorName}${angled([...typeParameters, result])} ${braced(methods.join('\n'))}`,
  );
}

export function visitSignature(
  site: Site,
  base: Kind,
  { kind, name }: VisitMethod,
  result: string,
  isOptional: boolean,
): string {
  const { style } = site.draft.in(site.at);
  const type = typeOfClass(
    site,
    kind,
    base,
    typeParametersOf(base).map((it) => it.name.text),
  );
  const parameter = `${variableFor(kind.name)}: ${type}`;
  if (isJavaScript(site.at))
    return `@property {(${parameter}) => ${result}} ${isOptional ? `[${name}]` : name}`;
  return parenthesised(isOptional ? `${name}?` : name, [parameter], `: ${result}`, style) + style.semi;
}

export function acceptHeading(
  draft: Draft,
  { base, accept, typeAt }: Protocol,
  kind: Kind,
  { isAbstract = false } = {},
): string {
  const site = { draft, at: kind.node };
  const result = freshName(['R', 'Result'], (name) => isUsedIn(kind.node, name) || kind.name === name);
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
  const modifiers =
    modifiersIn(kind, { overrides: !!superclassIn(base, kind) }) + (isAbstract ? 'abstract ' : '');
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
