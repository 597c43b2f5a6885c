import { groupBy } from '../lib/collections.js';
import { eitherList } from '../lib/designs/design.js';
import { ESCAPE_DESIGNS, POSITIONAL_DESIGNS } from '../lib/designs/rest.js';
import { type Taking, takingsOf } from '../lib/smells/parameter/variadic-use.js';
import {
  type EscapeFinding,
  type PositionalFinding,
  variadicEscapes,
  type VariadicFinding,
} from '../lib/smells/parameter/variadic.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, codeList, list, parameterName } from '../lib/words.js';
import { NAME_LIST } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-variadic-escape',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow untyped rest parameters that hide what a method really takes' },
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
  },
  smell: variadicEscapes,
  evidence: (finding) => (isPositional(finding) ? evidenceOfPositional(finding) : evidenceOfEscape(finding)),
  designs: eitherList(isPositional, POSITIONAL_DESIGNS, ESCAPE_DESIGNS),
});

function isPositional(finding: VariadicFinding): finding is PositionalFinding {
  return 'parameter' in finding;
}

function evidenceOfPositional({ name, parameter }: PositionalFinding): string {
  return `Wrong arguments to ${code(name)} compile, though it reads ${parameterName(parameter)} by position`;
}

function evidenceOfEscape({ contract, escapes }: EscapeFinding): string {
  const others = escapes.slice(1).map(({ method }) => keyOf(method.member));
  // Two examples make the point, and two that differ make it best.
  const distinct = [...groupBy(takingsOf(escapes[0]), (it) => it.parameters.join()).values()];
  const takings = distinct
    .flatMap(([first]) => first ?? [])
    .slice(0, 2)
    .map(describeTaking);
  return [
    `Wrong arguments to ${code(`${contract.name}.${keyOf(escapes[0].method.member)}`)}`,
    others.length > 0 ? ` (and ${codeList(others)})` : '',
    ' compile',
    takings.length > 0 ? `: ${list(takings)}` : '',
  ].join('');
}

const LONGEST_SIGNATURE = 40;

/** A long signature is cut between parameters, so that what is quoted stays true. */
function describeTaking({ who, parameters, isDeclared }: Taking): string {
  const shown = parameters.filter(
    (_, index) => index === 0 || parameters.slice(0, index + 1).join(', ').length <= LONGEST_SIGNATURE,
  );
  const text = [...shown, ...(shown.length < parameters.length ? ['…'] : [])].join(', ');
  return `${who === '{…}' ? 'one object' : code(who)} ${isDeclared ? `takes ${code(`(${text})`)}` : `reads ${code(text)}`}`;
}
