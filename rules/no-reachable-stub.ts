import { unique } from '../lib/collections.js';
import { always, designList } from '../lib/designs/design.js';
import { describeCaller } from '../lib/model/calls/callees.js';
import { holderName } from '../lib/model/family/declarations.js';
import { type ReachableStubFinding, reachableStubs } from '../lib/smells/stub/reachable-stub.js';
import type { Contradiction } from '../lib/smells/stub/stub-defect.js';
import { callOf } from '../lib/syntax/expressions.js';
import { isIdentifier } from '../lib/syntax/identifiers.js';
import { keyOf } from '../lib/syntax/members.js';
import { agree, code, codeList, subjectFor } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-reachable-stub',
  presets: { defects: [] },
  supersedes: 'no-throwing-stub',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow forgotten overrides, and stubs that their own class calls' },
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
  },
  smell: reachableStubs,
  evidence,
  designs: designList<ReachableStubFinding>([
    {
      name: 'implement',
      when: 'Always.',
      suits: always,
      advice({ inherited, contradiction }) {
        const which = inherited && inherited.forgotten.length > 1 ? 'them' : 'it';
        const where =
          inherited && isIdentifier(inherited.heir.name) ? ` in ${code(inherited.heir.name)}` : '';
        return `Implement ${which}${where}${contradiction?.flag ? ', or correct the flag' : ''}`;
      },
    },
  ]),
});

function evidence({ member, contradiction, inherited }: ReachableStubFinding): string {
  if (!inherited)
    return `${code(`${holderName(member)}.${keyOf(member)}`)} only throws${despite(contradiction, 'it')}`;
  const { heir, forgotten } = inherited;
  const names = unique(forgotten.map(({ base, method }) => `${base.name}.${keyOf(method.member)}`));
  const isTagged = forgotten.some(({ method }) => !method.body);
  const what = isTagged
    ? `${names.length > 1 ? 'are' : 'is'} tagged \`@abstract\``
    : `only ${agree(names, 'throw')}`;
  const used = names.length > 1 ? code(keyOf(member)) : 'it';
  return `${subjectFor(heir.name)} does not override ${codeList(names)}, which ${what}${despite(contradiction, used)}`;
}

function despite(contradiction: Contradiction | undefined, used: string): string {
  if (!contradiction) return '';
  const { use, flag } = contradiction;
  if (flag !== undefined)
    return `, although its ${code(flag)} lets ${describeCaller(use)} through to ${used}`;
  return `, and ${describeCaller(use)} ${callOf(use) ? 'calls' : 'uses'} ${used}`;
}
