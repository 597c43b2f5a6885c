import { cached, cachedWithin } from '../../cache.js';
import { groupBy, only, unique } from '../../collections.js';
import { statementsOf, thisOwner } from '../../syntax/control-flow.js';
import { accessOf, isThis, unwrap } from '../../syntax/expressions.js';
import { allMethodsIn } from '../../syntax/inventory.js';
import {
  asMethod,
  givenName,
  isMember,
  isStatic,
  keyOf,
  type Member,
  type Method,
} from '../../syntax/members.js';
import { occurrencesIn, occurrencesWithin } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import { isDouble, type Model } from '../model.js';
import { presentParts } from '../names/types.js';
import { hasUsersOutside, lookFor } from '../view/beyond-view.js';
import { gathered } from '../view/gathered.js';
import {
  descendantsOf,
  heritageOf,
  isA,
  kindNamedBy,
  lineageOf,
  parentsOf,
  prototypeChainOf,
} from './hierarchy.js';
import { isClass, type Kind, kindOfNode, kindsOfType } from './kinds.js';

/** The instance members that a kind itself declares, by name. Overloads and accessor pairs share an entry. */
export const membersOf = cached((kind: Kind): ReadonlyMap<string, readonly Member[]> => {
  const written = kind.nodes.flatMap((node): readonly ts.Node[] => node.members);
  const parameterProperties = written
    .filter(ts.isConstructorDeclaration)
    .flatMap((constructor) =>
      constructor.parameters.filter((it) => ts.isParameterPropertyDeclaration(it, constructor)),
    );
  const members = [
    ...written.filter(isMember).filter((it) => !isStatic(it)),
    ...(parameterProperties as Member[]),
  ];
  return groupBy(members, keyOf);
});

/** The kind that declares a member; none for a member of an object literal or of an unnamed type. */
export function ownerOf(model: Model, member: ts.Node): Kind | undefined {
  return kindOfNode(model, ts.isParameter(member) ? member.parent.parent : member.parent);
}

/** The name of the class or object that holds a member. */
export function holderName(member: Member): string {
  return givenName(member.parent) ?? (ts.isClassLike(member.parent) ? 'class {…}' : '{…}');
}

export function isInDouble(model: Model, member: Member): boolean {
  const holders = [member.parent, ts.findAncestor(member.parent.parent, ts.isClassLike)];
  return holders.some((holder) => holder && isDouble(model, givenName(holder) ?? '', member));
}

/** The members of contracts that a member fulfils or overrides, nearest first. */
export const declarationsAbove = cachedWithin((model: Model, member: Member): readonly Member[] => {
  if (isStatic(member) || ts.isPrivateIdentifier(member.name)) return [];
  const key = keyOf(member);
  const owner = ownerOf(model, member);
  if (owner && hasPlainLineage(owner)) {
    return [...lineageOf(owner)].slice(1).flatMap((kind) => membersOf(kind).get(key) ?? []);
  }
  const direct = contractTypesOf(model, member.parent)
    .flatMap((type) => propertyOf(model, type, member)?.declarations ?? [])
    .filter((it): it is Member => isMember(it) || ts.isParameter(it))
    .filter((it) => it.parent !== member.parent);
  const owners = direct.flatMap((it) => ownerOf(model, it) ?? []);
  const inherited = owners
    .flatMap((it) => [...lineageOf(it)])
    .flatMap((kind) => membersOf(kind).get(key) ?? []);
  return unique([...direct.filter((it) => ownerOf(model, it)), ...inherited]).filter((it) => it !== member);
});

/** Whether every ancestor is named outright, so that their declarations tell what is inherited and no type is needed. */
const hasPlainLineage = cached((kind: Kind): boolean =>
  [...lineageOf(kind)].every(({ model, nodes }) =>
    nodes.flatMap(heritageOf).every((clause) => kindNamedBy(model, clause)),
  ),
);

/** The types that a class or interface names in its heritage, or that an object literal is typed as. */
export const contractTypesOf = cachedWithin((model: Model, holder: ts.Node): readonly ts.Type[] => {
  const { checker } = model;
  if (ts.isObjectLiteralExpression(holder)) {
    const type = checker.getContextualType(holder);
    return type ? presentParts(model, type) : [];
  }
  const clauses = (kindOfNode(model, holder)?.nodes ?? []).flatMap(heritageOf);
  return clauses.map((clause) => checker.getTypeAtLocation(clause));
});

export function propertyOf({ checker }: Model, type: ts.Type, member: Member): ts.Symbol | undefined {
  const key = keyOf(member);
  if (!ts.isComputedPropertyName(member.name) || !key.startsWith('['))
    return checker.getPropertyOfType(type, key);
  return type
    .getProperties()
    .find(({ declarations }) => declarations?.some((it) => isMember(it) && keyOf(it) === key));
}

/** The declaration that an instance of a class gets for a name: its own, or that of the nearest superclass. */
export function inheritedMember(kind: Kind, key: string): Member | undefined {
  for (const ancestor of prototypeChainOf(kind)) {
    const declarations = membersOf(ancestor).get(key);
    if (declarations) return declarations.find((it) => asMethod(it)?.body) ?? declarations[0];
  }
  return undefined;
}

/** The same for the name of another member, which may be static. */
export function memberLike(kind: Kind, like: Member): Member | undefined {
  if (!isStatic(like)) return inheritedMember(kind, keyOf(like));
  return [...prototypeChainOf(kind)]
    .flatMap(({ node }): readonly ts.Node[] => node.members)
    .filter(isMember)
    .find((it) => isStatic(it) && keyOf(it) === keyOf(like));
}

/** What a class writes for a member: the initialiser of a field, or the one result of a method or a getter. */
export function fixedValueOf(kind: Kind, key: string): ts.Expression | undefined {
  const member = inheritedMember(kind, key);
  const body = member && asMethod(member)?.body;
  const statement = body && only(statementsOf(body));
  if (statement)
    return ts.isReturnStatement(statement)
      ? statement.expression && unwrap(statement.expression)
      : ts.isExpression(statement)
        ? unwrap(statement)
        : undefined;
  return member && ts.isPropertyDeclaration(member) && member.initializer
    ? unwrap(member.initializer)
    : undefined;
}

/** Every declaration of a name in the classes below a contract. */
export const overridesOf = cachedWithin((contract: Kind, key: string): readonly Member[] =>
  descendantsOf(contract)
    .filter(isClass)
    .flatMap((kind) => membersOf(kind).get(key) ?? []),
);

/** The code that fulfils a contract's member: in the classes below it, and in object literals typed as it. */
export const implementationsOf = cachedWithin((contract: Kind, key: string): readonly Method[] => {
  const { model } = contract;
  lookFor(model, key, contract.node);
  const inLiterals = literalMethodsNamed(model, key).filter(({ member }) =>
    isImplementer(member.parent, contract),
  );
  const inClasses = overridesOf(contract, key).flatMap((member) => asMethod(member) ?? []);
  return [...inClasses, ...inLiterals].filter(({ body }) => body);
});

/** The implementations that count as evidence, which those of test doubles do not. */
export const realImplementationsOf = cachedWithin((contract: Kind, key: string): readonly Method[] =>
  implementationsOf(contract, key).filter(({ member }) => !isInDouble(contract.model, member)),
);

const literalMethodsNamed = gathered((file, key) =>
  occurrencesIn(file, key).length > 0 || key.startsWith('[')
    ? allMethodsIn(file).filter(
        ({ member }) => ts.isObjectLiteralExpression(member.parent) && keyOf(member) === key,
      )
    : [],
);

/** Whether a class or object literal names a contract, or anything below it, as what it is. */
export function isImplementer(holder: ts.Node, contract: Kind): boolean {
  const { model } = contract;
  const kind = kindOfNode(model, holder);
  const named = kind
    ? parentsOf(kind)
    : contractTypesOf(model, holder).flatMap((type) => kindsOfType(model, type));
  return named.some((it) => isA(it, contract));
}

/** Asks for the classes outside the view that could fulfil a member, ahead of a search that does not start from it. */
export function lookForImplementers(model: Model, member: Member): void {
  const contract = hasUsersOutside(model, member) ? ownerOf(model, member) : undefined;
  if (contract) descendantsOf(contract);
}

/** Every `this.key` in the code that an instance of a class has: its own, and what it inherits without overriding. */
export const selfReadsOf = cachedWithin((kind: Kind, key: string): ts.PropertyAccessExpression[] =>
  [...prototypeChainOf(kind)]
    .filter(({ origin }) => origin === 'own')
    .flatMap(({ node }) =>
      occurrencesWithin(node, key)
        .map(accessOf)
        .filter(ts.isPropertyAccessExpression)
        .filter((read) => {
          const holder = isThis(unwrap(read.expression)) ? thisOwner(read) : undefined;
          if (holder?.parent !== node || isStatic(holder)) return false;
          return !isMember(holder) || inheritedMember(kind, keyOf(holder))?.parent === node;
        }),
    ),
);

/** False for a use on `this` in a method that the class does not have. */
export function isInCodeOf(kind: Kind, use: ts.Node): boolean {
  const isOnThis = ts.isPropertyAccessExpression(use) && isThis(use.expression);
  return !isOnThis || selfReadsOf(kind, use.name.text).includes(use);
}
