import { createRule } from '../lib/eslint/create-rule.js';
import { reportEach, SHARED_MESSAGES } from '../lib/eslint/report.js';
import { byHand } from '../lib/remedies/catalogue.js';
import { typeCodes } from '../lib/smells/type-code.js';
import { code, codeList } from '../lib/words.js';

const messages = {
  ...SHARED_MESSAGES,
  typeCode:
    '{{owner}} switches on {{field}}, which never changes, in {{methods}}. Make a class for each kind, and turn the branches into overrides.',
};

export default createRule<[], keyof typeof messages>({
  name: 'no-type-code-switch',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Disallow a class switching on its own fixed kind in several methods',
      recommended: false,
    },
    schema: [],
    messages,
  },
  create(context) {
    return reportEach(context, typeCodes, byHand, ({ owner, field, methods }) => ({
      messageId: 'typeCode',
      data: { owner: code(owner), field: code(field), methods: codeList(methods) },
    }));
  },
});
