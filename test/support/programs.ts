import { describe, it } from 'vitest';
import { findProgram } from '../../scripts/programs.js';

/** Declares tests that need some programs. Without one they are skipped, unless `NO_SKIPS` is set, as `.ci/run` does. */
export function describeWith(names, title, declare) {
  const missing = names.filter((name) => !findProgram(name));
  if (missing.length === 0) return describe(title, () => declare(...names.map(findProgram)));
  const reason = `${missing.join(' and ')} cannot be found on the PATH`;
  return it(title, ({ skip }) => {
    if (process.env.NO_SKIPS) throw new Error(`This test may not be skipped, but ${reason}.`);
    process.stderr.write(`Skipped the tests of ${title}, because ${reason}.\n`);
    skip(reason);
  });
}
