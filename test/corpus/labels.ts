import fs from 'node:fs';

/** The model-labelled verdicts: `report`, `silent`, or `either`, which is not scored. */
export const LABELS = fs
  .readFileSync(new URL('labels.tsv', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => {
    const [name, file, first, last, rule, verdict, reason] = row.split('\t');
    return { package: name, file, first: Number(first), last: Number(last), rule, verdict, reason };
  });

/** The innermost label around a report, since ladders nest. */
export function labelOf(report) {
  const isAround = (label) =>
    ['package', 'file', 'rule'].every((key) => label[key] === report[key]) &&
    report.line >= label.first &&
    report.line <= label.last;
  return LABELS.filter(isAround).reduce(
    (inner, label) => (inner?.first > label.first ? inner : label),
    undefined,
  );
}

export function show(word, row, note = '') {
  console.log(`${word}\t${row.rule}\t${row.package}/${row.file}:${row.line ?? row.first}\t${note}`);
}

export function share(part, whole) {
  return whole === 0 ? 1 : Number((part / whole).toFixed(3));
}
