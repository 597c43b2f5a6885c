import { describe, expect, it } from 'vitest';
import { applyEdit, editsOf, lint } from '../support/lint.js';
import { write } from '../support/project.js';
import {
  build,
  CORE,
  depot,
  LADDER_LINE,
  messagesOn,
  PARCELS,
  POSTAGE,
  refactor,
  repository,
  RESULT,
  resultOf,
  STUB_LINE,
  tsconfig,
  WITH_DEPOT,
  WITHOUT_DEPOT,
} from './post-office.js';

const references = (...paths) => ({ references: paths.map((path) => ({ path })) });
const COMPOSITE = { composite: true, rootDir: 'src', outDir: 'out' };
const REFERRING = {
  'core/tsconfig.json': tsconfig(COMPOSITE),
  'core/src/index.ts': CORE,
  'depot/tsconfig.json': tsconfig(COMPOSITE, { include: ['src'], ...references('../core') }),
  'depot/src/index.ts': depot('../../core/src/index'),
};
const nxLibrary = (name, code) => ({
  [`${name}/tsconfig.json`]: {
    extends: '../tsconfig.base.json',
    files: [],
    ...references('tsconfig.spec.json', 'tsconfig.lib.json'),
  },
  [`${name}/tsconfig.lib.json`]: {
    extends: '../tsconfig.base.json',
    include: ['src'],
    exclude: ['**/*.spec.ts'],
  },
  [`${name}/tsconfig.spec.json`]: { extends: '../tsconfig.base.json', include: ['**/*.spec.ts'] },
  [`${name}/src/index.ts`]: code,
});
const PATHS = { noEmit: true, paths: { '@post/core': ['./core/src/index.ts'] } };
const SHARING = tsconfig({ noEmit: true, paths: { '~/*': ['../core/src/*'] } });
const SOURCES = { 'core/src/index.ts': CORE, 'depot/src/index.ts': depot('@post/core') };

describe.each([
  ['a project that refers to another', REFERRING, ['core', 'depot']],
  [
    'an import of the output of a reference',
    { ...REFERRING, 'depot/src/index.ts': depot('../../core/out/index.js') },
    ['core', 'depot'],
  ],
  [
    'a solution',
    { ...REFERRING, 'tsconfig.json': { files: [], ...references('depot', 'core') } },
    ['core', 'depot'],
  ],
  [
    'Nx',
    {
      'tsconfig.base.json': tsconfig(PATHS, {}),
      ...nxLibrary('core', CORE),
      ...nxLibrary('depot', depot('@post/core')),
    },
    ['core/tsconfig.lib.json', 'depot/tsconfig.lib.json'],
  ],
  [
    'a library without a config that two applications share',
    {
      'core/src/index.ts': CORE,
      'counter/tsconfig.json': SHARING,
      'counter/src/index.ts': "export { postage } from '~/index';\n",
      'depot/tsconfig.json': SHARING,
      'depot/src/index.ts': depot('~/index'),
    },
    ['counter', 'depot'],
  ],
  [
    'Angular, whose application lists only its entry and maps a library to its build',
    {
      'tsconfig.json': tsconfig(
        { noEmit: true, paths: { '@post/core': ['./dist/core'] } },
        { files: [], ...references('core/tsconfig.lib.json', 'depot/tsconfig.app.json') },
      ),
      'core/package.json': { name: '@post/core' },
      'core/tsconfig.lib.json': tsconfig({ declaration: true, rootDir: 'src', outDir: '../dist/core' }),
      'depot/tsconfig.app.json': { extends: '../tsconfig.json', files: ['src/main.ts'] },
      'depot/src/main.ts': "import './index';\n",
      ...SOURCES,
    },
    ['core/tsconfig.lib.json', 'depot/tsconfig.app.json'],
  ],
  [
    'Next, with generated types in a hidden folder',
    {
      'tsconfig.json': tsconfig(PATHS, { include: ['**/*.ts', '**/*.tsx', '.next/types/**/*.ts'] }),
      '.next/types/page.ts': "import '../../depot/src/index';\n",
      ...SOURCES,
    },
    ['.'],
  ],
])('%s', (_name, files, configs) => {
  it.each(['plain', 'typed'])('is seen whole with the %s parser', async (parser) => {
    const root = repository(files);
    // The typed parser refuses a file that no config lists.
    const isListed = !('counter/tsconfig.json' in files);
    expect(await messagesOn(root, 'core/src/index.ts', isListed ? { parser } : {})).toEqual(WITH_DEPOT);
  });

  it('still compiles and runs after the command', () => {
    const root = repository(files);
    expect(refactor(root, `core/src/index.ts:${STUB_LINE}`, 'segregate').files).toEqual([
      'core/src/index.ts',
      'depot/src/index.ts',
    ]);
    expect(build(root, ...configs)).toEqual([]);
    expect(
      resultOf(root, 'depot/src/index.ts', {
        tsconfig: `${root}/${configs.at(-1).replace(/^[^/]*$/, '$&/tsconfig.json')}`,
      }),
    ).toBe(RESULT);
  });
});

it('follows a library that Angular builds to a folder of its own choice', async () => {
  const root = repository({
    'tsconfig.json': tsconfig({ paths: { '@post/core': ['./dist/post/core'] } }, {}),
    'core/package.json': { name: '@post/core' },
    'core/ng-package.json': { dest: '../dist/post/core', lib: { entryFile: 'src/public-api.ts' } },
    'core/src/public-api.ts': CORE,
    'depot/src/index.ts': depot('@post/core'),
  });
  expect(await messagesOn(root, 'core/src/public-api.ts')).toEqual(WITH_DEPOT);
});

it('sees the family of a referenced project from the one that refers to it', async () => {
  const root = repository({
    ...REFERRING,
    'core/src/index.ts': PARCELS,
    'core/src/pallet.ts': "import { Parcel } from './index';\nexport class Pallet extends Parcel {}\n",
    'depot/src/index.ts': `import { Box, Letter, Parcel, Tube } from '../../core/src/index';\n${POSTAGE}`,
  });
  expect(await messagesOn(root, 'depot/src/index.ts')).toEqual([WITH_DEPOT[0]]);
});

it('sees sources in a folder that is named like build output, where a config lists them', async () => {
  const root = repository({
    'core/tsconfig.json': tsconfig(),
    'core/src/index.ts': CORE,
    'build/tsconfig.json': tsconfig({}, {}),
    'build/depot.ts': depot('../core/src/index'),
  });
  expect(await messagesOn(root, 'core/src/index.ts')).toEqual(WITH_DEPOT);
});

describe('tests with a tsconfig of their own', () => {
  const files = {
    'tsconfig.json': tsconfig({ noEmit: true }),
    'src/index.ts': CORE,
    'test/tsconfig.json': tsconfig({ noEmit: true }, {}),
    'test/depot.ts': depot('../src/index'),
  };

  it('are no evidence, and no suggestion breaks them', async () => {
    const root = repository(files);
    const reports = await lint(root, {}, ['src']);
    // The tests call `tare`, so it cannot be dropped.
    expect(reports.map(({ message }) => message)).toEqual([WITHOUT_DEPOT[0], WITH_DEPOT[1]]);
    for (const edit of reports.flatMap(editsOf)) {
      write(root, { 'src/index.ts': applyEdit(CORE, edit) });
      expect([build(root, '.', 'test'), resultOf(root, 'test/depot.ts')]).toEqual([[], RESULT]);
    }
  });

  it.each([
    ['method', LADDER_LINE],
    ['visitor', LADDER_LINE],
    ['drop', STUB_LINE],
  ])('survive %s', (remedy, line) => {
    const root = repository(files);
    expect(refactor(root, `src/index.ts:${line}`, remedy).status).toBe(
      remedy === 'drop' ? 'refused' : 'written',
    );
    expect([build(root, '.', 'test'), resultOf(root, 'test/depot.ts')]).toEqual([[], RESULT]);
  });
});

it('gives the reports of the plain parser when the typed one has a config for linting', async () => {
  const files = {
    'tsconfig.json': tsconfig(),
    'tsconfig.eslint.json': tsconfig({ strict: false, target: 'es2020' }, { files: ['src/index.ts'] }),
    'src/index.ts': CORE,
    'src/depot.ts': depot('./index'),
  };
  const root = repository(files);
  const config = {
    languageOptions: { parserOptions: { project: './tsconfig.eslint.json', tsconfigRootDir: root } },
  };
  const typed = await lint(root, { config }, ['src/index.ts']);
  expect(typed.map(({ message }) => message)).toEqual(WITH_DEPOT);
  expect(typed).toEqual(await lint(repository(files), {}, ['src/index.ts']));
});

it('does not take the text of a template in another project for an import', async () => {
  const generator = "export const write = (from: string) => `import { Parcel, Scale } from '${from}';`;\n";
  const root = repository({ ...REFERRING, 'depot/src/index.ts': generator });
  expect(await messagesOn(root, 'core/src/index.ts')).toEqual(WITHOUT_DEPOT);
});
