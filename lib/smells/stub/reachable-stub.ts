import { cached } from '../../cache.js';
import { NULL_OBJECT_NAME } from '../../model/conventions.js';
import { heritageOf, isClassExtension, prototypeChainOf } from '../../model/hierarchy.js';
import { hasInstances } from '../../model/instances.js';
import { isDoubleKind, type Kind, kindOfNode } from '../../model/kinds.js';
import { inheritedMember } from '../../model/promises.js';
import { classesIn } from '../../syntax/inventory.js';
import { hasModifier, keyOf, type Member, type Method } from '../../syntax/members.js';
import ts from '../../typescript.js';
import { matchesAny } from '../../words.js';
import type { Finding, Smell } from '../smell.js';
import { type Reach, reachOfPlaceholder, reachOfStub } from './reach.js';
import { isReportedStub, stubCandidatesIn } from './stub.js';
import {
  isMeantToThrow,
  isPlaceholder,
  throwCandidatesIn,
  type ThrowOptions,
  throwsWithoutExcuse,
} from './throwing-members.js';

export interface ReachableStubFinding extends Finding {
  readonly member: Member;
  /** The class that inherits the throw, where the member is a placeholder. */
  readonly heir?: Kind;
  readonly reach: Reach;
}

export function reachableStubs(options: ThrowOptions): Smell<ReachableStubFinding> {
  return {
    mayBeIn: (file) => stubCandidatesIn(file, options).length > 0 || subclassesIn(file).length > 0,
    findIn: (model, file) => [
      ...stubCandidatesIn(file, options).flatMap((method) => {
        const reach = isReportedStub(model, method) ? reachOfStub(model, method, 'thorough') : undefined;
        return reach ? { at: method.member.name, member: method.member, reach } : [];
      }),
      ...subclassesIn(file).flatMap((node) => {
        const heir = kindOfNode(model, node);
        return (heir && inheritedThrowOf(heir, node.name ?? node, options)) ?? [];
      }),
    ],
  };
}

function subclassesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  return classesIn(file).filter(
    (node) => heritageOf(node).some(isClassExtension) && !hasModifier(node, ts.ModifierFlags.Abstract),
  );
}

/** The first placeholder that a class keeps and runs into: one place gets one report. */
function inheritedThrowOf(heir: Kind, at: ts.Node, options: ThrowOptions): ReachableStubFinding | undefined {
  if (isDoubleKind(heir) || NULL_OBJECT_NAME.test(heir.name) || matchesAny(heir.name, options.allowClasses))
    return undefined;
  for (const base of [...prototypeChainOf(heir)].slice(1)) {
    for (const { member } of base.origin === 'own' ? placeholdersOf(base) : []) {
      const isKept = inheritedMember(heir, keyOf(member))?.parent === member.parent;
      if (!isKept || isMeantToThrow(member, options) || !hasInstances(heir)) continue;
      const reach = reachOfPlaceholder(heir, base, member);
      if (reach) return { at, member, heir, reach };
    }
  }
  return undefined;
}

const placeholdersOf = cached(({ model, node }: Kind): Method[] =>
  throwCandidatesIn(node.getSourceFile()).filter(
    (it) => it.member.parent === node && throwsWithoutExcuse(model, it.member) && isPlaceholder(model, it),
  ),
);
