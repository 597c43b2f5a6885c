import { angled, braced, jsDoc, lines, parenthesised } from '../../../edit/code.js';
import { copy, type Site } from '../../../edit/copy.js';
import { attempt, refuse } from '../../../edit/refusal.js';
import { typeCode } from '../../../edit/type-text.js';
import { fixedCalleeOf } from '../../../model/calls/callees.js';
import { type Kind, typeParametersOf } from '../../../model/family/kinds.js';
import { ownerOf } from '../../../model/family/declarations.js';
import { declarationAt, declarationsAt } from '../../../model/names/symbols.js';
import { enclosingFunction, rebindsThis, statementsOf, thisOwner } from '../../../syntax/control-flow.js';
import { effectsIn, isReference } from '../../../syntax/expressions.js';
import { bodyOf, hasModifier, isMember, isOmittable, isPrivate } from '../../../syntax/members.js';
import { findAll, isJavaScript, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { code, namesOf } from '../../../words.js';
import { argumentsToAncestor } from '../../type-arguments.js';
import { callerParameters, localParameters, type Parameter, typeParametersIn } from './caller-variables.js';
import { type Dispatch, subjectArguments } from './dispatch.js';
import { overrideTag } from './member-style.js';
import { isVoid, resultCode } from './result.js';
import { nodesOf, renamingSubject, routeCode } from './route-code.js';
import { type Route, routeThrows } from './routes.js';
import { awaitsOnlySome, isAsyncRoute } from './timing.js';

export interface Placement {
  /** The class or interface that gets the method, or the file of one that is not written yet. */
  readonly at: ts.Node;
  /** How the method refers to the subject. */
  readonly self: string;
  readonly modifiers: string;
  readonly overrides?: boolean;
  readonly isOptional?: boolean;
  /** The class of the family that the method is declared in, whose type parameters it may use. */
  readonly owner?: Kind;
}

/** A ladder's branches as a method of some class: what that method takes, and how it is declared and called. */
export class Relocation {
  readonly #parameters: readonly Parameter[];
  readonly #typeParameters: readonly ts.TypeParameterDeclaration[];
  /** The caller's variable that the method returns. */
  readonly handedBack: Parameter | undefined;

  constructor(
    protected readonly dispatch: Dispatch,
    readonly name: string,
    /** Whether every value that the ladder's function is given will have the method. */
    private readonly isTotal = false,
  ) {
    requireDetachable(dispatch);
    this.#parameters = [...callerParameters(dispatch), ...localParameters(dispatch)];
    const [handedBack, second] = this.#parameters.filter(({ isAssigned }) => isAssigned);
    if (handedBack && second)
      refuse(
        'needs-caller',
        `The branches assign to the caller's ${namesOf([handedBack, second])}.`,
        second.declaration,
      );
    this.handedBack = handedBack;
    this.#typeParameters = typeParametersIn(dispatch, this.#parameters);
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
      for (const use of argument === name ? [] : uses) replacements.set(use, name);
    }
    if (this.isTotal) this.#replaceRecursion(nodes, site, replacements);
    const body = routeCode(dispatch, route, { site, replacements, tailCall, result: this.handedBack?.name });
    const callsSuper = tailCall !== undefined && body.includes(tailCall);
    const isUsed = ({ uses, isAssigned = false }: Parameter): boolean =>
      callsSuper || (isAssigned && !routeThrows(dispatch, route)) || uses.some((use) => isWithin(nodes, use));
    const marker = isAsyncRoute(dispatch, route) ? 'async ' : dispatch.yields ? '*' : '';
    // An empty method looks unfinished, to people and to `no-empty-stub`.
    return `${this.#heading(placement, isUsed, marker)} ${braced(body || '// Nothing to do.')}`;
  }

  /** Where the ladder is all that its function does, a call of that function is a call of the new method. */
  #replaceRecursion(nodes: readonly ts.Node[], site: Site, replacements: Map<ts.Node, string>): void {
    const { draft, model, start, span, ladder } = this.dispatch;
    const caller = enclosingFunction(start);
    const body = caller && bodyOf(caller);
    if (
      !body ||
      isMember(caller) ||
      !statementsOf(body).every((it) => span.pos <= it.getStart() && it.end <= span.end)
    )
      return;
    const taken = [
      declarationAt(model, ladder.first.subject),
      ...this.#parameters.map(({ declaration }) => declaration),
    ];
    const positions = taken.map((it) => caller.parameters.findIndex((parameter) => parameter === it));
    if (positions.includes(-1) || caller.parameters.some((it) => isOmittable(it) || it.dotDotDotToken))
      return;
    const calls = findAll(nodes, ts.isCallExpression).filter((it) => fixedCalleeOf(model, it) === caller);
    // The innermost come first, since the others hold them.
    for (const call of calls.toReversed()) {
      const keepsOrder = effectsIn(call.arguments.slice(positions[0] === 0 ? 1 : 0)).length === 0;
      if (!keepsOrder || call.arguments.some(ts.isSpreadElement)) continue;
      const passed = positions.flatMap((position) => call.arguments[position] ?? []);
      const [receiver = '', ...others] = passed.map((it) =>
        copy(draft, [it], site, { replacements, companions: this.dispatch.moved }),
      );
      const isOperand = passed[0] && ts.isLeftHandSideExpression(passed[0]);
      replacements.set(call, `${isOperand ? receiver : `(${receiver})`}.${this.name}(${others.join(', ')})`);
    }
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
    const head = placement.modifiers + marker + this.name + (placement.isOptional ? '?' : '');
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
    const result = this.handedBack
      ? typeOf(this.handedBack)
      : marker === 'async ' && awaitsOnlySome(dispatch)
        ? 'Promise<void>'
        : resultCode(dispatch, site);

    return parenthesised(head + angled(typeParameters), parameters, `: ${result}`, style);
  }

  /** In the family, a type parameter that is an argument of the subject's type is the class's own. */
  #ownTypeParameters(isInFamily: boolean): ts.TypeParameterDeclaration[] {
    return this.#typeParameters.filter((it) => !isInFamily || this.#positionInSubject(it) < 0);
  }

  #positionInSubject(parameter: ts.TypeParameterDeclaration): number {
    const { dispatch } = this;
    if (dispatch.ladder.first.path === 'this') return typeParametersOf(dispatch.base).indexOf(parameter);
    return subjectArguments(dispatch).findIndex((type) =>
      type.getSymbol()?.declarations?.includes(parameter),
    );
  }

  #site({ at, owner }: Placement): Site {
    const { draft, base, start } = this.dispatch;
    if (isJavaScript(at) && !isJavaScript(start))
      refuse('not-editable', 'TypeScript cannot move into a JavaScript file.', at);
    const spellings = new Map<ts.Node, string>(
      this.#parameters.map(({ declaration, name }) => [declaration, name]),
    );
    for (const parameter of this.#typeParameters) {
      const position = owner ? this.#positionInSubject(parameter) : -1;
      const inherited =
        owner && position >= 0 ? argumentsToAncestor({ draft, at }, owner, base)[position] : undefined;
      spellings.set(parameter, inherited ?? parameter.name.text);
    }
    return { draft, at, spellings };
  }

  #requireAccess(nodes: readonly ts.Node[], { owner }: Placement): void {
    const { model } = this.dispatch;
    const passed = this.#parameters.flatMap(({ uses }) => uses);
    const names = findAll(nodes, ts.isMemberName).filter(
      (it) => !isReference(it) && !passed.includes(it.parent),
    );
    for (const name of names) {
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
        : hasModifier(declaration, ts.ModifierFlags.Protected) && declarer !== owner && !(isOnSelf && owner);
      if (isHidden)
        refuse('needs-caller', `A branch uses ${code(name.text)}, which is hidden from other classes.`, name);
    }
  }
}

/** A ladder's constants as a getter. */
export class GetterRelocation extends Relocation {
  override call(): string {
    return this.name;
  }

  override superCall(): string {
    return `super.${this.name}`;
  }

  override signature(placement: Placement): string {
    const { at, modifiers } = placement;
    if (ts.isClassLike(at)) return super.signature({ ...placement, modifiers: `${modifiers}get ` });
    return super.signature({ ...placement, modifiers: 'readonly ' }).replace('():', ':');
  }

  override method(route: Route, placement: Placement, tailCall?: string): string {
    return super.method(route, { ...placement, modifiers: `${placement.modifiers}get ` }, tailCall);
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
