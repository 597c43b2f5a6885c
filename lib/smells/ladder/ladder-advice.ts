import { cachedWithin } from '../../cache.js';
import { type NonEmpty, unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { visitorOf } from '../../model/family/family-visitor.js';
import { childrenOf, isA, isWhole } from '../../model/family/hierarchy.js';
import { isOnlyABase } from '../../model/family/instances.js';
import { isDoubleKind, type Kind, kindOfNode } from '../../model/family/kinds.js';
import { type Model, originOf } from '../../model/model.js';
import { isPublished } from '../../model/names/audience.js';
import { declarationAt, localSymbolAt } from '../../model/names/symbols.js';
import { packageOf } from '../../repository/repository.js';
import { rebindsThis, thisOwner } from '../../syntax/control-flow.js';
import {
  callOf,
  isReference,
  isThis,
  isTypeUse,
  isWritten,
  memberReadOn,
  pathOf,
} from '../../syntax/expressions.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { declarationInScope, declaredBy } from '../../syntax/scopes.js';
import { findAll, isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { areAlike, codeOf, isConstantValue, valueIn } from './branch-code.js';
import { laddersOver } from './census.js';
import { isCumulative } from './choosing.js';
import { coverageOf, fallbackOf } from './coverage.js';
import { isMissingAClass } from './intent.js';
import { testedClasses } from './ladder-family.js';

export type LadderAdvice =
  | 'addBranch'
  | 'collapse'
  | 'existingVisitor'
  | 'property'
  | 'doubleDispatch'
  | 'method'
  | 'visitor'
  | 'adapter'
  | 'exhaustive';

/** A method that needs more of the caller's variables than this belongs with the caller. */
const MOST_PARAMETERS = 2;

/** For fewer whole ladders than this, a visitor adds more lines than it is worth. */
const LADDERS_FOR_A_VISITOR = 3;

/** Every change that suits a ladder, the smallest first. */
export const adviceForLadder = cachedWithin((contract: Kind, ladder: Ladder): NonEmpty<LadderAdvice> => {
  const { model } = contract;
  const { branches } = ladder;
  if (isCumulative(model, ladder)) return ['exhaustive'];
  const isUnguarded = branches.every(({ guards }) => guards.length === 0);
  const isOwn = contract.origin === 'own';
  // A family in another package should not learn of what this one does with it.
  const isAtHome =
    isOwn &&
    packageOf(model.repository, contract.node.getSourceFile().fileName) ===
      packageOf(model.repository, ladder.first.node.getSourceFile().fileName);
  // A library's users could no longer add a class without a method in the visitor.
  const mayGetVisitor = (): boolean => isOwn && !isPublished(contract);
  const isDouble = isInMethodOfFamily(ladder, contract);
  const suits: Record<Exclude<LadderAdvice, 'exhaustive'>, () => boolean> = {
    addBranch: () => isMissingAClass(contract, ladder),
    collapse: () => isUnguarded && isUnbroken(ladder) && areAlike(branches.map(({ body }) => body)),
    existingVisitor: () => visitorOf(contract) !== undefined,
    property: () => isAtHome && yieldsConstants(model, ladder),
    doubleDispatch: () => isDouble && mayGetVisitor(),
    method: () => isAtHome && !isDouble && isUnbroken(ladder) && !needsCaller(ladder, contract),
    visitor: () =>
      isOwn &&
      !isDouble &&
      testedClasses(model, ladder).every((kind) => childrenOf(kind).every(isDoubleKind)) &&
      suitsVisitor(contract, ladder) &&
      mayGetVisitor() &&
      laddersOver(contract).filter((it) => suitsVisitor(contract, it)).length >= LADDERS_FOR_A_VISITOR,
    adapter: () => !isOwn && !needsCaller(ladder, contract),
  };
  const [first, ...others] = (Object.keys(suits) as (keyof typeof suits)[]).filter((it) => suits[it]());
  return first ? [first, ...others, 'exhaustive'] : ['exhaustive'];
});

/** A ladder inside a loop or a branch is a step of other work, and reads no better as a set of callbacks. */
function suitsVisitor(contract: Kind, ladder: Ladder): boolean {
  const holder = ts.findAncestor(ladder.chains[0]?.node, (it) => ts.isStatement(it) || ts.isFunctionLike(it));
  const isWholeJob = holder !== undefined && (ts.isFunctionLike(holder) || isFunctionBody(holder.parent));
  return isWholeJob && isUnbroken(ladder) && coversFamily(contract, ladder);
}

/** Another condition between the class tests would be repeated for each class below it. */
function isUnbroken({ chains, branches }: Ladder): boolean {
  const [from, to] = [branches[0].node.pos, (branches.at(-1) ?? branches[0]).node.pos];
  return chains.every(({ rungs }) =>
    rungs.every(({ node, tests }) => tests.length > 0 || node.pos < from || node.pos > to),
  );
}

function isFunctionBody(node: ts.Node): boolean {
  return ts.isBlock(node) && ts.isFunctionLike(node.parent);
}

function coversFamily(contract: Kind, ladder: Ladder): boolean {
  if (!isWhole(contract)) return false;
  const { fallingThrough, others } = coverageOf(contract, ladder);
  return fallingThrough.length === 0 && others.every(isOnlyABase);
}

/** Whether every branch, and any fallback that does not throw, only gives a constant, to the same place. */
export function yieldsConstants(model: Model, ladder: Ladder): boolean {
  const { branches, chains } = ladder;
  const fallback = fallbackOf(ladder);
  const codes = [
    ...branches.map(({ body }) => codeOf(body)),
    ...(fallback.length > 0 && !onlyThrows(model, fallback) ? [fallback] : []),
  ];
  const destinationOf = ([node]: readonly ts.Node[]): string =>
    node && ts.isExpressionStatement(node) && ts.isBinaryExpression(node.expression)
      ? node.expression.left.getText()
      : '';
  return (
    chains.flatMap(({ rungs }) => rungs.filter(({ node }) => node.pos >= branches[0].node.pos)).length ===
      branches.length &&
    branches.every(({ guards }) => guards.length === 0) &&
    codes.every((code) => isConstantValue(model, valueIn(code))) &&
    unique(codes.map(destinationOf)).length === 1
  );
}

function isInMethodOfFamily({ first }: Ladder, contract: Kind): boolean {
  const holder = thisOwner(first.node)?.parent;
  const kind = holder && kindOfNode(contract.model, holder);
  if (!kind || !isA(kind, contract) || !ts.isIdentifier(first.subject)) return false;
  const declaration = localSymbolAt(contract.model, first.subject)?.valueDeclaration;
  return declaration?.parent === thisOwner(first.node);
}

function needsCaller({ first, branches }: Ladder, contract: Kind): boolean {
  const code = branches.flatMap(({ guards, body }) => [...guards, body]);
  const isOutsideSubject = (node: ts.Node): boolean => !ts.isExpression(node) || pathOf(node) !== first.path;
  const uses = findAll(
    code,
    (node) => isOutsideSubject(node) && (isThis(node) || (isReference(node) && !isTypeUse(node))),
    (node) => rebindsThis(node) || !isOutsideSubject(node),
  );
  const locals: ts.Declaration[] = [];
  for (const use of uses) {
    if (isThis(use)) return true;
    const declaration = declarationInScope(use as ts.Identifier);
    if (!declaration || isWithin(code, declaration)) continue;
    if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) {
      // A branch that fills one of the caller's own variables is a step of the caller's work.
      if (isWritten(use) || (!ts.isParameter(declaration) && isCalledOn(use))) return true;
      locals.push(declaration);
    } else if (contract.origin === 'own' && !isKnownToFamily(use, contract)) return true;
  }
  return unique(locals).length > MOST_PARAMETERS;
}

/** Whether the contract's file declares or imports a name already, or Node provides it. Anything else may be of a higher layer. */
function isKnownToFamily(use: ts.Node, contract: Kind): boolean {
  const { model, node } = contract;
  const declaration = declarationAt(model, use);
  const home = declaration?.getSourceFile();
  if (!declaration || home === node.getSourceFile() || originOf(model, declaration) === 'built-in')
    return declaration !== undefined;
  const known = declaredBy(node.getSourceFile()).get(use.getText())?.name;
  return known !== undefined && declarationAt(model, known) === declaration;
}

/** Whether a statement calls a method of a value for its effect, as `lines.push(…)` does. */
function isCalledOn(use: ts.Node): boolean {
  const member = memberReadOn(use);
  const call = member && callOf(member);
  return call !== undefined && ts.isExpressionStatement(call.parent);
}
