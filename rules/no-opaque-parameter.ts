import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { holderName } from '../lib/model/members.js';
import { forOpaqueParameter } from '../lib/remedies/catalogue.js';
import { opaqueParameters } from '../lib/smells/opaque-parameter.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList, list } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  typed:
    '{{member}} says nothing about {{parameter}}, but {{assumptions}}. Give {{contract}} a type parameter for it{{command}}.',
  tested:
    '{{member}} says nothing about {{parameter}}, but {{assumptions}}. Give those classes a contract of their own, and take that.',
  bag: 'Every field of {{parameter}} in {{member}} is optional, but {{assumptions}}. Give {{contract}} a type parameter, or pass each its own through its constructor.',
};

const MESSAGE_FOR = { casts: 'typed', tests: 'tested', insists: 'bag' } as const;
const VERBS = { casts: 'casts it to', tests: 'tests it for', insists: 'insists on' };

export default createRule<[], keyof typeof messages>({
  name: 'no-opaque-parameter',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow contract parameters that say nothing while implementers assume much',
      recommended: false,
    },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(
      context,
      opaqueParameters,
      forOpaqueParameter,
      ({ contract, method, parameter, assumptions }) => ({
        messageId: MESSAGE_FOR[assumptions[0].how],
        data: {
          member: code(`${contract.name}.${keyOf(method.member)}`),
          contract: code(contract.name),
          parameter: code(parameter.name.getText()),
          assumptions: list(
            assumptions.map(
              (it) => `${code(holderName(it.method.member))} ${VERBS[it.how]} ${codeList(it.names)}`,
            ),
          ),
        },
      }),
    );
  },
});
