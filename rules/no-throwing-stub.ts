import { holderName } from '../lib/model/promises.js';
import { forStub } from '../lib/remedies/catalogue.js';
import { stubs } from '../lib/smells/stub/stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

const messages = {
  implement:
    '{{who}} promises {{member}} but only throws{{fellows}}. Implement it, or split it out of {{contract}}{{command}}.',
  split:
    '{{who}} promises {{member}} but only throws{{fellows}}. Split {{stubbed}} out of {{contract}}{{command}}.',
  pushDown:
    '{{who}} inherits {{member}} but only throws{{fellows}}. Push it down to the subclasses that support it, or wrap {{contract}} instead of extending it.',
  adapt:
    '{{who}} promises {{member}} but only throws. Implement only the part of {{contract}} that holds, and adapt at the boundary{{command}}.',
  omit: '{{who}} defines the optional {{member}} only to throw. Leave it out, so that callers can tell.',
  drop: '{{who}} promises {{member}} but only throws, and no implementer supports it. Drop it from {{contract}}{{command}}.',
};

export default defineRule({
  name: 'no-throwing-stub',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow fulfilling a contract's member only by throwing" },
    hasSuggestions: true,
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
    messages,
  },
  smell: stubs,
  remedies: forStub,
  describe: ({ method, contract, advice, stubbed, fellows }) => ({
    messageId: advice,
    data: {
      who: code(holderName(method.member)),
      member: code(`${contract.name}.${keyOf(method.member)}`),
      contract: code(contract.name),
      stubbed: codeList(stubbed),
      fellows: fellows.length > 0 ? `, like ${codeList(fellows)}` : '',
    },
  }),
});
