// Precision and recall of `recommended` against the labels.
import design from 'eslint-plugin-interface-design';
import { lint } from '../support/lint.js';
import { labelOf, LABELS, share, show } from './labels.js';

export const RECOMMENDED = Object.keys(design.configs.recommended.rules).map((rule) => rule.split('/')[1]);

/** The labels count every ladder, also one that picks a few. */
const EVERY_LADDER = {
  rules: { 'interface-design/no-instanceof-ladder': ['error', { checkPartial: true }] },
};

export async function measure(root, { preset = 'recommended' }) {
  const config = preset === 'recommended' ? EVERY_LADDER : {};
  return (await lint(root, { preset, config })).map(({ file, line, rule, message }) => ({
    file,
    line,
    rule,
    message,
  }));
}

/** Each report as `right`, `wrong`, `either` or `unlabelled`. A second report of one label is wrong. */
export function judge(reports, verbose) {
  const seen = new Set();
  return reports.map((report) => {
    const label = labelOf(report);
    const verdicts = { report: seen.has(label) ? 'wrong' : 'right', silent: 'wrong', either: 'either' };
    const outcome = label ? verdicts[label.verdict] : 'unlabelled';
    seen.add(label);
    if (verbose || outcome === 'wrong' || outcome === 'unlabelled') show(outcome, report, report.message);
    return { rule: report.rule, outcome, label };
  });
}

export function summarise(reports, { names, verbose }) {
  const judged = judge(reports, verbose);
  const missed = LABELS.filter(
    (label) =>
      names.includes(label.package) &&
      RECOMMENDED.includes(label.rule) &&
      label.verdict === 'report' &&
      !judged.some((it) => it.label === label),
  );
  for (const label of missed) show('missed', label, label.reason);
  const all = [...judged, ...missed.map(({ rule }) => ({ rule, outcome: 'missed' }))];
  const table = Object.fromEntries(
    [...RECOMMENDED, 'all'].map((name) => {
      const [right, wrong, missed, either, unlabelled] = [
        'right',
        'wrong',
        'missed',
        'either',
        'unlabelled',
      ].map(
        (wanted) =>
          all.filter(({ rule, outcome }) => outcome === wanted && [rule, 'all'].includes(name)).length,
      );
      const [precision, recall] = [share(right, right + wrong), share(right, right + missed)];
      return [name, { right, wrong, missed, either, unlabelled, precision, recall }];
    }),
  );
  console.table(table);
  return ['all', 'no-instanceof-ladder', 'no-throwing-stub'].every(
    (name) => table[name].precision >= 0.95 && table[name].recall >= 0.9,
  );
}
