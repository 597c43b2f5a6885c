import { remember } from '../../../cache.js';
import { unique } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { refuse } from '../../../edit/refusal.js';
import { descendantsOf, isA } from '../../../model/family/hierarchy.js';
import { isClass, type Kind, kindNamed, kindOfType, kindsOfType } from '../../../model/family/kinds.js';
import {
  implementationsOf,
  inheritedMember,
  isImplementer,
  membersOf,
  declarationsAbove,
} from '../../../model/family/declarations.js';
import { type Role, supports } from '../../../model/family/roles.js';
import { isValue, originsOf, ownCalleeOf } from '../../../model/flow/edges.js';
import { linkedSlots } from '../../../model/flow/linked-slots.js';
import { contentsOf, inflowsOf, type Slot, sourcesOf } from '../../../model/flow/slots.js';
import { type Model, originOf } from '../../../model/model.js';
import { declarationAt, usesOfMember } from '../../../model/names/symbols.js';
import { declaredTypeAt, isTop } from '../../../model/names/types.js';
import { isComponent } from '../../../repository/components/component.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import { accessOf, isThis } from '../../../syntax/expressions.js';
import { annotationOf, givenName, type Member } from '../../../syntax/members.js';
import { findAll, isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { codeList } from '../../../words.js';

/** Whether a class or interface below a contract will have a role once the contract is split. */
export function hasRole(kind: Kind, contract: Kind, role: Role): boolean {
  if (kind === contract || !isA(kind, contract)) return false;
  if (isClass(kind))
    return (
      supports(kind, role) && role.keys.every((key) => inheritedMember(kind, key)?.parent !== contract.node)
    );
  return ![...role.stubHolders].some((holder) => isImplementer(holder, kind));
}

/**
 * The type references that must name a role, and which. From each use of a moved member it follows the value back
 * through variables, parameters and results. Arriving at a class that stubs the member is a latent crash.
 */
export function rolesOfConsumers(
  draft: Draft,
  contract: Kind,
  roles: readonly Role[],
): Map<ts.TypeReferenceNode, Set<Role>> {
  const { model } = draft;
  const retyped = new Map<ts.TypeReferenceNode, Set<Role>>();
  const crashes = new Map<ts.Node, string>();
  for (const role of roles) {
    const members = role.keys.flatMap((key) => [
      ...(membersOf(contract).get(key) ?? []),
      ...implementationsOf(contract, key).map(({ member }) => member),
    ]);
    const stubs = role.stubs.map(({ member }) => member);
    const trace = new Trace(draft, contract, role, (reference) =>
      remember(retyped, reference, () => new Set()).add(role),
    );
    for (const use of unique(members.flatMap((member) => usesOfMember(model, member))).filter(
      (it) => !isWithin(stubs, it),
    )) {
      const holder = trace.stubHolderReaching(use);
      if (holder !== undefined) crashes.set(use, holder);
    }
    for (const literal of unique(members.map(({ parent }) => parent)).filter(ts.isObjectLiteralExpression)) {
      if (!role.stubHolders.has(literal)) trace.keepMembersOf(literal);
    }
  }
  if (crashes.size > 0) {
    const problem = `These calls can reach a stub of ${codeList(unique(crashes.values()))}. Deal with them first`;
    refuse(
      'reachable-stub',
      `${problem}: splitting the contract would only turn them into compiler errors.`,
      ...[...crashes.keys()].map(accessOf),
    );
  }
  return retyped;
}

/** Follows values backwards for one role. Each answer is the name of a stub holder that the value may be, if any. */
class Trace {
  readonly #answers = new Map<ts.Node, string | undefined>();
  readonly #model: Model;

  constructor(
    private readonly draft: Draft,
    private readonly contract: Kind,
    private readonly role: Role,
    private readonly retype: (reference: ts.TypeReferenceNode) => void,
  ) {
    this.#model = draft.model;
  }

  stubHolderReaching(name: ts.Node): string | undefined {
    const access = accessOf(name);
    if (ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access))
      return this.#value(access.expression);
    const indexed = ts.isIndexedAccessTypeNode(name.parent.parent)
      ? this.#referencesIn(name.parent.parent.objectType)
      : [];
    indexed.forEach(this.retype);
    if (indexed.length > 0) return undefined;
    if (ts.isBindingElement(name.parent)) return this.#declaration(name.parent.parent.parent);
    return this.#lost(name);
  }

  /** An object literal that supports the role must be typed with it, or its members would be unknown properties. */
  keepMembersOf(literal: ts.ObjectLiteralExpression): void {
    const holder = ts.findAncestor(
      literal.parent,
      (it) =>
        !ts.isExpression(it) ||
        ts.isFunctionLike(it) ||
        ts.isCallOrNewExpression(it) ||
        ts.isAssertionExpression(it) ||
        ts.isSatisfiesExpression(it),
    );
    const slot = holder && ts.isReturnStatement(holder) ? enclosingFunction(holder) : holder;
    const isTyped =
      slot && !ts.isCallOrNewExpression(slot) && this.#referencesIn(annotationOf(slot)).length > 0;
    if (!isTyped || this.#slot(slot as Slot) !== undefined) {
      refuse(
        'untraceable',
        'An object literal has members that would move, and its type cannot be changed for it alone.',
        literal,
      );
    }
  }

  #once(node: ts.Node, answer: () => string | undefined): string | undefined {
    if (this.#answers.has(node)) return this.#answers.get(node);
    this.#answers.set(node, undefined);
    return this.#answers.set(node, answer()).get(node);
  }

  /** Follows every value, not only up to the first stub holder, so that each call gets its own answer. */
  #values(nodes: readonly ts.Node[], isOptional = false): string | undefined {
    return nodes
      .map((node) => (isValue(node) ? this.#value(node) : this.#declaration(node, isOptional)))
      .find((it) => it !== undefined);
  }

  #value(expression: ts.Expression): string | undefined {
    return sourcesOf(expression)
      .map((source) => this.#once(source, () => this.#source(source)))
      .find((it) => it !== undefined);
  }

  #lacks(kind: Kind): boolean {
    return isA(kind, this.contract) && !hasRole(kind, this.contract, this.role);
  }

  #source(node: ts.Expression): string | undefined {
    const model = this.#model;
    if (ts.isObjectLiteralExpression(node)) {
      if (this.role.stubHolders.has(node)) return givenName(node) ?? '{…}';
      return this.#values(originsOf(model, node).sources);
    }
    const type = model.checker.getTypeAtLocation(node);
    if (isTop(type)) return this.#lost(node);
    const kinds = contentsOf(model, type)
      .flatMap((it) => kindsOfType(model, it))
      .filter((it) => isA(it, this.contract));
    const lacking = kinds.filter((kind) => this.#lacks(kind));
    const holder = lacking.find((kind) =>
      this.role.stubHolders.has(inheritedMember(kind, this.role.keys[0] ?? '')?.parent ?? node),
    );
    if (holder) return holder.name;
    if (isThis(node) || node.kind === ts.SyntaxKind.SuperKeyword) {
      const heirs = lacking.flatMap((kind) =>
        descendantsOf(kind).filter((it) => this.role.stubHolders.has(it.node)),
      );
      return heirs[0]?.name ?? (lacking.length > 0 ? this.#lost(node) : undefined);
    }
    // The compiler infers `A[]` for an array of `A` and a look-alike `B`, so an inferred type is followed further.
    const mayHide = lacking.length === 0;
    if (kinds.length === 0 || (mayHide && declaredTypeAt(model, node) !== type)) return undefined;
    return this.#origin(node, mayHide);
  }

  #origin(node: ts.Expression, isOptional: boolean): string | undefined {
    const model = this.#model;

    if (ts.isAssertionExpression(node)) return this.#slot(node);
    if (ts.isCallOrNewExpression(node)) {
      if (node.typeArguments?.some((it) => this.#referencesIn(it).length > 0)) return this.#slot(node);
      const callee = ts.isCallExpression(node) ? ownCalleeOf(model, node) : undefined;
      if (callee && (!callee.typeParameters || this.#namesItsResult(callee)))
        return this.#declaration(callee);
      if (isOptional && ts.isNewExpression(node)) return undefined;
      return this.#values(
        originsOf(model, node).sources.filter((it) => !isTop(model.checker.getTypeAtLocation(it))),
      );
    }
    const { sources, unknown } = originsOf(model, node);
    return unknown.length > 0 && !isOptional ? this.#lost(node) : this.#values(sources, isOptional);
  }

  /** Whether a generic function's result is written as a kind that will lack the role, and not as what it was given. */
  #namesItsResult(callee: ts.SignatureDeclaration): boolean {
    return findAll(annotationOf(callee) ?? [], ts.isTypeReferenceNode).some(({ typeName }) => {
      const kind = kindNamed(this.#model, typeName);
      return kind !== undefined && this.#lacks(kind);
    });
  }

  #declaration(declaration: ts.Node, isOptional = false): string | undefined {
    return this.#once(declaration, () => {
      const annotation = annotationOf(declaration);
      if (annotation)
        return this.#referencesIn(annotation).length > 0 ? this.#slot(declaration as Slot) : undefined;
      const { sources } = originsOf(this.#model, declaration);
      const isLost = sources.length === 0 && !isOptional && !ts.isFunctionLike(declaration);
      return isLost
        ? this.#lost(declaration)
        : this.#values(sources, isOptional && ts.isBindingElement(declaration));
    });
  }

  /** Retypes a slot together with those that override it or that it overrides, and follows what is put into them. */
  #slot(slot: Slot): string | undefined {
    const linked = linkedSlots(this.#model, slot);
    for (const each of linked) {
      const written = ts.isCallOrNewExpression(each) ? (each.typeArguments ?? []) : [annotationOf(each)];
      const references = written.flatMap((it) => this.#referencesIn(it));
      // Methods are compared both ways, so the compiler would not mind callers that go through this one and lack the role.
      if (
        references.length === 0 &&
        ts.isParameter(each) &&
        declarationsAbove(this.#model, each.parent as Member).length === 0
      )
        this.#lost(each);
      for (const reference of references) {
        // What a component is given, and what its markup passes on, is beyond the compiler.
        if (isComponent(reference.getSourceFile())) this.#lost(reference);
        this.draft.in(reference);
        this.retype(reference);
      }
    }
    const inflows = linked.map((each) => inflowsOf(this.#model, each));
    const [escape] = inflows.flatMap(({ escapes }) => escapes);
    if (escape) this.#lost(escape);
    return this.#values(inflows.flatMap(({ values }) => values));
  }

  /** The names in a written type that mean a kind which will lack the role, looking through aliases of collections. */
  #referencesIn(annotation: ts.TypeNode | undefined, seen = new Set<ts.Node>()): ts.TypeReferenceNode[] {
    const model = this.#model;
    const imported = findAll(annotation ?? [], ts.isImportTypeNode).find((it) => {
      const kind = kindOfType(model, model.checker.getTypeFromTypeNode(it));
      return kind && this.#lacks(kind);
    });
    if (imported) this.#lost(imported);
    return findAll(
      annotation ?? [],
      ts.isTypeReferenceNode,
      (it) => ts.isParameter(it) || ts.isTypeLiteralNode(it),
    ).flatMap((reference) => {
      const declaration = declarationAt(model, reference.typeName);
      const kind = kindOfType(model, model.checker.getTypeFromTypeNode(reference));
      if (kind && this.#lacks(kind)) return reference;
      if (!declaration || seen.has(declaration) || originOf(model, declaration) !== 'own') return [];
      seen.add(declaration);
      const behind = ts.isTypeAliasDeclaration(declaration)
        ? declaration.type
        : ts.isTypeParameterDeclaration(declaration)
          ? declaration.constraint
          : undefined;
      return this.#referencesIn(behind, seen);
    });
  }

  #lost(node: ts.Node): string | undefined {
    this.draft.doubt(
      'untraceable',
      `A value needs ${codeList(this.role.keys)}, and where its type comes from cannot be followed.`,
      node,
    );
    return undefined;
  }
}
