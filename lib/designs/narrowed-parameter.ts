import { isPublished } from '../model/names/audience.js';
import { requireParameter, widenParameter } from '../remedies/parameter/narrowed.js';
import { parameteriseNarrowed } from '../remedies/parameter/single-parameter.js';
import type { DroppedArgumentFinding } from '../smells/parameter/dropped-argument.js';
import type { NarrowedParameterFinding } from '../smells/parameter/narrowed-parameter.js';
import { callsWithout, copesWithDeclared } from '../smells/parameter/narrowed-use.js';
import { code } from '../words.js';
import { always, designList } from './design.js';
import { becauseItIsPublished } from './reach.js';
import { GENERIC_TRAITS } from './rest.js';

export const DROPPED_ARGUMENT_DESIGNS = designList<DroppedArgumentFinding>([
  {
    name: 'widen',
    when: 'The override drops an argument.',
    suits: always,
    advice: () => 'Take it, and pass it on',
  },
]);

export const NARROWED_DESIGNS = designList<NarrowedParameterFinding>([
  {
    name: 'require',
    when: 'The method needs an argument that your contract lets callers omit, and no call does.',
    suits: ({ contract, isOnlyRequired, declaration, declared, position }) =>
      isOnlyRequired &&
      contract.origin === 'own' &&
      !declared.initializer &&
      callsWithout(contract.model, declaration.member, position).length === 0,
    advice: () => 'Every call passes it, so require it there',
    isFinal: true,
    writer: {
      title: 'Require the parameter in the contract',
      heldBack: ({ contract, declaration }) =>
        isPublished(contract, declaration.member) ? becauseItIsPublished(contract) : undefined,
      write: requireParameter,
    },
  },
  {
    name: 'widen',
    when: "The body can work with the contract's type.",
    suits: copesWithDeclared,
    advice: () => 'Widen the parameter',
    isFinal: true,
    writer: { title: "Give the parameter the contract's type", write: widenParameter },
  },
  {
    name: 'widen',
    when: 'The method needs an argument that callers may omit.',
    suits: ({ isOnlyRequired }) => isOnlyRequired,
    advice: () => 'Handle its absence',
    isFinal: true,
  },
  {
    name: 'generic',
    when: 'The contract is your own.',
    suits: ({ contract }) => contract.origin === 'own',
    advice: ({ contract }) => `Accept it all, or give ${code(contract.name)} a type parameter`,
    writer: { ...GENERIC_TRAITS, write: parameteriseNarrowed },
  },
  {
    name: 'widen',
    when: "The contract is a dependency's.",
    suits: always,
    advice: () => 'Accept it all, and test for what you need',
  },
]);
