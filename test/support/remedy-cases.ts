import { describe, expect, it } from 'vitest';
import { command } from './command.js';
import { compilerErrors, lostComments } from './compile.js';
import { execute } from './execute.js';
import { applyEdit, editsOf, lint } from './lint.js';
import { marked, project, read } from './project.js';

const ESCAPE = /\bas (any|unknown|never)\b|: any\b|@ts-/g;
const escapesIn = (files) => Object.values(files).join().match(ESCAPE)?.length ?? 0;
const EVERY_LADDER = {
  'interface-design/no-instanceof-ladder': [
    'error',
    { minBranches: 2, checkPartial: true, checkLists: true },
  ],
};
const isAt = (place) => (report) => `${report.file}:${report.line}` === place;

/** Checks what every edit owes: it compiles, keeps comments and behaviour, and adds no escape from the types. */
export async function expectSound(before, after, { options, changes = false } = {}) {
  expect(compilerErrors(project(after, options))).toEqual([]);
  expect(lostComments(Object.values(before), Object.values(after))).toEqual([]);
  expect(escapesIn(after)).toBeLessThanOrEqual(escapesIn(before));
  const [was, is] = [await execute(before), await execute(after)];
  if (changes) expect(is).not.toEqual(was);
  else expect(is).toEqual(was);
}

/**
 * Declares a test for each sample: the command applies the remedy at the line marked `//!`, and the result is sound,
 * has one report less, and reads as the file in `after/FOLDER/`.
 * `offered` says what ESLint does: `fix`, `suggestion` or `nothing`.
 */
export function remedyCases(remedy, samples, { folder = remedy } = {}) {
  describe(folder, () => {
    it.each(Object.entries(samples))(
      '%s',
      async (name, { code, offered, options, changes, args = [], settings }) => {
        const { files, places } = marked(code);
        const root = project(files, options);
        const setup = { preset: 'strict', config: { settings: settings ?? {}, rules: EVERY_LADDER } };
        expect(compilerErrors(root)).toEqual([]);
        const reports = await lint(root, setup);
        const report = reports.find(isAt(places[0]));
        const edited = editsOf(report ?? {}).map((edit) => ({
          ...files,
          [report.file]: applyEdit(files[report.file], edit),
        }));
        for (const each of edited) await expectSound(files, each, { options, changes });

        for (const place of places) {
          const { status, stderr } = command(root, 'refactor', place, '--to', remedy, '--write', ...args);
          expect(status, stderr).toBe(0);
        }
        const after = read(root);
        await expectSound(files, after, { options, changes });
        const count = (all) => all.filter(({ rule }) => rule === report?.rule).length;
        if (report) expect(count(await lint(root, setup))).toBeLessThan(count(reports));
        const changed = Object.entries(after).filter(([file, text]) => text !== files[file]);
        const listing = changed.map(([file, text]) => `//// ${file}\n${text}`).join('');
        await expect(listing).toMatchFileSnapshot(
          `after/${folder}/${name.replace(/\W+/g, '-').toLowerCase()}.txt`,
        );

        const isOffered =
          args.length > 0
            ? edited.length > 0
            : edited.some((each) => each[report.file] === after[report.file]);
        expect(isOffered ? (report.fix ? 'fix' : 'suggestion') : 'nothing').toBe(offered);
      },
    );
  });
}

/** Declares a test for each `[reason, words of the message, code]`: the command refuses so, and changes nothing. */
export function refusalCases(remedy, samples) {
  describe(`${remedy} refuses`, () => {
    it.each(Object.entries(samples))(
      '%s',
      async (_name, [reason, words, code, { options, args = [] } = {}]) => {
        const { files, places } = marked(code);
        const root = project(files, options);
        const before = read(root);
        const { status, stdout, stderr } = command(
          root,
          'refactor',
          places[0],
          '--to',
          remedy,
          '--write',
          '--json',
          ...args,
        );
        expect({ status, reason: JSON.parse(stdout).reason }, stderr).toEqual({ status: 1, reason });
        expect(stderr).toContain(words);
        expect(read(root)).toEqual(before);
        // Whatever ESLint offers there instead must add no error.
        const report =
          options === null ? undefined : (await lint(root, { preset: 'strict' })).find(isAt(places[0]));
        for (const edit of editsOf(report ?? {})) {
          expect(
            compilerErrors(root, { [`${root}/${report.file}`]: applyEdit(files[report.file], edit) }),
          ).toHaveLength(compilerErrors(root).length);
        }
      },
    );
  });
}
