import childProcess from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { commitAll, git } from '../hosts/report/run.js';
import { eslintFor } from '../support/lint.js';
import { write } from '../support/project.js';
import {
  CORE,
  CORE_FILE,
  depot,
  DEPOT_FILE,
  messagesOn,
  refactor,
  repository,
  STUB_LINE,
  tsconfig,
  WITH_DEPOT,
  WITHOUT_DEPOT,
  WORKSPACE,
} from './post-office.js';

const DEPOT = depot('@post/core');
const NO_DEPOT = { ...WORKSPACE, [DEPOT_FILE]: '' };
const SOURCES = 'packages/depot/src';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

it.each([
  ['no repository', () => undefined],
  ['no git on the PATH', (root) => git(root, 'init') && vi.stubEnv('PATH', root)],
])('sees the whole family with %s, and ignores no source', async (_name, prepare) => {
  const root = repository({ ...NO_DEPOT, '.gitignore': 'lib/\n', [`${SOURCES}/lib/depot.ts`]: DEPOT });
  prepare(root);
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
});

describe('with git', () => {
  const messagesWith = (files) => {
    const root = repository({ ...NO_DEPOT, ...files });
    git(root, 'init');
    return messagesOn(root, CORE_FILE);
  };

  it.runIf(process.platform === 'linux')('a rule in another letter case ignores nothing', async () => {
    expect(await messagesWith({ '.gitignore': 'Depot/\n', [DEPOT_FILE]: DEPOT })).toEqual(WITH_DEPOT);
  });

  it('a nested .gitignore takes a folder back, with all below it', async () => {
    const files = { '.gitignore': 'lib/\n', [`${SOURCES}/lib/deep/depot.ts`]: DEPOT };
    expect(await messagesWith(files)).toEqual(WITHOUT_DEPOT);
    expect(await messagesWith({ ...files, 'packages/depot/.gitignore': '!lib/\n' })).toEqual(WITH_DEPOT);
  });

  it('an ignored file counts only if a config lists it', async () => {
    const rules = { '.gitignore': 'local.ts\n' };
    expect(await messagesWith({ ...rules, 'packages/depot/local.ts': DEPOT })).toEqual(WITHOUT_DEPOT);
    expect(await messagesWith({ ...rules, [`${SOURCES}/local.ts`]: DEPOT })).toEqual(WITH_DEPOT);
  });
});

describe('what git tracks', () => {
  it.each(['ignored/depot.ts', '.storybook/depot.ts', 'build/tasks/depot.ts', 'dist/own/depot.ts'])(
    'counts as %s, and is edited',
    async (name) => {
      const file = `packages/depot/${name}`;
      const root = commitAll(repository({ ...NO_DEPOT, '.gitignore': 'ignored/\n' }));
      write(root, { [file]: DEPOT });
      expect(await messagesOn(root, CORE_FILE)).toEqual(WITHOUT_DEPOT);
      git(root, 'add', '--force', file);
      expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
      expect(refactor(root, `${CORE_FILE}:${STUB_LINE}`, 'segregate').files).toEqual([CORE_FILE, file]);
    },
  );

  it('does not count as build output', async () => {
    const copy = "import { Parcel } from '@post/core';\nexport class Copy extends Parcel {}\n";
    const root = commitAll(repository({ ...NO_DEPOT, 'packages/depot/dist/bundle.js': copy }));
    expect(await messagesOn(root, CORE_FILE)).toEqual(WITHOUT_DEPOT);
  });
});

it("leaves out what the clone's own excludes name", async () => {
  const root = commitAll(repository(NO_DEPOT));
  write(root, { [`${SOURCES}/scratch/depot.ts`]: DEPOT });
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
  write(root, { '.git/info/exclude': 'scratch/\n' });
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITHOUT_DEPOT);
});

it.each(['tmp', 'tmp/deep'])('sees a workspace whole that lies in the ignored folder %s', async (folder) => {
  const files = Object.entries(WORKSPACE).map(([name, it]) => [`${folder}/${name}`, it]);
  const root = commitAll(repository({ ...Object.fromEntries(files), '.gitignore': 'tmp\n' }));
  expect(await messagesOn(`${root}/${folder}`, CORE_FILE)).toEqual(WITH_DEPOT);
});

describe('another checkout inside', () => {
  it.each([
    ['packages/depot', false],
    ['packages/depot', true],
    ['packages/core', false],
    ['packages/core', true],
  ])('counts as the submodule %s (absorbed: %s)', async (folder, isAbsorbed) => {
    const root = repository(WORKSPACE);
    commitAll(`${root}/${folder}`);
    git(root, 'init');
    git(root, 'submodule', 'add', `./${folder}`, folder);
    if (isAbsorbed) git(root, 'submodule', 'absorbgitdirs');
    expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
    expect(refactor(root, `${CORE_FILE}:${STUB_LINE}`, 'segregate').files).toEqual([CORE_FILE, DEPOT_FILE]);
  });

  it.each([
    ['counts as a clone that is a package of the workspace', 'packages/depot', WITH_DEPOT],
    ['does not count as any other clone', 'clones/depot', WITHOUT_DEPOT],
  ])('%s', async (_name, folder, expected) => {
    const root = repository({ ...NO_DEPOT, [`${folder}/src/depot.ts`]: DEPOT });
    commitAll(`${root}/${folder}`);
    git(root, 'init');
    expect(await messagesOn(root, CORE_FILE)).toEqual(expected);
  });

  it('is not edited as a worktree, even where a config lists it, and is a repository of its own', async () => {
    const paths = { '@post/core': ['./core.ts'] };
    const files = { 'tsconfig.json': tsconfig({ paths }, {}), 'core.ts': CORE, 'depot.ts': DEPOT };
    const root = commitAll(repository(files));
    git(root, 'worktree', 'add', 'trees/next');
    for (const folder of [root, `${root}/trees/next`])
      expect(refactor(folder, `core.ts:${STUB_LINE}`, 'segregate').files).toEqual(['core.ts', 'depot.ts']);
  });
});

describe('in an editor', () => {
  function editorOn(root) {
    const eslint = eslintFor(root, {});
    return async (typed = '') =>
      (await eslint.lintText(CORE + typed, { filePath: CORE_FILE }))[0].messages.map((it) => it.message);
  }

  it.each([
    ['with a commit', commitAll],
    ['without an index', (root) => git(root, 'init')],
  ])('typing and saving start no process in a repository %s', async (_name, prepare) => {
    const root = repository(WORKSPACE);
    prepare(root);
    // A file that was written a moment ago is read again, whatever its timestamp says.
    await setTimeout(100);
    const spawn = vi.spyOn(childProcess, 'spawnSync');
    syncBuiltinESMExports();
    const lint = editorOn(root);
    await lint();
    expect(spawn).toHaveBeenCalled();
    spawn.mockClear();
    for (const typed of ['// a', '// ab', '// abc']) {
      expect(await lint(typed)).toEqual(WITH_DEPOT);
      write(root, { [CORE_FILE]: CORE + typed });
    }
    expect(spawn).not.toHaveBeenCalled();
  });

  it('sees a new file, also in a folder that held only ignored ones, and a new rule', async () => {
    const root = commitAll(
      repository({ ...NO_DEPOT, '.gitignore': '*.log\n', [`${SOURCES}/a/b/c.log`]: '' }),
    );
    const lint = editorOn(root);
    expect(await lint()).toEqual(WITHOUT_DEPOT);
    write(root, { [`${SOURCES}/a/b/depot.ts`]: DEPOT });
    expect(await lint()).toEqual(WITH_DEPOT);
    write(root, { '.gitignore': 'b/\n' });
    expect(await lint()).toEqual(WITHOUT_DEPOT);
  });
});

it('leaves the index as it is', async () => {
  const root = commitAll(repository(WORKSPACE));
  fs.utimesSync(`${root}/${CORE_FILE}`, 1, 1);
  const index = fs.readFileSync(`${root}/.git/index`);
  expect(await messagesOn(root, CORE_FILE)).toEqual(WITH_DEPOT);
  expect(fs.readFileSync(`${root}/.git/index`)).toEqual(index);
});
