import fc from 'fast-check';
import { expect, it } from 'vitest';
import { execute } from '../support/execute.js';
import { faultsOf, listingOf, tryEveryEdit } from './every-edit.js';
import { programOf, programSpec } from './program-generator.js';

// For a long run: PROGRAM_SECONDS=240 PROGRAM_SEED=7 npx vitest run verify/programs
const seconds = Number(process.env.PROGRAM_SECONDS ?? 0);
const seed = Number(process.env.PROGRAM_SEED ?? 2026);
const PROGRAMS_IN_CI = 30;

it(
  'keeps what a whole program does, whichever edit is taken',
  { timeout: (seconds + 300) * 1000 },
  async () => {
    const end = Date.now() + seconds * 1000;
    const tally = {};
    const count = (name) => (tally[name] = (tally[name] ?? 0) + 1);
    const faults = [];
    for (const spec of fc.sample(programSpec, { seed, numRuns: seconds ? seconds * 20 : PROGRAMS_IN_CI })) {
      if (seconds && Date.now() > end) break;
      const { files, options } = programOf(spec);
      // Some cycles do not load even before an edit.
      if (!(await execute(files, options).catch(() => undefined))) continue;
      const { attempts } = await tryEveryEdit(files, options);
      count('programs');
      for (const { name, reason } of attempts) count(reason ? `refused: ${reason}` : `applied: ${name}`);
      const [fault] = faultsOf(attempts, files);
      if (fault) faults.push(`${JSON.stringify(spec)}\n${fault}\nThe program was:\n${listingOf(files)}`);
    }
    if (seconds)
      console.table(Object.fromEntries(Object.entries({ ...tally, faults: faults.length }).sort()));
    expect(faults.length, faults.join('\n')).toBe(0);
    // Refusing everything would be safe too.
    for (const name of ['fix', 'method', 'visitor', 'union', 'abstract'])
      expect(tally[`applied: ${name}`], name).toBeGreaterThan(0);
  },
);
