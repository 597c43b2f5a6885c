import { hardwiredImplementations } from '../lib/smells/hardwired.js';
import { code, codeList } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  hardwired:
    'No other {{contract}} can be used: {{caller}} builds its own {{implementer}} only to call {{members}}. Take it as a constructor argument.',
};

export default defineRule({
  name: 'no-hardwired-implementation',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow constructing one implementer only to call its contract's members" },
    schema: [],
    messages,
  },
  smell: hardwiredImplementations,
  describe: ({ caller, implementer, members, contract }) => ({
    messageId: 'hardwired',
    data: {
      caller: code(caller),
      implementer: code(implementer.name),
      members: codeList(members),
      contract: code(contract.name),
    },
  }),
});
