import { always, designList } from '../lib/designs/design.js';
import { toOverride } from '../lib/remedies/ladder/override.js';
import { type SubclassCheckFinding, subclassChecks } from '../lib/smells/ladder/subclass-check.js';
import ts from '../lib/typescript.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-subclass-check',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow a class testing `this` against its own subclass' },
    schema: [],
  },
  smell: subclassChecks,
  family: ({ base }) => base,
  evidence: ({ base, subclass }) =>
    `${code(base.name)} checks whether it is its own subclass ${code(subclass.name)}`,
  designs: designList<SubclassCheckFinding>([
    {
      name: 'inject',
      when: "The test is in a constructor, or in a field's initialiser.",
      suits: ({ member }) => ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member),
      advice: ({ subclass }) => `Let ${code(subclass.name)} pass what differs as a constructor argument`,
    },
    {
      name: 'override',
      when: 'It is anywhere else.',
      suits: always,
      advice: ({ subclass }) => `Move that case into an override in ${code(subclass.name)}`,
      writer: { title: 'Replace the test with an override', write: toOverride },
    },
  ]),
});
