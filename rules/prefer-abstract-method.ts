import { PLACEHOLDER_DESIGNS } from '../lib/designs/placeholder.js';
import { placeholders } from '../lib/smells/stub/placeholder.js';
import { keyOf } from '../lib/syntax/members.js';
import { agree, code, namesOf } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'prefer-abstract-method',
  presets: { recommended: [], strict: [] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Require an abstract member where a base class throws until overridden' },
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
  },
  smell: placeholders,
  family: ({ base }) => base,
  evidence({ method, base, keepers }) {
    const member = code(`${base.name}.${keyOf(method.member)}`);
    return keepers.length > 0
      ? `${namesOf(keepers)} still ${agree(keepers, 'inherit')} the throw of ${member}`
      : `${member} throws unless overridden`;
  },
  designs: PLACEHOLDER_DESIGNS,
});
