import { remember } from '../../../cache.js';
import { unique } from '../../../collections.js';
import type { Draft } from '../../../edit/draft.js';
import { isRuledOutAt } from '../../../model/class-tests/arrivals.js';
import {
  implementationsOf,
  inheritedMember,
  isImplementer,
  membersOf,
} from '../../../model/family/declarations.js';
import { descendantsOf, familyOf, isA } from '../../../model/family/hierarchy.js';
import { isClass, type Kind, kindOfNode } from '../../../model/family/kinds.js';
import { isDeclarationOnly, type Role, supports } from '../../../model/family/roles.js';
import { isValue } from '../../../model/flow/edges.js';
import { Supply } from '../../../model/flow/supply.js';
import { usesOfMember } from '../../../model/names/symbols.js';
import { enclosingFunction } from '../../../syntax/control-flow.js';
import { accessOf } from '../../../syntax/expressions.js';
import { annotationOf, givenName } from '../../../syntax/members.js';
import { wordPositions } from '../../../syntax/occurrences.js';
import { isWithin } from '../../../syntax/walk.js';
import ts from '../../../typescript.js';
import { codeList } from '../../../words.js';
import { valuesBlamedAt } from '../../retype.js';

/** What a written type must become: all of some roles, or else one of the classes that a test later tells apart. */
export interface Need {
  readonly roles: Set<Role>;
  readonly refusers: Set<Kind>;
}

/** Whether a class or interface below a contract will have a role once the contract is split. */
export function hasRole(kind: Kind, contract: Kind, role: Role): boolean {
  if (kind === contract || !isA(kind, contract)) return false;
  if (isClass(kind))
    return (
      supports(kind, role) && role.keys.every((key) => inheritedMember(kind, key)?.parent !== contract.node)
    );
  return ![...role.stubHolders].some((holder) => isImplementer(holder, kind));
}

/** Follows the receiver of each use of a moved member back to where it is made. A use that a stub can reach takes a person. */
export function needsOfConsumers(
  draft: Draft,
  contract: Kind,
  names: ReadonlyMap<Role, string>,
): Map<ts.TypeReferenceNode, Need> {
  const needs = new Map<ts.TypeReferenceNode, Need>();
  const needAt = (reference: ts.TypeReferenceNode): Need =>
    remember(needs, reference, () => ({ roles: new Set(), refusers: new Set() }));
  for (const [role, name] of names) {
    const misfits =
      draft.options.misfits?.filter(({ message }) => wordPositions(message, name).length > 0) ?? [];
    new Consumers(draft, contract, role, needAt).retype(misfits.flatMap(valuesBlamedAt));
  }
  return needs;
}

class Consumers {
  readonly #supply: Supply;

  constructor(
    private readonly draft: Draft,
    private readonly contract: Kind,
    private readonly role: Role,
    private readonly needAt: (reference: ts.TypeReferenceNode) => Need,
  ) {
    const isSettled = (kind: Kind): boolean =>
      hasRole(kind, contract, role) ||
      (this.#refuses(kind.node) && descendantsOf(kind).every(({ node }) => this.#refuses(node)));
    this.#supply = new Supply(contract, (kind) => !isSettled(kind));
  }

  /** `blamed` are further values that the compiler has found to need the role. */
  retype(blamed: readonly ts.Node[]): void {
    const { draft, contract, role } = this;
    const members = role.keys.flatMap((key) => [
      ...familyOf(contract).flatMap((kind) => membersOf(kind).get(key) ?? []),
      ...implementationsOf(contract, key).map(({ member }) => member),
    ]);
    const stubs = role.stubs.map(({ member }) => member);
    const uses = unique(members.flatMap((it) => usesOfMember(draft.model, it))).filter(
      (it) => !isWithin(stubs, it),
    );
    const receivers = new Map<ts.Node, ts.Node[]>(uses.map((use) => [use, this.#receiversOf(use)]));
    const arriving = this.#refusersAt(this.#supply.behind([...receivers.values(), blamed].flat()));
    const reaching = (use: ts.Node): ts.Node[] =>
      (receivers.get(use) ?? []).flatMap((it) => [...(arriving.get(it) ?? [])]);
    const crashes = uses.filter((use) => reaching(use).length > 0);
    const names = unique(crashes.flatMap(reaching)).map((it) => givenName(it) ?? '{…}');
    draft.leave(
      'reachable-stub',
      `These calls can reach a stub of ${codeList(names)}.`,
      ...crashes.map(accessOf),
    );

    const safe = uses.filter((use) => !crashes.includes(use)).flatMap((use) => receivers.get(use) ?? []);
    for (const node of this.#supply.behind([
      ...safe,
      ...blamed.filter((it) => arriving.get(it)?.size === 0),
    ])) {
      const { references, lost } = this.#supply.linkAt(node);
      const refusers = [...(arriving.get(node) ?? [])].flatMap((it) => kindOfNode(draft.model, it) ?? []);
      for (const reference of references) this.#need(reference, refusers);
      for (const place of lost) this.#doubt(place);
    }
    for (const literal of unique(members.map(({ parent }) => parent)).filter(ts.isObjectLiteralExpression))
      if (!role.stubHolders.has(literal)) this.#keepMembersOf(literal);
  }

  /** Whether the instances of a class, or an object literal, only throw for the role. */
  #refuses(holder: ts.Node): boolean {
    const { role, draft } = this;
    const kind = kindOfNode(draft.model, holder);
    const member = kind && inheritedMember(kind, role.keys[0] ?? '');
    return role.stubHolders.has(member && !isDeclarationOnly(member) ? member.parent : holder);
  }

  #receiversOf(name: ts.Node): ts.Node[] {
    const access = accessOf(name);
    if (ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access))
      return [access.expression];
    if (ts.isBindingElement(name.parent)) return [name.parent.parent.parent];
    const type = name.parent.parent;
    const references = ts.isIndexedAccessTypeNode(type) ? this.#supply.referencesIn(type.objectType) : [];
    for (const reference of references) this.#need(reference, []);
    if (references.length === 0) this.#doubt(name);
    return [];
  }

  /** The refusing classes and literals that can arrive at each node, to a fixed point. The compiler will check each test that is trusted here. */
  #refusersAt(nodes: readonly ts.Node[]): Map<ts.Node, Set<ts.Node>> {
    const { model } = this.draft;
    const arriving = new Map(nodes.map((it) => [it, new Set<ts.Node>()]));
    const passesBy = (holder: ts.Node, node: ts.Node): boolean => {
      const kind = kindOfNode(model, holder);
      return this.#refuses(holder) && !(kind && isValue(node) && isRuledOutAt(node, kind));
    };
    for (let isGrowing = true; isGrowing;) {
      isGrowing = false;
      for (const [node, holders] of [...arriving].toReversed()) {
        const { made, sources } = this.#supply.linkAt(node);
        const offered = [...made, ...sources.flatMap((it) => [...(arriving.get(it) ?? [])])];
        for (const holder of offered.filter((it) => !holders.has(it) && passesBy(it, node))) {
          holders.add(holder);
          isGrowing = true;
        }
      }
    }
    return arriving;
  }

  /** An object literal that supports the role must be typed with it, or its members would be unknown properties. */
  #keepMembersOf(literal: ts.ObjectLiteralExpression): void {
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
    const references = slot ? this.#supply.referencesIn(annotationOf(slot)) : [];
    if (!slot || references.length === 0) return;
    const arriving = this.#refusersAt(this.#supply.behind([slot])).get(slot) ?? [];
    const refusers = [...arriving].flatMap((it) => kindOfNode(this.draft.model, it) ?? []);
    for (const reference of references) this.#need(reference, refusers);
  }

  #need(reference: ts.TypeReferenceNode, refusers: readonly Kind[]): void {
    this.draft.in(reference);
    const need = this.needAt(reference);
    need.roles.add(this.role);
    for (const kind of refusers) need.refusers.add(kind);
  }

  #doubt(node: ts.Node): void {
    this.draft.doubt(
      'untraceable',
      `A value needs ${codeList(this.role.keys)}, and where its type comes from cannot be followed.`,
      node,
    );
  }
}
