import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { link } from '../../repository/post-office.js';
import { compilerErrors } from '../../support/compile.js';
import { filesOf, project, write } from '../../support/project.js';
import { QUIET_LADDER, SHAPES } from '../../support/samples.js';
import {
  configWith,
  consumer,
  ESLINT,
  mustRun,
  PARSER,
  run,
  SAMPLE,
  THE_STUB,
  TYPESCRIPT,
} from './consumer.js';

const REPOSITORY = path.resolve(import.meta.dirname, '../../..');
const TYPESCRIPT_7 = 'typescript@7';
const [, BESIDE_7] = /^npm install --save-dev (typescript@.*)/m.exec(
  fs.readFileSync(`${REPOSITORY}/docs/configuration.md`, 'utf8'),
);

it.each([
  ['the oldest ESLint and TypeScript', ['eslint@9.15.0', 'typescript@5.0.4', PARSER]],
  ['the last ESLint 9 and TypeScript 5', ['eslint@9', 'typescript@5', PARSER]],
  ['TypeScript 7 with 6 beside it', [ESLINT, PARSER, ...BESIDE_7.split(' ')]],
])('lints, suggests and refactors with %s', (_name, packages) => {
  const { folder, eslint, bin } = consumer(packages);
  const tsconfig = { 'tsconfig.json': SAMPLE['tsconfig.json'].replace('preserve', 'esnext') };
  for (const options of [{}, { projectService: true }]) {
    const app = folder({ ...SAMPLE, ...tsconfig, 'eslint.config.js': configWith(options) });
    expect(eslint(app)).toMatchObject(THE_STUB);
  }
  const app = folder({ ...SAMPLE, ...tsconfig, ...filesOf(`\n      ${SHAPES}\n      ${QUIET_LADDER}`) });
  expect(eslint(app, 'main.ts').reports[0].suggestions).toHaveLength(4);
  mustRun(app, bin('interface-design'), 'refactor', 'bundle.ts:4', '--write');
  mustRun(app, bin('interface-design'), 'refactor', 'main.ts:7', '--to', 'visitor', '--write');
  expect(eslint(app)).toMatchObject({ status: 0, places: [] });
  expect(compilerErrors(app)).toEqual([]);
});

it("gives the same reports under the parser's tsgo back end", () => {
  const { folder, eslint } = consumer([ESLINT, TYPESCRIPT, PARSER, '@typescript/native@npm:typescript@7.1']);
  const files = { ...SAMPLE, ...filesOf(`\n      ${SHAPES}\n      ${QUIET_LADDER}`) };
  const native = configWith({ projectService: { EXPERIMENTAL_backend: 'tsgo' } });
  const { reports } = eslint(folder(files));
  expect(reports).toHaveLength(2);
  expect(eslint(folder({ ...files, 'eslint.config.js': native }))).toMatchObject({ reports });
});

it('gives the same reports when the parser runs on another TypeScript than the plugin', () => {
  const { folder, eslint } = consumer([ESLINT, TYPESCRIPT, PARSER]);
  const parser = consumer([ESLINT, 'typescript@5.0.4', PARSER]).root;
  const files = {
    ...SAMPLE,
    'tsconfig.json': SAMPLE['tsconfig.json'].replace('preserve', 'esnext'),
    ...filesOf(`\n      ${SHAPES}\n      ${QUIET_LADDER}`),
  };
  const expected = eslint(folder(files));
  expect(expected.reports).toHaveLength(2);
  for (const options of [{}, { projectService: true }]) {
    const app = folder({ ...files, 'eslint.config.js': configWith(options) });
    link(app, 'node_modules/@typescript-eslint', `${parser}/node_modules/@typescript-eslint`);
    expect(eslint(app)).toEqual(expected);
  }
});

it('says in one message that TypeScript 7 alone will not do', () => {
  const { folder, eslint, bin } = consumer(['--legacy-peer-deps', ESLINT, TYPESCRIPT_7]);
  const config =
    "import design from 'eslint-plugin-interface-design';\nexport default [design.configs.recommended];\n";
  const app = folder({ ...SAMPLE, 'eslint.config.js': config });
  for (const { status, stderr } of [
    eslint(app),
    run(app, bin('interface-design'), 'refactor', 'bundle.ts:4'),
  ]) {
    expect(status).toBe(2);
    expect(stderr.match(/needs the compiler API.*typescript@npm:@typescript\/typescript6/g)).toHaveLength(1);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

it('installs from a git URL', () => {
  const names = execFileSync('git', ['ls-files', '-co', '--exclude-standard'], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  })
    .trim()
    .split('\n');
  const copy = project({}, null);
  const present = names.filter((name) => fs.existsSync(path.join(REPOSITORY, name)));
  write(
    copy,
    Object.fromEntries(present.map((name) => [name, fs.readFileSync(path.join(REPOSITORY, name))])),
  );
  mustRun(copy, 'git', 'init', '--quiet');
  mustRun(copy, 'git', 'add', '.');
  mustRun(
    copy,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--quiet',
    '--message',
    'Copy',
  );
  const { folder, eslint } = consumer([ESLINT, TYPESCRIPT, PARSER], `git+file://${copy}`);
  expect(eslint(folder(SAMPLE))).toMatchObject(THE_STUB);
});

it('passes publint and attw', () => {
  expect(run(REPOSITORY, 'npx', 'publint', 'run', '--strict', inject('tarball'))).toMatchObject({
    status: 0,
  });
  expect(run(REPOSITORY, 'npx', 'attw', '--profile', 'esm-only', inject('tarball'))).toMatchObject({
    status: 0,
  });
});
