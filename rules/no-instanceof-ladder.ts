import { visitorOf } from '../lib/model/family/family-visitor.js';
import { isWhole } from '../lib/model/family/hierarchy.js';
import { forClassList, forLadder } from '../lib/remedies/catalogue.js';
import { type ClassListFinding, laddersAndLists } from '../lib/smells/ladder/class-lists.js';
import { coverageOf, gapsOf } from '../lib/smells/ladder/coverage.js';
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
  visitor: '{{evidence}}. Give {{contract}} one visitor for its ladders{{command}}.',
  doubleDispatch: '{{evidence}}. Use double dispatch through a visitor{{command}}.',
  adapter: "{{evidence}}. The classes are a dependency's, so wrap them in adapters{{command}}.",
  exhaustive: '{{evidence}}. Mark it {{mark}}, so that a missed class is reported{{command}}.',
  exhaustiveExcept: '{{evidence}}. Add what is missing, or mark it `// exhaustive except …`{{command}}.',
  classList:
    'A new kind of {{contract}} is easily forgotten in this list of classes and {{count}} more. Name what they share with a property{{command}}.',
};

export default defineRule({
  name: 'no-instanceof-ladder',
  presets: { recommended: [], strict: [{ minBranches: 2, checkLists: true }] },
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
              'Whether to report conditions that list three or more siblings, once a family has two such lists.',
          },
          checkErrors: {
            type: 'boolean',
            description: 'Whether to report ladders over descendants of `Error`.',
          },
        },
      },
    ],
    defaultOptions: [{ minBranches: 3, allowFamilies: [], checkErrors: false, checkLists: false }],
    messages,
  },
  smell: laddersAndLists,
  widest: { minBranches: 2, allowFamilies: [], checkErrors: true, checkLists: true, findsAll: true },
  remedies: (finding) => ('list' in finding ? forClassList(finding) : forLadder(finding)),
  describe,
});

function describe(finding: LadderFinding | ClassListFinding): Description<keyof typeof messages> {
  const contract = code(finding.contract.name);
  if ('list' in finding)
    return { messageId: 'classList', data: { contract, count: finding.lists.length - 1 } };
  const { ladder, gaps } = finding;
  const [advice] = adviceForLadder(finding.contract, ladder);
  if (gaps || advice === 'addBranch') return describeGaps(finding, gaps ?? gapsOf(finding.contract, ladder));
  const coverage = isWhole(finding.contract) ? coverageOf(finding.contract, ladder) : undefined;
  return {
    messageId: advice === 'exhaustive' && coverage?.fallingThrough.length ? 'exhaustiveExcept' : advice,
    data: {
      evidence: evidenceOf(finding),
      contract,
      visitor: code(visitorOf(finding.contract)?.name ?? ''),
      mark: code(coverage?.doubtful.length ? '// exhaustive except …' : '// exhaustive'),
    },
  };
}
