import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { filesOf, project, write } from '../../support/project.js';
import { commitAll, git, HAMSTER, PETS } from '../report/run.js';
import { configWith, consumer, ESLINT, mustRun, PARSER, run, SAMPLE, TYPESCRIPT } from './consumer.js';

/** A rule that notes each file that ESLint really lints. */
const COUNTER = `{ plugins: { count: { rules: { count: { create: ({ filename }) => (console.error('linted', filename), {}) } } } }, rules: { 'count/count': 'error' } }`;
const GATED = {
  ...filesOf(PETS),
  'tsconfig.json': SAMPLE['tsconfig.json'],
  'package.json': '{ "type": "module" }',
  'eslint.config.js': configWith({}, COUNTER).replace('recommended', 'defects'),
};

it.each(['eslint@9', ESLINT])(
  'gives the reports of a cold run under --cache and --concurrency, with %s',
  (version) => {
    const { folder, eslint } = consumer([version, TYPESCRIPT, PARSER]);
    const app = folder({ ...GATED, 'score.test.ts': 'import "./score.js";\n' });
    expect(eslint(app, '--cache')).toMatchObject({ status: 0, stderr: expect.stringContaining('score.ts') });
    write(app, { 'README.md': 'Pets', 'score.test.ts': 'import "./pets.js";\n' });
    expect(eslint(app, '--cache').stderr.match(/[\w.]+$/gm)).toEqual(['score.test.ts']);
    write(app, HAMSTER);
    const { reports } = eslint(app);
    expect(reports).toHaveLength(1);
    expect(eslint(app, '--cache').reports).toEqual(reports);
    expect(eslint(app, '--concurrency', '2').reports).toEqual(reports);
  },
);

it('stops a commit with the hook of docs/ci.md', () => {
  const [, hook] = /```sh\n(#!\/bin\/sh[^]*?)```/.exec(
    fs.readFileSync(path.resolve(import.meta.dirname, '../../../docs/ci.md'), 'utf8'),
  );
  const app = commitAll(consumer([TYPESCRIPT]).folder(filesOf(PETS)));
  fs.writeFileSync(`${app}/.git/hooks/pre-commit`, hook, { mode: 0o755 });
  git(app, 'commit', '--allow-empty', '--message', 'Nothing new');
  write(app, HAMSTER);
  expect(() => commitAll(app)).toThrow('`Hamster` has no branch');
});

it('runs without being installed, beside ESLint 8 and TypeScript 4', () => {
  const compilerOptions = {
    target: 'es5',
    lib: ['es2017'],
    moduleResolution: 'node',
    importsNotUsedAsValues: 'remove',
    types: [],
  };
  const root = project({ ...SAMPLE, 'tsconfig.json': JSON.stringify({ compilerOptions }) }, null);
  mustRun(root, 'npm', 'install', '--prefer-offline', '--no-audit', 'eslint@8', 'typescript@4.9');
  mustRun(
    root,
    'npx',
    '--yes',
    '--prefer-offline',
    `file:${inject('tarball')}`,
    'refactor',
    'bundle.ts:4',
    '--write',
  );
  expect(fs.readFileSync(`${root}/store.ts`, 'utf8')).not.toContain('write(): void }');
  mustRun(root, 'npx', 'tsc', '--noEmit');
});

it('says what it needs under too old a TypeScript', () => {
  const { root, bin } = consumer(['--legacy-peer-deps', 'typescript@4.9']);
  expect(run(root, bin('interface-design'), 'report')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^[^\n]*needs TypeScript 5.0.4 or later, and found 4.9[^\n]*\n$/),
  });
});

it('installs from the tarball without a warning, and runs under the name that messages give', () => {
  const root = project({}, null);
  expect(
    run(root, 'npm', 'install', '--prefer-offline', '--no-audit', inject('tarball')).stderr,
  ).not.toContain('prepare');
  expect(mustRun(root, 'npx', '--no', '--', 'eslint-plugin-interface-design', '--version')).toMatch(/^\d/);
});

it('formats new code with Biome', () => {
  const { folder, bin } = consumer([TYPESCRIPT, '@biomejs/biome@2']);
  const app = folder({
    ...GATED,
    'biome.json': '{ "javascript": { "formatter": { "semicolons": "asNeeded" } } }',
  });
  fs.rmSync(`${app}/eslint.config.js`);
  mustRun(app, bin('biome'), 'format', '--write', '.');
  mustRun(app, bin('interface-design'), 'refactor', 'score.ts:3', '--to', 'visitor', '--write');
  mustRun(app, bin('biome'), 'format', '.');
});

it("formats new code with Prettier under Yarn's Plug'n'Play", () => {
  const yarn = consumer([TYPESCRIPT, '@yarnpkg/cli-dist@4']).bin('yarn');
  const devDependencies = {
    'eslint-plugin-interface-design': `file:${inject('tarball')}`,
    prettier: '3',
    typescript: '5',
  };
  const registry = mustRun('.', 'npm', 'config', 'get', 'registry').trim();
  const settings = {
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
  const root = project({
    ...filesOf(PETS),
    'package.json': JSON.stringify({ devDependencies }),
    '.yarnrc.yml': JSON.stringify(settings),
    'yarn.lock': '',
    '.prettierrc': '{ "semi": false }',
  });
  mustRun(root, yarn, 'install');
  mustRun(root, yarn, 'interface-design', 'refactor', 'score.ts:3', '--to', 'method', '--write');
  expect(fs.readFileSync(`${root}/pets.ts`, 'utf8')).toContain('return this.lives\n');
});
