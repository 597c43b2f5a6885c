import { designList } from '../lib/designs/design.js';
import { GAP_DESIGNS } from '../lib/designs/ladder.js';
import { missingSubclasses } from '../lib/smells/ladder/missing-subclass.js';
import { evidenceOfLadder } from './ladder-evidence.js';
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
  },
  smell: missingSubclasses,
  evidence: evidenceOfLadder,
  designs: designList(GAP_DESIGNS),
});
