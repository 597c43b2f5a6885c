import { holderName } from '../lib/model/family/promises.js';
import { forOpaqueParameter } from '../lib/remedies/catalogue.js';
import { opaqueParameters } from '../lib/smells/parameter/opaque-parameter.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList, list } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  typed:
    'Any {{parameter}} compiles in {{member}}, but {{assumptions}}. Give {{contract}} a type parameter for it{{command}}.',
  tested:
    'Any {{parameter}} compiles in {{member}}, but {{assumptions}}. Give those classes a contract of their own, and take that.',
  bag: 'An empty {{parameter}} compiles in {{member}}, but {{assumptions}}. Give {{contract}} a type parameter, or use constructor arguments.',
};

const MESSAGE_FOR = { casts: 'typed', tests: 'tested', insists: 'bag' } as const;
const VERBS = { casts: 'casts it to', tests: 'tests it for', insists: 'insists on' };

export default defineRule({
  name: 'no-opaque-parameter',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow contract parameters that say nothing while implementers assume much' },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  smell: opaqueParameters,
  remedies: forOpaqueParameter,
  describe: ({ contract, method, parameter, assumptions }) => ({
    messageId: MESSAGE_FOR[assumptions[0].how],
    data: {
      member: code(`${contract.name}.${keyOf(method.member)}`),
      contract: code(contract.name),
      parameter: code(parameter.name.getText()),
      assumptions: list(
        assumptions
          .slice(0, 2)
          .map((it) => `${code(holderName(it.method.member))} ${VERBS[it.how]} ${codeList(it.names)}`),
      ),
    },
  }),
});
