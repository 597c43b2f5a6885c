import { isPromiseOnly, type SupportMatrix, supportMatrixOf } from '../model/family/roles.js';
import { hasPublishedPromise, isPublished } from '../model/names/audience.js';
import { laddersOver } from '../smells/ladder/census.js';
import type { ClassListFinding } from '../smells/ladder/class-lists.js';
import { intentOf } from '../smells/ladder/intent.js';
import { adviceForLadder, type LadderAdvice } from '../smells/ladder/ladder-advice.js';
import type { LadderFinding } from '../smells/ladder/ladder.js';
import type { SubclassCheckFinding } from '../smells/ladder/subclass-check.js';
import type { UnreachableFinding } from '../smells/ladder/unreachable.js';
import type { NarrowedParameterFinding } from '../smells/parameter/narrowed-parameter.js';
import type { OpaqueParameterFinding } from '../smells/parameter/opaque-parameter.js';
import type { VariadicFinding } from '../smells/parameter/variadic.js';
import type { FatInterfaceFinding } from '../smells/stub/fat-interface.js';
import type { PlaceholderFinding } from '../smells/stub/placeholder.js';
import type { StubFinding } from '../smells/stub/stub.js';
import { exhaustiveMarkOf } from '../syntax/exhaustive-mark.js';
import { asMethod, isOptional, type Member } from '../syntax/members.js';
import type { Ladder } from '../syntax/read-ladders.js';
import { toAdapter } from './ladder/adapter/adapter.js';
import { nameClassList } from './ladder/class-list.js';
import { collapse } from './ladder/collapse.js';
import { markExhaustive } from './ladder/exhaustive.js';
import { toMethod, toProperty } from './ladder/method.js';
import { toOverride } from './ladder/override.js';
import { reorder } from './ladder/reorder.js';
import { toVisitor } from './ladder/visitor/visitor.js';
import { runnersOf } from './parameter/runners.js';
import { toSignature } from './parameter/signature.js';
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
  exhaustive: 'exhaustive',
} as const satisfies Record<LadderAdvice, RemedyName | undefined>;

export function forLadder(finding: LadderFinding): Remedy[] {
  const { ladder, contract } = finding;
  const others = (): Ladder[] => laddersOver(contract).filter((it) => it !== ladder);
  const wantsVisitor = (it: Ladder): boolean => {
    const advice = adviceForLadder(contract, it).find((each) => each !== 'addBranch');
    return (advice === 'visitor' || advice === 'doubleDispatch') && !exhaustiveMarkOf(it);
  };
  const all: Omit<Remedy, 'fits'>[] = [
    { name: 'collapse', write: (draft) => collapse(draft, finding) },
    { name: 'property', write: (draft) => toProperty(draft, ladder, contract) },
    { name: 'method', write: (draft) => toMethod(draft, ladder, contract) },
    {
      name: 'visitor',
      together: {
        companions: () =>
          others().map((it) => ({ at: it.first.node, isAdvised: wantsVisitor(ladder) && wantsVisitor(it) })),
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
    { name: 'adapter', write: (draft) => toAdapter(draft, ladder, contract) },
    {
      name: 'exhaustive',
      pays: () => intentOf(contract, ladder) !== 'few',
      write: (draft) => markExhaustive(draft, ladder, contract),
    },
  ];
  // A marked ladder is kept on purpose, and only its author knows what a missed class should get.
  const advised: readonly RemedyName[] = finding.gaps
    ? []
    : adviceForLadder(contract, ladder).flatMap((it) => REMEDY_FOR_ADVICE[it] ?? []);
  const rank = ({ name }: Pick<Remedy, 'name'>): number =>
    advised.includes(name) ? advised.indexOf(name) : advised.length;
  return all.toSorted((a, b) => rank(a) - rank(b)).map((it) => ({ ...it, fits: advised.includes(it.name) }));
}

export function forClassList(finding: ClassListFinding): Remedy[] {
  return [{ name: 'property', fits: true, write: (draft) => nameClassList(draft, finding) }];
}

export function forStub(finding: StubFinding): Remedy[] {
  const { advice, contract, method, promise, reach } = finding;
  const isInherited = !isPromiseOnly(promise) && !isOptional(promise);
  const isSplittable = advice !== 'omit' && !isInherited;
  // To take a member from a library's contract, or to weaken it, breaks code that we cannot see.
  const pays = (): boolean => !hasPublishedPromise(contract.model, method.member);
  const split: Remedy = {
    name: 'segregate',
    fits: isSplittable,
    pays,
    matrix: () => (contract.origin === 'own' ? supportMatrixOf(contract, stubRolesOf(contract)) : undefined),
    write: (draft) =>
      contract.origin === 'own' ? splitOut(draft, contract, method) : narrowPromise(draft, finding),
  };
  const optional: Remedy = {
    name: 'optional',
    fits: advice !== 'omit' && contract.origin === 'own',
    // Its checks would spread a note to the author, such as "not implemented", over the callers.
    pays: () => advice !== 'implement' && pays(),
    write: (draft) => toOptional(draft, method),
  };
  return [
    { name: 'omit', fits: advice === 'omit', write: (draft) => omit(draft, finding) },
    { name: 'drop', fits: advice === 'drop', write: (draft) => drop(draft, finding) },
    {
      name: 'document',
      fits: advice === 'document' && !reach,
      together: {
        companions: () =>
          stubsBeside(contract.model, method).map(({ stub, isRelated }) => ({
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
    {
      name: 'push-down',
      fits: isInherited && contract.origin === 'own',
      pays,
      write: (draft) => pushDown(draft, finding),
    },
    ...(advice === 'optional' ? [optional, split] : [split, optional]),
  ];
}

export function forPlaceholder(finding: PlaceholderFinding): Remedy[] {
  return [
    { name: 'abstract', fits: true, write: (draft) => toAbstract(draft, finding) },
    {
      name: 'optional',
      fits: finding.victims.length > 0,
      pays: () => !isPublished(finding.base, finding.method.member),
      write: (draft) => toOptional(draft, finding.method),
    },
  ];
}

export function forVariadic({ onContract }: VariadicFinding): Remedy[] {
  if (!onContract) return [];
  const { escapes, advice } = onContract;
  return [
    { name: 'signature', fits: advice === 'signature', write: (draft) => toSignature(draft, escapes) },
    {
      name: 'generic',
      fits: advice !== 'inject',
      pays: () => escapes.length === 1 && runnersOf(escapes[0]).length > 0,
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
  return [{ name: 'segregate', fits: true, matrix, write: (draft) => segregate(draft, contract, roles) }];
}

export function forNarrowedParameter(finding: NarrowedParameterFinding): Remedy[] {
  return [
    {
      name: 'generic',
      fits: !finding.isOnlyRequired,
      write: (draft) => parameteriseNarrowed(draft, finding),
    },
  ];
}

export function forOpaqueParameter(finding: OpaqueParameterFinding): Remedy[] {
  return [{ name: 'generic', fits: true, write: (draft) => parameteriseOpaque(draft, finding) }];
}
