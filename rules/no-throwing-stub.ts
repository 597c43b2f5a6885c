import { ALLOW_CLASSES, createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { holderName } from '../lib/model/members.js';
import { forStub } from '../lib/remedies/catalogue.js';
import type { RefusalOptions } from '../lib/smells/refusing-members.js';
import { stubs } from '../lib/smells/stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  implement:
    '{{who}} promises {{member}} but only throws{{fellows}}. Implement it, or split it out of {{contract}}{{command}}.',
  split:
    '{{who}} promises {{member}} but only throws{{fellows}}. Split {{refused}} out of {{contract}}{{command}}.',
  pushDown:
    '{{who}} inherits {{member}} but only throws{{fellows}}. Push it down to the subclasses that support it, or wrap {{contract}} instead of extending it.',
  adapt:
    '{{who}} promises {{member}} but only throws. Implement only the part of {{contract}} that holds, and adapt at the boundary{{command}}.',
  omit: '{{who}} defines the optional {{member}} only to throw. Leave it out, so that callers can tell.',
  drop: '{{who}} promises {{member}} but only throws, and no implementer supports it. Drop it from {{contract}}{{command}}.',
};

export default createRule<[RefusalOptions], keyof typeof messages>({
  name: 'no-throwing-stub',
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow fulfilling a contract's member only by throwing", recommended: true },
    hasSuggestions: true,
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
    messages,
  },
  create(context) {
    return reportEach(
      context,
      stubs(context.options[0]),
      forStub,
      ({ method, contract, advice, refused, fellows }) => ({
        messageId: advice,
        data: {
          who: code(holderName(method.member)),
          member: code(`${contract.name}.${keyOf(method.member)}`),
          contract: code(contract.name),
          refused: codeList(refused),
          fellows: fellows.length > 0 ? `, like ${codeList(fellows)}` : '',
        },
      }),
    );
  },
});
