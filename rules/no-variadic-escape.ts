import { groupBy } from '../lib/collections.js';
import { forVariadic } from '../lib/remedies/catalogue.js';
import { variadicEscapes, type VariadicFinding } from '../lib/smells/parameter/variadic.js';
import { type Taking, takingsOf } from '../lib/smells/parameter/variadic-use.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList, list } from '../lib/words.js';
import { NAME_LIST } from './options.js';
import { defineRule, type Description } from './rule.js';

const messages = {
  signature: '{{evidence}}. Declare the one signature they agree on{{command}}.',
  generic: '{{evidence}}. Make it {{generic}}{{command}}.',
  inject: '{{evidence}}. Callers loop over them, so pass each its extras through its constructor.',
  declare: '{{evidence}}. Declare the real parameters, or make it {{generic}}.',
  positional:
    'Wrong arguments to {{member}} compile, though it reads {{parameter}} by position. Declare the parameters that it reads{{command}}.',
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
  family: ({ onContract }) => onContract?.contract,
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
  // Two examples make the point, and two that differ make it best.
  const distinct = [...groupBy(takingsOf(escapes[0]), (it) => it.parameters.join()).values()];
  const takings = distinct
    .flatMap(([first]) => first ?? [])
    .slice(0, 2)
    .map(describeTaking);
  const evidence = [
    `Wrong arguments to ${code(`${contract.name}.${name}`)}`,
    others.length > 0 ? ` (and ${codeList(others)})` : '',
    ' compile',
    takings.length > 0 ? `: ${list(takings)}` : '',
  ].join('');
  return { messageId: advice, data: { evidence, generic: code(`${contract.name}<Args extends unknown[]>`) } };
}

const LONGEST_SIGNATURE = 40;

/** A long signature is cut between parameters, so that what is quoted stays true. */
function describeTaking({ who, parameters, isDeclared }: Taking): string {
  const shown = parameters.filter(
    (_, index) => index === 0 || parameters.slice(0, index + 1).join(', ').length <= LONGEST_SIGNATURE,
  );
  const text = [...shown, ...(shown.length < parameters.length ? ['…'] : [])].join(', ');
  return `${code(who)} ${isDeclared ? `takes ${code(`(${text})`)}` : `reads ${code(text)}`}`;
}
