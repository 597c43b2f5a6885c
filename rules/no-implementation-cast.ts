import { always, designList } from '../lib/designs/design.js';
import { type ImplementationCastFinding, implementationCasts } from '../lib/smells/implementation-cast.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-implementation-cast',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow casting a contract to one implementer to reach a member it lacks' },
    schema: [],
  },
  smell: implementationCasts,
  evidence: ({ contract, implementer, member }) =>
    `${code(member)} may be missing: nothing checks that this ${code(contract.name)} is ${code(implementer.name)}`,
  designs: designList<ImplementationCastFinding>([
    {
      name: 'narrow',
      when: 'Always.',
      suits: always,
      advice: ({ implementer, member }) =>
        `Ask for ${code(implementer.name)}, test for it, or put ${code(member)} on the contract`,
    },
  ]),
});
