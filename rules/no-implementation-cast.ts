import { implementationCasts } from '../lib/smells/implementation-cast.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  cast: '{{member}} may be missing: nothing checks that this {{contract}} is {{implementer}}. Ask for {{implementer}}, test for it, or put {{member}} on the contract.',
};

export default defineRule({
  name: 'no-implementation-cast',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow casting a contract to one implementer to reach a member it lacks' },
    schema: [],
    messages,
  },
  smell: implementationCasts,
  describe: ({ contract, implementer, member }) => ({
    messageId: 'cast',
    data: { contract: code(contract.name), implementer: code(implementer.name), member: code(member) },
  }),
});
