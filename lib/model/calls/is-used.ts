// Is this member used on that class? A use counts if its receiver's type admits the class.
import { cachedWithin } from '../../cache.js';
import { CALLED_BY_NAME } from '../../conventions.js';
import { listingOf } from '../../repository/listing.js';
import { sourcesListedBy } from '../../repository/projects/projects.js';
import { isTest } from '../../repository/repository.js';
import { thisOwner } from '../../syntax/control-flow.js';
import { accessOf, isThisOrSuper, isWritten, pathOf, unwrap } from '../../syntax/expressions.js';
import { isStatic, keyOf, type Member } from '../../syntax/members.js';
import { type Name, occurrencesIn } from '../../syntax/occurrences.js';
import ts from '../../typescript.js';
import { declarationsAbove } from '../family/declarations.js';
import { isA, prototypeChainOf } from '../family/hierarchy.js';
import { classNamed, type Kind, kindOfNode, kindsOfType } from '../family/kinds.js';
import { configOf, isTestFile, type Model, originOf } from '../model.js';
import { declarationsAt, occurrencesOf } from '../names/symbols.js';
import { presentParts } from '../names/types.js';
import { isInTemplate } from '../unseen/templates.js';
import { bringIntoView, notInView } from '../view/analyse.js';
import { lookFor, syntaxOf } from '../view/beyond-view.js';

/** A place that names a member on some receiver. A method reference and an accessor are uses like a call. */
export type MemberUse = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** Whether anything at all could notice that a class lacks a member, checks and tests included. */
export function isUsedOn(kind: Kind, member: Member): boolean {
  const isOwed = declarationsAbove(kind.model, member).some((it) => originOf(kind.model, it) !== 'own');
  const isCalledByName = keyOf(member).startsWith('[') || CALLED_BY_NAME.test(keyOf(member));
  return (
    isOwed ||
    isCalledByName ||
    findUseOn(kind, member) !== undefined ||
    vagueUsesOf(kind, member).length > 0 ||
    isInTemplate(kind.model, keyOf(member))
  );
}

type UseTest = (use: MemberUse) => boolean;

/**
 * The first use outside tests whose receiver may be of the class.
 * Types are the costly part, so `hasShape` can rule a use out by its syntax first.
 */
export function findUseOn(kind: Kind, member: Member, hasShape: UseTest = () => true): MemberUse | undefined {
  const { model } = kind;
  const declarations = [member, ...declarationsAbove(model, member)];
  for (const it of declarations) lookFor(model, keyOf(member), it);
  const isOfMember: UseTest = (use) =>
    declarationsAt(model, nameIn(use)).some((it) => declarations.includes(it as Member));
  const isOnKind: UseTest = (use) => admits(kind, use, isStatic(member)) ?? isOfMember(use);
  return usesNamed(model, keyOf(member)).find(
    (use) => isWritten(use) === ts.isSetAccessor(member) && hasShape(use) && isOnKind(use),
  );
}

const usesNamed = cachedWithin((model: Model, key: string): MemberUse[] =>
  usesAmong(occurrencesOf(model, key)).filter((it) => !isTestFile(model, it.getSourceFile())),
);

function usesAmong(names: readonly Name[]): MemberUse[] {
  return names
    .map(accessOf)
    .filter((it) => ts.isPropertyAccessExpression(it) || ts.isElementAccessExpression(it));
}

function nameIn(use: MemberUse): Name {
  return ts.isPropertyAccessExpression(use) ? use.name : (use.argumentExpression as Name);
}

/** Returns undefined if the receiver's type is made of no class or interface, as `Pick<Store, 'read'>` is not. */
function admits(kind: Kind, use: MemberUse, isStaticMember: boolean): boolean | undefined {
  const { model } = kind;
  const receiver = unwrap(use.expression);
  const isOwnClass = isStaticMember && pathOf(receiver) === 'this.constructor';
  const holder = isOwnClass || isThisOrSuper(receiver) ? thisOwner(use) : undefined;
  const owner = holder && ts.isClassLike(holder.parent) ? kindOfNode(model, holder.parent) : undefined;
  if (holder && owner)
    return prototypeChainOf(kind).has(owner) && (isOwnClass || isStatic(holder) === isStaticMember);
  const parts = presentParts(model, model.checker.getTypeAtLocation(use.expression));
  if (isStaticMember) {
    const named = classNamed(model, receiver);
    return named
      ? named === kind
      : parts.some((it) => [...prototypeChainOf(kind)].some(({ symbol }) => symbol === it.getSymbol()));
  }
  const alternatives = parts.map((it) => kindsOfType(model, it)).filter(({ length }) => length > 0);
  return alternatives.length > 0 ? alternatives.some((all) => all.every((it) => isA(kind, it))) : undefined;
}

/** The uses of a member's name on untyped receivers in its class's project, or else those in tests. */
const vagueUsesOf = cachedWithin((kind: Kind, member: Member): MemberUse[] => {
  const { model } = kind;
  const key = keyOf(member);
  const config = configOf(model, kind.node);
  const project = config ? sourcesListedBy(model.repository, config) : [];
  bringIntoView(
    model,
    notInView(model, project).filter((it) => model.index.mentions(it, key)),
  );
  const untyped = usesNamed(model, key).filter(
    (it) =>
      configOf(model, it) === config && !isWritten(it) && declarationsAt(model, nameIn(it)).length === 0,
  );
  if (untyped.length > 0 || !model.hasProject) return untyped;
  for (const fileName of listingOf(model.repository, true).files) {
    const file =
      isTest(model.repository, fileName) && model.index.mentions(fileName, key) && syntaxOf(model, fileName);
    const uses = file ? usesAmong(occurrencesIn(file, key)) : [];
    if (uses.length > 0) return uses;
  }
  return [];
});
