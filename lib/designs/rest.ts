import { toPlainSignature, toSignature } from '../remedies/parameter/signature.js';
import { toTupleParameter } from '../remedies/parameter/tuple-parameter.js';
import { agreedPositions, isCalledInLoop, takingsOf } from '../smells/parameter/variadic-use.js';
import type { EscapeFinding, PositionalFinding } from '../smells/parameter/variadic.js';
import { code } from '../words.js';
import { always, designList } from './design.js';

export const GENERIC_TRAITS = { title: 'Give the contract a type parameter', isAlwaysListed: true };

const SIGNATURE_TRAITS = { title: 'Declare the real parameters', mayBeInvisible: true };

export const POSITIONAL_DESIGNS = designList<PositionalFinding>([
  {
    name: 'signature',
    when: 'A plain function reads its rest by position.',
    suits: always,
    advice: () => 'Declare the parameters that it reads',
    writer: { ...SIGNATURE_TRAITS, write: (draft, { parameter }) => toPlainSignature(draft, parameter) },
  },
]);

export const ESCAPE_DESIGNS = designList<EscapeFinding>([
  {
    name: 'signature',
    when: 'No two implementers take different things at one position.',
    suits: agreeOnOneSignature,
    advice: ({ escapes }) =>
      agreedPositions(escapes[0])?.length
        ? 'Declare the one signature they agree on'
        : 'Declare the real parameters, or delete the rest if there are none',
    writer: { ...SIGNATURE_TRAITS, write: (draft, { escapes }) => toSignature(draft, escapes) },
  },
  {
    name: 'inject',
    when: 'They differ, and callers loop over a mixture of them.',
    suits: (finding) => takeDifferentThings(finding) && isCalledInLoop(finding.escapes[0]),
    advice: () => 'Callers loop over them, so pass each its extras through its constructor',
    isFinal: true,
  },
  {
    name: 'generic',
    when: 'They declare different parameters.',
    suits: (finding) =>
      takeDifferentThings(finding) && takingsOf(finding.escapes[0]).some(({ isDeclared }) => isDeclared),
    advice: ({ contract }) => `Make it ${code(`${contract.name}<Args extends unknown[]>`)}`,
    writer: { ...GENERIC_TRAITS, write: (draft, { escapes }) => toTupleParameter(draft, escapes) },
  },
  {
    name: 'signature',
    when: 'None of these applies.',
    suits: always,
    advice: () => 'Declare the real parameters',
  },
]);

function agreeOnOneSignature({ escapes }: EscapeFinding): boolean {
  return agreedPositions(escapes[0]) !== undefined;
}

function takeDifferentThings(finding: EscapeFinding): boolean {
  return !agreeOnOneSignature(finding) && takingsOf(finding.escapes[0]).length > 1;
}
