import { cached } from '../cache.js';
import { unique } from '../collections.js';
import { FILLS_COLLECTION } from '../conventions.js';
import { concreteBelow, isA, lineageOf, prototypeChainOf, subclassesOf } from '../model/family/hierarchy.js';
import { classNamed, isDoubleKind, type Kind } from '../model/family/kinds.js';
import { inheritedMember, membersOf, ownerOf } from '../model/family/declarations.js';
import { isDeclarationOnly } from '../model/family/roles.js';
import { isTestFile, type Model } from '../model/model.js';
import { thisOwner } from '../syntax/control-flow.js';
import {
  callOf,
  isReference,
  isThis,
  isWritten,
  memberReadOn,
  mentionsOf,
  wrapped,
} from '../syntax/expressions.js';
import { classesIn, creationsIn } from '../syntax/inventory.js';
import { asMethod, isStatic, keyOf, type Method, methodsIn } from '../syntax/members.js';
import { declarationInScope } from '../syntax/scopes.js';
import { contains, findAll } from '../syntax/walk.js';
import ts from '../typescript.js';
import { makesFamily } from './ladder/ladder-family.js';
import { type Exemptions, type Finding, isExempt, type Smell } from './smell.js';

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
  // To name a class that others refine is to ask for the plain behaviour.
  if (subclassesOf(implementer).length > 0) return undefined;
  const contract = [...lineageOf(implementer)].slice(1).find((kind) => {
    const declarations = (key: string): boolean =>
      [...lineageOf(kind)].some((it) => membersOf(it).get(key)?.some(isDeclarationOnly));
    return (
      kind.origin === 'own' &&
      makesFamily(kind) &&
      members.every(declarations) &&
      concreteBelow(kind).length >= 2
    );
  });
  const caller = `${owner.name}.${keyOf(method.member)}`;
  const finding = contract && { at: creation, caller, contract, implementer, members };
  if (!finding || !buildsSibling(owner.node, finding)) return undefined;
  return isExempt(HARDWIRED_EXEMPTIONS, { ...finding, method, owner }) ? undefined : finding;
}

export const HARDWIRED_EXEMPTIONS: Exemptions<
  HardwiredFinding & { readonly method: Method; readonly owner: Kind }
> = {
  'In the family': ({ owner, contract }) => isA(owner, contract),
  Operation: ({ contract }) => OPERATION_NAME.test(contract.name),
  'Several siblings': (finding) => buildsSibling(finding.method.member, finding),
  'Gathers state': ({ implementer }) => hasState(implementer),
  Value: ({ at, method, implementer, members }) =>
    members.some((key) => isFluent(implementer, key)) || isBuiltFromLocals(at, method),
};

function buildsSibling(code: ts.Node, { contract, implementer }: HardwiredFinding): boolean {
  return findAll(code, ts.isNewExpression)
    .map(({ expression }) => classNamed(contract.model, expression))
    .some((it) => it && it !== implementer && isA(it, contract));
}

/** Whether a method of a class changes a field, so that one shared instance would mix up its callers. */
function hasState(kind: Kind): boolean {
  const methods = [...prototypeChainOf(kind)]
    .flatMap(({ node }) => methodsIn(node))
    .map(({ member }) => member);
  return findAll(methods, ts.isPropertyAccessExpression).some(
    (it) =>
      isThis(it.expression) && (isWritten(it) || FILLS_COLLECTION.test(memberReadOn(it)?.name.text ?? '')),
  );
}

function isFluent(implementer: Kind, key: string): boolean {
  const result = asMethod(inheritedMember(implementer, key) ?? implementer.node)?.signature.type;
  return CONVERSION.test(key) || result?.kind === ts.SyntaxKind.ThisType;
}

/** Nobody could have passed in beforehand what is built from this call's own data. */
function isBuiltFromLocals(creation: ts.Node, { member }: Method): boolean {
  return findAll(creation, isReference).some((it) =>
    contains(member, declarationInScope(it) ?? it.getSourceFile()),
  );
}

/**
 * A contract whose implementers each do something else, so that none can stand in for another.
 * Matches `ExCommand`, `BaseOperator`, `ShapeVisitor`; not `Notifier`, `CommandBus`.
 */
const OPERATION_NAME = /(Visitor|Command|Action|Operat(or|ion)|Task|Job|Step|Pass|Migration)$/;

/** A method that turns its object into another value. Matches `toJSON`, `asList`; not `touch`. */
const CONVERSION = /^(valueOf|to[A-Z].*|as[A-Z].*)$/;
