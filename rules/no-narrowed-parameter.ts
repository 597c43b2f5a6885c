import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { holderName } from '../lib/model/members.js';
import { forNarrowedParameter } from '../lib/remedies/catalogue.js';
import { narrowedParameters } from '../lib/smells/narrowed-parameter.js';
import { annotationOf, keyOf } from '../lib/syntax/members.js';
import ts from '../lib/typescript.js';
import { code } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  narrowed:
    '{{promise}} accepts {{wide}}, but {{who}} declares only {{narrow}}{{others}}. Accept it all, or give {{contract}} a type parameter{{command}}.',
  foreign:
    '{{promise}} accepts {{wide}}, but {{who}} declares only {{narrow}}{{others}}. Accept it all, and test for what you need.',
  required:
    '{{promise}} lets callers pass nothing for {{parameter}}, but {{who}} does not{{others}}. Handle its absence, or require it in {{contract}}.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-narrowed-parameter',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow methods that accept less than their contract promises',
      recommended: false,
    },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(
      context,
      narrowedParameters,
      forNarrowedParameter,
      ({ method, parameter, contract, promised, isOnlyRequired, others }) => ({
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
    );
  },
});

function typeOf(parameter: ts.ParameterDeclaration): string {
  return code(annotationOf(parameter)?.getText().replace(/\s+/g, ' ') ?? 'anything');
}
