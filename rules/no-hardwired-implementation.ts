import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { byHand } from '../lib/remedies/catalogue.js';
import { hardwiredImplementations } from '../lib/smells/hardwired.js';
import { code, codeList } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  hardwired:
    '{{caller}} builds its own {{implementer}} only to call {{members}}, which any {{contract}} has. Take the {{contract}} as a constructor argument.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-hardwired-implementation',
  meta: {
    type: 'suggestion',
    docs: {
      description: "Disallow constructing one implementer only to call its contract's members",
      recommended: false,
    },
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(
      context,
      hardwiredImplementations,
      byHand,
      ({ caller, implementer, members, contract }) => ({
        messageId: 'hardwired',
        data: {
          caller: code(caller),
          implementer: code(implementer.name),
          members: codeList(members),
          contract: code(contract.name),
        },
      }),
    );
  },
});
