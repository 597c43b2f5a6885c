import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { holderName } from '../lib/model/members.js';
import { byHand } from '../lib/remedies/catalogue.js';
import { emptyStubs } from '../lib/smells/empty-stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  empty:
    '{{who}} promises {{member}} but does nothing, while {{sibling}} does the work. Implement it, split it out of {{contract}}, or say in its body why nothing is right.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-empty-stub',
  meta: {
    type: 'suggestion',
    docs: {
      description: "Disallow fulfilling a contract's required member with an empty body",
      recommended: false,
    },
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(context, emptyStubs, byHand, ({ method: { member }, contract, sibling }) => ({
      messageId: 'empty',
      data: {
        who: code(holderName(member)),
        member: code(`${contract.name}.${keyOf(member)}`),
        sibling: code(sibling),
        contract: code(contract.name),
      },
    }));
  },
});
