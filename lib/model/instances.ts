import { cached, cachedWithin } from '../cache.js';
import { thisOwner } from '../syntax/control-flow.js';
import { accessOf, callOf, isThis, unwrap } from '../syntax/expressions.js';
import { isDecorated, isMember, isStatic, keyOf } from '../syntax/members.js';
import { occurrencesWithin } from '../syntax/occurrences.js';
import ts from '../typescript.js';
import { descendantsOf, isConcrete, prototypeChainOf } from './hierarchy.js';
import { isDoubleKind, type Kind } from './kinds.js';
import { isTestFile } from './model.js';
import { inheritedMember } from './promises.js';
import { referencesTo } from './symbols.js';

/** The `new` expressions of a class, outside tests. */
export const constructionsOf = cached((kind: Kind): ts.Expression[] =>
  mentionsOfClass(kind).flatMap((mention) => {
    const call = callOf(mention);
    return call && ts.isNewExpression(call) ? call : [];
  }),
);

/** Where code outside tests names a class, other than to import or export it. */
export const mentionsOfClass = cached(({ model, node }: Kind): ts.Node[] =>
  referencesTo(model, ts.isVariableDeclaration(node.parent) ? node.parent : node)
    .filter(
      ({ parent }) =>
        !ts.isImportOrExportSpecifier(parent) && !ts.isImportClause(parent) && !ts.isExportAssignment(parent),
    )
    .filter((name) => !isTestFile(model, name.getSourceFile()))
    .map(accessOf),
);

/** The classes that get their code from a class, as those that only implement it do not. */
export function subclassesOf(base: Kind): Kind[] {
  return descendantsOf(base).filter((kind) => prototypeChainOf(kind).has(base) && !isDoubleKind(kind));
}

/** A leaf is there to be constructed, if only by the package's users. A base has to show that it is. */
export function hasInstances(kind: Kind): boolean {
  return isConcrete(kind) && (subclassesOf(kind).length === 0 || constructionsOf(kind).length > 0);
}

/** A class that is decorated, or registered in a list or a table, is constructed by code that we do not see. */
export function isConstructedByFramework(kind: Kind): boolean {
  const isRegistered = ({ parent }: ts.Node): boolean =>
    ts.isArrayLiteralExpression(parent) || ts.isPropertyAssignment(parent);
  return isConcrete(kind) && (isDecorated(kind.node) || mentionsOfClass(kind).some(isRegistered));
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
