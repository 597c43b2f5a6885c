import { cached } from '../cache.js';
import { unique } from '../collections.js';
import { CONVERSION, OPERATION_NAME } from '../model/conventions.js';
import { concreteBelow, isA, lineageOf } from '../model/hierarchy.js';
import { classNamed, isDoubleKind, type Kind } from '../model/kinds.js';
import { isTestFile, type Model } from '../model/model.js';
import { inheritedMember, membersOf, ownerOf } from '../model/promises.js';
import { isPromiseOnly } from '../model/roles.js';
import { declarationAt } from '../model/symbols.js';
import { thisOwner } from '../syntax/control-flow.js';
import { callOf, isReference, memberReadOn, mentionsOf, wrapped } from '../syntax/expressions.js';
import { classesIn, creationsIn } from '../syntax/inventory.js';
import { asMethod, isStatic, keyOf, type Method } from '../syntax/members.js';
import { contains, findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { makesFamily } from './ladder/ladder-family.js';
import type { Finding, Smell } from './smell.js';

export interface HardwiredFinding extends Finding {
  readonly caller: string;
  readonly contract: Kind;
  readonly implementer: Kind;
  readonly members: readonly string[];
}

export const hardwiredImplementations: Smell<HardwiredFinding> = {
  mayBeIn: (file) => candidatesIn(file).length > 0,
  findIn: (model, file) =>
    isTestFile(model, file) || !model.hasProject
      ? []
      : candidatesIn(file).flatMap((it) => examine(model, it) ?? []),
};

interface Candidate {
  readonly creation: ts.NewExpression;
  readonly method: Method;
  readonly members: readonly string[];
}

const candidatesIn = cached((file: ts.SourceFile): Candidate[] =>
  classesIn(file).length === 0
    ? []
    : creationsIn(file).flatMap((creation) => {
        const holder = thisOwner(creation);
        const method =
          holder && ts.isClassLike(holder.parent) && !isStatic(holder) ? asMethod(holder) : undefined;
        const members = method && membersCalledOn(creation);
        return members?.length ? { creation, method: method as Method, members } : [];
      }),
);

/** The methods called on a new object, if nothing else is done with it. */
function membersCalledOn(creation: ts.NewExpression): string[] | undefined {
  const { parent } = wrapped(creation);
  const isHeld = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name);
  const uses = isHeld ? mentionsOf(parent.name.getText(), parent.parent.parent.parent) : [creation];
  const calls = uses.map(memberReadOn).flatMap((read) => (read && callOf(read) ? read.name.text : []));
  return calls.length === uses.length ? unique(calls) : undefined;
}

function examine(model: Model, { creation, method, members }: Candidate): HardwiredFinding | undefined {
  const implementer = classNamed(model, creation.expression);
  const owner = ownerOf(model, method.member);
  if (implementer?.origin !== 'own' || !owner || isDoubleKind(owner)) return undefined;
  const contract = [...lineageOf(implementer)].slice(1).find((kind) => {
    const promises = (key: string): boolean =>
      [...lineageOf(kind)].some((it) => membersOf(it).get(key)?.some(isPromiseOnly));
    return (
      kind.origin === 'own' && makesFamily(kind) && members.every(promises) && concreteBelow(kind).length >= 2
    );
  });
  // A member of the family may build on another, and an operation is no choice of collaborator.
  if (!contract || isA(owner, contract) || OPERATION_NAME.test(contract.name)) return undefined;
  // A converter or a fluent builder is a value, and which class it is matters.
  const isFluent = (key: string): boolean =>
    CONVERSION.test(key) ||
    asMethod(inheritedMember(implementer, key) ?? creation)?.signature.type?.kind === ts.SyntaxKind.ThisType;
  if (members.some(isFluent)) return undefined;
  // Built from this call's own data, the object is a value: nobody could have passed it in beforehand.
  const isLocal = (it: ts.Identifier): boolean =>
    contains(method.member, declarationAt(model, it) ?? it.getSourceFile());
  if (findAll(creation.arguments ?? [], isReference).some(isLocal)) return undefined;
  return { at: creation, caller: `${owner.name}.${keyOf(method.member)}`, contract, implementer, members };
}
