import { forUnreachable } from '../lib/remedies/catalogue.js';
import { unreachableBranches } from '../lib/smells/ladder/unreachable.js';
import { lineOf } from '../lib/syntax/walk.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  shadowed:
    'No {{kind}} gets here, because the test for {{ancestor}} on line {{line}} takes it. Test for {{kind}} first.',
  repeated:
    'No {{kind}} gets here, because line {{line}} already tests for it. Merge the branches, or test the class you meant.',
};

export default defineRule({
  name: 'no-unreachable-instanceof',
  presets: { recommended: [], strict: [], defects: [] },
  meta: {
    type: 'problem',
    docs: { description: 'Disallow class tests that an earlier test has already caught' },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  smell: unreachableBranches,
  remedies: forUnreachable,
  describe: ({ shadowed, by }) => ({
    messageId: shadowed.kind === by.kind ? 'repeated' : 'shadowed',
    data: { kind: code(shadowed.kind.name), ancestor: code(by.kind.name), line: lineOf(by.test.node) },
  }),
});
