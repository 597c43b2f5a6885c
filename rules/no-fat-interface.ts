import { unique } from '../lib/collections.js';
import { holderName } from '../lib/model/promises.js';
import { forFatInterface } from '../lib/remedies/catalogue.js';
import { fatInterfaces } from '../lib/smells/stub/fat-interface.js';
import { agree, code, codeList, list } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  split:
    '{{contract}} promises more than its implementers keep: {{gaps}}. Split it into the roles {{roles}}{{command}}.',
};

export default defineRule({
  name: 'no-fat-interface',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow contracts that promise more than their implementers support' },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  smell: fatInterfaces,
  remedies: forFatInterface,
  describe: ({ contract, roles, core }) => ({
    messageId: 'split',
    data: {
      contract: code(contract.name),
      gaps: list(
        roles.map(({ keys, stubs }) => {
          const who = unique(stubs.map(({ member }) => holderName(member)));
          return `${codeList(who)} ${agree(who, 'stub')} ${codeList(keys)}`;
        }),
      ),
      roles: list(
        [core, ...roles.map(({ keys }) => keys)]
          .filter((keys) => keys.length > 0)
          .map((keys) => `(${codeList(keys)})`),
      ),
    },
  }),
});
