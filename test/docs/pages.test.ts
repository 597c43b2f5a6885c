import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import design from 'eslint-plugin-interface-design';
import { describe, expect, it } from 'vitest';
import { REMEDY_NAMES } from '../../dist/lib/remedies/plan.js';
import { command } from '../support/command.js';
import { compilerErrors } from '../support/compile.js';
import { lint } from '../support/lint.js';
import { project, read } from '../support/project.js';

const ROOT = path.resolve(import.meta.dirname, '../..');
const textOf = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const blocksOf = (markdown) => [...markdown.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
const RULES = Object.keys(design.rules);

it.each([
  ['docs/rules', 'rule', RULES, '.md'],
  ['test/rules', 'rule', RULES, '.test.ts'],
  ['docs/remedies', 'remedy', REMEDY_NAMES, '.md'],
])('%s has a file for each %s, and no other', (folder, _, names, ending) => {
  expect(fs.readdirSync(path.join(ROOT, folder)).sort()).toEqual(names.map((name) => name + ending).sort());
});

it.each(RULES)('the page of %s reports its before, and nothing in its after', async (rule) => {
  const [before, after] = blocksOf(textOf(`docs/rules/${rule}.md`)).map((code) =>
    project({ 'main.ts': code }),
  );
  const preset = ['recommended', 'strict', 'defects'].find((it) =>
    JSON.stringify([design.configs[it]].flat().map(({ rules }) => rules)).includes(`/${rule}"`),
  );
  expect([...compilerErrors(before), ...compilerErrors(after)]).toEqual([]);
  expect((await lint(before, { preset })).map((report) => report.rule)).toContain(rule);
  expect(await lint(after, { preset: 'strict' })).toEqual([]);
});

/** Runs a page's command on the files shown before it, and expects those shown after it. Returns the outcome. */
function expectTrueExample(page) {
  const filesIn = (markdown) =>
    Object.fromEntries(blocksOf(markdown).map((code) => /^\/\/ (.*)\n([^]*)/.exec(code).slice(1)));
  const [before, args, after] = textOf(page).split(/^After `interface-design (.*)`:$/m);
  const root = project(filesIn(before));
  const { status, stdout } = command(root, ...args.split(' '), '--json');
  expect(status).toBe(0);
  expect(read(root)).toEqual({ ...filesIn(before), ...filesIn(after) });
  return JSON.parse(stdout);
}

it.each(REMEDY_NAMES)('the page of %s shows what it really does', (remedy) => {
  expect(expectTrueExample(`docs/remedies/${remedy}.md`).remedy).toBe(remedy);
});

describe('docs/refactor.md', () => {
  const page = textOf('docs/refactor.md');

  it('links to the page of every remedy', () => {
    expect(REMEDY_NAMES.filter((remedy) => !page.includes(`(remedies/${remedy}.md)`))).toEqual([]);
  });

  it('explains every reason that the command can give', () => {
    const reasons = [
      ...textOf('lib/edit/refusal.ts')
        .split('// The last two')[0]
        .matchAll(/\| '(.*)'/g),
    ].map(([, reason]) => reason);
    expect([...page.matchAll(/^\| `([a-z]+(?:-[a-z]+)?)` /gm)].map(([, reason]) => reason)).toEqual(
      expect.arrayContaining(reasons),
    );
  });
});

it('names in docs/architecture.md only files that exist', () => {
  const names = textOf('docs/architecture.md').match(/(?<=`)(lib|rules|scripts|test\/\w+)\/[a-z/.-]*(?=`)/g);
  expect(names.filter((name) => !fs.existsSync(path.join(ROOT, name)))).toEqual([]);
});

it('shows in the README a change that the command really makes', () => {
  expect(expectTrueExample('README.md').status).toBe('written');
});

it('shows in the README a report that `npm start` prints', () => {
  const output = execFileSync(process.execPath, ['scripts/start.js'], { cwd: ROOT, encoding: 'utf8' });
  const shown = /^```text\n.*\n([^]*?)^```/m.exec(textOf('README.md'))[1];
  const flat = (text) => text.replace(/\s+/g, ' ').trim();
  expect(flat(stripVTControlCharacters(output))).toContain(flat(shown));
});
