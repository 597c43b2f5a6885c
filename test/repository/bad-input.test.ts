import fs from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { MOST_FILES, MOST_PROJECTS } from '../../dist/lib/repository/listing.js';
import { git } from '../hosts/report/run.js';
import { editsOf, lint } from '../support/lint.js';
import {
  CORE_FILE,
  depot,
  LINKS,
  messagesOn,
  repository,
  SCALES,
  tsconfig,
  WITH_DEPOT,
  WITHOUT_DEPOT,
  WORKSPACE,
} from './post-office.js';

afterEach(() => vi.restoreAllMocks());

it.each([
  [
    'links in a circle',
    {},
    {
      'packages/core/src/up': '.',
      'packages/a': 'packages/b',
      'packages/b': 'packages/a',
      'packages/depot/src/self.ts': 'packages/depot/src/self.ts',
    },
  ],
  [
    'packages without a name',
    {
      'packages/depot/package.json': {},
      'packages/odd/package.json': { name: 7, dependencies: [], workspaces: 'x' },
    },
  ],
  [
    'broken JSON in another package',
    {
      'packages/odd/package.json': '{ "name": ',
      'packages/odd/tsconfig.json': '{ "include": [',
      'packages/odd/a.ts': "import '@post/core';\n",
    },
  ],
  [
    'JSON that is no object',
    {
      'packages/odd/package.json': 'null',
      'packages/odd/tsconfig.json': '[]',
      'packages/odd/a.ts': "import './b';\n",
    },
  ],
  [
    'options of the wrong type',
    {
      'packages/odd/tsconfig.json': {
        compilerOptions: { outDir: 1, paths: { a: 'b', '*': [1] } },
        references: [null, { path: 1 }],
        include: 'src',
      },
      'packages/odd/a.ts': "import 'a';\nimport 'b';\n",
    },
  ],
  ['a byte-order mark', { 'package.json': `\uFEFF${JSON.stringify(WORKSPACE['package.json'])}` }],
  ['broken YAML', { 'pnpm-workspace.yaml': 'packages: [\n  - *a' }],
  [
    'references in a circle',
    {
      'packages/core/tsconfig.json': tsconfig({}, { references: [{ path: '../depot' }] }),
      'packages/depot/tsconfig.json': tsconfig(
        {},
        { references: [{ path: '../core' }, { path: '../gone' }] },
      ),
    },
  ],
  [
    'a folder named like a config',
    { 'packages/odd/tsconfig.json/a.txt': '', 'packages/odd/package.json/a.txt': '' },
  ],
])('sees a workspace whole despite %s', async (_name, files, links = {}) => {
  expect(await messagesOn(repository({ ...WORKSPACE, ...files }, { ...LINKS, ...links }), CORE_FILE)).toEqual(
    WITH_DEPOT,
  );
});

it('does not look into dependencies, build output or what git ignores', async () => {
  const folders = [
    'node_modules/big',
    'packages/depot/dist',
    'packages/depot/build',
    'packages/depot/.next',
    'tmp',
  ];
  const root = repository(
    {
      ...WORKSPACE,
      '.gitignore': 'tmp/\n',
      'packages/depot/tsconfig.json': tsconfig({ outDir: 'dist' }, {}),
      ...Object.fromEntries(
        folders.map((it) => [
          `${it}/vast/copy.js`,
          "import { Parcel } from '@post/core';\nexport class Copy extends Parcel {}\n",
        ]),
      ),
    },
    LINKS,
  );
  git(root, 'init');
  const readdir = vi.spyOn(fs, 'readdirSync');
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
  expect(readdir.mock.calls.map(([it]) => it).filter((it) => it.includes('/vast'))).toEqual([]);
});

const entry = (name, isFolder) => ({
  name,
  isDirectory: () => isFolder,
  isFile: () => !isFolder,
  isSymbolicLink: () => false,
});

it.each([
  [
    'files',
    (it) =>
      it.endsWith('/vast') ? Array.from({ length: MOST_FILES + 1 }, (_, n) => entry(`${n}.ts`, false)) : [],
  ],
  [
    'projects',
    (it) =>
      it.endsWith('/vast')
        ? Array.from({ length: MOST_PROJECTS + 1 }, (_, n) => entry(`${n}`, true))
        : [entry('tsconfig.json', false)],
  ],
])('falls back to the own project past the limit of %s, and says so once', async (_name, entriesOf) => {
  const root = repository(
    {
      ...WORKSPACE,
      'vast/a.txt': '',
      'packages/core/src/more.ts': SCALES,
      'packages/core/src/depot.ts': depot('./index').replaceAll('Pallet', 'Sack'),
    },
    LINKS,
  );
  const readdir = fs.readdirSync;
  vi.spyOn(fs, 'readdirSync').mockImplementation((it, options) =>
    it.startsWith(`${root}/vast`) ? entriesOf(it) : readdir(it, options),
  );
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const reports = await lint(root, {}, [CORE_FILE, 'packages/core/src/more.ts']);
  expect(reports.map(({ message }) => message)).toEqual([WITHOUT_DEPOT[0], WITH_DEPOT[1], WITH_DEPOT[1]]);
  expect(reports.filter(({ file }) => file === CORE_FILE).flatMap(editsOf)).toEqual([]);
  expect(stderr.mock.calls).toEqual([[expect.stringContaining('each file sees only its own project')]]);
});
