import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { buildSync } from 'esbuild';

const ESLINT = path.resolve(import.meta.dirname, '../../node_modules/eslint/bin/eslint.js');
const CONFIG = path.join(import.meta.dirname, 'variant-config.js');

/** Runs the `eslint` command on each `[folder, variant, pattern]` in turn, for several rounds, and gives each job's runs. */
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

/** With a `concurrency`, the run also counts its file-system calls. */
export function runESLint(cwd, variant, pattern = '.', concurrency) {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    [ESLINT, '--config', CONFIG, '--no-inline-config', '--concurrency', concurrency ?? 'off', pattern],
    {
      cwd,
      env: { ...process.env, BENCH_VARIANT: variant, BENCH_CALLS: concurrency },
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    },
  );
  const time = performance.now() - start;
  if (status !== 0 && status !== 1) throw new Error(`${variant} failed in ${cwd}:\n${stderr}`);
  const numbersAfter = (word) =>
    [...stderr.matchAll(new RegExp(`^${word} (\\d+)$`, 'gm'))].map(([, it]) => Number(it));
  return {
    time,
    peak: Math.max(...numbersAfter('peak')),
    calls: numbersAfter('calls').reduce((a, b) => a + b, 0),
  };
}

/** Runs one of the in-process measurements in a process of its own, compiled beforehand so that no loader is measured. */
export function inProcess(...args) {
  const { outputFiles } = buildSync({
    entryPoints: [path.join(import.meta.dirname, 'in-process.ts')],
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    write: false,
  });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', '--input-type=module', '-', ...args],
    {
      cwd: import.meta.dirname,
      input: outputFiles[0].text,
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}
