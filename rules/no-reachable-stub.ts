import { holderName, ownerOf } from '../lib/model/family/promises.js';
import { describeReach } from '../lib/smells/stub/reach.js';
import { reachableStubs } from '../lib/smells/stub/reachable-stub.js';
import { promiseBrokenBy } from '../lib/smells/stub/stub.js';
import { keyOf } from '../lib/syntax/members.js';
import { code } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

const messages = {
  stub: '{{call}} runs into {{member}}, which only throws. Implement it, or check before the call.',
  inherited:
    '{{call}} throws for {{heir}}, which inherits the placeholder {{member}}. Implement it in {{heir}}.',
};

export default defineRule({
  name: 'no-reachable-stub',
  presets: { defects: [] },
  supersedes: 'no-throwing-stub',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow stubs and inherited placeholders that working code runs into' },
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
    messages,
  },
  smell: reachableStubs,
  family: ({ member, heir }, model) =>
    ownerOf(model, (heir ? undefined : promiseBrokenBy(model, member)) ?? member),
  describe: ({ member, heir, reach }) => ({
    messageId: heir ? 'inherited' : 'stub',
    data: {
      call: describeReach(reach),
      member: code(`${holderName(member)}.${keyOf(member)}`),
      heir: code(heir?.name ?? ''),
    },
  }),
});
