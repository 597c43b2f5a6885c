import { heritageOf, isClassExtension } from '../../model/family/hierarchy.js';
import { hasInstances } from '../../model/family/instances.js';
import { isDoubleKind, type Kind, kindOfNode } from '../../model/family/kinds.js';
import { classesIn } from '../../syntax/inventory.js';
import { hasModifier, type Member } from '../../syntax/members.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { mustBeReplaced, placeholdersInheritedBy } from './forgotten.js';
import { type Reach, reachOfPlaceholder, reachOfStub } from './reach.js';
import { isAllowedClass, type ThrowOptions } from './refusals.js';
import { isMeantToRefuse } from './stub-exemptions.js';
import { isReportedStub, stubCandidatesIn } from './stub.js';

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
  if (isDoubleKind(heir) || isMeantToRefuse(heir.node) || isAllowedClass(heir.node, options))
    return undefined;
  for (const placeholder of placeholdersInheritedBy(heir)) {
    const { member } = placeholder.method;
    if (isAllowedClass(member.parent, options) || !hasInstances(heir)) continue;
    const reach = reachOfPlaceholder(heir, member, mustBeReplaced(placeholder));
    if (reach) return { at, member, heir, reach };
  }
  return undefined;
}
