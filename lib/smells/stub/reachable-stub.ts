import { heritageOf, isClassExtension, subclassesOf } from '../../model/family/hierarchy.js';
import { hasInstances, makersOf } from '../../model/family/instances.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import { classesIn } from '../../syntax/inventory.js';
import { hasModifier, isStatic, type Member } from '../../syntax/members.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { type Forgotten, forgottenBy } from './forgotten.js';
import { isAllowedClass, type ThrowOptions } from './throws.js';
import { defectOfStub } from './stub-defect.js';
import { isReportedStub, stubCandidatesIn } from './stub.js';

/** A member that only throws, in code that contradicts its own words. */
export interface ReachableStubFinding extends Finding {
  readonly situation: 'forgotten' | 'unfinished' | 'refused';
  readonly member: Member;
  readonly use: ts.Node;
  /** For a class that has forgotten placeholders: the class, and all of them. */
  readonly forgetter?: { readonly heir: Kind; readonly forgotten: readonly Forgotten[] };
}

export function reachableStubs(options: ThrowOptions): Smell<ReachableStubFinding> {
  return {
    mayBeIn: (file) => stubCandidatesIn(file, options).length > 0 || subclassesIn(file).length > 0,
    findIn: (model, file) => [
      ...stubCandidatesIn(file, options).flatMap((method) => {
        const defect = isReportedStub(model, method) ? defectOfStub(model, method) : undefined;
        return defect ? { at: method.member.name, member: method.member, ...defect } : [];
      }),
      ...subclassesIn(file).flatMap((node) => {
        const heir = kindOfNode(model, node);
        return (heir && forgetfulnessOf(heir, node.name ?? node, options)) ?? [];
      }),
    ],
  };
}

function subclassesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  return classesIn(file).filter(
    (node) => heritageOf(node).some(isClassExtension) && !hasModifier(node, ts.ModifierFlags.Abstract),
  );
}

function forgetfulnessOf(heir: Kind, at: ts.Node, options: ThrowOptions): ReachableStubFinding | undefined {
  if (isAllowedClass(heir.node, options)) return undefined;
  const isLeaf = (): boolean => subclassesOf(heir).length === 0;
  // A base that is only handed around is most likely being tested for, or extended.
  const isBuilt = (): boolean => hasInstances(heir) && (isLeaf() || makersOf(heir).some(ts.isNewExpression));
  const forgotten = forgottenBy(heir).filter(
    ({ base, method }) =>
      !isAllowedClass(base.node, options) && (isStatic(method.member) ? isLeaf() : isBuilt()),
  );
  const [first] = forgotten;
  return (
    first && {
      at,
      situation: 'forgotten',
      member: first.method.member,
      use: first.use,
      forgetter: { heir, forgotten },
    }
  );
}
