import { visitorOf } from '../lib/model/family/family-visitor.js';
import { forClassList, forLadder } from '../lib/remedies/catalogue.js';
import { type ClassListFinding, laddersAndLists } from '../lib/smells/ladder/class-lists.js';
import { gapsOf } from '../lib/smells/ladder/coverage.js';
import { adviceForLadder } from '../lib/smells/ladder/ladder-advice.js';
import type { LadderFinding } from '../lib/smells/ladder/ladder.js';
import { code } from '../lib/words.js';
import { describeGaps, evidenceOf, GAP_MESSAGES } from './ladder-evidence.js';
import { NAME_LIST } from './options.js';
import { defineRule, type Description } from './rule.js';

const messages = {
  ...GAP_MESSAGES,
  collapse: '{{evidence}}. The branches are all the same, so collapse them{{command}}.',
  existingVisitor: "{{evidence}}. Use the family's visitor, {{visitor}}{{command}}.",
  property: '{{evidence}}. Make the constants a property of {{contract}}{{command}}.',
  method: '{{evidence}}. Move the branches into a method of {{contract}}{{command}}.',
  visitor: '{{evidence}}. Give {{contract}} a visitor, which keeps the branches here{{command}}.',
  doubleDispatch: '{{evidence}}. Use double dispatch through a visitor{{command}}.',
  adapter: "{{evidence}}. The classes are a dependency's, so wrap them in adapters{{command}}.",
  classList:
    'This condition lists kinds of {{contract}}, and {{count}} some of the same. Name what the classes share with a property{{command}}.',
};

export default defineRule({
  name: 'no-instanceof-ladder',
  presets: { recommended: [], strict: [{ minBranches: 2, checkLists: true, checkPartial: true }] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow choosing behaviour by testing a value against sibling classes' },
    fixable: 'code',
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        additionalProperties: false,
        properties: {
          minBranches: {
            type: 'integer',
            minimum: 2,
            description:
              'How many class-testing branches make a ladder. Two that name a whole family always do.',
          },
          allowFamilies: {
            ...NAME_LIST,
            description: 'Contracts whose ladders are allowed; `*` is a wildcard.',
          },
          checkLists: {
            type: 'boolean',
            description:
              'Whether to report conditions that list three or more siblings, once another such list shares two of them.',
          },
          checkPartial: {
            type: 'boolean',
            description: 'Whether to report ladders that pick a few classes out of a large family.',
          },
          checkErrors: {
            type: 'boolean',
            description: 'Whether to report ladders over descendants of `Error`.',
          },
        },
      },
    ],
    defaultOptions: [
      { minBranches: 3, allowFamilies: [], checkErrors: false, checkLists: false, checkPartial: false },
    ],
    messages,
  },
  smell: laddersAndLists,
  widest: {
    minBranches: 2,
    allowFamilies: [],
    checkErrors: true,
    checkLists: true,
    checkPartial: true,
    findsAll: true,
  },
  remedies: (finding) => ('list' in finding ? forClassList(finding) : forLadder(finding)),
  describe,
});

function describe(finding: LadderFinding | ClassListFinding): Description<keyof typeof messages> {
  const contract = code(finding.contract.name);
  if ('list' in finding) {
    const others = finding.lists.length - 1;
    return {
      messageId: 'classList',
      data: { contract, count: others > 1 ? `${others} others list` : 'another lists' },
    };
  }
  const { ladder, gaps } = finding;
  const [advice] = adviceForLadder(finding.contract, ladder);
  if (gaps || advice === 'addBranch') return describeGaps(finding, gaps ?? gapsOf(finding.contract, ladder));
  const visitor = code(visitorOf(finding.contract)?.name ?? '');
  return { messageId: advice, data: { evidence: evidenceOf(finding), contract, visitor } };
}
