// Measurements that need ESLint's own timings, or a look at the heap. Arguments: WHAT FOLDER PARSER [FILE]
import fs from 'node:fs';
import path from 'node:path';
import design from 'eslint-plugin-interface-design';
import tseslint from 'typescript-eslint';
import { eslintFor } from '../support/lint.js';
import { median } from './statistics.js';

const [what, root, parser, file] = process.argv.slice(2);
const eslint = eslintFor(root, { parser, stats: true });
const sum = (values) => values.reduce((a, b) => a + b, 0);
const ruleTime = ({ stats }) =>
  sum(Object.values(stats.times.passes[0].rules ?? {}).map(({ total }) => total));

const FIRST_FUNCTION = /\)[^(){;]*\{$/m;

/** Types another number into the file, and gives the processor time of linting that. */
async function edit(round, linter = eslint) {
  const filePath = path.join(root, file);
  const text = fs.readFileSync(filePath, 'utf8').replace(FIRST_FUNCTION, `$& void ${round};`);
  const start = process.cpuUsage();
  const [result] = await linter.lintText(text, { filePath });
  const { user, system } = process.cpuUsage(start);
  if (result.fatalErrorCount > 0) throw new Error(`${file} does not parse after the edit.`);
  return { time: user + system, reports: result.messages.length };
}

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const MEASUREMENTS = {
  async rules() {
    return sum((await eslint.lintFiles('.')).map(ruleTime));
  },
  /** The linters take turns, so that a slow spell of the machine meets both. Each gets a text of its own. */
  async keystroke() {
    const idle = eslintFor(root, { parser: 'typed', preset: 'idle' });
    const ours = eslintFor(root, { parser: 'typed', config: design.configs.defects });
    const peer = eslintFor(root, {
      parser: 'typed',
      preset: 'idle',
      baseConfig: tseslint.configs.recommendedTypeChecked,
    });
    const edits = [];
    for (let round = 0; round < 30; round++)
      edits.push([await edit(round, idle), await edit(round + 0.25, ours), await edit(round + 0.5, peer)]);
    if (edits.some(([, it]) => it.reports === 0)) throw new Error(`${file} should have reports.`);
    const [baseline, time, peerTime] = [0, 1, 2].map((side) =>
      median(edits.slice(10).map((it) => it[side].time)),
    );
    return { baseline: baseline / 1000, ratio: time / baseline, peer: peerTime / baseline };
  },
  async edits() {
    const heaps = [];
    for (let round = 1; round <= 500; round++) {
      await edit(round);
      if (round === 50 || round === 500) heaps.push(heap());
    }
    return heaps[1] / heaps[0];
  },
  async projects() {
    await eslint.lintFiles('.');
    return heap();
  },
};

console.log(JSON.stringify(await MEASUREMENTS[what]()));
