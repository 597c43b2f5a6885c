import { always, eitherList, designList } from '../lib/designs/design.js';
import { reorder } from '../lib/remedies/ladder/reorder.js';
import { type ImpossibleTestFinding, impossibleTests } from '../lib/smells/ladder/impossible-test.js';
import { commonAncestors, contractOf, makesFamily } from '../lib/smells/ladder/ladder-family.js';
import { unreachableBranches, type UnreachableFinding } from '../lib/smells/ladder/unreachable.js';
import { either } from '../lib/smells/smell.js';
import { lineOf } from '../lib/syntax/walk.js';
import { code } from '../lib/words.js';
import { defineRule } from './rule.js';

const SHADOWED_DESIGNS = designList<UnreachableFinding>([
  {
    name: 'correct-test',
    when: 'An earlier branch tests for the same class.',
    suits: ({ shadowed, by }) => shadowed.kind === by.kind,
    advice: () => 'Merge the branches, or test the class you meant',
  },
  {
    name: 'reorder',
    when: 'An earlier branch tests for an ancestor.',
    suits: always,
    advice: ({ shadowed }) => `Test for ${code(shadowed.kind.name)} first`,
    writer: { title: 'Move the branch to where it can run', write: reorder },
  },
]);

const IMPOSSIBLE_DESIGNS = designList<ImpossibleTestFinding>([
  {
    name: 'correct-test',
    when: "The value's type rules the class out.",
    suits: always,
    advice: () => 'Correct the test, or the type if that is what is wrong',
  },
]);

export default defineRule({
  name: 'no-unreachable-instanceof',
  presets: { recommended: [], strict: [], defects: [] },
  meta: {
    type: 'problem',
    docs: { description: 'Disallow class tests that can never pass' },
    schema: [],
  },
  smell: either(unreachableBranches, impossibleTests),
  family: (finding, model) =>
    isShadowed(finding)
      ? (contractOf(model, finding.ladder) ?? finding.by.kind)
      : commonAncestors([finding.kind, ...finding.possible]).find(makesFamily),
  evidence: (finding) => (isShadowed(finding) ? evidenceOfShadowed(finding) : evidenceOfImpossible(finding)),
  designs: eitherList(isShadowed, SHADOWED_DESIGNS, IMPOSSIBLE_DESIGNS),
});

function isShadowed(finding: UnreachableFinding | ImpossibleTestFinding): finding is UnreachableFinding {
  return 'shadowed' in finding;
}

function evidenceOfShadowed({ shadowed, by }: UnreachableFinding): string {
  const line = lineOf(by.test.node);
  const cause =
    shadowed.kind === by.kind
      ? `line ${line} already tests for it`
      : `the test for ${code(by.kind.name)} on line ${line} takes it`;
  return `No ${code(shadowed.kind.name)} gets here, because ${cause}`;
}

function evidenceOfImpossible({ subject, possible, kind }: ImpossibleTestFinding): string {
  const type = possible.map(({ name }) => name).join(' | ');
  return `This test never passes: ${code(subject)} is ${code(type)}, and no ${code(kind.name)}`;
}
