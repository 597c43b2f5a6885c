import { groupBy, unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import {
  descendantsOf,
  isA,
  isConcrete,
  isWhole,
  lineageOf,
  prototypeChainOf,
} from '../../model/family/hierarchy.js';
import { declarationOf, isClass, isDoubleKind, type Kind } from '../../model/family/kinds.js';
import {
  inheritedMember,
  membersOf,
  ownerOf,
  realImplementationsOf,
} from '../../model/family/declarations.js';
import { isDeclarationOnly } from '../../model/family/roles.js';
import type { Model } from '../../model/model.js';
import { laddersOver } from '../../smells/ladder/census.js';
import { makesFamily } from '../../smells/ladder/ladder-family.js';
import { asMethod, givenName, isMember, isPrivate, keyOf, type Member } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { callerNameOf, handlingIn } from './handling.js';
import type { FamilyShape, LadderCell, MemberCell, TypeEntry } from './format.js';
import type { Reader } from './reader.js';

type Literal = ts.ObjectLiteralExpression;

/** A family's tree of types, and what each class does with each member and in each ladder. */
export function familyShapeOf(reader: Reader, contract: Kind): FamilyShape {
  const declarations = declarationsIn(contract);
  const ladders = makesFamily(contract) ? laddersOver(contract) : [];
  const tree = treeBelow(contract, ladders.length > 0);
  const kinds = [...tree.keys()];
  const literals = literalsOf(contract, [...declarations.keys()]);
  const classes = kinds.flatMap((kind, type) => (isConcrete(kind) ? { kind, type } : []));
  const own = classes.filter(({ kind }) => kind.origin === 'own');
  const at = reader.relativePlaceOf(declarationOf(contract));
  return {
    contract: { name: contract.name, origin: contract.origin, isWhole: isWhole(contract), at },
    types: [
      ...[...tree].map(([kind, parent]): TypeEntry => ({
        name: kind.name,
        sort: isConcrete(kind) ? 'class' : isClass(kind) ? 'abstract class' : 'interface',
        parent: parent ? kinds.indexOf(parent) : null,
        at: reader.relativePlaceOf(declarationOf(kind)),
      })),
      ...literals.map((it): TypeEntry => ({
        name: givenName(it) ?? '{…}',
        sort: 'object',
        parent: 0,
        at: reader.relativePlaceOf(it),
      })),
    ],
    members: [...declarations].map(([name, declaration]) => {
      const cellOf = (type: number, holder: ts.Node, member: ts.Node | undefined): MemberCell => ({
        type,
        ...supportOf(contract.model, holder, member),
        at: reader.relativePlaceOf(member ?? holder),
      });
      const cells = [
        ...own.map(({ kind, type }) => cellOf(type, kind.node, inheritedMember(kind, name))),
        ...literals.map((it, index) => cellOf(kinds.length + index, it, propertyIn(it, name))),
      ];
      return { name, at: reader.relativePlaceOf(declaration), cells };
    }),
    ladders: ladders.map((ladder) => {
      const handlingOf = handlingIn(contract, ladder);
      const cells = classes.map(({ kind, type }): LadderCell => {
        const { state, node } = handlingOf(kind);
        return { type, state, at: reader.relativePlaceOf(node) };
      });
      return { name: callerNameOf(ladder), at: reader.relativePlaceOf(ladder.first.node), cells };
    }),
  };
}

/** The methods and accessors of a contract and its ancestors, and the properties that it leaves to its implementers. */
function declarationsIn(contract: Kind): Map<string, Member> {
  const declarations = new Map<string, Member>();
  for (const kind of lineageOf(contract)) {
    if (kind.origin === 'built-in' && contract.origin !== 'built-in') continue;
    for (const [key, [member]] of membersOf(kind)) {
      if (
        member &&
        !declarations.has(key) &&
        !isPrivate(member) &&
        (asMethod(member) ?? isDeclarationOnly(member))
      )
        declarations.set(key, member);
    }
  }
  return declarations;
}

/** Each type with the one that it stands under, in the order of the tree. A dependency's types only matter to ladders. */
function treeBelow(contract: Kind, withForeign: boolean): Map<Kind, Kind | undefined> {
  const real = descendantsOf(contract).filter(
    (it) => !isDoubleKind(it) && (withForeign || it.origin === 'own'),
  );
  const shown = new Set([contract, ...real]);
  // Of several parents, the class that it extends is the one whose code it has.
  const parentOf = (kind: Kind): Kind =>
    [...prototypeChainOf(kind), ...lineageOf(kind)].find(
      (it) => it !== kind && shown.has(it) && !isA(it, kind),
    ) ?? contract;
  const children = groupBy(
    real.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
    parentOf,
  );
  const tree = new Map<Kind, Kind | undefined>();
  const stack: [Kind, Kind | undefined][] = [[contract, undefined]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    tree.set(...next);
    for (const child of children.get(next[0])?.toReversed() ?? []) stack.push([child, next[0]]);
  }
  return tree;
}

function literalsOf(contract: Kind, keys: readonly string[]): Literal[] {
  const holders = keys
    .flatMap((key) => realImplementationsOf(contract, key))
    .map(({ member }) => member.parent);
  return unique(holders).filter(ts.isObjectLiteralExpression);
}

/** The property of that name, or else the spread that may bring it. */
function propertyIn({ properties }: Literal, key: string): ts.Node | undefined {
  return (
    properties.findLast((it) => isMember(it) && keyOf(it) === key) ??
    properties.findLast(ts.isSpreadAssignment)
  );
}

function supportOf(
  model: Model,
  holder: ts.Node,
  member: ts.Node | undefined,
): Pick<MemberCell, 'state' | 'from'> {
  if (!member || isDeclarationOnly(member)) return { state: 'absent', from: null };
  if (ts.isSpreadAssignment(member)) return { state: 'inherited', from: null };
  const owner = ownerOf(model, member);
  const from = owner && owner.node !== holder ? owner.name : null;
  const method = asMethod(member);
  const body = method?.body;
  if (method && body && onlyThrows(model, method.member)) return { state: 'refused', from };
  if (from !== null) return { state: 'inherited', from };
  return { state: body && ts.isBlock(body) && body.statements.length === 0 ? 'empty' : 'supported', from };
}
