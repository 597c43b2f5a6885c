// Pastes the configs and the commands of the README and the docs, as a new user would.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { project, read, write } from '../../support/project.js';
import { commitAll } from '../report/run.js';
import { BUNDLE, consumer, DISK, ESLINT, mustRun, PARSER, run, STORE, TYPESCRIPT } from './consumer.js';

const ROOT = path.resolve(import.meta.dirname, '../../..');
const PAGES = [
  'README.md',
  ...fs
    .readdirSync(`${ROOT}/docs`)
    .filter((it) => it.endsWith('.md'))
    .map((it) => `docs/${it}`),
];

function blocksIn(page, language) {
  const text = fs.readFileSync(path.join(ROOT, page), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);
}

const fileOf = (block) => ({ [/^\/\/ (.*)/.exec(block)[1]]: block });
const paste = (cwd, line) => run(cwd, 'sh', '-c', line);
const [CONFIG] = blocksIn('README.md', 'js');

it.each([
  ['has TypeScript 5 pinned', ['--save-exact', 'typescript@5.3.3'], /^5\.3\.3$/],
  ['has nothing installed', [], /^6\./],
])('the README works to the letter for a project that %s', (_, pinned, version) => {
  const root = project({ 'package.json': '{ "name": "try-it", "private": true }' }, null);
  if (pinned.length > 0) mustRun(root, 'npm', 'install', '--save-dev', ...pinned);
  const [plugin, parser, lint] = blocksIn('README.md', 'sh');
  for (const line of [plugin.replace('eslint-plugin-interface-design', inject('tarball')), parser])
    expect(paste(root, line).status).toBe(0);
  expect(JSON.parse(fs.readFileSync(`${root}/node_modules/typescript/package.json`, 'utf8')).version).toMatch(
    version,
  );

  const [before, after] = blocksIn('README.md', 'ts');
  write(root, {
    ...fileOf(CONFIG),
    ...fileOf(before),
    'base.js': "exports.Job = class Job { run() { throw new Error('must be overridden'); } };\n",
    'mail.js': "const { Job } = require('./base');\nexports.Mail = class Mail extends Job {};\n",
  });
  expect(paste(root, lint).stdout).toMatch(/1:\d+ .*prefer-abstract-method[^]*7:7 .*no-instanceof-ladder/);
  const [, command] = /^After `(.*)`:$/m.exec(fs.readFileSync(`${ROOT}/README.md`, 'utf8'));
  expect(paste(root, command)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('these options: strict'),
  });
  expect(fs.readFileSync(`${root}/shapes.ts`, 'utf8')).toBe(after);
});

describe('with everything installed', () => {
  let installed;
  const linesIn = (page) => blocksIn(page, 'sh').flatMap((block) => block.trim().split('\n'));

  beforeAll(() => {
    installed = consumer([ESLINT, TYPESCRIPT, PARSER]);
    const extras = PAGES.filter((it) => it !== 'README.md').flatMap(linesIn);
    // versions.test.ts has the line for TypeScript 7, which needs an installation of its own.
    for (const line of extras.filter((it) => it.startsWith('npm install') && !it.includes('typescript@')))
      mustRun(installed.root, 'sh', '-c', line);
  });

  it.each(PAGES.flatMap((page) => blocksIn(page, 'js').map((block, index) => [index + 1, page, block])))(
    'config %i of %s is whole, and lints .tsx',
    (_index, _page, block) => {
      const app = installed.folder({
        ...fileOf(block),
        'store.ts': STORE,
        'disk.ts': DISK,
        'bundle.tsx': `${BUNDLE}export const view = <p />;\n`,
        'Stub.vue': `<script lang="ts">\n${BUNDLE}</script>\n`,
      });
      const inVue = block.includes('.vue') ? ['Stub.vue:5 no-throwing-stub'] : [];
      expect(installed.eslint(app).places).toEqual([...inVue, 'bundle.tsx:4 no-throwing-stub']);
    },
  );

  it.each(PAGES.filter((page) => linesIn(page).length > 0))('the commands of %s run', (page) => {
    const examples = Object.entries(read(`${ROOT}/docs/examples`)).map(([name, text]) => [
      `src/${name}`,
      text,
    ]);
    const app = installed.folder({ ...fileOf(CONFIG), ...Object.fromEntries(examples) });
    commitAll(app);
    mustRun(app, 'git', 'update-ref', 'refs/remotes/origin/main', 'HEAD');
    // `vscode.test.ts` installs the extension.
    for (const line of linesIn(page).filter((it) => !/^(npm|code) /.test(it))) {
      const { status, stdout, stderr } = paste(app, line);
      // Only ESLint's own reports may make a line fail.
      const hasReports = stdout.includes('interface-design/') || line.includes('--output-file');
      expect(status === 0 || (hasReports && stderr === ''), `${line}\n${stderr}`).toBe(true);
    }
  });
});

it('ESLint 9 applies --fix to a suppressed report, as docs/ci.md warns', () => {
  const { folder, eslint } = consumer(['eslint@9', TYPESCRIPT, PARSER]);
  const app = folder({
    ...fileOf(CONFIG),
    'tsconfig.json': '{}',
    'main.ts':
      "class A { a(): void { throw new Error('override me'); } }\nclass B extends A { a() {} }\nexport {};\n",
  });
  eslint(app, '--suppress-all');
  expect(eslint(app)).toMatchObject({ status: 0, places: [] });
  eslint(app, '--fix');
  expect(read(app)['main.ts']).toContain('abstract a(): void;');
});
