import { holderName } from '../lib/model/family/promises.js';
import { forNarrowedParameter } from '../lib/remedies/catalogue.js';
import { narrowedParameters } from '../lib/smells/parameter/narrowed-parameter.js';
import { annotationOf, keyOf } from '../lib/syntax/members.js';
import type ts from '../lib/typescript.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  narrowed:
    '{{who}} declares only {{narrow}}, but {{promise}} lets {{wide}} in{{others}}. Accept it all, or give {{contract}} a type parameter{{command}}.',
  foreign:
    '{{who}} declares only {{narrow}}, but {{promise}} lets {{wide}} in{{others}}. Accept it all, and test for what you need.',
  required:
    '{{who}} needs {{parameter}}, but {{promise}} lets callers pass nothing{{others}}. Handle its absence, or require it in {{contract}}.',
};

export default defineRule({
  name: 'no-narrowed-parameter',
  presets: { strict: [{ onlyUnguarded: false }], defects: [{ onlyUnguarded: true }] },
  meta: {
    type: 'problem',
    docs: { description: 'Disallow methods that accept less than their contract promises' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          onlyUnguarded: {
            type: 'boolean',
            description: 'Report only a value that callers may leave out and the method uses unguarded.',
          },
        },
      },
    ],
    defaultOptions: [{ onlyUnguarded: false }],
    messages,
  },
  smell: narrowedParameters,
  remedies: forNarrowedParameter,
  describe: ({ method, parameter, contract, promised, isOnlyRequired, others }) => ({
    messageId: isOnlyRequired ? 'required' : contract.origin === 'own' ? 'narrowed' : 'foreign',
    data: {
      promise: code(`${contract.name}.${keyOf(method.member)}`),
      contract: code(contract.name),
      who: code(holderName(method.member)),
      parameter: code(parameter.name.getText()),
      wide: typeOf(promised),
      narrow: typeOf(parameter),
      others: others > 0 ? `, and ${others} more parameters narrow it too` : '',
    },
  }),
});

function typeOf(parameter: ts.ParameterDeclaration): string {
  return code(annotationOf(parameter)?.getText().replace(/\s+/g, ' ') ?? 'anything');
}
