import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { byHand } from '../lib/remedies/catalogue.js';
import { implementationCasts } from '../lib/smells/implementation-cast.js';
import { code } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  cast: 'This assumes that every {{contract}} here is really {{implementer}}, to reach {{member}}. Put {{member}} on the contract, or ask for {{implementer}} in the first place.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-implementation-cast',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow casting a contract to one implementer to reach a member it lacks',
      recommended: false,
    },
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(context, implementationCasts, byHand, ({ contract, implementer, member }) => ({
      messageId: 'cast',
      data: { contract: code(contract.name), implementer: code(implementer.name), member: code(member) },
    }));
  },
});
