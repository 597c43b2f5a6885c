import { holderName } from '../lib/model/family/promises.js';
import { forStub } from '../lib/remedies/catalogue.js';
import { stubs } from '../lib/smells/stub/stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

const LEAD = '{{who}} promises {{member}} but only throws{{others}}';

const messages = {
  implement: `${LEAD}. Implement it.`,
  drop: `${LEAD}, and nothing calls it through {{contract}}. Drop it from there{{command}}.`,
  omit: '{{who}} defines the optional {{member}} only to throw{{others}}. Leave it out, so that callers can tell.',
  pushDown:
    '{{who}} overrides {{member}} only to throw{{others}}. Push it down to the subclasses that support it{{command}}.',
  rebase:
    '{{who}} overrides {{member}} only to throw{{others}}. Give it a base that does without the member, or have it hold a {{contract}}.',
  split: `${LEAD}. Split {{stubbed}} out of {{contract}}{{command}}.`,
  optional: `${LEAD}. Make it optional{{command}}.`,
  adapt: `${LEAD}. Promise only what holds, and adapt at the boundary{{command}}.`,
};

export default defineRule({
  name: 'no-throwing-stub',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow fulfilling a contract's member only by throwing" },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          ...ALLOW_CLASSES.properties,
          oncePerClass: {
            type: 'boolean',
            description: "Give a class's stubs of one contract one report, at the first.",
          },
        },
      },
    ],
    defaultOptions: [{ allowClasses: [], oncePerClass: false }],
    messages,
  },
  smell: stubs,
  remedies: forStub,
  describe: ({ method, contract, advice, stubbed, others }) => ({
    messageId: advice,
    data: {
      who: code(holderName(method.member)),
      member: code(`${contract.name}.${keyOf(method.member)}`),
      contract: code(contract.name),
      stubbed: codeList(stubbed),

      others: others > 0 ? `, like ${others} more of its members` : '',
    },
  }),
});
