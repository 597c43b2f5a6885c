import { beforeAll, describe, expect, it } from 'vitest';
import { lint } from './lint.js';
import { marked, project } from './project.js';

/**
 * Declares a test for each sample: the rule reports the lines marked `//!` and no others, with either parser.
 * A sample is its code, or `[code, ...messages]`, where each message is a text that its report must contain.
 */
export function ruleCases(rule, samples, { options, title = rule } = {}) {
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
