import { forSubclassCheck } from '../lib/remedies/catalogue.js';
import { subclassChecks } from '../lib/smells/ladder/subclass-check.js';
import ts from '../lib/typescript.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const messages = {
  override:
    '{{base}} checks whether it is its own subclass {{subclass}}. Move that case into an override in {{subclass}}{{command}}.',
  argument:
    '{{base}} checks whether it is its own subclass {{subclass}}. Let {{subclass}} pass what differs as a constructor argument.',
};

export default defineRule({
  name: 'no-subclass-check',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow a class testing `this` against its own subclass' },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  smell: subclassChecks,
  remedies: forSubclassCheck,
  family: ({ base }) => base,
  describe: ({ base, subclass, member }) => ({
    messageId:
      ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member) ? 'argument' : 'override',
    data: { base: code(base.name), subclass: code(subclass.name) },
  }),
});
