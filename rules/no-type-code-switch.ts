import { typeCodes } from '../lib/smells/type-code-switch.js';
import { code, codeList } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  typeCode:
    '{{owner}} switches on {{field}}, which never changes, in {{methods}}. Make a class for each kind, and turn the branches into overrides.',
};

export default defineRule({
  name: 'no-type-code-switch',
  presets: { strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow a class switching on its own fixed kind in several methods' },
    schema: [],
    messages,
  },
  smell: typeCodes,
  describe: ({ owner, field, methods }) => ({
    messageId: 'typeCode',
    data: { owner: code(owner), field: code(field), methods: codeList(methods) },
  }),
});
