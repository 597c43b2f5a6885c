import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { forUnreachable } from '../lib/remedies/catalogue.js';
import { unreachableBranches } from '../lib/smells/unreachable.js';
import { lineOf } from '../lib/syntax/walk.js';
import { code } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  shadowed:
    'No {{kind}} gets here, because the test for {{ancestor}} on line {{line}} takes it. Test for {{kind}} first.',
  repeated:
    'No {{kind}} gets here, because line {{line}} already tests for it. Merge the branches, or test the class you meant.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-unreachable-instanceof',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow class tests that an earlier test has already caught', recommended: true },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(context, unreachableBranches, forUnreachable, ({ shadowed, by }) => ({
      messageId: shadowed.kind === by.kind ? 'repeated' : 'shadowed',
      data: { kind: code(shadowed.kind.name), ancestor: code(by.kind.name), line: lineOf(by.test.node) },
    }));
  },
});
