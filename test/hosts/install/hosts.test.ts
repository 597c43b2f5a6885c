import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { filesOf, project } from '../../support/project.js';
import { QUIET_LADDER, SHAPES } from '../../support/samples.js';
import { commitAll } from '../report/run.js';
import {
  BUNDLE,
  configWith,
  consumer,
  DISK,
  ESLINT,
  mustRun,
  PARSER,
  run,
  SAMPLE,
  STORE,
  THE_STUB,
  TSCONFIG,
  TYPESCRIPT,
} from './consumer.js';

const TOOLS = [
  'jiti@2',
  'vue-eslint-parser@10',
  '@eslint/markdown@7',
  'oxlint@1.98.0',
  'pnpm@10',
  '@microsoft/eslint-formatter-sarif@3',
];
const SOURCES = Object.fromEntries(Object.entries(SAMPLE).filter(([name]) => name !== 'eslint.config.js'));
let installed;

beforeAll(() => {
  installed = consumer([ESLINT, TYPESCRIPT, PARSER, ...TOOLS]);
});

const lintWith = (files, ...args) => installed.eslint(installed.folder(files), ...args);

describe('configs', () => {
  it.each([[{}], [{ projectService: true }], [{ project: './tsconfig.json' }]])(
    'eslint.config.js with %j',
    (options) => {
      expect(lintWith({ ...SAMPLE, 'eslint.config.js': configWith(options) })).toMatchObject(THE_STUB);
    },
  );

  it('eslint.config.cjs, which type-checks', () => {
    const config = `const design = require('eslint-plugin-interface-design');
module.exports = [{ files: ['**/*.ts'], languageOptions: { parser: require('@typescript-eslint/parser') } }, design.configs.recommended];`;
    const app = installed.folder({ ...SOURCES, 'eslint.config.cjs': config });
    expect(installed.eslint(app)).toMatchObject(THE_STUB);
    const checked = run(
      app,
      installed.bin('tsc'),
      '--allowJs',
      '--checkJs',
      '--module',
      'nodenext',
      '--moduleResolution',
      'nodenext',
    );
    expect(checked).toMatchObject({ status: 0, stdout: '' });
  });

  it('eslint.config.ts, which type-checks and extends by name', () => {
    const config = `import parser from '@typescript-eslint/parser';
import { defineConfig } from 'eslint/config';
import design from 'eslint-plugin-interface-design';
export default defineConfig(
  { files: ['**/*.ts'], languageOptions: { parser }, plugins: { 'interface-design': design }, extends: ['interface-design/recommended'] },
  { files: ['none/**'], extends: [design.configs.strict] },
);`;
    const app = installed.folder({ ...SOURCES, 'eslint.config.ts': config });
    expect(installed.eslint(app)).toMatchObject(THE_STUB);
    expect(run(app, installed.bin('tsc'))).toMatchObject({ status: 0, stdout: '' });
  });

  it('points each rule at a page in the package', () => {
    const script =
      "import d from 'eslint-plugin-interface-design'; for (const r of Object.values(d.rules)) console.log(r.meta.docs.url)";
    const urls = mustRun(installed.root, process.execPath, '--input-type=module', '-e', script)
      .trim()
      .split('\n');
    expect(
      urls.filter((url) => url.includes(installed.root) && fs.existsSync(fileURLToPath(url))),
    ).toHaveLength(14);
  });
});

it('reports on a project that has no ESLint config, with the page and with --since', () => {
  const app = commitAll(installed.folder(SOURCES));
  const report = (...args: string[]) => mustRun(app, installed.bin('interface-design'), 'report', ...args);
  expect(report('--html', 'design.html')).toMatch(/^Store {2}1 finding/);
  expect(fs.readFileSync(`${app}/design.html`, 'utf8')).toMatch(
    /<style>.*color-scheme.*Bundle, write: refused.*addEventListener/s,
  );
  expect(report('--since', 'HEAD')).toBe('No class was added since HEAD.\n');
});

describe('other parsers and hosts', () => {
  it('espree, on plain JavaScript', () => {
    const files = {
      'eslint.config.js':
        "import design from 'eslint-plugin-interface-design';\nexport default [design.configs.recommended];\n",
      'jsconfig.json': '{}',
      'bird.js': 'export class Bird { fly() { return 1; } }\n',
      'emu.js':
        'import { Bird } from "./bird.js";\nexport class Emu extends Bird { fly() { throw new Error(); } }\n',
    };
    expect(lintWith(files)).toMatchObject({ status: 1, places: ['emu.js:2 no-throwing-stub'] });
  });

  it.each([[{}], [{ projectService: true, extraFileExtensions: ['.vue'] }]])(
    'the scripts of Vue files, with %j',
    (options) => {
      const vue = `{ files: ['**/*.vue'], languageOptions: { parser: (await import('vue-eslint-parser')).default, parserOptions: { parser, ...${JSON.stringify(options)} } } }`;
      const ladder = filesOf(
        `\n      ${SHAPES.replaceAll('export ', '')}\n      ${QUIET_LADDER.replace('export ', '')}`,
      )['main.ts'];
      const files = {
        ...SAMPLE,
        'tsconfig.json': JSON.stringify({ ...JSON.parse(TSCONFIG), include: ['*.ts', '*.vue'] }),
        'eslint.config.js': configWith(options, vue),
        'Stub.vue': `<template><p>🐙 a < b</p></template>\n<script lang="ts">\n${BUNDLE}</script>\n`,
        'Setup.vue': `<script setup lang="ts">\n${ladder}</script>\n<template><p /></template>\n`,
        'Bare.vue': '<template><p>throw new Error()</p></template>\n',
      };
      const { places, reports } = lintWith(files, '*.vue');
      expect(places).toEqual(['Setup.vue:8 no-instanceof-ladder', 'Stub.vue:6 no-throwing-stub']);
      const { range, text } = reports[0].suggestions[0].fix;
      expect(files['Setup.vue'].slice(0, range[0]) + text + files['Setup.vue'].slice(range[1])).toMatch(
        /^<script setup.*return shape\.\w+\(\);\n\}\n<\/script>\n<template>/s,
      );
    },
  );

  it('code blocks in Markdown', () => {
    const markdown =
      "{ files: ['**/*.md'], plugins: { markdown: (await import('@eslint/markdown')).default }, processor: 'markdown/markdown' }";
    const files = {
      ...SAMPLE,
      'eslint.config.js': configWith({}, markdown),
      'guide.md': `# Stores\n\n\`\`\`ts\n${BUNDLE}\`\`\`\n\n\`\`\`ts\n${DISK}\`\`\`\n`,
    };
    expect(lintWith(files, 'guide.md')).toMatchObject({ status: 1, places: ['guide.md:7 no-throwing-stub'] });
  });

  it("oxlint's JS plugins", () => {
    const config = {
      jsPlugins: ['eslint-plugin-interface-design'],
      rules: {
        'interface-design/no-throwing-stub': 'error',
        'interface-design/no-instanceof-ladder': 'error',
      },
    };
    const app = installed.folder({
      ...SOURCES,
      ...filesOf(`\n      // 🐙\n      ${SHAPES}\n      ${QUIET_LADDER}`),
      '.oxlintrc.json': JSON.stringify(config),
    });
    const { status, stdout } = run(app, installed.bin('oxlint'), '--format', 'unix');
    expect(status).toBe(1);
    expect(stdout).toContain('bundle.ts:4:3: `Bundle` promises `Store.write`');
    expect(stdout).toContain('main.ts:8:7: This ladder tests for 3 kinds');
  });

  it.each(['npm', 'pnpm'])('a workspace of %s, where a sibling package is own', (manager) => {
    const specs = [ESLINT, TYPESCRIPT, PARSER].map((spec) => spec.split(/(?<=.)@/));
    const devDependencies = {
      ...Object.fromEntries(specs),
      'eslint-plugin-interface-design': `file:${inject('tarball')}`,
    };
    const root = project(
      {
        'package.json': JSON.stringify({
          name: 'root',
          private: true,
          type: 'module',
          workspaces: ['packages/*'],
          devDependencies,
        }),
        'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
        'eslint.config.js': configWith(),
        'packages/core/package.json': JSON.stringify({
          name: '@acme/core',
          version: '1.0.0',
          types: 'index.ts',
        }),
        'packages/core/tsconfig.json': TSCONFIG,
        'packages/core/index.ts': `${STORE}${SHAPES}\n`,
        'packages/app/package.json': JSON.stringify({
          name: '@acme/app',
          dependencies: { '@acme/core': manager === 'npm' ? '*' : 'workspace:*' },
        }),
        'packages/app/tsconfig.json': TSCONFIG,
        'packages/app/size.ts': `import { Circle, Line, type Shape, Square } from "@acme/core";\n${QUIET_LADDER}\n`,
      },
      null,
    );
    mustRun(
      root,
      manager === 'npm' ? 'npm' : installed.bin('pnpm'),
      'install',
      '--prefer-offline',
      ...(manager === 'npm' ? [] : ['--no-frozen-lockfile']),
    );
    // Over a foreign family, a project's only ladder is not reported.
    expect(run(root, `${root}/node_modules/.bin/eslint`).stdout).toContain(
      '3 kinds of `Shape`, and `Dot` has no branch',
    );
  });
});

describe('as a CI gate', () => {
  const many = {
    ...SAMPLE,
    ...Object.fromEntries(
      [1, 2, 3, 4, 5].map((it) => [`bundle${it}.ts`, BUNDLE.replace('Bundle', `Bundle${it}`)]),
    ),
  };

  it('exits 0 when clean, 1 on a report and 2 on a wrong config', () => {
    const app = installed.folder(SAMPLE);
    const wrong = ['--rule', 'interface-design/no-instanceof-ladder: [error, { minBranches: 0 }]'];
    expect([['disk.ts'], [], wrong].map((args) => installed.eslint(app, ...args).status)).toEqual([0, 1, 2]);
  });

  it('lets bulk suppressions hold the old reports and no new one', () => {
    const app = installed.folder(SAMPLE);
    installed.eslint(app, '--suppress-rule', 'interface-design/no-throwing-stub');
    expect(installed.eslint(app).status).toBe(0);
    fs.writeFileSync(`${app}/more.ts`, BUNDLE);
    expect(installed.eslint(app)).toMatchObject({ status: 1, places: ['more.ts:4 no-throwing-stub'] });
  });

  it('writes SARIF', () => {
    const { stdout } = run(
      installed.folder(SAMPLE),
      installed.bin('eslint'),
      '--format',
      '@microsoft/eslint-formatter-sarif',
    );
    const [{ results, tool }] = JSON.parse(stdout).runs;
    expect(results).toMatchObject([{ ruleId: 'interface-design/no-throwing-stub', level: 'error' }]);
    expect(tool.driver.rules[0].helpUri).toMatch(/no-throwing-stub\.md$/);
  });

  it('reports the same with --concurrency, and with the files split over machines', () => {
    const app = installed.folder(many);
    const { reports } = installed.eslint(app);
    expect(reports).toHaveLength(6);
    expect(installed.eslint(app, '--concurrency', '2').reports).toEqual(reports);
    const names = Object.keys(many).filter((name) => name.endsWith('.ts'));
    const shards = [0, 1].flatMap(
      (shard) => installed.eslint(app, ...names.filter((_name, index) => index % 2 === shard)).reports,
    );
    expect(shards).toEqual(expect.arrayContaining(reports));
    expect(shards).toHaveLength(6);
  });

  it('passes under --cache once another file has removed the cause', () => {
    const app = installed.folder(SAMPLE);
    expect(installed.eslint(app, '--cache').status).toBe(1);
    fs.writeFileSync(`${app}/store.ts`, STORE.replace('; write(): void', ''));
    expect(installed.eslint(app, '--cache').status).toBe(0);
  });
});
