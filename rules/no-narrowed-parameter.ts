import { describeCaller } from '../lib/model/calls/callees.js';
import { holderName } from '../lib/model/family/promises.js';
import { forNarrowedParameter } from '../lib/remedies/catalogue.js';
import { type DroppedArgumentFinding, droppedArguments } from '../lib/smells/parameter/dropped-argument.js';
import {
  type NarrowedParameterFinding,
  type NarrowedParameterOptions,
  narrowedParameters,
} from '../lib/smells/parameter/narrowed-parameter.js';
import { adviceForNarrowing } from '../lib/smells/parameter/narrowing-advice.js';
import { either, type Smell } from '../lib/smells/smell.js';
import { annotationOf, keyOf } from '../lib/syntax/members.js';
import type ts from '../lib/typescript.js';
import { code } from '../lib/words.js';
import { defineRule, type Description } from './rule.js';

const NARROWED = '{{who}} declares only {{narrow}}, but {{promise}} lets {{wide}} in{{others}}';
const REQUIRED = '{{who}} needs {{parameter}}, but {{promise}} lets callers pass nothing{{others}}';

const messages = {
  narrowed: `${NARROWED}. Accept it all, or give {{contract}} a type parameter{{command}}.`,
  foreign: `${NARROWED}. Accept it all, and test for what you need.`,
  widen: `${NARROWED}. Widen the parameter{{command}}.`,
  required: `${REQUIRED}. Handle its absence.`,
  require: `${REQUIRED}. Every call passes it, so require it there{{command}}.`,
  widenToAbsent: `${REQUIRED}. Widen the parameter{{command}}.`,
  dropped:
    '{{who}} leaves out {{parameter}} and calls `super` without it, although {{caller}} passes it. Take it, and pass it on.',
};

const MESSAGE_FOR = {
  require: 'require',
  widen: 'widen',
  handleAbsence: 'required',
  generic: 'narrowed',
  handle: 'foreign',
} as const;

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
  widest: { onlyUnguarded: false, findsAll: true },
  smell: (options: NarrowedParameterOptions): Smell<NarrowedParameterFinding | DroppedArgumentFinding> =>
    options.onlyUnguarded
      ? narrowedParameters(options)
      : either(narrowedParameters(options), droppedArguments),
  remedies: (finding) => ('dropped' in finding ? [] : forNarrowedParameter(finding)),
  describe: (finding) => ('dropped' in finding ? describeDropped(finding) : describeNarrowed(finding)),
});

function describeNarrowed(finding: NarrowedParameterFinding): Description<keyof typeof messages> {
  const { method, parameter, contract, promised, isOnlyRequired, others } = finding;
  const advice = adviceForNarrowing(finding);
  return {
    messageId: advice === 'widen' && isOnlyRequired ? 'widenToAbsent' : MESSAGE_FOR[advice],
    data: {
      promise: code(`${contract.name}.${keyOf(method.member)}`),
      contract: code(contract.name),
      who: code(holderName(method.member)),
      parameter: code(parameter.name.getText()),
      wide: typeOf(promised),
      narrow: typeOf(parameter),
      others: others > 0 ? `, and ${others} more parameters narrow it too` : '',
    },
  };
}

function describeDropped({
  method: { member },
  dropped,
  passedAt,
}: DroppedArgumentFinding): Description<'dropped'> {
  const who = code(`${holderName(member)}.${keyOf(member)}`);
  return {
    messageId: 'dropped',
    data: { who, parameter: code(dropped.name.getText()), caller: describeCaller(passedAt) },
  };
}

function typeOf(parameter: ts.ParameterDeclaration): string {
  return code(annotationOf(parameter)?.getText().replace(/\s+/g, ' ') ?? 'anything');
}
