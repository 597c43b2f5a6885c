import { always, designList } from '../lib/designs/design.js';
import { holderName } from '../lib/model/family/declarations.js';
import { type EmptyStubFinding, emptyStubs } from '../lib/smells/stub/empty-stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, subjectFor } from '../lib/words.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-empty-stub',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow fulfilling a contract's required member with an empty body" },
    schema: [],
  },
  smell: emptyStubs,
  evidence: ({ method: { member }, contract, sibling }) =>
    `${subjectFor(holderName(member))} promises ${code(`${contract.name}.${keyOf(member)}`)} but does nothing, while ${code(sibling)} does the work`,
  designs: designList<EmptyStubFinding>([
    {
      name: 'implement',
      when: 'Always.',
      suits: always,
      advice: () => 'Implement it, or say in its body why nothing is right',
    },
  ]),
});
