// The share of each `strict` rule's reports that the labels accept.
import { share } from './labels.js';
import { judge, measure as lint, RECOMMENDED } from './score.js';

export async function measure(root) {
  return (await lint(root, { preset: 'strict' })).filter(({ rule }) => !RECOMMENDED.includes(rule));
}

export function summarise(reports, { verbose }) {
  const table = {};
  for (const { rule, outcome } of judge(reports, verbose)) {
    table[rule] ??= { right: 0, wrong: 0, either: 0, unlabelled: 0 };
    table[rule][outcome]++;
    table[rule].accepted = share(table[rule].right, table[rule].right + table[rule].wrong);
  }
  console.table(table);
  return Object.values(table).every(({ accepted }) => accepted >= 0.9);
}
