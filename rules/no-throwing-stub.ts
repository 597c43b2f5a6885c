import { STUB_DESIGNS } from '../lib/designs/stub.js';
import { holderName } from '../lib/model/family/declarations.js';
import { type StubFinding, stubs } from '../lib/smells/stub/stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code, subjectFor } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-throwing-stub',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: "Disallow fulfilling a contract's member only by throwing" },
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          ...ALLOW_CLASSES.properties,
          checkEveryThrow: {
            type: 'boolean',
            description: "Whether to report the program's own errors, states and stand-ins too.",
          },
          oncePerClass: {
            type: 'boolean',
            description: "Give a class's stubs of one contract one report, at the first.",
          },
        },
      },
    ],
    defaultOptions: [{ allowClasses: [], checkEveryThrow: false, oncePerClass: false }],
  },
  smell: stubs,
  widest: { allowClasses: [], checkEveryThrow: true, oncePerClass: false },
  evidence,
  designs: STUB_DESIGNS,
});

function evidence({ method, contract, isOptional, overridesCode, others }: StubFinding): string {
  const who = subjectFor(holderName(method.member));
  const member = code(`${contract.name}.${keyOf(method.member)}`);
  const alike = others > 0 ? `, like ${others} more of its members` : '';
  if (isOptional) return `${who} defines the optional ${member} only to throw${alike}`;
  if (overridesCode) return `${who} overrides ${member} only to throw${alike}`;
  return `${who} promises ${member} but only throws${alike}`;
}
