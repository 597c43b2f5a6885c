import { forUnreachable } from '../lib/remedies/catalogue.js';
import { type ImpossibleTestFinding, impossibleTests } from '../lib/smells/ladder/impossible-test.js';
import { commonAncestors, contractOf, makesFamily } from '../lib/smells/ladder/ladder-family.js';
import { unreachableBranches, type UnreachableFinding } from '../lib/smells/ladder/unreachable.js';
import { either } from '../lib/smells/smell.js';
import { lineOf } from '../lib/syntax/walk.js';
import { code } from '../lib/words.js';
import { defineRule, type Description } from './rule.js';

const messages = {
  shadowed:
    'No {{kind}} gets here, because the test for {{ancestor}} on line {{line}} takes it. Test for {{kind}} first.',
  impossible:
    'This test never passes: {{subject}} is {{possible}}, and no {{kind}}. Delete it, or test the value that you meant.',
  repeated:
    'No {{kind}} gets here, because line {{line}} already tests for it. Merge the branches, or test the class you meant.',
};

export default defineRule({
  name: 'no-unreachable-instanceof',
  presets: { recommended: [], strict: [], defects: [] },
  meta: {
    type: 'problem',
    docs: { description: 'Disallow class tests that can never pass' },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  smell: either(unreachableBranches, impossibleTests),
  remedies: (finding) => ('shadowed' in finding ? forUnreachable(finding) : []),
  family: (finding, model) =>
    'shadowed' in finding
      ? (contractOf(model, finding.ladder) ?? finding.by.kind)
      : commonAncestors([finding.kind, ...finding.possible]).find(makesFamily),
  describe,
});

function describe(finding: UnreachableFinding | ImpossibleTestFinding): Description<keyof typeof messages> {
  if ('possible' in finding) {
    const { subject, possible, kind } = finding;
    return {
      messageId: 'impossible',
      data: {
        subject: code(subject),
        possible: code(possible.map(({ name }) => name).join(' | ')),
        kind: code(kind.name),
      },
    };
  }
  const { shadowed, by } = finding;
  return {
    messageId: shadowed.kind === by.kind ? 'repeated' : 'shadowed',
    data: { kind: code(shadowed.kind.name), ancestor: code(by.kind.name), line: lineOf(by.test.node) },
  };
}
