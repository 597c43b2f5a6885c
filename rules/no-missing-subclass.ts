import { missingSubclasses } from '../lib/smells/ladder/missing-subclass.js';
import { describeGaps, GAP_MESSAGES } from './ladder-evidence.js';
import { NAME_LIST } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-missing-subclass',
  presets: { defects: [] },
  supersedes: 'no-instanceof-ladder',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow a ladder that claims to be complete and misses a class' },
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          families: {
            ...NAME_LIST,
            description: 'Contracts whose ladders must all be complete; `*` is a wildcard.',
          },
        },
      },
    ],
    defaultOptions: [{ families: [] }],
    messages: GAP_MESSAGES,
  },
  smell: missingSubclasses,
  describe: (finding) => describeGaps(finding, finding.gaps),
});
