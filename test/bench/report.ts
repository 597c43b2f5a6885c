import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { runESLint } from './measure.js';
import { compare } from './statistics.js';

const BIN = path.resolve(import.meta.dirname, '../../dist/lib/hosts/cli/bin.js');

/** The time of a report with its page, against the cheapest lint of the same folder: `recommended` on the plain parser. */
export function reportAgainstLint(cwd: string, folder: string, page: string, rounds: number) {
  const runReport = () => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [BIN, 'report', folder, '--html', page], {
      cwd,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    return { time: performance.now() - start };
  };
  const runs = Array.from({ length: rounds }, () => ({
    report: runReport(),
    lint: runESLint(cwd, 'plain recommended', folder),
  }));
  return compare(
    runs.map(({ report }) => report),
    runs.map(({ lint }) => lint),
  );
}
