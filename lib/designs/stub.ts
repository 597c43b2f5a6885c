import { unique } from '../collections.js';
import { isUsedOn } from '../model/calls/is-called.js';
import { declarationsAbove, membersOf, ownerOf, selfReadsOf } from '../model/family/declarations.js';
import { isA, lineageOf } from '../model/family/hierarchy.js';
import { makersOf } from '../model/family/instances.js';
import { classNamed, type Kind } from '../model/family/kinds.js';
import { isDeclarationOnly, supportMatrixOf } from '../model/family/roles.js';
import { resultsOf, sourcesOf } from '../model/flow/slots.js';
import { hasPublishedDeclaration } from '../model/names/audience.js';
import { drop, omit } from '../remedies/stub/delete-stub.js';
import { documentStubs, stubsBeside } from '../remedies/stub/document/document.js';
import { toOptional } from '../remedies/stub/optional/optional.js';
import { pushDown } from '../remedies/stub/push-down.js';
import { narrowContract } from '../remedies/stub/segregate/narrow-contract.js';
import { splitOut, stubRolesOf } from '../remedies/stub/segregate/topics.js';
import { isNeedless } from '../smells/stub/needless.js';
import { isUnfinished } from '../smells/stub/stub-exemptions.js';
import type { StubFinding } from '../smells/stub/stub.js';
import { enclosingFunction } from '../syntax/control-flow.js';
import { asMethod, isMember, keyOf, type Member, type Method } from '../syntax/members.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code, codeList } from '../words.js';
import { always, designList, type Writer } from './design.js';
import { becauseItIsPublished } from './reach.js';

export const DROP_WRITER: Writer<{ method: Method }> = {
  title: 'Drop the member from the contract',
  write: (draft, { method }) => drop(draft, method),
};

export const OPTIONAL_WRITER: Writer<{ method: Method }> = {
  title: 'Make the member optional',
  isAlwaysListed: true,
  write: (draft, { method }) => toOptional(draft, method),
};

export const SEGREGATE_TITLE = 'Split the contract into roles';

const SEGREGATE_WRITER: Writer<StubFinding> = {
  title: SEGREGATE_TITLE,
  heldBack: ifPublished,
  matrix: ({ contract }) =>
    contract.origin === 'own' ? supportMatrixOf(contract, stubRolesOf(contract)) : undefined,
  write: (draft, finding) =>
    finding.contract.origin === 'own'
      ? splitOut(draft, finding.contract, finding.method)
      : narrowContract(draft, finding),
};

export const STUB_DESIGNS = designList<StubFinding>([
  {
    name: 'omit',
    when: 'The member is optional.',
    suits: ({ isOptional }) => isOptional,
    advice: () => 'Leave it out, so that callers can tell',
    isFinal: true,
    writer: { title: 'Delete the stub of the optional member', write: omit },
  },
  {
    name: 'drop',
    when: 'Nothing calls the member through the contract, which is not published and has no code for it.',
    suits: (finding) =>
      isOwn(finding) && !finding.overridesCode && isNeedless(holderOf(finding), finding.method.member),
    advice: ({ contract }) => `Drop it from ${code(contract.name)}, since nothing calls it there`,
    isFinal: true,
    writer: DROP_WRITER,
  },
  {
    name: 'implement',
    when: 'The stub reads as unfinished, and the member is used or published.',
    suits: (finding) =>
      isUnfinished(finding.method) &&
      (!isOwn(finding) || isMemberPublished(finding) || isUsedOn(holderOf(finding), finding.method.member)),
    advice: () => 'Implement it',
    isFinal: true,
  },
  {
    name: 'segregate',
    when: 'The contract belongs to a dependency.',
    suits: (finding) => !isOwn(finding),
    advice: () => 'Promise only what holds, and adapt at the boundary',
    isFinal: true,
    writer: SEGREGATE_WRITER,
  },
  {
    name: 'push-down',
    when: 'The stub overrides working code, which the base neither calls nor owes to a contract.',
    suits: mayPushDown,
    advice: () => 'Push it down to the subclasses that support it',
    isFinal: true,
    writer: {
      title: 'Push the member down to the subclasses that keep it',
      heldBack: ifPublished,
      write: pushDown,
    },
  },
  {
    name: 'rebase',
    when: 'The stub overrides other working code, or the contract is in JavaScript.',
    suits: ({ overridesCode, declaration }) => overridesCode || isJavaScript(declaration),
    advice: ({ contract }) =>
      `Give it a base that does without the member, or have it hold a ${code(contract.name)}`,
    isFinal: true,
  },
  {
    name: 'segregate',
    when: 'The contract has other members, does not need this one itself, and no factory mixes the class with its siblings.',
    suits: maySplit,
    advice: ({ stubbed, contract }) => `Split ${codeList(stubbed)} out of ${code(contract.name)}`,
    writer: SEGREGATE_WRITER,
  },
  {
    name: 'optional',
    when: 'None of these applies.',
    suits: always,
    advice: () => 'Make it optional',
    writer: { ...OPTIONAL_WRITER, heldBack: ifPublished },
  },
  {
    name: 'document',
    when: 'You want to keep the stub.',
    suits: (finding) =>
      isOwn(finding) &&
      !finding.isOptional &&
      !isUnfinished(finding.method) &&
      (!mayPushDown(finding) || isMemberPublished(finding)),
    writer: {
      title: 'Document the stub under @throws',
      isMark: true,
      isAlwaysListed: true,
      together: {
        companions: ({ contract, method }) =>
          stubsBeside(contract.model, method).map(({ stub, isRelated }) => ({
            at: stub.member.name,
            isAdvised: isRelated,
          })),
        title: (count) => `Document all ${count} stubs of the class under @throws`,
      },
      write: (draft, { method }, companions) =>
        documentStubs(draft, [
          method,
          ...companions.flatMap(({ at }) => asMethod(at.parent as Member) ?? []),
        ]),
    },
  },
]);

function isOwn({ contract }: StubFinding): boolean {
  return contract.origin === 'own';
}

function holderOf({ contract, method }: StubFinding): Kind {
  return ownerOf(contract.model, method.member) ?? contract;
}

function isMemberPublished({ contract, method }: StubFinding): boolean {
  return hasPublishedDeclaration(contract.model, method.member);
}

function ifPublished(finding: StubFinding): string | undefined {
  return isMemberPublished(finding) ? becauseItIsPublished(finding.contract) : undefined;
}

/** Whether the contract's own code calls the member, or the contract owes it to another. */
function isNeededAbove({ contract, declaration }: StubFinding): boolean {
  return (
    selfReadsOf(contract, keyOf(declaration)).length > 0 ||
    declarationsAbove(contract.model, declaration).length > 0
  );
}

function mayPushDown(finding: StubFinding): boolean {
  return finding.overridesCode && !isNeededAbove(finding);
}

function maySplit(finding: StubFinding): boolean {
  const { contract, declaration, method } = finding;
  const owner = ownerOf(contract.model, method.member);
  const keys = unique([...lineageOf(contract)].flatMap((it) => [...membersOf(it).keys()]));
  return (
    keys.length > 1 &&
    isDeclarationOnly(declaration) &&
    !isNeededAbove(finding) &&
    !(owner && isMixedWithSiblings(owner, contract))
  );
}

/** Where a table or a factory chooses among the implementers, one type has to hold them all, and no caller can be given a role. */
function isMixedWithSiblings(kind: Kind, contract: Kind): boolean {
  return makersOf(kind).some((maker) => {
    if (!ts.isNewExpression(maker)) return !ts.isClassLike(maker);
    const factory = enclosingFunction(maker);
    const isSibling = ({ expression }: ts.NewExpression): boolean => {
      const other = classNamed(kind.model, expression);
      return other !== undefined && other !== kind && isA(other, contract);
    };
    if (!factory || !resultsOf(factory).flatMap(sourcesOf).includes(maker)) return false;
    return (
      isMember(factory) || resultsOf(factory).flatMap(sourcesOf).filter(ts.isNewExpression).some(isSibling)
    );
  });
}
