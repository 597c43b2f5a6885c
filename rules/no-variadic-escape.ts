import { forVariadic } from '../lib/remedies/catalogue.js';
import { variadicEscapes, type VariadicFinding } from '../lib/smells/parameter/variadic.js';
import { takingsOf } from '../lib/smells/parameter/variadic-use.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList, list } from '../lib/words.js';
import { NAME_LIST } from './options.js';
import { defineRule, type Description } from './rule.js';

const messages = {
  signature: '{{evidence}}. Declare the one signature they agree on{{command}}.',
  generic: '{{evidence}}. Give the contract a tuple type parameter, as in {{generic}}{{command}}.',
  inject:
    '{{evidence}}. Callers loop over mixed implementers, so pass each what it needs through its constructor or an adapter.',
  declare:
    '{{evidence}}. Declare the real parameters, or take them as a tuple type parameter, as in {{generic}}.',
  positional:
    '{{member}} accepts any arguments but reads {{parameter}} by position. Declare the parameters that it reads.',
};

export default defineRule({
  name: 'no-variadic-escape',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow untyped rest parameters that hide what a method really takes' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          allow: {
            ...NAME_LIST,
            description: 'More functions and methods that may take anything; `*` is a wildcard.',
          },
        },
      },
    ],
    defaultOptions: [{ allow: [] }],
    messages,
  },
  smell: variadicEscapes,
  remedies: forVariadic,
  describe,
});

function describe({ name, parameter, onContract }: VariadicFinding): Description<keyof typeof messages> {
  if (!onContract) {
    return {
      messageId: 'positional',
      data: { member: code(name), parameter: code(parameter.name.getText()) },
    };
  }
  const { contract, escapes, advice } = onContract;
  const others = escapes.slice(1).map(({ method }) => keyOf(method.member));
  const takings = takingsOf(escapes[0]).map(
    ({ who, parameters }) => `${code(who)} takes ${code(`(${parameters.join(', ')})`)}`,
  );
  const evidence = [
    `${code(`${contract.name}.${name}`)} accepts any arguments`,
    others.length > 0 ? ` (like ${codeList(others)})` : '',
    takings.length > 0 ? `, but ${list(takings)}` : ', so no call is checked',
  ].join('');
  return { messageId: advice, data: { evidence, generic: code(`${contract.name}<Args extends unknown[]>`) } };
}
