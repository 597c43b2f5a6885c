import { eitherList } from '../lib/designs/design.js';
import { CLASS_LIST_DESIGNS, LADDER_DESIGNS } from '../lib/designs/ladder.js';
import { type ClassListFinding, laddersAndLists } from '../lib/smells/ladder/class-lists.js';
import type { LadderFinding } from '../lib/smells/ladder/ladder.js';
import { code } from '../lib/words.js';
import { evidenceOfLadder } from './ladder-evidence.js';
import { NAME_LIST } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-instanceof-ladder',
  presets: { recommended: [], strict: [{ minBranches: 2, checkLists: true, checkPartial: true }] },
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow choosing behaviour by testing a value against sibling classes' },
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
  evidence: (finding) => (isLadder(finding) ? evidenceOfLadder(finding) : evidenceOfList(finding)),
  designs: eitherList(isLadder, LADDER_DESIGNS, CLASS_LIST_DESIGNS),
});

function isLadder(finding: LadderFinding | ClassListFinding): finding is LadderFinding {
  return 'ladder' in finding;
}

function evidenceOfList({ contract, lists }: ClassListFinding): string {
  const others = lists.length > 2 ? `${lists.length - 1} others list` : 'another lists';
  return `This condition lists kinds of ${code(contract.name)}, and ${others} some of the same`;
}
