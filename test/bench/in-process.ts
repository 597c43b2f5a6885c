// Measurements that need ESLint's own timings, or a look at the heap. Arguments: WHAT FOLDER PARSER [FILE]
import fs from 'node:fs';
import path from 'node:path';
import { eslintFor } from '../support/lint.js';
import { median } from './statistics.js';

const [what, root, parser, file] = process.argv.slice(2);
const eslint = eslintFor(root, { parser, stats: true });
const sum = (values) => values.reduce((a, b) => a + b, 0);
const ruleTime = ({ stats }) =>
  sum(Object.values(stats.times.passes[0].rules ?? {}).map(({ total }) => total));

async function edit(round, linter = eslint) {
  const filePath = path.join(root, file);
  const [result] = await linter.lintText(
    `${fs.readFileSync(filePath, 'utf8')}\nexport const edit = ${round};\n`,
    { filePath },
  );
  if (result.messages.length === 0 || result.fatalErrorCount > 0)
    throw new Error(`${file} should have reports.`);
  return { parse: result.stats.times.passes[0].parse.total, rules: ruleTime(result) };
}

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const MEASUREMENTS = {
  async rules() {
    return sum((await eslint.lintFiles('.')).map(ruleTime));
  },
  /** The two parsers take turns, so that a slow spell of the machine meets both. Each gets a text of its own. */
  async warm() {
    const typed = eslintFor(root, { parser: 'typed', stats: true });
    const edits = [];
    for (let round = 0; round < 50; round++) edits.push([await edit(round, typed), await edit(round + 0.5)]);
    const of = (pick) => median(edits.slice(10).map(pick));
    return { parse: of(([it]) => it.parse), typed: of(([it]) => it.rules), plain: of(([, it]) => it.rules) };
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
