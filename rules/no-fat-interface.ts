import { unique } from '../lib/collections.js';
import { holderName } from '../lib/model/family/promises.js';
import { forFatInterface } from '../lib/remedies/catalogue.js';
import { fatInterfaces } from '../lib/smells/stub/fat-interface.js';
import { agree, code, codeList } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  split: '{{contract}} promises too much: {{gaps}}. Split off {{roles}}{{command}}.',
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
  describe: ({ contract, roles }) => {
    const gaps = roles.slice(0, 2).map(({ keys, stubs }) => {
      const who = unique(stubs.map(({ member }) => holderName(member)));
      return `${codeList(who)} ${agree(who, 'stub')} ${codeList(keys)}`;
    });
    return {
      messageId: 'split',
      data: {
        contract: code(contract.name),
        gaps: gaps.join('; '),
        roles:
          roles.length > 2
            ? `these roles and ${roles.length - 2} more`
            : roles.length > 1
              ? 'these roles'
              : 'this role',
      },
    };
  },
});
