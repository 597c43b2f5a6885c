// npm run corpus -- [--strict | --edits | --refactor | --behaviour] [--verbose] [PACKAGE...]
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs, promisify } from 'node:util';
import { layOut, PACKAGES } from './layout.js';

const MODES = ['strict', 'edits', 'refactor', 'behaviour'];
const flags = [...MODES, 'verbose', 'worker'].map((name) => [name, { type: 'boolean' }]);
const { values, positionals } = parseArgs({ options: Object.fromEntries(flags), allowPositionals: true });
const mode = MODES.find((name) => values[name]) ?? 'score';
const check = await import(`./${mode}.js`);

if (values.worker) {
  const [name, part, parts] = positionals;
  const isMine = (_, index) => index % Number(parts) === Number(part);
  console.log(JSON.stringify(await check.measure(layOut(name), { name, isMine })));
} else {
  const names = positionals.length > 0 ? positionals : (check.packages ?? Object.keys(PACKAGES));
  const unknown = names.find((name) => !(name in PACKAGES));
  if (unknown) throw new Error(`The corpus has no ${unknown}. It has ${Object.keys(PACKAGES).join(', ')}.`);
  names.forEach(layOut);
  // A process for each package gives its memory back. A check that compiles for every finding shares them out too.
  const parts = check.isDivisible ? availableParallelism() : 1;
  const jobs = names.flatMap((name) => Array.from({ length: parts }, (_, part) => ({ name, part })));
  const queue = [...jobs];
  const work = async () => {
    for (let job = queue.shift(); job; job = queue.shift()) {
      const args = [
        ...process.execArgv,
        import.meta.filename,
        '--worker',
        ...(mode === 'score' ? [] : [`--${mode}`]),
        job.name,
        job.part,
        parts,
      ];
      const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity });
      job.rows = JSON.parse(stdout).map((row) => ({ ...row, package: job.name }));
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const holds = check.summarise(
    jobs.flatMap(({ rows }) => rows),
    { names, verbose: values.verbose },
  );
  process.exitCode = holds ? 0 : 1;
}
