import { eitherList } from '../lib/designs/design.js';
import { CLASS_LIST_DESIGNS, LADDER_DESIGNS, UNCHECKED_DESIGNS } from '../lib/designs/ladder.js';
import { uncheckedClaims } from '../lib/smells/ladder/claims.js';
import { type ClassListFinding, laddersAndLists } from '../lib/smells/ladder/class-lists.js';
import { type LadderFinding, type LadderOptions, USUAL_MIN_BRANCHES } from '../lib/smells/ladder/ladder.js';
import { firstOf } from '../lib/smells/smell.js';
import { code } from '../lib/words.js';
import { evidenceOfLadder, evidenceOfUnchecked, isUnchecked } from './ladder-evidence.js';
import { NAME_LIST } from './options.js';
import { defineRule } from './rule.js';

export default defineRule({
  name: 'no-instanceof-ladder',
  presets: { recommended: [], strict: [{ checkLists: true }] },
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
              'Whether to report conditions that list three or more siblings, once the same list, give or take one class, stands elsewhere too.',
          },
          checkPartial: {
            type: 'boolean',
            description: 'Whether to report ladders that take less than half of their family.',
          },
          checkErrors: {
            type: 'boolean',
            description: 'Whether to report ladders over descendants of `Error`.',
          },
        },
      },
    ],
    defaultOptions: [
      {
        minBranches: USUAL_MIN_BRANCHES,
        allowFamilies: [],
        checkErrors: false,
        checkLists: false,
        checkPartial: false,
      },
    ],
  },
  smell: (options: LadderOptions) => firstOf(laddersAndLists(options), uncheckedClaims()),
  widest: {
    minBranches: 2,
    allowFamilies: [],
    checkErrors: true,
    checkLists: true,
    checkPartial: true,
    findsAll: true,
  },
  evidence(finding) {
    if (isUnchecked(finding)) return evidenceOfUnchecked(finding);
    return isLadder(finding) ? evidenceOfLadder(finding) : evidenceOfList(finding);
  },
  designs: eitherList(
    isUnchecked,
    UNCHECKED_DESIGNS,
    eitherList(isLadder, LADDER_DESIGNS, CLASS_LIST_DESIGNS),
  ),
});

function isLadder(finding: LadderFinding | ClassListFinding): finding is LadderFinding {
  return 'ladder' in finding;
}

function evidenceOfList({ contract, lists }: ClassListFinding): string {
  const others = lists.length > 2 ? `${lists.length - 1} other places` : 'another place';
  return `This condition lists kinds of ${code(contract.name)}, and much the same list stands in ${others}`;
}
