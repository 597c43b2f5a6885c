import { unique } from '../lib/collections.js';
import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { holderName } from '../lib/model/members.js';
import { forFatInterface } from '../lib/remedies/catalogue.js';
import { fatInterfaces } from '../lib/smells/fat-interface.js';
import { agree, code, codeList, list } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  split:
    '{{contract}} promises more than its implementers keep: {{refusals}}. Split it into the roles {{roles}}{{command}}.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-fat-interface',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow contracts that promise more than their implementers support',
      recommended: false,
    },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(context, fatInterfaces, forFatInterface, ({ contract, roles, core }) => ({
      messageId: 'split',
      data: {
        contract: code(contract.name),
        refusals: list(
          roles.map(({ keys, stubs }) => {
            const who = unique(stubs.map(({ member }) => holderName(member)));
            return `${codeList(who)} ${agree(who, 'refuse')} ${codeList(keys)}`;
          }),
        ),
        roles: list(
          [core, ...roles.map(({ keys }) => keys)]
            .filter((keys) => keys.length > 0)
            .map((keys) => `(${codeList(keys)})`),
        ),
      },
    }));
  },
});
