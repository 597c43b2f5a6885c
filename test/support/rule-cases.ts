import { beforeAll, describe, expect, it } from 'vitest';
import { compilerErrors } from './compile.js';
import { lint } from './lint.js';
import { MARK, marked, project } from './project.js';

/**
 * Declares a test for each sample: the rule reports the lines marked `//!` and no others, with either parser.
 * A sample is its code, or `[code, ...messages]`, where each message is a text that its report must contain.
 */
export function ruleCases(rule, samples, { options, title = rule, mustCompile = false } = {}) {
  const cases = Object.entries(samples).map(([name, sample], index) => {
    const [text, ...messages] = [sample].flat();
    return { name, folder: `case${index}`, messages, ...marked(text) };
  });
  describe(title, () => {
    const reports = {};
    beforeAll(async () => {
      const files = cases.flatMap(({ folder, files }) =>
        Object.entries(files).map(([name, code]) => [`${folder}/${name}`, code]),
      );
      const root = project(Object.fromEntries(files), { moduleDetection: 'force' });
      if (mustCompile) expect(compilerErrors(root)).toEqual([]);
      const config = { rules: { [`interface-design/${rule}`]: ['error', ...(options ? [options] : [])] } };
      for (const parser of ['plain', 'typed']) reports[parser] = await lint(root, { parser, config });
    });
    it.each(cases.map((each) => [each.name, each]))('%s', (_name, { folder, places, messages }) => {
      const [plain, typed] = [reports.plain, reports.typed].map((all) =>
        all.filter(
          (report) => report.file.startsWith(`${folder}/`) && (report.rule === rule || report.fatal),
        ),
      );
      expect(plain.map(({ file, line }) => `${file.slice(folder.length + 1)}:${line}`).sort()).toEqual(
        [...places].sort(),
      );
      expect(typed).toEqual(plain);
      messages.forEach((message, index) => expect(plain[index].message).toContain(message));
    });
  });
}

/**
 * Declares a test for each silence that a rule's page promises. `reported` is a sample that the rule reports, and each
 * excuse maps texts of it to their replacements: so changed, the sample still compiles, and has no report.
 */
export function silenceCases(rule, reported, excuses, { options } = {}) {
  const unmarked = reported.replace(new RegExp(MARK, 'gm'), '');
  const excused = Object.entries(excuses).map(([name, changes]) => [
    `leaves alone ${name}`,
    Object.entries(changes).reduce((text, [from, to]) => {
      if (!text.includes(from)) throw new Error(`The sample for "${name}" has no ${from}.`);
      return text.replaceAll(from, () => to);
    }, unmarked),
  ]);
  if (unmarked === reported) throw new Error('The sample marks no report.');
  const samples = { 'reports the sample that has no excuse': reported, ...Object.fromEntries(excused) };
  ruleCases(rule, samples, { options, mustCompile: true });
}
