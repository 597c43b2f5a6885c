import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { command } from '../../support/command.js';
import { lint } from '../../support/lint.js';
import { filesOf, project, write } from '../../support/project.js';
import { commitAll, HAMSTER, PETS, report } from './run.js';

const OLD = filesOf(PETS);

function withHamster(files = {}) {
  const root = commitAll(project({ ...OLD, ...files }));
  write(root, HAMSTER);
  return root;
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

describe('--since', () => {
  it('reports what it can see beside an import that does not resolve', () => {
    const root = withHamster({
      'remote.ts': 'import type { Pet } from "./api.js";\nexport type Remote = Pet;\n',
    });
    expect(report(root, '--since', 'HEAD').status).toBe(1);
  });

  it.each([
    ['a ladder', { 'score.ts': OLD['score.ts'].replace('./pets.js', '~/pets') }, {}],
    ['the new class', {}, { 'hamster.ts': filesOf(HAMSTER)['hamster.ts'].replace('./pets.js', '~/pets') }],
  ])('fails with the cause where the imports of %s need a missing base config', (_, before, after) => {
    const root = withHamster({ ...before, 'tsconfig.json': '{ "extends": "./.gen/tsconfig.json" }' });
    write(root, after);
    const { status, stdout, stderr } = report(root, '--since', 'HEAD');
    expect([status, stdout]).toEqual([2, expect.not.stringContaining('Nothing is missing')]);
    expect(stderr).toMatch(/hamster.ts cannot be checked.*`~\/pets`.*`.gen\/tsconfig.json` is missing/);
  });

  it('fails where a changed file is too deep to read', () => {
    const root = commitAll(project(OLD));
    write(root, { 'deep.ts': `export const deep = ${'['.repeat(20_000)}${']'.repeat(20_000)};\n` });
    expect(report(root, '--since', 'HEAD')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('deep.ts'),
    });
  });
});

describe.each([[['--since', 'HEAD']], [[]]])('report %j', (args) => {
  const omits = (root, ...more) => !report(root, ...args, ...more).stdout.includes('`Hamster` has no branch');

  it('obeys a disable comment', () => {
    const disabled = OLD['score.ts'].replace('  if', '  // eslint-disable-next-line\n  if');
    expect([omits(withHamster()), omits(withHamster({ 'score.ts': disabled }))]).toEqual([false, true]);
  });

  it('takes --ignore-pattern, and a pattern that undoes it', () => {
    const root = withHamster();
    expect(omits(root, '--ignore-pattern', 'sc*.ts')).toBe(true);
    expect(omits(root, '--ignore-pattern', 'sc*.ts', '--ignore-pattern', '!score.ts')).toBe(false);
  });
});

it('fails a marked ladder, and doubts an edit, in a checkout that git refuses', async () => {
  const root = commitAll(
    project({ ...OLD, 'score.ts': OLD['score.ts'].replace('  if', '  // exhaustive\n  if') }),
  );
  vi.stubEnv('GIT_TEST_ASSUME_DIFFERENT_OWNER', '1');
  vi.stubEnv('GIT_CONFIG_GLOBAL', path.join(root, 'none'));
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(await lint(root)).toMatchObject([{ message: expect.stringContaining('safe.directory') }]);
  expect(command(root, 'refactor', 'score.ts:4', '--to', 'method').stderr).toMatch(/Git refuses[^]*--force/);
});

it('sees a file that is added within the second, where timestamps have whole seconds', async () => {
  const { statSync } = fs;
  const second = Math.floor(Date.now() / 1000) * 1000;
  vi.spyOn(Date, 'now').mockReturnValue(second + 500);
  vi.spyOn(fs, 'statSync').mockImplementation((name, options) => {
    const stats = statSync(name, options);
    return stats?.isDirectory() ? Object.assign(stats, { ctimeMs: second, mtimeMs: second, size: 0 }) : stats;
  });
  const root = project(OLD);
  expect(await lint(root, { preset: 'defects' })).toEqual([]);
  write(root, HAMSTER);
  expect(await lint(root, { preset: 'defects' }, ['score.ts'])).toHaveLength(1);
});

describe('the page', () => {
  const SECRET = {
    'score.ts': `const KEY = 'made-up-1';\n${OLD['score.ts'].trim()} export const TOKEN = 'made-up-2';\n`,
  };

  it('holds neither the code beside a declaration, nor a folder of the machine', () => {
    const [root, elsewhere] = [withHamster(SECRET), project({})];
    for (const cwd of [root, elsewhere]) {
      expect(report(cwd, root, '--html', `${elsewhere}/design.html`).status).toBe(0);
      const page = fs.readFileSync(`${elsewhere}/design.html`, 'utf8');
      expect(page).toContain('unknown pet');
      expect(page).not.toMatch(new RegExp(`made-up|${path.basename(root)}`));
    }
  });

  it.each(['package.json', 'index.html'])('does not replace %s', (name) => {
    const root = withHamster({ 'index.html': '<!doctype html><h1>Mine</h1>' });
    const before = fs.readFileSync(`${root}/${name}`, 'utf8');
    expect(report(root, '--html', name).status).toBe(2);
    expect(fs.readFileSync(`${root}/${name}`, 'utf8')).toBe(before);
  });
});
