import { typeCodes } from '../lib/smells/type-code-switch.js';
import { code, codeList } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  typeCode:
    'A new kind of {{owner}} must be added to {{methods}}, which all switch on its fixed {{field}}. Make a class for each kind.',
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
