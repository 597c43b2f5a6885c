import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { layOut } from '../corpus/layout.js';
import { compare } from './statistics.js';

const BIN = path.resolve(import.meta.dirname, '../../dist/lib/hosts/cli/bin.js');
const TSC = path.resolve(import.meta.dirname, '../../node_modules/typescript/bin/tsc');

/** A ladder whose family is used all over its package, so that most of the package is compiled again. */
const PACKAGE = 'legend-graph';
const LADDER = 'src/graph-manager/action/changeDetection/ComputeObserveHelper.ts:110';

/** The time that the command takes to plan and verify a change, against that of `tsc --noEmit` on the same project. */
export function commandAgainstCompiler(rounds) {
  const cwd = layOut(PACKAGE);
  const run = (...args) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    return { time: performance.now() - start, status, stderr };
  };
  const runs = Array.from({ length: rounds }, () => [
    run(BIN, 'refactor', LADDER, '--to', 'visitor'),
    run(TSC, '--noEmit'),
  ]);
  const [command, compiler] = [0, 1].map((side) => runs.map((it) => it[side]));
  // A refusal may come before anything is compiled.
  if (command[0].status !== 0) throw new Error(command[0].stderr);
  return compare(command, compiler);
}
