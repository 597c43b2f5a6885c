import { ownerOf } from '../../model/family/declarations.js';
import { heritageOf, isClassExtension, subclassesOf } from '../../model/family/hierarchy.js';
import { hasInstances, makersOf } from '../../model/family/instances.js';
import { type Kind, kindOfNode } from '../../model/family/kinds.js';
import { classesIn } from '../../syntax/inventory.js';
import { hasModifier, isStatic, type Member } from '../../syntax/members.js';
import ts from '../../typescript.js';
import type { Finding, Smell } from '../smell.js';
import { isDemandedOf, mustBeReplaced, type Placeholder, placeholdersKeptBy } from './forgotten.js';
import { type Contradiction, contradictionIn, defectOfStub } from './stub-defect.js';
import { declarationStubbedBy, isReportedStub, stubCandidatesIn } from './stub.js';
import { isAllowedClass, type ThrowOptions } from './throws.js';

/** A class whose own code contradicts a member that only throws. */
export interface ReachableStubFinding extends Finding {
  readonly member: Member;
  /** Missing where it is enough that the member demands an override. */
  readonly contradiction: Contradiction | undefined;
  /** For a class that inherits placeholders: the class, and all that it has forgotten. */
  readonly inherited?: { readonly heir: Kind; readonly forgotten: readonly Placeholder[] };
}

export function reachableStubs(options: ThrowOptions): Smell<ReachableStubFinding> {
  return {
    mayBeIn: (file) => stubCandidatesIn(file, options).length > 0 || subclassesIn(file).length > 0,
    findIn: (model, file) => [
      ...stubCandidatesIn(file, options).flatMap((method) => {
        const { member } = method;
        const contradiction = isReportedStub(model, method) ? defectOfStub(model, method) : undefined;
        if (!contradiction) return [];
        const contract = ownerOf(model, declarationStubbedBy(model, member) ?? member);
        return { at: member.name, contract, member, contradiction };
      }),
      ...subclassesIn(file).flatMap((node) => {
        const heir = kindOfNode(model, node);
        return (heir && forgottenBy(heir, node.name ?? node, options)) ?? [];
      }),
    ],
  };
}

function subclassesIn(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  return classesIn(file).filter(
    (node) => heritageOf(node).some(isClassExtension) && !hasModifier(node, ts.ModifierFlags.Abstract),
  );
}

function forgottenBy(heir: Kind, at: ts.Node, options: ThrowOptions): ReachableStubFinding | undefined {
  if (isAllowedClass(heir.node, options)) return undefined;
  const isLeaf = (): boolean => subclassesOf(heir).length === 0;
  // A base that is only handed around is most likely being tested for, or extended.
  const isBuilt = (): boolean => hasInstances(heir) && (isLeaf() || makersOf(heir).some(ts.isNewExpression));
  const defects = placeholdersKeptBy(heir)
    .filter(
      ({ base, method }) =>
        !isAllowedClass(base.node, options) && (isStatic(method.member) ? isLeaf() : isBuilt()),
    )
    .flatMap((placeholder) => {
      const found = contradictionIn(heir, placeholder.method.member);
      // What many classes inherit is a default, which they keep callers from in ways that we cannot see.
      const contradiction =
        found?.flag !== undefined || (found && mustBeReplaced(placeholder)) ? found : undefined;
      return contradiction || isDemandedOf(heir, placeholder) ? { placeholder, contradiction } : [];
    });
  const [first] = defects;
  if (!first) return undefined;
  const { placeholder, contradiction } = first;
  const inherited = { heir, forgotten: defects.map((it) => it.placeholder) };
  return { at, contract: placeholder.base, member: placeholder.method.member, contradiction, inherited };
}
