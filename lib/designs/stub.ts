import { unique } from '../collections.js';
import { declarationsAbove, membersOf, ownerOf, selfReadsOf } from '../model/family/declarations.js';
import { lineageOf } from '../model/family/hierarchy.js';
import { isDeclarationOnly, supportMatrixOf } from '../model/family/roles.js';
import { hasPublishedDeclaration } from '../model/names/audience.js';
import type { Companion } from '../remedies/plan.js';
import { drop, omit } from '../remedies/stub/delete-stub.js';
import { documentStubs, stubsBeside } from '../remedies/stub/document/document.js';
import { toOptional } from '../remedies/stub/optional/optional.js';
import { pushDown } from '../remedies/stub/push-down.js';
import { narrowContract } from '../remedies/stub/segregate/narrow-contract.js';
import { splitOut, stubRolesOf } from '../remedies/stub/segregate/split-out.js';
import { isNeedless } from '../smells/stub/needless.js';
import type { OrphanFinding } from '../smells/stub/orphan.js';
import type { Stub, StubFinding } from '../smells/stub/stub.js';
import { asMethod, keyOf, type Member, type Method } from '../syntax/members.js';
import { isJavaScript } from '../syntax/walk.js';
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
  write: (draft, { method }, companions) => toOptional(draft, [method, ...methodsNamedBy(companions)]),
};

export const SEGREGATE_TITLE = 'Split the contract into roles';

const SEGREGATE_WRITER: Writer<StubFinding> = {
  title: SEGREGATE_TITLE,
  heldBack: ifPublished,
  matrix: ({ contract }) =>
    contract.origin === 'own' ? supportMatrixOf(contract, stubRolesOf(contract)) : undefined,
  write: (draft, finding) =>
    finding.contract.origin === 'own' ? splitOut(draft, finding) : narrowContract(draft, finding),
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
    when: 'Nothing calls these members through the contract, which is not published and has no code for them.',
    suits: (finding) => isOwn(finding) && finding.group.every(isUnused),
    advice: ({ contract }) => `Drop it from ${code(contract.name)}, since nothing calls it there`,
    isFinal: true,
    writer: DROP_WRITER,
  },
  {
    name: 'implement',
    when: 'They are unfinished.',
    suits: ({ isUnfinished }) => isUnfinished,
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
    when: 'They override working code, which the base neither calls nor owes to a contract.',
    suits: mayPushDown,
    advice: (finding) => `Push it down to the subclasses that support it${inMajorRelease(finding)}`,
    isFinal: true,
    writer: {
      title: 'Push the member down to the subclasses that keep it',
      heldBack: ifPublished,
      write: pushDown,
    },
  },
  {
    name: 'segregate',
    when: 'The contract has other members, and its own code does not need these.',
    suits: maySplit,
    advice: (finding) =>
      `Split ${codeList(unique(splittableIn(finding).map(({ declaration }) => keyOf(declaration))))} out of ${code(finding.contract.name)}${inMajorRelease(finding)}`,
    writer: SEGREGATE_WRITER,
  },
  {
    name: 'rebase',
    when: 'They override other working code, or the contract is in JavaScript.',
    suits: ({ group }) =>
      group.some(({ overridesCode, declaration }) => overridesCode || isJavaScript(declaration)),
    advice: ({ contract }) =>
      `Give it a base that does without the member, or have it hold an instance of ${code(contract.name)}`,
    isFinal: true,
  },
  {
    name: 'optional',
    when: 'The base itself needs the member, or the contract has no other.',
    suits: always,
    advice: (finding) => `Make it optional${inMajorRelease(finding)}`,
    writer: {
      ...OPTIONAL_WRITER,
      heldBack: ifPublished,
      together: {
        companions: ({ method, group }) =>
          group.map((it) => it.method.member.name).filter((it) => it !== method.member.name),
        title: (count) => `Make all ${count} members that the class refuses optional`,
      },
    },
  },
  {
    name: 'document',
    when: 'You want to keep the stub.',
    suits: (finding) =>
      isOwn(finding) &&
      !finding.isOptional &&
      !finding.isUnfinished &&
      (!mayPushDown(finding) || isMemberPublished(finding)),
    writer: {
      title: 'Document the stub under @throws',
      isMark: true,
      isAlwaysListed: true,
      together: {
        companions: ({ contract, method }) =>
          stubsBeside(contract.model, method).map(({ member }) => member.name),
        title: (count) => `Document all ${count} stubs of the class under @throws`,
      },
      write: (draft, { method }, companions) => documentStubs(draft, [method, ...methodsNamedBy(companions)]),
    },
  },
]);

export const ORPHAN_DESIGNS = designList<OrphanFinding>([
  {
    name: 'implement',
    when: 'The stub says that it is unfinished, and its contract does not resolve.',
    suits: always,
    advice: () => 'Implement it',
  },
]);

function methodsNamedBy(names: readonly Companion[]): Method[] {
  return names.flatMap(({ parent }) => asMethod(parent as Member) ?? []);
}

function isOwn({ contract }: StubFinding): boolean {
  return contract.origin === 'own';
}

function isUnused({ contract, method: { member }, overridesCode }: Stub): boolean {
  return !overridesCode && isNeedless(ownerOf(contract.model, member) ?? contract, member);
}

function isMemberPublished({ contract, method }: StubFinding): boolean {
  return hasPublishedDeclaration(contract.model, method.member);
}

function ifPublished(finding: StubFinding): string | undefined {
  return isMemberPublished(finding) ? becauseItIsPublished(finding.contract) : undefined;
}

function inMajorRelease(finding: StubFinding): string {
  return isMemberPublished(finding) ? ' in a major release, since it is published' : '';
}

function isCalledByBase({ contract, declaration }: Stub): boolean {
  return selfReadsOf(contract, keyOf(declaration)).length > 0;
}

function mayPushDown({ group, contract }: StubFinding): boolean {
  const isOwed = ({ declaration }: Stub): boolean =>
    declarationsAbove(contract.model, declaration).length > 0;
  return group.every((it) => it.overridesCode && !isCalledByBase(it) && !isOwed(it));
}

function splittableIn({ group }: StubFinding): Stub[] {
  return group.filter(({ declaration }) => isDeclarationOnly(declaration) && !isJavaScript(declaration));
}

function maySplit(finding: StubFinding): boolean {
  const keys = unique([...lineageOf(finding.contract)].flatMap((it) => [...membersOf(it).keys()]));
  const splittable = splittableIn(finding);
  const leaving = unique(splittable.map(({ declaration }) => keyOf(declaration)));
  return leaving.length > 0 && leaving.length < keys.length && !splittable.some(isCalledByBase);
}
