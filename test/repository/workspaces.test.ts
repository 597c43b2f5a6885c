import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import {
  build,
  CORE,
  CORE_FILE,
  depot,
  DEPOT_FILE,
  EMITS,
  LADDER_LINE,
  link,
  LINKS,
  messagesOn,
  PARCELS,
  POSTAGE,
  refactor,
  repository,
  RESULT,
  resultOf,
  SCALES,
  STUB_LINE,
  tsconfig,
  WITH_DEPOT,
  WORKSPACE,
} from './post-office.js';

const PNPM = {
  'package.json': {},
  'pnpm-workspace.yaml': "packages:\n  - 'packages/**'\n  - '!**/fixtures/**'\n",
};
const core = (fields) => ({ 'packages/core/package.json': { name: '@post/core', ...fields } });

describe.each([
  ['npm', {}, LINKS],
  ['pnpm', PNPM, { 'packages/depot/node_modules/@post/core': 'packages/core' }],
  ['Yarn', { 'package.json': { workspaces: { packages: ['./packages/*/'], nohoist: [] } } }, LINKS],
  ['npm on Windows', { 'package.json': { workspaces: ['.\\packages\\*'] } }, LINKS],
  [
    'Yarn, with another inside',
    core({ main: 'dist/index.js', types: 'dist/index.d.ts', workspaces: ['examples/*'] }),
    LINKS,
  ],
  ['Lerna', { 'package.json': {}, 'lerna.json': { packages: ['packages/*'] } }, LINKS],
])('a workspace of %s', (_name, files, links) => {
  it.each(['built', 'unbuilt', 'uninstalled'])(
    'is seen whole and edited in its sources when %s',
    async (state) => {
      const root = repository({ ...WORKSPACE, ...files }, state === 'uninstalled' ? {} : links);
      if (state === 'built') build(root, 'packages/core', 'packages/depot');
      expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
      expect(refactor(root, `${CORE_FILE}:${STUB_LINE}`, 'segregate').files).toEqual([CORE_FILE, DEPOT_FILE]);
      if (state === 'uninstalled') for (const it of Object.entries(links)) link(root, ...it);
      expect(build(root, 'packages/core', 'packages/depot')).toEqual([]);
      expect(resultOf(root, DEPOT_FILE)).toBe(RESULT);
    },
  );
});

it('moves a ladder into the classes of another package, and leaves its build alone', () => {
  const imports = "import { Box, Letter, Parcel, Tube } from '@post/core';\n";
  const files = {
    [CORE_FILE]: PARCELS,
    [DEPOT_FILE]: `${imports}${POSTAGE}export const result = postage(new Tube());\n`,
  };
  const root = repository({ ...WORKSPACE, ...files }, LINKS);
  build(root, 'packages/core');
  expect(refactor(root, `${DEPOT_FILE}:3`, 'method').files).toEqual([CORE_FILE, DEPOT_FILE]);
  expect(build(root, 'packages/core', 'packages/depot')).toEqual([]);
  expect(resultOf(root, DEPOT_FILE)).toBe(70);
});

const BUNDLED = { 'packages/core/tsconfig.json': tsconfig({ noEmit: true }) };
const STALE = 'export declare abstract class Parcel {}\nexport interface Scale {}\n';
const NODE = { ...EMITS, module: 'nodenext', moduleResolution: 'nodenext' };

describe.each([
  ['linked', LINKS],
  ['not installed', {}],
])('an import of a package that is %s leads to the source', (_state, links) => {
  it.each([
    [
      'of a bundle without an outDir',
      {
        ...BUNDLED,
        ...core({ exports: { import: { types: './dist/index.d.mts', default: './dist/index.mjs' } } }),
      },
    ],
    [
      'of a stale bundle',
      { ...BUNDLED, ...core({ types: 'dist/index.d.ts' }), 'packages/core/dist/index.d.ts': STALE },
    ],
    [
      'of a bundle with another name',
      {
        ...BUNDLED,
        ...core({ main: 'dist/post.cjs.js', types: 'dist/post.d.ts' }),
        'packages/core/dist/post.d.ts': STALE,
      },
    ],
    [
      'of a folder for each format',
      { ...BUNDLED, ...core({ main: 'lib/cjs/index.js', types: 'lib/types/index.d.ts' }) },
    ],
    [
      'of an outDir with any name',
      {
        'packages/core/tsconfig.json': tsconfig({ ...EMITS, outDir: 'target/js' }),
        ...core({ main: 'target/js/index.js' }),
      },
    ],
    [
      'of an outDir that is the package itself',
      {
        'packages/core/tsconfig.json': tsconfig({ ...EMITS, outDir: '.' }, { include: ['src'], exclude: [] }),
        ...core({ types: 'index.d.ts' }),
        'packages/core/index.d.ts': STALE,
      },
    ],
    [
      'of a package whose outDir holds its sources',
      { 'packages/depot/tsconfig.json': tsconfig({ outDir: 'src' }, { include: ['src'], exclude: [] }) },
    ],
    ['that it exports as it is', core({ exports: './src/index.ts' })],
    [
      'under a custom condition',
      {
        ...core({ exports: { source: './src/index.ts', default: './x.js' } }),
        'packages/depot/tsconfig.json': tsconfig({ customConditions: ['source'] }),
      },
    ],
    [
      'of a subpath',
      { ...core({ exports: { './rates': './dist/index.js' } }), [DEPOT_FILE]: depot('@post/core/rates') },
    ],
    [
      'of a subpath pattern',
      {
        ...core({ exports: { './*': { types: './dist/*.d.ts' } } }),
        [DEPOT_FILE]: depot('@post/core/index'),
      },
    ],
    ['of a path into the build', { [DEPOT_FILE]: depot('@post/core/dist/index.js') }],
    [
      'under nodenext',
      {
        ...core({ type: 'module', exports: { import: './dist/index.js' } }),
        'packages/depot/package.json': { type: 'module' },
        'packages/depot/tsconfig.json': tsconfig(NODE),
      },
    ],
    [
      'of a package whose config extends another of the workspace',
      {
        'packages/config/package.json': { name: '@post/config' },
        'packages/config/base.json': tsconfig({}, {}),
        'packages/depot/tsconfig.json': { extends: '@post/config/base.json', include: ['src'] },
      },
    ],
  ])('%s', async (_name, files) => {
    expect(await messagesOn(repository({ ...WORKSPACE, ...files }, links), CORE_FILE)).toEqual(WITH_DEPOT);
  });
});

it.each(['workspace:@post/core@*', 'workspace:../core', 'link:../core'])(
  'follows the alias %s before anything is installed',
  async (range) => {
    const files = {
      'packages/depot/package.json': { dependencies: { kit: range } },
      [DEPOT_FILE]: depot('kit'),
    };
    expect(await messagesOn(repository({ ...WORKSPACE, ...PNPM, ...files }), CORE_FILE)).toEqual(WITH_DEPOT);
  },
);

it('counts the members of a workspace that lies in another', async () => {
  const root = repository({
    ...WORKSPACE,
    [DEPOT_FILE]: '',
    'packages/depot/package.json': { workspaces: ['plugins/*'] },
    'packages/depot/plugins/one/package.json': {},
    'packages/depot/plugins/one/index.ts': depot('@post/core'),
  });
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
});

it.each([
  ['its sources', 'dist/index.js', ''],
  ['its sources and what they import', 'dist/core/code/main/index.js', "import '../../../shared';\n"],
])('takes the folder of %s for the rootDir that a config leaves out', async (_name, main, imports) => {
  const file = 'packages/core/code/main/index.ts';
  const root = repository({
    ...WORKSPACE,
    ...core({ main }),
    'packages/core/tsconfig.json': tsconfig({ outDir: 'dist' }, { include: ['code'] }),
    'packages/shared.ts': 'export {};\n',
    [file]: imports + CORE,
  });
  fs.rmSync(`${root}/${CORE_FILE}`);
  expect(await messagesOn(root, file)).toEqual(WITH_DEPOT);
});

describe.each(['plain', 'typed'])('with the %s parser', (parser) => {
  it('gives the same reports through a link to the root', async () => {
    const root = repository(WORKSPACE, LINKS);
    const linked = `${repository({}, { post: root })}/post`;
    expect(await messagesOn(linked, CORE_FILE, { parser })).toEqual(WITH_DEPOT);
    expect(await lint(linked, { parser })).toEqual(await lint(root, { parser }));
    expect(refactor(linked, `${CORE_FILE}:${LADDER_LINE}`, 'method').files).toEqual([CORE_FILE]);
    expect(fs.readFileSync(`${root}/${CORE_FILE}`, 'utf8')).not.toBe(CORE);
    expect(build(root, 'packages/core', 'packages/depot')).toEqual([]);
    expect(resultOf(root, DEPOT_FILE)).toBe(RESULT);
  });

  it('gives a file the same reports alone, and in any company and order', async () => {
    const shop = (name, options, code) => ({
      [`packages/${name}/package.json`]: { name },
      [`packages/${name}/tsconfig.json`]: tsconfig({ ...EMITS, ...options }),
      [`packages/${name}/src/index.ts`]: `import { Box, Letter, Parcel, type Scale, Tube } from '@post/core';\n${code}`,
    });
    const files = {
      ...WORKSPACE,
      ...shop('kiosk', {}, POSTAGE),
      ...shop('loose', { strict: false }, `${POSTAGE}export class Sack extends Parcel {}\n`),
      ...shop('market', {}, SCALES.replace(/^.*\n/, '').replace('Spring', 'Beam')),
    };
    const names = Object.keys(files)
      .filter((it) => it.endsWith('.ts'))
      .sort();
    const inTurn = async (order, rootFor) => {
      const reports = [];
      for (const name of order) reports.push(...(await lint(rootFor(), { parser }, [name])));
      return reports.toSorted((a, b) => a.file.localeCompare(b.file));
    };
    const root = repository(files, LINKS);
    const together = await inTurn(['.'], () => repository(files, LINKS));
    expect(together).toHaveLength(5);
    expect(await inTurn(names, () => repository(files, LINKS))).toEqual(together);
    expect(await inTurn(names.toReversed(), () => root)).toEqual(together);
  });
});
