import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import path from 'node:path';

const ESLINT = path.resolve(import.meta.dirname, '../../node_modules/eslint/bin/eslint.js');
const CONFIG = path.join(import.meta.dirname, 'variant-config.js');

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the `eslint` command on each `[folder, variant]` in turn, for several rounds, and gives each job's runs. */
export function interleaved(jobs, rounds) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    // Starting from another job each round keeps a drift of the machine from favouring one.
    for (const step of jobs.keys()) {
      const index = (step + round) % jobs.length;
      runs[index].push(runESLint(...jobs[index]));
    }
  }
  return runs;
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

function runESLint(cwd, variant) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [ESLINT, '--config', CONFIG, '--no-inline-config', '.'],
    {
      cwd,
      env: { ...process.env, BENCH_VARIANT: variant },
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    },
  );
  const time = performance.now() - start;
  if (status !== 0 && status !== 1) throw new Error(`${variant} failed in ${cwd}:\n${stderr}`);
  return { time, peak: Number(/^peak (\d+)$/m.exec(stderr)[1]) };
}

/** Runs one of the in-process measurements in a process of its own. */
export function inProcess(...args) {
  const script = path.join(import.meta.dirname, 'in-process.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', script, ...args], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
