import { eitherList } from '../lib/designs/design.js';
import { DROPPED_ARGUMENT_DESIGNS, NARROWED_DESIGNS } from '../lib/designs/narrowed-parameter.js';
import { describeCaller } from '../lib/model/calls/callees.js';
import { holderName } from '../lib/model/family/declarations.js';
import { type DroppedArgumentFinding, droppedArguments } from '../lib/smells/parameter/dropped-argument.js';
import {
  type NarrowedParameterFinding,
  type NarrowedParameterOptions,
  narrowedParameters,
} from '../lib/smells/parameter/narrowed-parameter.js';
import { either, type Smell } from '../lib/smells/smell.js';
import { annotationOf, keyOf } from '../lib/syntax/members.js';
import type ts from '../lib/typescript.js';
import { code, parameterName, subjectFor } from '../lib/words.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-narrowed-parameter',
  presets: { strict: [{ onlyUnguarded: false }], defects: [{ onlyUnguarded: true }] },
  meta: {
    type: 'problem',
    docs: { description: 'Disallow methods that accept less than their contract promises' },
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
  },
  widest: { onlyUnguarded: false, findsAll: true },
  smell: (options: NarrowedParameterOptions): Smell<NarrowedParameterFinding | DroppedArgumentFinding> =>
    options.onlyUnguarded
      ? narrowedParameters(options)
      : either(narrowedParameters(options), droppedArguments),
  evidence: (finding) => (isDropped(finding) ? evidenceOfDropped(finding) : evidenceOfNarrowed(finding)),
  designs: eitherList(isDropped, DROPPED_ARGUMENT_DESIGNS, NARROWED_DESIGNS),
});

function isDropped(
  finding: NarrowedParameterFinding | DroppedArgumentFinding,
): finding is DroppedArgumentFinding {
  return 'dropped' in finding;
}

function evidenceOfNarrowed(finding: NarrowedParameterFinding): string {
  const { method, parameter, contract, declared, isOnlyRequired, others } = finding;
  const who = subjectFor(holderName(method.member));
  const member = code(`${contract.name}.${keyOf(method.member)}`);
  const alike = others > 0 ? `, and ${others} more parameters narrow it too` : '';
  return isOnlyRequired
    ? `${who} needs ${parameterName(parameter)}, but ${member} lets callers pass nothing${alike}`
    : `${who} declares only ${typeOf(parameter)}, but ${member} lets ${typeOf(declared)} in${alike}`;
}

function evidenceOfDropped({ method: { member }, dropped, passedAt }: DroppedArgumentFinding): string {
  const who = code(`${holderName(member)}.${keyOf(member)}`);
  return `${who} leaves out ${parameterName(dropped)} and calls \`super\` without it, although ${describeCaller(passedAt)} passes it`;
}

function typeOf(parameter: ts.ParameterDeclaration): string {
  return code(annotationOf(parameter)?.getText().replace(/\s+/g, ' ') ?? 'anything');
}
