import { forPlaceholder } from '../lib/remedies/catalogue.js';
import { placeholders } from '../lib/smells/stub/placeholder.js';
import { keyOf } from '../lib/syntax/members.js';
import { agree, code, namesOf } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

const messages = {
  abstract: '{{member}} throws unless overridden. Make it abstract{{command}}.',
  drop: '{{member}} only throws, and nothing calls it through {{base}}. Drop it from there{{command}}.',
  dropInherited:
    '{{heirs}} the throw of {{member}}, and nothing calls it through {{base}}. Drop it from there{{command}}.',
  inherited: '{{heirs}} the throw of {{member}}. Implement it there, and make it abstract.',
  forgotten: '{{heirs}} the throw of {{member}}. Implement it there.',
};

export default defineRule({
  name: 'prefer-abstract-method',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Require an abstract member where a base class throws until overridden' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
    messages,
  },
  smell: placeholders,
  remedies: forPlaceholder,
  family: ({ base }) => base,
  describe: ({ method, base, victims, advice }) => ({
    messageId: advice === 'drop' && victims.length > 0 ? ('dropInherited' as const) : advice,
    data: {
      base: code(base.name),
      member: code(`${base.name}.${keyOf(method.member)}`),
      heirs: `${namesOf(victims)} still ${agree(victims, 'inherit')}`,
    },
  }),
});
