import fc from 'fast-check';
import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { compilerErrors, lostComments } from '../../support/compile.js';
import { execute } from '../../support/execute.js';
import { applyEdit, editsOf, eslintFor, reportsOf } from '../../support/lint.js';
import { project, read, write } from '../../support/project.js';
import { ladderSpec, programOf } from './ladder-generator.js';

// For a long run: PROPERTY_RUNS=5000 PROPERTY_SEED=7 npx vitest run ladder/generated
const numRuns = Number(process.env.PROPERTY_RUNS ?? 120);
const seed = Number(process.env.PROPERTY_SEED ?? 2026);

it(
  'keeps the results and the order of effects for every class, whichever edit is taken',
  { timeout: numRuns * 3000 },
  async () => {
    const applied = {};
    const check = async (spec) => {
      const files = programOf(spec);
      const root = project(files);
      fc.pre(compilerErrors(root).length === 0);
      const reports = reportsOf(await eslintFor(root, { preset: 'strict' }).lintFiles('main.ts'), root);
      const report = reports.find(({ rule }) => rule === 'no-instanceof-ladder');
      fc.pre(report !== undefined);

      const results = editsOf(report).map((edit) => [
        report.fix ? 'fix' : 'suggestion',
        { ...files, 'main.ts': applyEdit(files['main.ts'], edit) },
      ]);
      for (const remedy of ['method', 'visitor', 'adapter']) {
        const copy = project(files);
        const { status, stderr } = command(
          copy,
          'refactor',
          `main.ts:${report.line}`,
          '--to',
          remedy,
          '--write',
        );
        expect([0, 1], stderr).toContain(status);
        const outcome = status === 0 ? remedy : /\((.*?)\)/.exec(stderr)[1];
        if (status === 0) results.push([remedy, read(copy)]);
        else applied[`${remedy} refused: ${outcome}`] = (applied[`${remedy} refused: ${outcome}`] ?? 0) + 1;
      }
      const expected = await execute(files);
      for (const [name, after] of results) {
        const context = `${name}\n${Object.values(files).join('')}\n${Object.values(after).join('')}`;
        expect(compilerErrors(project(after)), context).toEqual([]);
        expect(lostComments(Object.values(files), Object.values(after)), context).toEqual([]);
        expect(await execute(after), context).toEqual(expected);
        if (spec.layout === 'crlf') expect(Object.values(after).join(''), context).not.toMatch(/[^\r]\n/);
        applied[name] = (applied[name] ?? 0) + 1;
      }
      // Reordering is meant to change behaviour, but it too must compile.
      for (const edit of reports
        .filter(({ rule }) => rule === 'no-unreachable-instanceof')
        .flatMap(editsOf)) {
        const text = applyEdit(files['main.ts'], edit);
        write(root, { 'main.ts': text });
        expect(compilerErrors(root), text).toEqual([]);
      }
    };
    await fc.assert(fc.asyncProperty(ladderSpec, check), {
      numRuns,
      seed,
      endOnFailure: process.env.PROPERTY_RUNS === undefined,
      includeErrorInReport: true,
    });
    if (process.env.PROPERTY_RUNS) console.table(applied);
    for (const name of ['suggestion', 'method', 'visitor', 'adapter'])
      expect(applied[name], name).toBeGreaterThan(numRuns / 10);
  },
);
