import { cached, cachedWithin } from '../../cache.js';
import { membersOf } from '../../model/family/promises.js';
import { type NonEmpty, unique } from '../../collections.js';
import { onlyThrows } from '../../model/calls/throwing.js';
import { visitorOf } from '../../model/family/family-visitor.js';
import { concreteBelow, isA, lineageOf } from '../../model/family/hierarchy.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import type { Model } from '../../model/model.js';
import { declarationAt, localSymbolAt } from '../../model/names/symbols.js';
import { packageOf } from '../../repository/repository.js';
import type { ClassTest } from '../../syntax/class-tests.js';
import { enclosingFunction, rebindsThis, thisOwner } from '../../syntax/control-flow.js';
import {
  callOf,
  isReference,
  isThis,
  isTypeUse,
  isWritten,
  memberReadOn,
  pathOf,
} from '../../syntax/expressions.js';
import { functionOf } from '../../syntax/members.js';
import type { Ladder } from '../../syntax/read-ladders.js';
import { declarationInScope, declaredBy } from '../../syntax/scopes.js';
import { findAll, isWithin } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { areAlike, codeOf, isConstantValue, valueIn } from './branch-code.js';
import { isCumulative } from './choosing.js';
import { fallbackOf } from './coverage.js';
import { isMissingAClass } from './intent.js';

export type LadderAdvice =
  | 'addBranch'
  | 'collapse'
  | 'existingVisitor'
  | 'property'
  | 'doubleDispatch'
  | 'method'
  | 'visitor'
  | 'adapter';

/** A method that needs more of the caller's variables than this belongs with the caller. */
const MOST_PARAMETERS = 2;

/** The designs that suit a ladder, the best first. */
export const adviceForLadder = cachedWithin((contract: Kind, ladder: Ladder): NonEmpty<LadderAdvice> => {
  const { model } = contract;
  if (isMissingAClass(contract, ladder)) return ['addBranch'];
  const isOwn = contract.origin === 'own';
  const packageAt = (node: ts.Node): string => packageOf(model.repository, node.getSourceFile().fileName);
  // A family in another package should not learn of what this one does with it.
  const isNear = isOwn && packageAt(contract.node) === packageAt(ladder.first.node);
  const isDouble = isInMethodOfFamily(ladder, contract);
  const mayBeMethod = isNear && !isDouble;
  const isAlike = isCollapsible(model, ladder);
  const designs: [LadderAdvice, boolean][] = [
    ['method', mayBeMethod && isAlike && callsUndeclaredMethod(ladder, contract)],
    ['collapse', isAlike],
    ['existingVisitor', visitorOf(contract) !== undefined],
    ['property', isNear && yieldsConstants(model, ladder)],
    ['method', mayBeMethod && isUnbroken(ladder) && isAtHome(ladder, contract)],
  ];
  const [first, ...others] = unique(designs.filter(([, suits]) => suits).map(([advice]) => advice));
  const last = !isOwn ? 'adapter' : isDouble ? 'doubleDispatch' : 'visitor';
  return first ? [first, ...others, last] : [last];
});

export function isCollapsible(model: Model, ladder: Ladder): boolean {
  const { branches } = ladder;
  const isUnguarded = branches.every(({ guards }) => guards.length === 0);
  return (
    isUnguarded &&
    isUnbroken(ladder) &&
    areAlike(branches.map(({ body }) => body)) &&
    !isCumulative(model, ladder)
  );
}

/** Whether a branch only calls a method that its class has and the contract lacks. To collapse those would keep the tests. */
function callsUndeclaredMethod({ branches, first }: Ladder, contract: Kind): boolean {
  const [code] = codeOf(branches[0].body);
  const call = code && ts.isExpressionStatement(code) ? code.expression : code && valueIn([code]);
  const callee = call && ts.isCallExpression(call) ? call.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || pathOf(callee.expression) !== first.path)
    return false;
  return ![...lineageOf(contract)].some((it) => membersOf(it).has(callee.name.text));
}

/** Another condition between the class tests would be repeated for each class below it. */
function isUnbroken({ chains, branches }: Ladder): boolean {
  const [from, to] = [branches[0].node.pos, (branches.at(-1) ?? branches[0]).node.pos];
  return chains.every(({ rungs }) =>
    rungs.every(({ node, tests }) => tests.length > 0 || node.pos < from || node.pos > to),
  );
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

/** Whether the branches need little of their caller, and would bring the classes' files nothing of another layer. */
function isAtHome({ first, branches }: Ladder, contract: Kind): boolean {
  const code = branches.flatMap(({ guards, body }) => [...guards, body]);
  const isOutsideSubject = (node: ts.Node): boolean => !ts.isExpression(node) || pathOf(node) !== first.path;
  const uses = findAll(
    code,
    (node) => isOutsideSubject(node) && (isThis(node) || (isReference(node) && !isTypeUse(node))),
    (node) => rebindsThis(node) || !isOutsideSubject(node),
  );
  const locals: ts.Declaration[] = [];
  for (const use of uses) {
    if (isThis(use)) return false;
    const declaration = declarationInScope(use as ts.Identifier);
    if (!declaration || isWithin(code, declaration)) continue;
    if (ts.findAncestor(declaration.parent, ts.isFunctionLike)) {
      // A branch that fills one of the caller's own variables is a step of the caller's work.
      if (isWritten(use) || (!ts.isParameter(declaration) && isFilled(use))) return false;
      locals.push(declaration);
    } else if (!isRecursion(declaration, first) && !isKnownToFamily(use, contract)) return false;
  }
  return unique(locals).length <= MOST_PARAMETERS;
}

function isRecursion(declaration: ts.Node, { node }: ClassTest): boolean {
  return functionOf(declaration) === enclosingFunction(node);
}

/** Whether a file of the family declares or imports a name already. Anything else may be of another layer. */
function isKnownToFamily(use: ts.Node, contract: Kind): boolean {
  const { model } = contract;
  const declaration = declarationAt(model, use);
  if (!declaration) return false;
  const homes = familyFilesOf(contract);
  const imports = (file: ts.SourceFile): boolean => {
    const known = declaredBy(file).get(use.getText())?.name;
    return known !== undefined && declarationAt(model, known) === declaration;
  };
  return (
    homes.includes(declaration.getSourceFile()) ||
    homes.some((it) => it !== use.getSourceFile() && imports(it))
  );
}

const familyFilesOf = cached((contract: Kind): ts.SourceFile[] =>
  unique([contract, ...concreteBelow(contract)].map(({ node }) => node.getSourceFile())),
);

/** Whether a statement calls a method of a value for its effect, as `lines.push(…)` does. */
function isFilled(use: ts.Node): boolean {
  const member = memberReadOn(use);
  const call = member && callOf(member);
  return call !== undefined && ts.isExpressionStatement(call.parent);
}
