import { unique } from '../lib/collections.js';
import { describeCaller } from '../lib/model/calls/callees.js';
import { holderName, ownerOf } from '../lib/model/family/promises.js';
import { type ReachableStubFinding, reachableStubs } from '../lib/smells/stub/reachable-stub.js';
import { promiseBrokenBy } from '../lib/smells/stub/stub.js';
import { callOf } from '../lib/syntax/expressions.js';
import { keyOf, type Member } from '../lib/syntax/members.js';
import ts from '../lib/typescript.js';
import { agree, code, codeList } from '../lib/words.js';
import { ALLOW_CLASSES } from './options.js';
import { defineRule, type Description } from './rule.js';

const messages = {
  inherited: '{{heir}} does not override {{member}}, which {{only}}{{call}}. Implement {{it}} in {{heir}}.',
  unfinished: '{{member}} only throws that it is not implemented{{call}}. Implement it.',
  stub: '{{member}} only throws{{call}}. Implement it, or check before the call.',
};

export default defineRule({
  name: 'no-reachable-stub',
  presets: { defects: [] },
  supersedes: 'no-throwing-stub',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow forgotten overrides, and stubs that the code calls' },
    schema: [ALLOW_CLASSES],
    defaultOptions: [{ allowClasses: [] }],
    messages,
  },
  smell: reachableStubs,
  family: ({ member, forgetter }, model) =>
    forgetter ? forgetter.forgotten[0]?.base : ownerOf(model, promiseBrokenBy(model, member) ?? member),
  describe,
});

function describe({
  situation,
  member,
  use,
  forgetter,
}: ReachableStubFinding): Description<keyof typeof messages> {
  if (!forgetter) {
    const data = { member: code(`${holderName(member)}.${keyOf(member)}`), call: describeUse(use, member) };
    return { messageId: situation === 'unfinished' ? 'unfinished' : 'stub', data };
  }
  const { heir, forgotten } = forgetter;
  const names = unique(forgotten.map(({ base, method }) => `${base.name}.${keyOf(method.member)}`));
  const isTagged = forgotten.some(({ method }) => !method.body);
  return {
    messageId: 'inherited',
    data: {
      heir: code(heir.name),
      member: codeList(names),
      only: isTagged
        ? `${names.length > 1 ? 'are' : 'is'} tagged \`@abstract\``
        : `only ${agree(names, 'throw')}`,
      call: describeUse(use, member, names.length),
      it: names.length > 1 ? 'them' : 'it',
    },
  };
}

function describeUse(use: ts.Node, member: Member, count = 1): string {
  if (ts.isClassLike(use)) return '';
  const isUse =
    (ts.isPropertyAccessExpression(use) && use.name.text === keyOf(member)) ||
    ts.isElementAccessExpression(use);
  if (!isUse) return `, and ${describeCaller(use)} hands the object to a dependency`;
  return `, and ${describeCaller(use)} ${callOf(use) ? 'calls' : 'uses'} ${count > 1 ? code(keyOf(member)) : 'it'}`;
}
