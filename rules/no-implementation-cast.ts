import { implementationCasts } from '../lib/smells/implementation-cast.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  cast: 'This assumes that every {{contract}} here is really {{implementer}}, to reach {{member}}. Put {{member}} on the contract, or ask for {{implementer}} in the first place.',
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
