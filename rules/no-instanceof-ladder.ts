import { visitorOf } from '../lib/model/family-visitor.js';
import { forLadder } from '../lib/remedies/catalogue.js';
import { type LadderFinding, ladders } from '../lib/smells/ladder/ladder.js';
import { agree, code, namesOf } from '../lib/words.js';
import { NAME_LIST } from './options.js';
import { defineRule } from './rule.js';

const messages = {
  collapse: '{{evidence}}. The branches are all the same, so collapse them into one{{command}}.',
  method: '{{evidence}}. Move the branches into a method of {{contract}}{{command}}.',
  existingVisitor: '{{evidence}}. Use the visitor that the family already has, {{visitor}}{{command}}.',
  visitor: "{{evidence}}. The branches need the caller's context, so give {{contract}} a visitor{{command}}.",
  doubleDispatch:
    '{{evidence}}. Use double dispatch through a visitor, or one exchange format that every {{contract}} speaks{{command}}.',
  adapter:
    '{{evidence}}. {{contract}} is not yours to change, so choose an adapter for each class in one place{{command}}.',
};

export default defineRule({
  name: 'no-instanceof-ladder',
  presets: { recommended: [], strict: [{ minBranches: 2 }] },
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
          checkErrors: {
            type: 'boolean',
            description: 'Whether to report ladders over descendants of `Error`.',
          },
        },
      },
    ],
    defaultOptions: [{ minBranches: 3, allowFamilies: [], checkErrors: false }],
    messages,
  },
  smell: ladders,
  widest: { minBranches: 2, allowFamilies: [], checkErrors: true, checkLoneForeign: true },
  remedies: forLadder,
  describe: (finding) => ({
    messageId: finding.advice,
    data: {
      evidence: evidenceOf(finding),
      contract: code(finding.contract.name),
      visitor: code(visitorOf(finding.contract)?.name ?? ''),
    },
  }),
});

function evidenceOf({ ladder, contract, census }: LadderFinding): string {
  const [subject, family] = [code(ladder.first.path), code(contract.name)];
  if (!census) return `${subject} is tested against several kinds of ${family}`;
  const { ladders: count, kinds, fallingThrough } = census;
  const where =
    count > 1 ? `in one of ${count} ladders that a new kind must change` : 'in the only ladder over them';
  if (kinds < 2) return `${subject} is tested against several kinds of ${family} ${where}`;
  if (fallingThrough.length === 0) {
    return `${subject} is tested against ${kinds === 2 ? 'both' : `all ${kinds}`} kinds of ${family} ${where}`;
  }
  const missed = `${namesOf(fallingThrough)} ${agree(fallingThrough, 'fall')} through`;
  return `${subject} is tested against ${kinds - fallingThrough.length} of the ${kinds} kinds of ${family} ${where}, and ${missed}`;
}
