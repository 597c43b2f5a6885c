import fs from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import parser from '@typescript-eslint/parser';
import { family, ladder } from '../support/generated.js';
import { eslintFor, lint, reportsOf } from '../support/lint.js';
import { filesOf, OPTIONS, project, write } from '../support/project.js';
import { QUIET_LADDER, SHAPES } from '../support/samples.js';

const STORE = 'export interface Store { read(): void; write(): void }\n';
const BUNDLE =
  'import type { Store } from "./store.js";\nexport class Bundle implements Store { read() {} write() { throw new Error("read-only"); } }\n';
const DISK =
  'import type { Store } from "./store.js";\nexport class Disk implements Store { read() {} write() {} }\n';
const places = (reports) => reports.map(({ file, line, rule }) => `${file}:${line} ${rule}`).sort();

afterEach(() => vi.unstubAllEnvs());

describe.each(['plain', 'typed'])('with the %s parser', (kind) => {
  it('reads a solution-style config, its references and their paths', async () => {
    const composite = { ...OPTIONS, noEmit: false, composite: true, outDir: 'out' };
    const root = project({
      'tsconfig.json': JSON.stringify({
        files: [],
        references: [{ path: 'tsconfig.app.json' }, { path: 'core' }],
      }),
      'tsconfig.app.json': JSON.stringify({
        compilerOptions: { ...composite, paths: { '@core/*': ['./core/*'] } },
        include: ['app'],
        references: [{ path: 'core' }],
      }),
      'core/tsconfig.json': JSON.stringify({ compilerOptions: composite }),
      'core/store.ts': STORE,
      'app/bundle.ts': BUNDLE.replace('./store.js', '@core/store'),
    });
    expect(places(await lint(root, { parser: kind }))).toEqual(['app/bundle.ts:2 no-throwing-stub']);
  });

  it('sees the disk change between two lints in one process', async () => {
    const root = project({ 'store.ts': STORE, 'bundle.ts': BUNDLE });
    const eslint = eslintFor(root, { parser: kind });
    const advice = async (text = BUNDLE) =>
      reportsOf(await eslint.lintText(text, { filePath: 'bundle.ts' }), root).map((it) => it.messageId);
    expect(await advice()).toEqual(['drop']);
    write(root, { 'disk.ts': DISK });
    expect(await advice()).toEqual(['segregate']);
    write(root, { 'store.ts': STORE.replace('write()', 'write?()') });
    expect(await advice()).toEqual(['omit']);
    write(root, { 'store.ts': STORE });
    expect(await advice(BUNDLE.replace('throw new Error("read-only");', ''))).toEqual([]);
    fs.rmSync(`${root}/disk.ts`);
    expect(await advice()).toEqual(['drop']);
  });

  it('does not let the unsaved text of one file into the reports of another', async () => {
    const root = project({ 'store.ts': STORE, 'bundle.ts': BUNDLE, 'disk.ts': DISK });
    const eslint = eslintFor(root, { parser: kind });
    await eslint.lintText(BUNDLE.replace('Bundle', 'Disk'), { filePath: 'disk.ts' });
    expect(reportsOf(await eslint.lintFiles('bundle.ts'), root).map((it) => it.messageId)).toEqual([
      'segregate',
    ]);
  });

  it('gives a file the same reports alone, and in any company and order', async () => {
    const ladder = (index) =>
      `import { Circle, Line, type Shape, Square } from "./shapes.js";\n${QUIET_LADDER.replace('size', `size${index}`)}`;
    const files = {
      ...filesOf({ 'shapes.ts': SHAPES }),
      'a.ts': ladder(1),
      'b.ts': ladder(2),
      'store.ts': STORE,
      'bundle.ts': BUNDLE,
      'disk.ts': DISK,
    };
    const names = Object.keys(files);
    const byFile = (reports) => reports.toSorted((a, b) => a.file.localeCompare(b.file));
    const together = byFile(await lint(project(files), { parser: kind, preset: 'strict' }));
    const [alone, backwards, root] = [[], [], project(files)];
    for (const name of names)
      alone.push(...(await lint(project(files), { parser: kind, preset: 'strict' }, [name])));
    for (const name of names.toReversed())
      backwards.push(...(await lint(root, { parser: kind, preset: 'strict' }, [name])));
    expect(together).toHaveLength(3);
    expect(byFile(alone)).toEqual(together);
    expect(byFile(backwards)).toEqual(together);
  });
});

it('does not take the one-file program of a second lint in CI for the project', async () => {
  vi.stubEnv('CI', 'true');
  const root = project({ 'store.ts': STORE, 'bundle.ts': BUNDLE, 'disk.ts': DISK });
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser, parserOptions: { project: './tsconfig.json', tsconfigRootDir: root } },
  };
  const [first, second] = [await lint(root, { config }), await lint(root, { config })];
  expect(first.map((it) => it.messageId)).toEqual(['segregate']);
  expect(second).toEqual(first);
});

it('goes by the options of the tsconfig, not those that the parser adds in CI', async () => {
  vi.stubEnv('CI', 'true');
  const root = project(`${SHAPES.replaceAll('export ', '')}\n${QUIET_LADDER}`);
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser, parserOptions: { project: './tsconfig.json', tsconfigRootDir: root } },
  };
  const [plain, typed] = [await lint(root), await lint(root, { config })];
  expect(plain[0].suggestions).toHaveLength(4);
  expect(typed).toEqual(plain);
});

it.each([
  ['bad JSON', '{ "compilerOptions": { "strict": tru', /^tsconfig\.json cannot be read: .*\(line 1\)/],
  ['a circular base', '{ "extends": "./tsconfig.json" }', /^tsconfig\.json cannot be read: Circularity/],
])('says once that a tsconfig with %s cannot be read', async (_name, text, message) => {
  const root = project({
    'tsconfig.json': text,
    'store.ts': STORE,
    'bundle.ts': `${BUNDLE}${SHAPES}\n${QUIET_LADDER}`,
  });
  expect((await lint(root)).map((it) => it.message)).toEqual([expect.stringMatching(message)]);
});

it('goes on to a file of the project after one that its tsconfig leaves out', async () => {
  const root = project({
    'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS, include: ['src'] }),
    'script.ts': BUNDLE.replace('./store', './src/store'),
    'src/store.ts': STORE,
    'src/bundle.ts': BUNDLE,
  });
  const eslint = eslintFor(root);
  const results = [...(await eslint.lintFiles('script.ts')), ...(await eslint.lintFiles('src/bundle.ts'))];
  expect(places(reportsOf(results, root))).toEqual([
    'script.ts:2 no-throwing-stub',
    'src/bundle.ts:2 no-throwing-stub',
  ]);
});

it('stays silent on a contract that cannot be resolved', async () => {
  expect(
    await lint(project({ 'bundle.ts': `${BUNDLE}export const wrong: number = "";\n` }), { preset: 'strict' }),
  ).toEqual([]);
});

it('opens no project for a file without a candidate', async () => {
  // Opening it would report the broken config.
  const root = project({
    'tsconfig.json': '{',
    'plain.ts': 'export class A { f(x: unknown) { return x instanceof A ? Math.max(1, 2) : 0; } }\n',
  });
  expect(await lint(root)).toEqual([]);
});

it.each([
  [{ rules: { 'interface-design/no-instanceof-ladder': ['error', { minBranches: 1 }] } }, 'should be >= 2'],
  [{ rules: { 'interface-design/no-throwing-stub': ['error', { allow: [] }] } }, 'additional properties'],
  [{ settings: { 'interface-design': { closedworld: true } } }, 'must be { closedWorld: true }'],
])('refuses the config %j', async (config, words) => {
  await expect(lint(project({ 'store.ts': STORE }), { config })).rejects.toThrow(words);
});

describe('in a file that much code imports', () => {
  const padding = { 'padding.ts': `import './main.js';\n/* ${'-'.repeat(200_000)} */\n` };
  const hidden = (family(3) + ladder(3)).replaceAll('export ', '');

  it.each([
    ['a family that stays in its file gets a suggestion', 'export const one = pickK0(new K0());', true],
    ['one in an exported type is left to the command', 'export const all: KBase[] = [];', false],
  ])('%s', async (_name, exported, isSuggested) => {
    const [report] = await lint(project({ ...padding, 'main.ts': hidden + exported }), {}, ['main.ts']);
    expect(report.suggestions.some(({ desc }) => !desc.includes('exhaustive'))).toBe(isSuggested);
    expect(report.message.includes('interface-design refactor')).toBe(!isSuggested);
  });
});
