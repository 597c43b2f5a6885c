import { visitorOf } from '../model/family/family-visitor.js';
import { isWhole } from '../model/family/hierarchy.js';
import type { Kind } from '../model/family/kinds.js';
import { type SupportMatrix, supportMatrixOf } from '../model/family/roles.js';
import { hasPublishedPromise, isPublished } from '../model/names/audience.js';
import { laddersOver } from '../smells/ladder/census.js';
import type { ClassListFinding } from '../smells/ladder/class-lists.js';
import { fallbackOf, fallbackThrows, gapsOf } from '../smells/ladder/coverage.js';
import { fewMissedBy } from '../smells/ladder/intent.js';
import { adviceForLadder, type LadderAdvice } from '../smells/ladder/ladder-advice.js';
import type { LadderFinding } from '../smells/ladder/ladder.js';
import type { SubclassCheckFinding } from '../smells/ladder/subclass-check.js';
import type { UnreachableFinding } from '../smells/ladder/unreachable.js';
import type { NarrowedParameterFinding } from '../smells/parameter/narrowed-parameter.js';
import { adviceForNarrowing } from '../smells/parameter/narrowing-advice.js';
import type { OpaqueParameterFinding } from '../smells/parameter/opaque-parameter.js';
import type { VariadicFinding } from '../smells/parameter/variadic.js';
import type { FatInterfaceFinding } from '../smells/stub/fat-interface.js';
import type { PlaceholderFinding } from '../smells/stub/placeholder.js';
import { isUnfinished } from '../smells/stub/stub-exemptions.js';
import type { StubFinding } from '../smells/stub/stub.js';
import { asMethod, type Member } from '../syntax/members.js';
import type { Ladder } from '../syntax/read-ladders.js';
import { code, namesOf } from '../words.js';
import { toAdapter } from './ladder/adapter/adapter.js';
import { nameClassList } from './ladder/class-list.js';
import { collapse } from './ladder/collapse.js';
import { markExhaustive } from './ladder/exhaustive.js';
import { toMethod, toProperty } from './ladder/method.js';
import { toOverride } from './ladder/override.js';
import { reorder } from './ladder/reorder.js';
import { toVisitor } from './ladder/visitor/visitor.js';
import { requireParameter, widenParameter } from './parameter/narrowed.js';
import { toPlainSignature, toSignature } from './parameter/signature.js';
import { parameteriseNarrowed, parameteriseOpaque } from './parameter/single-parameter.js';
import { toTupleParameter } from './parameter/tuple-parameter.js';
import type { Remedy, RemedyName } from './plan.js';
import { toAbstract } from './stub/abstract.js';
import { drop, omit } from './stub/delete-stub.js';
import { documentStubs, stubsBeside } from './stub/document/document.js';
import { toOptional } from './stub/optional/optional.js';
import { pushDown } from './stub/push-down.js';
import { narrowPromise } from './stub/segregate/narrow-promise.js';
import { segregate } from './stub/segregate/segregate.js';
import { splitOut, stubRolesOf } from './stub/segregate/topics.js';

// The remedies for each sort of finding, the best fit first. The rules and the command both choose from these.

const REMEDY_FOR_ADVICE = {
  addBranch: undefined,
  collapse: 'collapse',
  existingVisitor: 'visitor',
  property: 'property',
  doubleDispatch: 'visitor',
  method: 'method',
  visitor: 'visitor',
  adapter: 'adapter',
} as const satisfies Record<LadderAdvice, RemedyName | undefined>;

export function forLadder(finding: LadderFinding): Remedy[] {
  const { ladder, contract } = finding;
  const others = (): Ladder[] => laddersOver(contract).filter((it) => it !== ladder);
  const hidesAClass = (): string | undefined => {
    const fallback = fallbackOf(ladder);
    const missed =
      fallback.length === 0 || fallbackThrows(contract.model, ladder) ? fewMissedBy(contract, ladder) : [];
    return missed.length > 0 ? hiding(missed) : undefined;
  };
  const all: Omit<Remedy, 'fits'>[] = [
    { name: 'collapse', heldBack: hidesAClass, write: (draft) => collapse(draft, finding) },
    { name: 'property', heldBack: hidesAClass, write: (draft) => toProperty(draft, ladder, contract) },
    { name: 'method', heldBack: hidesAClass, write: (draft) => toMethod(draft, ladder, contract) },
    {
      name: 'visitor',
      heldBack: () =>
        hidesAClass() ?? (!visitorOf(contract) && isPublished(contract) ? publishing(contract) : undefined),
      together: {
        companions: () => others().map((it) => ({ at: it.first.node, isAdvised: false })),
        title: (count) => `Replace all ${count} ladders over the family with one visitor`,
      },
      write: (draft, companions = []) =>
        toVisitor(
          draft,
          [
            ladder,
            ...(companions.length > 0 ? others() : []).filter(({ first }) =>
              companions.some(({ at }) => at === first.node),
            ),
          ],
          contract,
        ),
    },
    { name: 'adapter', heldBack: hidesAClass, write: (draft) => toAdapter(draft, ladder, contract) },
    {
      name: 'exhaustive',
      heldBack: () => {
        const missed = isWhole(contract) ? gapsOf(contract, ladder, []).missed : [];
        return missed.length > 0 ? hiding(missed) : undefined;
      },
      write: (draft) => markExhaustive(draft, ladder, contract),
    },
  ];
  // A marked ladder is kept on purpose, and only its author knows what a missed class should get.
  const advised: readonly RemedyName[] = finding.gaps
    ? []
    : [...adviceForLadder(contract, ladder).flatMap((it) => REMEDY_FOR_ADVICE[it] ?? []), 'exhaustive'];
  const rank = ({ name }: Pick<Remedy, 'name'>): number =>
    advised.includes(name) ? advised.indexOf(name) : advised.length;
  return all.toSorted((a, b) => rank(a) - rank(b)).map((it) => ({ ...it, fits: advised.includes(it.name) }));
}

function hiding(missed: readonly Kind[]): string {
  return `it would hide the missing branch for ${namesOf(missed)}, which you should add first`;
}

/** To take from a library's contract, or to add a duty to it, breaks code that we cannot see. */
function publishing(contract: Kind): string {
  return `${code(contract.name)} is published, and the change may break its users`;
}

export function forClassList(finding: ClassListFinding): Remedy[] {
  return [{ name: 'property', fits: true, write: (draft) => nameClassList(draft, finding) }];
}

export function forStub(finding: StubFinding): Remedy[] {
  const { advice, contract, method } = finding;
  const { model } = contract;
  const heldBack = (): string | undefined =>
    hasPublishedPromise(model, method.member) ? publishing(contract) : undefined;
  const split: Remedy = {
    name: 'segregate',
    fits: advice === 'split' || advice === 'adapt',
    heldBack,
    matrix: () => (contract.origin === 'own' ? supportMatrixOf(contract, stubRolesOf(contract)) : undefined),
    write: (draft) =>
      contract.origin === 'own' ? splitOut(draft, contract, method) : narrowPromise(draft, finding),
  };
  return [
    { name: 'omit', fits: advice === 'omit', write: (draft) => omit(draft, finding) },
    { name: 'drop', fits: advice === 'drop', write: (draft) => drop(draft, method) },
    { name: 'push-down', fits: advice === 'pushDown', heldBack, write: (draft) => pushDown(draft, finding) },
    split,
    {
      name: 'optional',
      fits: advice === 'optional' || advice === 'split',
      heldBack,
      write: (draft) => toOptional(draft, method),
    },
    {
      name: 'document',
      fits:
        contract.origin === 'own' &&
        advice !== 'omit' &&
        (advice !== 'pushDown' || hasPublishedPromise(model, method.member)) &&
        !isUnfinished(method),
      together: {
        companions: () =>
          stubsBeside(model, method).map(({ stub, isRelated }) => ({
            at: stub.member.name,
            isAdvised: isRelated,
          })),
        title: (count) => `Document all ${count} stubs of the class under @throws`,
      },
      write: (draft, companions = []) =>
        documentStubs(draft, [
          method,
          ...companions.flatMap(({ at }) => asMethod(at.parent as Member) ?? []),
        ]),
    },
  ];
}

export function forPlaceholder(finding: PlaceholderFinding): Remedy[] {
  const { advice, method } = finding;
  return [
    { name: 'drop', fits: advice === 'drop', write: (draft) => drop(draft, method) },
    {
      name: 'abstract',
      fits: advice === 'abstract' || advice === 'drop',
      write: (draft) => toAbstract(draft, finding),
    },
    { name: 'optional', fits: false, write: (draft) => toOptional(draft, method) },
  ];
}

export function forVariadic({ onContract, parameter }: VariadicFinding): Remedy[] {
  if (!onContract)
    return [{ name: 'signature', fits: true, write: (draft) => toPlainSignature(draft, parameter) }];
  const { escapes, advice } = onContract;
  return [
    { name: 'signature', fits: advice === 'signature', write: (draft) => toSignature(draft, escapes) },
    {
      name: 'generic',
      fits: advice === 'generic' || advice === 'signature',

      write: (draft) => toTupleParameter(draft, escapes),
    },
  ];
}

export function forUnreachable(finding: UnreachableFinding): Remedy[] {
  return [{ name: 'reorder', fits: true, write: (draft) => reorder(draft, finding) }];
}

export function forSubclassCheck(finding: SubclassCheckFinding): Remedy[] {
  return [{ name: 'override', fits: true, write: (draft) => toOverride(draft, finding) }];
}

export function forFatInterface({ contract, roles }: FatInterfaceFinding): Remedy[] {
  const matrix = (): SupportMatrix => supportMatrixOf(contract, roles);
  const heldBack = (): string | undefined => (isPublished(contract) ? publishing(contract) : undefined);
  return [
    { name: 'segregate', fits: true, heldBack, matrix, write: (draft) => segregate(draft, contract, roles) },
  ];
}

export function forNarrowedParameter(finding: NarrowedParameterFinding): Remedy[] {
  const { contract, promise } = finding;
  const advice = adviceForNarrowing(finding);
  return [
    {
      name: 'require',
      fits: advice === 'require',
      heldBack: () => (isPublished(contract, promise.member) ? publishing(contract) : undefined),
      write: (draft) => requireParameter(draft, finding),
    },
    { name: 'widen', fits: advice === 'widen', write: (draft) => widenParameter(draft, finding) },
    { name: 'generic', fits: advice === 'generic', write: (draft) => parameteriseNarrowed(draft, finding) },
  ];
}

export function forOpaqueParameter(finding: OpaqueParameterFinding): Remedy[] {
  return [{ name: 'generic', fits: true, write: (draft) => parameteriseOpaque(draft, finding) }];
}
