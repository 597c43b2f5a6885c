import { always, designList } from '../lib/designs/design.js';
import { GENERIC_TRAITS } from '../lib/designs/rest.js';
import { holderName } from '../lib/model/family/declarations.js';
import { parameteriseOpaque } from '../lib/remedies/parameter/single-parameter.js';
import { type OpaqueParameterFinding, opaqueParameters } from '../lib/smells/parameter/opaque-parameter.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList, list, parameterName } from '../lib/words.js';
import { defineRule } from './rule.js';

const VERBS = { casts: 'casts it to', tests: 'tests it for', insists: 'insists on' };

export default defineRule({
  name: 'no-opaque-parameter',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow contract parameters that say nothing while implementers assume much' },
    schema: [],
  },
  smell: opaqueParameters,
  evidence({ contract, method, parameter, assumptions }) {
    const value = `${assumptions[0].how === 'insists' ? 'An empty' : 'Any'} ${parameterName(parameter)}`;
    const examples = assumptions
      .slice(0, 2)
      .map((it) => `${code(holderName(it.method.member))} ${VERBS[it.how]} ${codeList(it.names)}`);
    return `${value} compiles in ${code(`${contract.name}.${keyOf(method.member)}`)}, but ${list(examples)}`;
  },
  designs: designList<OpaqueParameterFinding>([
    {
      name: 'narrow',
      when: 'The implementers test the value for classes.',
      suits: ({ assumptions }) => assumptions[0].how === 'tests',
      advice: () => 'Give those classes a contract of their own, and take that',
    },
    {
      name: 'inject',
      when: 'Each insists on other fields of a bag of options.',
      suits: ({ assumptions }) => assumptions[0].how === 'insists',
      advice: ({ contract }) => `Give ${code(contract.name)} a type parameter, or use constructor arguments`,
    },
    {
      name: 'generic',
      when: 'Each casts the value to its own type.',
      suits: always,
      advice: ({ contract }) => `Give ${code(contract.name)} a type parameter for it`,
      writer: { ...GENERIC_TRAITS, write: parameteriseOpaque },
    },
  ]),
});
