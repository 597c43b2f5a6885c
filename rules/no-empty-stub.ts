import { holderName } from '../lib/model/family/promises.js';
import { emptyStubs } from '../lib/smells/stub/empty-stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  empty:
    '{{who}} promises {{member}} but does nothing, while {{sibling}} does the work. Implement it, or say in its body why nothing is right.',
};

export default defineRule({
  name: 'no-empty-stub',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow fulfilling a contract's required member with an empty body" },
    schema: [],
    messages,
  },
  smell: emptyStubs,
  describe: ({ method: { member }, contract, sibling }) => ({
    messageId: 'empty',
    data: {
      who: code(holderName(member)),
      member: code(`${contract.name}.${keyOf(member)}`),
      sibling: code(sibling),
    },
  }),
});
