import { toAbstract } from '../remedies/stub/abstract.js';
import { cannotBeAbstract, mayLeaveBase, type PlaceholderFinding } from '../smells/stub/placeholder.js';
import { code } from '../words.js';
import { always, designList } from './design.js';
import { DROP_WRITER, OPTIONAL_WRITER } from './stub.js';

export const PLACEHOLDER_DESIGNS = designList<PlaceholderFinding>([
  {
    name: 'drop',
    when: 'Every call is on a subclass that overrides the member, and the base is not published.',
    suits: mayLeaveBase,
    advice: ({ base }) => `Drop it from ${code(base.name)}, since nothing calls it there`,
    writer: DROP_WRITER,
  },
  {
    name: 'implement',
    when: 'Some subclasses inherit the throw.',
    suits: ({ keepers }) => keepers.length > 0,
    advice: ({ method }) =>
      `Implement it there${cannotBeAbstract(method.member) ? '' : ', and make it abstract'}`,
    isFinal: true,
  },
  {
    name: 'abstract',
    when: 'None of these applies.',
    suits: always,
    advice: () => 'Make it abstract',
    writer: { title: 'Make the placeholders abstract', mayBeInvisible: true, write: toAbstract },
  },
  {
    name: 'optional',
    when: 'You ask for it, since a subclass cannot implement the member.',
    suits: () => false,
    writer: OPTIONAL_WRITER,
  },
]);
