import { eitherList } from '../lib/designs/design.js';
import { ORPHAN_DESIGNS, STUB_DESIGNS } from '../lib/designs/stub.js';
import { holderName } from '../lib/model/family/declarations.js';
import { either } from '../lib/smells/smell.js';
import { orphanStubs, type OrphanFinding } from '../lib/smells/stub/orphan.js';
import { type StubFinding, type StubOptions, stubs } from '../lib/smells/stub/stub.js';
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
  smell: (options: StubOptions) => either(stubs(options), orphanStubs(options)),
  widest: { allowClasses: [], checkEveryThrow: true, oncePerClass: false },
  evidence: (finding) => (isStubFinding(finding) ? evidence(finding) : evidenceOfOrphan(finding)),
  designs: eitherList(isStubFinding, STUB_DESIGNS, ORPHAN_DESIGNS),
});

function isStubFinding(finding: StubFinding | OrphanFinding): finding is StubFinding {
  return 'method' in finding;
}

function evidenceOfOrphan({ member, specifier }: OrphanFinding): string {
  const name = code(`${holderName(member)}.${keyOf(member)}`);
  return `${name} says that it is unfinished, and its contract in ${code(specifier)} does not resolve`;
}

function evidence({ method, contract, isOptional, overridesCode, others }: StubFinding): string {
  const who = subjectFor(holderName(method.member));
  const member = code(`${contract.name}.${keyOf(method.member)}`);
  const alike = others > 0 ? `, like ${others} more of its members` : '';
  if (isOptional) return `${who} defines the optional ${member} only to throw${alike}`;
  if (overridesCode) return `${who} overrides ${member} only to throw${alike}`;
  return `${who} promises ${member} but only throws${alike}`;
}
