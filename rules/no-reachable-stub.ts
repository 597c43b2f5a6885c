import { unique } from '../lib/collections.js';
import { always, designList } from '../lib/designs/design.js';
import { describeCaller } from '../lib/model/calls/callees.js';
import { holderName, ownerOf } from '../lib/model/family/declarations.js';
import { type ReachableStubFinding, reachableStubs } from '../lib/smells/stub/reachable-stub.js';
import { declarationStubbedBy } from '../lib/smells/stub/stub.js';
import { callOf } from '../lib/syntax/expressions.js';
import { keyOf, type Member } from '../lib/syntax/members.js';
import ts from '../lib/typescript.js';
import { agree, code, codeList } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-reachable-stub',
  presets: { defects: [] },
  supersedes: 'no-throwing-stub',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow forgotten overrides, and stubs that the code calls' },
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
  },
  smell: reachableStubs,
  family: ({ member, forgetter }, model) =>
    forgetter ? forgetter.forgotten[0]?.base : ownerOf(model, declarationStubbedBy(model, member) ?? member),
  evidence,
  designs: designList<ReachableStubFinding>([
    {
      name: 'implement',
      when: 'Always.',
      suits: always,
      advice: ({ situation, forgetter }) =>
        forgetter
          ? `Implement ${forgetter.forgotten.length > 1 ? 'them' : 'it'} in ${code(forgetter.heir.name)}`
          : `Implement it${situation === 'unfinished' ? '' : ', or check before the call'}`,
    },
  ]),
});

function evidence({ situation, member, use, forgetter }: ReachableStubFinding): string {
  if (!forgetter) {
    const what = situation === 'unfinished' ? 'only throws that it is not implemented' : 'only throws';
    return `${code(`${holderName(member)}.${keyOf(member)}`)} ${what}${describeUse(use, member)}`;
  }
  const { heir, forgotten } = forgetter;
  const names = unique(forgotten.map(({ base, method }) => `${base.name}.${keyOf(method.member)}`));
  const isTagged = forgotten.some(({ method }) => !method.body);
  const what = isTagged
    ? `${names.length > 1 ? 'are' : 'is'} tagged \`@abstract\``
    : `only ${agree(names, 'throw')}`;
  return `${code(heir.name)} does not override ${codeList(names)}, which ${what}${describeUse(use, member, names.length)}`;
}

function describeUse(use: ts.Node, member: Member, count = 1): string {
  if (ts.isClassLike(use)) return '';
  const isUse =
    (ts.isPropertyAccessExpression(use) && use.name.text === keyOf(member)) ||
    ts.isElementAccessExpression(use);
  if (!isUse) return `, and ${describeCaller(use)} hands the object to a dependency`;
  return `, and ${describeCaller(use)} ${callOf(use) ? 'calls' : 'uses'} ${count > 1 ? code(keyOf(member)) : 'it'}`;
}
