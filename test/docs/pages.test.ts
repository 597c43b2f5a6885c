import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import parser from '@typescript-eslint/parser';
import design from 'eslint-plugin-interface-design';
import { describe, expect, it } from 'vitest';
import { REMEDY_NAMES, RULES as DEFINITIONS } from '../../dist/rules/index.js';
import { command } from '../support/command.js';
import { compilerErrors } from '../support/compile.js';
import { lint } from '../support/lint.js';
import { project, read } from '../support/project.js';

const ROOT = path.resolve(import.meta.dirname, '../..');
const textOf = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const blocksOf = (markdown) => [...markdown.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
const RULES = Object.keys(design.rules);
const DESIGNS = [...new Set(DEFINITIONS.flatMap(({ designs }) => designs.map(({ name }) => name)))];

it.each([
  ['docs/rules', 'rule', RULES, '.md'],
  ['test/rules', 'rule', RULES, '.test.ts'],
  ['docs/remedies', 'design', DESIGNS, '.md'],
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
function expectTrueExample(page, options = {}) {
  const filesIn = (markdown) =>
    Object.fromEntries(blocksOf(markdown).map((code) => [/^\/\/ (.*)/.exec(code)[1], code]));
  const [before, args, after] = textOf(page).split(/^After `npx eslint-plugin-interface-design (.*)`:$/m);
  const root = project(filesIn(before), options);
  const { status, stdout } = command(root, ...args.split(' '), '--json');
  expect(status).toBe(0);
  // The line that names a file is pasted with it, but the command writes none into a new file.
  const written = Object.entries(filesIn(after)).map(([name, code]) => [
    name,
    name in filesIn(before) ? code : code.replace(/.*\n/, ''),
  ]);
  expect(read(root)).toEqual({ ...filesIn(before), ...Object.fromEntries(written) });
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

it.each([
  ['with', {}],
  ['without', null],
])('shows in the README a change that the command really makes, %s a tsconfig', (_, options) => {
  expect(expectTrueExample('README.md', options).status).toBe('written');
});

it.each(RULES)('the page of %s has a line of config that turns it on', async (rule) => {
  const page = textOf(`docs/rules/${rule}.md`);
  const [config] = new Function('design', `return [${/^```js\n(.*)\n```/m.exec(page)[1]}]`)(design);
  const root = project({ 'main.ts': blocksOf(page)[0] });
  const reports = await lint(root, {
    overrideConfig: [{ files: ['*.ts'], languageOptions: { parser } }, config],
  });
  expect(new Set(reports.map((report) => report.rule))).toEqual(new Set([rule]));
});

it('shows in docs/configuration.md how to switch one report off', async () => {
  const root = project({ 'main.ts': blocksOf(textOf('docs/configuration.md'))[0] });
  expect(await lint(root)).toHaveLength(1);
  expect(await lint(root, { allowInlineConfig: true })).toEqual([]);
});

it('shows in the README a report that `npm start` prints, whose command starts where that was typed', () => {
  const output = execFileSync(process.execPath, ['scripts/start.js'], {
    cwd: ROOT,
    env: { ...process.env, INIT_CWD: ROOT },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  const shown = /^```text\n.*\n([^]*?)^```/m.exec(textOf('README.md'))[1];
  const flat = (text) => text.replace(/\s+/g, ' ').trim();
  expect(flat(stripVTControlCharacters(output))).toContain(flat(shown));
  const pasted = execSync(/\(try `(.*)`\)/.exec(shown)[1], { cwd: ROOT, encoding: 'utf8', stdio: 'pipe' });
  expect(pasted).toContain('+++ b/docs/examples/store.ts');
});

it('reports the class that each further example of no-missing-subclass names', async () => {
  const examples = blocksOf(textOf('docs/rules/no-missing-subclass.md')).slice(2);
  expect(examples).toHaveLength(2);
  for (const code of examples) {
    const reports = await lint(project({ 'main.ts': code }), { preset: 'defects' });
    const [gap] = /`\w+` has no branch/.exec(code);
    expect(reports.map(({ message }) => message)).toEqual([expect.stringContaining(gap)]);
  }
});

it('lists every remedy in the help of the command', () => {
  const words = command(ROOT, 'refactor', '--help')
    .stdout.split(/--to REMEDY|--name NAME/)[1]
    .split(/[\s,]+/);
  expect(REMEDY_NAMES.filter((remedy) => !words.includes(remedy))).toEqual([]);
});

it.each(textOf('docs/choosing-a-remedy.md').split(/^### /m).slice(1))(
  'quotes in docs/choosing-a-remedy.md what the compiler says to a new class (%#)',
  (section) => {
    const [code] = blocksOf(section);
    const added = `${code}class Line extends Shape { length = 1; }\nwidth(new Line());\n`;
    expect(compilerErrors(project({ 'main.ts': code }))).toEqual([]);
    const errors = compilerErrors(project({ 'main.ts': added })).map((it) => it.replace(/^TS\d+ /, ''));
    expect(errors).toEqual(section.match(/(?<=^> ).*/gm) ?? []);
  },
);
