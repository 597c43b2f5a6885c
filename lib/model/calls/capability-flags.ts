import { cached, cachedWithin } from '../../cache.js';
import { reachable } from '../../collections.js';
import { exits, rebindsThis, siblingsOf, thisOwner } from '../../syntax/control-flow.js';
import { accessOf, hasOperator, operands, pathOf, unwrap } from '../../syntax/expressions.js';
import { isMember, keyOf, type Member } from '../../syntax/members.js';
import type { Name } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import {
  declarationsAbove,
  fixedValueOf,
  inheritedMember,
  isInCodeOf,
  overridesOf,
  ownerOf,
  selfReadsOf,
} from '../family/declarations.js';
import type { Kind } from '../family/kinds.js';
import { isTestFile, type Model, originOf } from '../model.js';
import { referencesWhere } from '../names/symbols.js';
import { gatesOf } from './checked-first.js';

// A capability flag is a member with a constant value for each class, which the code tests on its way to another member.

export interface FlagAnswer {
  readonly key: string;
  /** Whether the flag lets this class through to the member. It does not if the class has replaced the method that tests it. */
  readonly saysYes: boolean;
  /** The use of the member, or of a method that leads to it, behind the flag. */
  readonly use: ts.Node;
}

/** What a class's flags say about a member. One that says no comes first. Returns undefined if the member has none. */
export function flagFor(kind: Kind, member: Member): FlagAnswer | undefined {
  const answers = guardedUsesOf(kind.model, member).flatMap(({ use, flag, needed }) => {
    const value = flagValueOf(kind, flag.name.text);
    if (value === undefined) return [];
    const saysYes = value === needed && isInCodeOf(kind, use);
    // That a class is not something, as in `!type.isGeneric()`, does not say that it can do anything.
    const isClaim =
      needed && findAll(gatesOf(use), (it) => hasOperator(it, ts.SyntaxKind.InstanceOfKeyword)).length === 0;
    return saysYes && !isClaim ? [] : { key: flag.name.text, saysYes, use };
  });
  return answers.find(({ saysYes }) => !saysYes) ?? answers[0];
}

function flagValueOf(kind: Kind, key: string): boolean | undefined {
  const [member, value] = [inheritedMember(kind, key), fixedValueOf(kind, key)?.kind];
  const owner = member && ownerOf(kind.model, member);
  if (!owner || (value !== ts.SyntaxKind.TrueKeyword && value !== ts.SyntaxKind.FalseKeyword))
    return undefined;
  const variesByClass =
    declarationsAbove(kind.model, member).length > 0 || overridesOf(owner, key).length > 0;
  return variesByClass ? value === ts.SyntaxKind.TrueKeyword : undefined;
}

interface GuardedUse {
  readonly use: ts.PropertyAccessExpression;
  readonly flag: ts.PropertyAccessExpression;
  /** The value that the flag has wherever the use runs. */
  readonly needed: boolean;
}

/** Few uses stand behind a flag, so syntax finds them, and only those are resolved. */
const guardedUsesOf = cachedWithin((model: Model, member: Member): GuardedUse[] => {
  const declarations = [member, ...declarationsAbove(model, member)];
  const leadingTo = reachable<Member>(declarations, (it) => callersOnThis(model, it));
  return [...leadingTo]
    .filter((it) => originOf(model, it) === 'own')
    .flatMap((it) => referencesWhere(model, it, (name) => flagsBefore(name).length > 0))
    .filter((name) => !isTestFile(model, name.getSourceFile()))
    .flatMap(flagsBefore);
});

/** The methods of a member's own class that use it on `this`. */
function callersOnThis(model: Model, member: Member): Member[] {
  const owner = ownerOf(model, member);
  return (owner ? selfReadsOf(owner, keyOf(member)) : []).flatMap((use) =>
    [thisOwner(use) ?? []].flat().filter(isMember),
  );
}

const flagsBefore = cached((name: Name): GuardedUse[] => {
  const use = accessOf(name);
  if (!ts.isPropertyAccessExpression(use) || use.name !== name) return [];
  const receiver = pathOf(use.expression);
  return factsAt(use).flatMap(({ test, holds }) => {
    const flag = ts.isCallExpression(test) && test.arguments.length === 0 ? test.expression : test;
    const isOnReceiver =
      ts.isPropertyAccessExpression(flag) && receiver !== undefined && pathOf(flag.expression) === receiver;
    return isOnReceiver ? { use, flag, needed: holds } : [];
  });
});

interface Fact {
  readonly test: ts.Expression;
  readonly holds: boolean;
}

/** The tests whose outcome is known wherever a node runs, going by the conditions around it and the exits above it. */
function factsAt(node: ts.Node): Fact[] {
  const facts: Fact[] = [];
  for (let inner = node; !ts.isSourceFile(inner) && !rebindsThis(inner); inner = inner.parent) {
    const exitsAbove = siblingsOf(inner)
      .filter(ts.isIfStatement)
      .filter((it) => it.pos < inner.pos && exits([it.thenStatement]));
    facts.push(
      ...exitsAbove.map(({ expression }) => ({ test: expression, holds: false })),
      ...factChoosing(inner),
    );
  }
  return facts.flatMap(partsOfFact);
}

function factChoosing(node: ts.Node): Fact[] {
  const { parent } = node;
  if (ts.isIfStatement(parent) && node !== parent.expression)
    return [{ test: parent.expression, holds: node === parent.thenStatement }];
  if (ts.isConditionalExpression(parent) && node !== parent.condition)
    return [{ test: parent.condition, holds: node === parent.whenTrue }];
  const isRightOfAnd = hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken) && node === parent.right;
  return isRightOfAnd ? [{ test: parent.left, holds: true }] : [];
}

function partsOfFact({ test: written, holds }: Fact): Fact[] {
  const test = unwrap(written);
  if (ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken)
    return partsOfFact({ test: test.operand, holds: !holds });
  const parts = operands(test, holds ? ts.SyntaxKind.AmpersandAmpersandToken : ts.SyntaxKind.BarBarToken);
  return parts.length > 1 ? parts.flatMap((it) => partsOfFact({ test: it, holds })) : [{ test, holds }];
}
