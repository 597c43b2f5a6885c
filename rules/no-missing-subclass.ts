import { designList, eitherList } from '../lib/designs/design.js';
import { GAP_DESIGNS, UNCHECKED_DESIGNS } from '../lib/designs/ladder.js';
import { uncheckedClaims } from '../lib/smells/ladder/claims.js';
import { type MissingSubclassOptions, missingSubclasses } from '../lib/smells/ladder/missing-subclass.js';
import { firstOf } from '../lib/smells/smell.js';
import { evidenceOfLadder, evidenceOfUnchecked, isUnchecked } from './ladder-evidence.js';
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
  smell: (options: MissingSubclassOptions) =>
    firstOf(missingSubclasses(options), uncheckedClaims(options.families)),
  evidence: (finding) => (isUnchecked(finding) ? evidenceOfUnchecked(finding) : evidenceOfLadder(finding)),
  designs: eitherList(isUnchecked, UNCHECKED_DESIGNS, designList(GAP_DESIGNS)),
});
