import { groupBy, reachable } from '../../collections.js';
import { angled, braced, jsDoc, lines, parenthesised } from '../../edit/code.js';
import { copy, type Site } from '../../edit/copy.js';
import { freshName, isUsedIn, pascalCase, variableFor } from '../../edit/names.js';
import { attempt, refuse } from '../../edit/refusal.js';
import { typeCode } from '../../edit/type-code.js';
import { type Kind, kindOfNode } from '../../model/kinds.js';
import { ownerOf } from '../../model/members.js';
import { declarationsAt, localSymbolAt } from '../../model/symbols.js';
import { isAssignable } from '../../model/types.js';
import { isReference, isThis, isWritten, lastName } from '../../syntax/expressions.js';
import { enclosingFunction, rebindsThis, thisOwner } from '../../syntax/flow.js';
import { givenName, hasModifier, isPrivate, isStatic } from '../../syntax/members.js';
import { findAll, isJavaScript, isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { capitalised, code, wordsOf } from '../../words.js';
import type { Dispatch } from './dispatch.js';
import { argumentsToAncestor, subjectArguments, typeParametersOf } from './generics.js';
import { overrideTag } from './member-style.js';
import { doubtNarrowing } from './narrowing.js';
import { isVoid, resultCode, resultOf } from './result.js';
import { nodesOf, renamingSubject, routeCode } from './route-code.js';
import type { Route } from './routes.js';
import { requireUnchanged } from './stability.js';

/** A variable of the caller, or its `this`, that the branches take with them. */
interface Parameter {
  readonly name: string;
  readonly argument: string;
  readonly declaration: ts.Node;
  readonly uses: readonly ts.Node[];
  readonly written: ts.TypeNode | undefined;
  readonly type: ts.Type;
}

export interface Placement {
  /** The class or interface that gets the method, or the file of one that is not written yet. */
  readonly at: ts.Node;
  /** How the method refers to the subject. */
  readonly self: string;
  readonly modifiers: string;
  readonly overrides?: boolean;
  /** The class of the family that the method is declared in, whose type parameters it may use. */
  readonly owner?: Kind;
}

/** A ladder's branches as a method of some class: what that method takes, and how it is declared and called. */
export class Relocation {
  readonly #parameters: readonly Parameter[];
  readonly #typeParameters: readonly ts.TypeParameterDeclaration[];

  constructor(
    private readonly dispatch: Dispatch,
    readonly name: string,
  ) {
    requireDetachable(dispatch);
    this.#parameters = [...callerParameter(dispatch), ...localParameters(dispatch)];
    this.#typeParameters = typeParametersIn(dispatch, this.#parameters);
    doubtNarrowing(dispatch);
  }

  /** What follows the dot in a call. */
  call(isInFamily: boolean): string {
    const typeArguments = this.#ownTypeParameters(isInFamily).map(({ name }) => name.text);
    return `${this.name}${angled(typeArguments)}(${this.#parameters.map(({ argument }) => argument).join(', ')})`;
  }

  superCall(): string {
    return `super.${this.name}(${this.#parameters.map(({ name }) => name).join(', ')})`;
  }

  signature(placement: Placement): string {
    return this.#heading(placement, () => true, '') + this.dispatch.draft.in(placement.at).style.semi;
  }

  method(route: Route, placement: Placement, tailCall?: string): string {
    const { dispatch } = this;
    const site = this.#site(placement);
    const nodes = nodesOf(route).filter((node) => !tailCall || !dispatch.tail?.nodes.includes(node));
    this.#requireAccess(nodes, placement);
    const replacements = renamingSubject(dispatch, placement.self);
    for (const { uses, name, argument } of this.#parameters) {
      for (const use of argument === 'this' ? uses : []) replacements.set(use, name);
    }
    const body = routeCode(dispatch, route, { site, replacements, tailCall });
    const callsSuper = tailCall !== undefined && body.includes(tailCall);
    const isUsed = ({ uses }: Parameter): boolean => callsSuper || uses.some((use) => isWithin(nodes, use));
    const marker = dispatch.awaits ? 'async ' : dispatch.yields ? '*' : '';
    // An empty method looks unfinished, to people and to `no-empty-stub`.
    return `${this.#heading(placement, isUsed, marker)} ${braced(body || '// Nothing to do.')}`;
  }

  #heading(placement: Placement, isUsed: (parameter: Parameter) => boolean, marker: string): string {
    const { dispatch } = this;
    const { draft } = dispatch;
    const site = this.#site(placement);
    const { style } = draft.in(placement.at);
    const nameOf = (parameter: Parameter): string =>
      isUsed(parameter) ? parameter.name : parameter.name.replace(/^_?/, '_');
    const typeOf = ({ written, type }: Parameter): string =>
      written && !isJavaScript(written) ? copy(draft, [written], site) : typeCode(site, type);
    const head = placement.modifiers + marker + this.name;
    if (isJavaScript(placement.at)) {
      const tag = (write: () => string): string[] => [attempt(write)].filter((it) => typeof it === 'string');
      const tags = !style.hasJSDoc
        ? []
        : [
            ...this.#parameters.flatMap((it) => tag(() => `@param {${typeOf(it)}} ${nameOf(it)}`)),
            ...(isVoid(dispatch) && !dispatch.yields
              ? []
              : tag(() => `@returns {${resultCode(dispatch, site)}}`)),
          ];
      return lines(
        jsDoc([...tags, ...overrideTag(draft, placement.at, placement.overrides)]),
        parenthesised(head, this.#parameters.map(nameOf), '', style),
      );
    }
    const typeParameters = this.#ownTypeParameters(!!placement.owner).map((it) => copy(draft, [it], site));
    const parameters = this.#parameters.map((it) => `${nameOf(it)}: ${typeOf(it)}`);
    const untyped = this.#parameters.find((_, index) => /\bany\b/.test(parameters[index] ?? ''));
    if (untyped)
      refuse(
        'unnameable',
        `${code(untyped.name)} is typed \`any\`, which new code would have to repeat.`,
        untyped.declaration,
      );
    return parenthesised(head + angled(typeParameters), parameters, `: ${resultCode(dispatch, site)}`, style);
  }

  /** In the family, a type parameter that is an argument of the subject's type is the class's own. */
  #ownTypeParameters(isInFamily: boolean): ts.TypeParameterDeclaration[] {
    return this.#typeParameters.filter((it) => !isInFamily || this.#positionInSubject(it) < 0);
  }

  #positionInSubject(parameter: ts.TypeParameterDeclaration): number {
    const { dispatch } = this;
    if (dispatch.ladder.first.path === 'this') return typeParametersOf(dispatch.host).indexOf(parameter);
    return subjectArguments(dispatch).findIndex((type) =>
      type.getSymbol()?.declarations?.includes(parameter),
    );
  }

  #site({ at, owner }: Placement): Site {
    const { draft, host, start } = this.dispatch;
    if (isJavaScript(at) && !isJavaScript(start))
      refuse('not-editable', 'TypeScript cannot move into a JavaScript file.', at);
    const spellings = new Map<ts.Node, string>(
      this.#parameters.map(({ declaration, name }) => [declaration, name]),
    );
    for (const parameter of this.#typeParameters) {
      const position = owner ? this.#positionInSubject(parameter) : -1;
      const inherited =
        owner && position >= 0 ? argumentsToAncestor({ draft, at }, owner, host)[position] : undefined;
      spellings.set(parameter, inherited ?? parameter.name.text);
      draft.doubt(
        'a type parameter changes hands',
        () =>
          owner &&
          (position < 0
            ? typeParametersOf(owner).length > 0
            : !typeParametersOf(owner).some(({ name }) => name.text === inherited)) &&
          parameter,
      );
    }
    return { draft, at, spellings };
  }

  #requireAccess(nodes: readonly ts.Node[], { at, owner }: Placement): void {
    const { model, start } = this.dispatch;
    for (const name of findAll(nodes, ts.isMemberName).filter((it) => !isReference(it))) {
      const [declaration] =
        ts.isPropertyAccessExpression(name.parent) || ts.isBindingElement(name.parent)
          ? declarationsAt(model, name)
          : [];
      if (!declaration || isWithin(nodes, declaration)) continue;
      const declarer = ownerOf(model, declaration);
      const isOnSelf =
        ts.isPropertyAccessExpression(name.parent) &&
        this.dispatch.subjectUses.includes(name.parent.expression);
      const isHidden = isPrivate(declaration)
        ? declarer !== owner
        : hasModifier(declaration, ts.ModifierFlags.Protected) && !(isOnSelf && owner);
      if (isHidden)
        refuse('needs-caller', `A branch uses ${code(name.text)}, which is hidden from other classes.`, name);
    }
    const isAboutModule = (node: ts.Node): boolean =>
      node.kind === ts.SyntaxKind.ImportKeyword ||
      ts.isMetaProperty(node) ||
      ts.isImportTypeNode(node) ||
      (isReference(node) && /^(require|module|__dirname|__filename)$/.test(node.text));
    const [local] = at.getSourceFile() === start.getSourceFile() ? [] : findAll(nodes, isAboutModule);
    if (local) refuse('needs-caller', 'A branch depends on the module that it stands in.', local);
  }
}

function requireDetachable({ moved, subjectUses, start }: Dispatch): void {
  const isBound = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.SuperKeyword ||
    ts.isThisTypeNode(node) ||
    (ts.isMetaProperty(node) && node.name.text === 'target') ||
    (isReference(node) && node.text === 'arguments');
  const [bound] = findAll([...moved, ...[enclosingFunction(start)?.type ?? []].flat()], isBound, rebindsThis);
  if (bound)
    refuse(
      'needs-caller',
      `A branch uses ${code(bound.getText())}, which only means something where it is.`,
      bound,
    );
  const nested = subjectUses.find((use) => thisOwner(use) !== thisOwner(start));
  if (nested)
    refuse('needs-caller', 'The subject is used inside a function that has a `this` of its own.', nested);
}

/** The nodes of the branches that are neither the subject nor the variable that the result goes to. */
function outsideSubject<Found extends ts.Node>(
  dispatch: Dispatch,
  matches: (node: ts.Node) => node is Found,
): Found[] {
  const skipped = new Set<ts.Node>([
    ...dispatch.subjectUses,
    ...dispatch.assignments.map(({ left }) => left),
  ]);
  return findAll(dispatch.moved, matches, (node) => skipped.has(node)).filter((node) => !skipped.has(node));
}

function callerParameter(dispatch: Dispatch): Parameter[] {
  const { model, start } = dispatch;
  const scope = thisOwner(start);
  const uses = outsideSubject(dispatch, (node): node is ts.Expression => isThis(node)).filter(
    (use) => thisOwner(use) === scope,
  );
  const [first] = uses;
  if (!first) return [];
  const owner = scope && !isStatic(scope) ? kindOfNode(model, scope.parent) : undefined;
  if (!owner) refuse('needs-caller', 'A branch uses a `this` that is no instance of a class.', first);
  const name = freshName([variableFor(owner.name), 'caller'], (it) => isUsedIn(scope ?? start, it));
  return [
    {
      name,
      argument: 'this',
      declaration: first,
      uses,
      written: undefined,
      type: model.checker.getDeclaredTypeOfSymbol(owner.symbol),
    },
  ];
}

function localParameters(dispatch: Dispatch): Parameter[] {
  const { model, moved, start } = dispatch;
  const byDeclaration = groupBy(
    outsideSubject(dispatch, isReference),
    (use) => localSymbolAt(model, use)?.valueDeclaration,
  );
  return [...byDeclaration]
    .flatMap(([declaration, uses]) => {
      const isLocal =
        declaration?.getSourceFile() === start.getSourceFile() &&
        !isWithin(moved, declaration) &&
        isInsideBlock(declaration);
      return isLocal
        ? parameterFor(
            dispatch,
            declaration,
            uses.sort((a, b) => a.pos - b.pos),
          )
        : [];
    })
    .sort((a, b) => a.declaration.pos - b.declaration.pos);
}

/** A variable that lives in a function, a block or a loop, and not at the top of its module or namespace. */
function isInsideBlock(declaration: ts.Node): boolean {
  if (ts.isClassLike(declaration) || ts.isEnumDeclaration(declaration)) return false;
  return !!ts.findAncestor(
    declaration.parent,
    (it) =>
      ts.isFunctionLike(it) || ts.isBlock(it) || ts.isIterationStatement(it, false) || ts.isCaseBlock(it),
  );
}

function parameterFor(
  dispatch: Dispatch,
  declaration: ts.Declaration,
  uses: readonly ts.Identifier[],
): Parameter {
  const { model, draft, start } = dispatch;
  const { checker } = model;
  const [first] = uses as [ts.Identifier];
  const write = uses.find(isWritten);
  if (write) refuse('needs-caller', `A branch assigns to the caller's ${code(write.text)}.`, write);
  if (declaration.end > start.pos && !ts.isFunctionLike(declaration)) {
    refuse('needs-caller', `${code(first.text)} has no value yet where the ladder starts.`, first);
  }
  requireUnchanged(dispatch, first, uses);
  const actual = checker.getTypeAtLocation(first);
  const written =
    ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) ? declaration.type : undefined;
  const isAsWritten = written && checker.getTypeFromTypeNode(written) === actual;
  const wide = actual.isLiteral() ? checker.getBaseTypeOfLiteralType(actual) : actual;
  const acceptsWide = (use: ts.Expression): boolean =>
    isAssignable(model, wide, checker.getContextualType(use) ?? wide) === true;
  draft.doubt(
    'a variable may have no value yet',
    () =>
      ts.isVariableDeclaration(declaration) &&
      ts.isVariableStatement(declaration.parent.parent) &&
      !declaration.initializer &&
      first,
  );
  return {
    name: first.text,
    argument: first.text,
    declaration,
    uses,
    written: isAsWritten ? written : undefined,
    type: uses.every(acceptsWide) ? wide : actual,
  };
}

/** The caller's type parameters that the method's signature or body mentions. */
function typeParametersIn(
  dispatch: Dispatch,
  parameters: readonly Parameter[],
): ts.TypeParameterDeclaration[] {
  const { model, start, moved } = dispatch;
  const inScope: ts.TypeParameterDeclaration[] = [];
  for (let node = start; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) inScope.unshift(...(node.typeParameters ?? []));
  }
  if (inScope.length === 0) return [];
  const types = [...parameters.map(({ type }) => type), ...resultOf(dispatch).types];
  const texts = [
    ...types.map((type) => model.checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)),
    ...findAll(moved, ts.isTypeReferenceNode).map((it) => it.getText()),
  ];
  const mentionedIn = (text: string): ts.TypeParameterDeclaration[] =>
    inScope.filter(({ name }) => text.split(/[^\p{ID_Continue}$]+/u).includes(name.text));
  const needed = reachable(texts.flatMap(mentionedIn), (it) => mentionedIn(it.getText()));
  return inScope.filter((it) => needed.has(it));
}

/** Names for the method, from what the caller calls the operation: `play` for `playInstrument`. */
export function methodNameWishes({ start, host, assignments, mode }: Dispatch): string[] {
  const holder =
    mode === 'value' && ts.isVariableDeclaration(start.parent) ? start.parent.name : assignments[0]?.left;
  const result = holder && !ts.isBindingName(holder) ? lastName(holder)?.text : holder?.getText();
  const scope = ts.findAncestor(start, (node) => ts.isFunctionLike(node) && givenName(node) !== undefined);
  const words = wordsOf(result ?? (scope && givenName(scope)) ?? 'handle');
  const ofContract = new Set(wordsOf(host.name).map((word) => word.toLowerCase()));
  const own = words.filter((word) => !ofContract.has(word.toLowerCase()));
  while (/^(of|for|from|to|by)$/i.test(own.at(-1) ?? '')) own.pop();
  const camel = ([first = 'handle', ...others]: readonly string[]): string =>
    first.toLowerCase() + others.map(capitalised).join('');
  const short = camel(own.length > 0 && !/^(get|is|has|set)$/.test(own.join('')) ? own : words);
  return [short, camel(words), result ? `compute${capitalised(short)}` : `${short}${pascalCase(host.name)}`];
}
