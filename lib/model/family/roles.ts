import { groupBy, unique } from '../../collections.js';
import { givenName, hasModifier, isOptional, type Method } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { concreteBelow, descendantsOf } from './hierarchy.js';
import type { Kind } from './kinds.js';
import { inheritedMember, membersOf, realImplementationsOf } from './declarations.js';

/** Members of a contract that the same implementers stub. */
export interface Role {
  readonly keys: readonly string[];
  readonly stubs: readonly Method[];
  /** The classes and object literals that hold the stubs. */
  readonly stubHolders: ReadonlySet<ts.Node>;
}

/** Groups a contract's members by who stubs them. Those that nobody stubs are in no role. */
export function rolesOf(contract: Kind, stubsOf: (key: string) => readonly Method[]): Role[] {
  const columns = [...membersOf(contract)]
    .filter(([, declarations]) => declarations.every((it) => !isOptional(it) && isDeclarationOnly(it)))
    .map(([key]) => ({ key, stubs: stubsOf(key) }))
    .filter(({ stubs }) => stubs.length > 0);
  const holdersOf = (stubs: readonly Method[]): ts.Node[] => unique(stubs.map(({ member }) => member.parent));
  const groups = groupBy(columns, ({ stubs }) =>
    holdersOf(stubs)
      .map((it) => `${it.getSourceFile().fileName}:${it.pos}`)
      .join(),
  );
  return [...groups.values()].map((group) => {
    const stubs = group.flatMap((column) => column.stubs);
    return { keys: group.map(({ key }) => key), stubs, stubHolders: new Set(holdersOf(stubs)) };
  });
}

/** A member of an interface, or an abstract one: it brings no code that an implementer would inherit. */
export function isDeclarationOnly(member: ts.Node): boolean {
  return (
    (ts.isTypeElement(member) && !ts.isClassLike(member.parent)) ||
    hasModifier(member, ts.ModifierFlags.Abstract)
  );
}

/** Whether the instances of a class have real code for every member of a role. */
export function supports(kind: Kind, { keys, stubHolders }: Role): boolean {
  return keys.every((key) => {
    const member = inheritedMember(kind, key);
    return (
      member !== undefined &&
      !stubHolders.has(member.parent) &&
      !(isDeclarationOnly(member) && descendantsOf(kind).some(({ node }) => stubHolders.has(node)))
    );
  });
}

/** Implementers by members: the evidence that the roles come from. */
export interface SupportMatrix {
  readonly members: readonly string[];
  readonly rows: readonly { readonly implementer: string; readonly supports: readonly boolean[] }[];
}

export function supportMatrixOf(contract: Kind, roles: readonly Role[]): SupportMatrix {
  const members = [...membersOf(contract).keys()];
  const stubs = (holder: ts.Node | undefined, key: string): boolean =>
    roles.some((role) => role.keys.includes(key) && !!holder && role.stubHolders.has(holder));
  const literals = groupBy(
    members
      .flatMap((key) => realImplementationsOf(contract, key))
      .filter(({ member }) => !ts.isClassLike(member.parent)),
    ({ member }) => member.parent,
  );
  return {
    members,
    rows: [
      ...concreteBelow(contract).map((kind) => ({
        implementer: kind.name,
        supports: members.map((key) => !stubs(inheritedMember(kind, key)?.parent, key)),
      })),
      ...[...literals.keys()].map((holder) => ({
        implementer: givenName(holder) ?? '{…}',
        supports: members.map((key) => !stubs(holder, key)),
      })),
    ],
  };
}
