import { randomInt } from 'node:crypto';

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const RESAMPLES = 2000;

/** The ratio of two jobs' medians, and the range that it keeps in nine of ten resamplings of the rounds. */
export function compare(runs, baseline, what = 'time') {
  const over = (rounds) =>
    median(rounds.map((it) => runs[it][what])) / median(rounds.map((it) => baseline[it][what]));
  const resampled = Array.from({ length: RESAMPLES }, () =>
    over(runs.map(() => randomInt(runs.length))),
  ).sort((a, b) => a - b);
  return { ratio: over([...runs.keys()]), range: [resampled[RESAMPLES * 0.05], resampled[RESAMPLES * 0.95]] };
}
