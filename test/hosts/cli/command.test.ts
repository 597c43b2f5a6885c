import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { main } from '../../../dist/lib/hosts/cli/main.js';
import { command } from '../../support/command.js';
import { compilerErrors } from '../../support/compile.js';
import { filesOf, project, read, write } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { DEMO, QUIET_LADDER, SHAPES } from '../../support/samples.js';

const BIN = path.resolve(import.meta.dirname, '../../../dist/lib/hosts/cli/bin.js');
const SAMPLE = filesOf(`
      //// my shapes/shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle, Dot, Line, type Shape, Square } from "./my shapes/shapes.js";
      ${QUIET_LADDER}
      ${DEMO}`);
const SHAPES_FILE = 'my shapes/shapes.ts';

afterEach(() => vi.restoreAllMocks());

describe('showing', () => {
  it('prints a diff that git applies to give what --write gives, and changes nothing', () => {
    const files = {
      ...SAMPLE,
      [SHAPES_FILE]: `\uFEFF${SAMPLE[SHAPES_FILE].replaceAll('\n', '\r\n').trimEnd()}`,
    };
    const [shown, written] = [project(files), project(files)];
    const { status, stdout } = spawnSync(process.execPath, [BIN, 'refactor', 'main.ts:3'], {
      cwd: shown,
      encoding: 'utf8',
    });
    expect(status).toBe(0);
    expect(stdout).not.toContain('\u001B');
    expect(read(shown)).toEqual(files);
    execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: shown, input: stdout });
    command(written, 'refactor', 'main.ts:3', '--write');
    expect(read(shown)).toEqual(read(written));
    expect(read(shown)).not.toEqual(files);
  });

  describe('in a subfolder of a checkout', () => {
    const checkoutWith = (folder) => {
      const files = Object.entries(SAMPLE).map(([name, text]) => [`${folder}/${name}`, text]);
      const root = project({
        ...Object.fromEntries(files),
        [`${folder}/package.json`]: '{ "workspaces": ["x"] }',
      });
      execFileSync('git', ['init', '--quiet'], { cwd: root });
      return root;
    };
    const expectApplied = (root, folder, cwd, input) => {
      execFileSync('git', ['apply'], { cwd: path.join(root, cwd), input });
      const written = checkoutWith(folder);
      command(path.join(written, folder), 'refactor', 'main.ts:3', '--write');
      expect(read(path.join(root, folder))).toEqual(read(path.join(written, folder)));
    };

    it.each([
      ['apps/web', 'apps/web'],
      ['apps/web', '.'],
      ['a', 'a'],
    ])('prints a diff in %s that git applies in %s', (folder, cwd) => {
      const root = checkoutWith(folder);
      expectApplied(root, folder, cwd, command(path.join(root, folder), 'refactor', 'main.ts:3').stdout);
    });

    it('says where to apply a diff that leaves the folder', () => {
      const root = checkoutWith('web');
      const { stdout, stderr } = command(path.join(root, 'web/my shapes'), 'refactor', '../main.ts:3');
      expect(stderr).toContain('run `git apply` in ../..');
      expectApplied(root, 'web', '.', stdout);
    });
  });

  it('colours the diff and shows progress on a terminal', () => {
    vi.stubEnv('NO_COLOR', '').stubEnv('TERM', 'xterm');
    const output = { stdout: '', stderr: '' };
    const terminal = (name) => ({ isTTY: true, write: (text) => (output[name] += text) });
    main(['refactor', 'main.ts:3'], {
      cwd: project(SAMPLE),
      stdout: terminal('stdout'),
      stderr: terminal('stderr'),
    });
    vi.unstubAllEnvs();
    expect(output.stdout).toContain('\u001B[32m+  return shape.size');
    expect(output.stderr).toContain('Compiling 1 of 2 files');
  });

  it('prints JSON', () => {
    expect(
      JSON.parse(command(project(SAMPLE), 'refactor', 'main.ts:3', '--to', 'visitor', '--json').stdout),
    ).toEqual({
      status: 'shown',
      finding: {
        rule: 'no-instanceof-ladder',
        file: 'main.ts',
        line: 3,
        column: 7,
        text: 'if (shape instanceof Circle) return shape.radius;',
      },
      remedy: 'visitor',
      label: 'Replace the ladder with a new `ShapeVisitor`',
      files: ['main.ts', SHAPES_FILE],
      diff: expect.stringContaining('+++ b/main.ts'),
      doubts: [],
    });
  });

  it('shows the table that the roles come from', () => {
    const root = project(`
      interface Store { read(): void; write(): void }
      class Disk implements Store { read() {} write() {} }
      export class Bundle implements Store { read() {} write() { throw new Error("read-only"); } }`);
    expect(command(root, 'refactor', 'main.ts:3').stderr).toContain(
      '        read  write\nDisk    yes   yes\nBundle  yes   stub\n',
    );
  });

  it.each([
    ['a column', () => 'main.ts:3:7'],
    ['an absolute path', (root) => `${root}/main.ts:3`],
    ['a Windows-style path', () => '.\\my shapes\\..\\main.ts:3'],
  ])('takes %s', (_name, placeIn) => {
    const root = project(SAMPLE);
    expect(command(root, 'refactor', placeIn(root)).stdout).toBe(
      command(root, 'refactor', 'main.ts:3').stdout,
    );
    expect(command(root, 'refactor', placeIn(root)).status).toBe(0);
  });
});

describe('choosing and checking', () => {
  it('names the remedy that would work', () => {
    const { status, stderr } = command(project(SAMPLE), 'refactor', 'main.ts:3', '--to', 'segregate');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /`segregate` is no remedy for no-instanceof-ladder.*main\.ts:3:7.*would work: --to method or --to exhaustive/s,
    );
  });

  it('lets a second ladder extend the visitor of a partial one', async () => {
    const second =
      'export const flat = (s: Shape) => (s instanceof Dot ? s.size : s instanceof Line ? 1 : 0);\n';
    const before = {
      ...SAMPLE,
      'main.ts': SAMPLE['main.ts'].replace('=> size(shape)', '=> [size(shape), flat(shape)]') + second,
      [SHAPES_FILE]: `${SAMPLE[SHAPES_FILE]}${['Star', 'Ring', 'Arc'].map((it) => `export class ${it} extends Shape {}\n`).join('')}`,
    };
    const root = project(before);
    command(root, 'refactor', 'main.ts:3', '--to', 'visitor', '--write');
    const lines = read(root)['main.ts'].split('\n');
    const line = lines.findIndex((it) => it.includes('const flat')) + 1;
    expect(command(root, 'refactor', `main.ts:${line}`, '--write').stderr).toContain(
      'the existing `ShapeVisitor`',
    );
    expect(read(root)[SHAPES_FILE].match(/interface|visitDot\?/g)).toEqual(['interface', 'visitDot?']);
    await expectSound(before, read(root));
  });

  it('is not stopped by errors that were there, even in code that moves', () => {
    const root = project({
      ...SAMPLE,
      'main.ts': SAMPLE['main.ts'].replace('shape.side', 'shape.side + missing'),
      'other.ts': 'export const a: string = 1;',
    });
    const errors = compilerErrors(root).sort();
    expect(command(root, 'refactor', 'main.ts:3', '--to', 'method', '--write').status).toBe(0);
    expect(compilerErrors(root).sort()).toEqual(errors);
  });

  it('sees the tests that another config holds', () => {
    const root = project({
      ...SAMPLE,
      'spec/plain.ts': 'import { size } from "../main.js";\nsize({ id: 1 });\n',
    });
    const config = JSON.parse(fs.readFileSync(`${root}/tsconfig.json`, 'utf8'));
    write(root, {
      'tsconfig.json': JSON.stringify({ ...config, exclude: ['spec'] }),
      'tsconfig.spec.json': JSON.stringify(config),
    });
    expect(command(root, 'refactor', 'main.ts:3', '--to', 'method').stderr).toMatch(
      /plain-data.*spec\/plain\.ts:2/s,
    );
  });

  it('keeps an import that holds a cycle in order', () => {
    const root = project(`
      //// pet.ts
      import { make } from "./factory.js";
      export abstract class Pet { twin() { return make(); } }
      //// factory.ts
      import { Cat } from "./kinds.js";
      export const make = (): object => new Cat();
      //// kinds.ts
      import { Pet } from "./pet.js";
      export class Cat extends Pet {}
      export class Dog extends Pet {}
      //// main.ts
      import { Cat, Dog } from "./kinds.js";
      import { Pet } from "./pet.js";
      export const f = (pet: Pet) => (pet instanceof Cat ? 1 : pet instanceof Dog ? 2 : 0);
      export const base = Pet;`);
    expect(command(root, 'refactor', 'main.ts:3').stdout).toContain('+import "./kinds.js";');
  });
});

describe('wrong use', () => {
  it.each([
    [['refactor'], 'FILE:LINE'],
    [['refactor', 'main.ts'], 'FILE:LINE'],
    [['refactor', 'main.ts:3', '--fast'], "Unknown option '--fast'"],
    [['refactor', 'main.ts:3', '--to'], '--to'],
    [['refactor', 'main.ts:3', '--to', 'magic'], 'The remedies are abstract, adapter'],
    [['refactor', 'main.ts:3', '--name', 'a b'], 'cannot be a name'],
    [['refactor', 'gone.ts:3'], 'There is no file gone.ts'],
    [['refactor', 'package.json:1'], 'not a JavaScript or TypeScript file'],
    [['refactor', 'main.ts:7'], 'The nearest:\n  main.ts:3  no-instanceof-ladder'],
  ])('%j exits 2', (args, words) => {
    expect(command(project(SAMPLE), ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(words),
    });
  });

  it.each([
    [[], 'No command given'],
    [['tidy'], 'Unknown command `tidy`'],
    [['--write', 'refactor', 'main.ts:3'], 'Start with a command'],
  ])('%j is no command', (args, words) => {
    const { status, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });

  it('names a tsconfig that cannot be read', () => {
    const { status, stderr } = command(
      project({ ...SAMPLE, 'tsconfig.json': '{ "compilerOptions": ' }),
      'refactor',
      'main.ts:3',
    );
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^tsconfig\.json cannot be read: .*\n$/)]);
  });

  it('has help with examples', () => {
    expect(command('.', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Examples:') });
  });
});

describe('--write', () => {
  const refusal = (root, reason = 'cannot-write') => {
    const before = read(root);
    const { status, stdout, stderr } = command(
      root,
      'refactor',
      'main.ts:3',
      '--to',
      'method',
      '--write',
      '--json',
    );
    expect(status).toBe(1);
    expect(JSON.parse(stdout).reason).toBe(reason);
    expect(read(root)).toEqual(before);
    return stderr;
  };
  const failure = (code) => Object.assign(new Error(`${code}: it failed, write`), { code, syscall: 'write' });
  /** Makes the nth call of a function of `fs` do something else first. */
  const interfere = (name, nth, action) => {
    const real = fs[name];
    let calls = 0;
    vi.spyOn(fs, name).mockImplementation((...args) => {
      if (++calls === nth) action();
      return real(...args);
    });
  };

  it('keeps the byte-order mark, line ends, tabs, modes and links', () => {
    const windows = `\uFEFF${SAMPLE[SHAPES_FILE].replace(/\{ (.*) \}/g, '{\n\t$1\n}').replaceAll('\n', '\r\n')}`;
    const root = project({ 'main.ts': SAMPLE['main.ts'], 'my shapes/real.txt': windows });
    fs.symlinkSync('real.txt', `${root}/${SHAPES_FILE}`);
    fs.chmodSync(`${root}/main.ts`, 0o751);
    expect(command(root, 'refactor', 'main.ts:3', '--write').status).toBe(0);
    const text = read(root)['my shapes/real.txt'];
    expect(text).toMatch(/^\uFEFFexport.*\r\n\toverride \w+\(\): number \{\r\n\t\treturn this\.radius;\r\n/s);
    expect(text).not.toMatch(/[^\r]\n|^ /m);
    expect(fs.lstatSync(`${root}/${SHAPES_FILE}`).isSymbolicLink()).toBe(true);
    expect(fs.statSync(`${root}/main.ts`).mode & 0o777).toBe(0o751);
  });

  it('changes nothing if one file is read-only', () => {
    const root = project(SAMPLE);
    fs.chmodSync(`${root}/main.ts`, 0o444);
    expect(refusal(root)).toContain('main.ts is read-only');
  });

  it.each([
    ['writeFileSync', 3, 'ENOSPC'],
    ['renameSync', 2, 'EIO'],
  ])('changes nothing if %s fails midway', (name, nth, code) => {
    const root = project(SAMPLE);
    interfere(name, nth, () => {
      throw failure(code);
    });
    expect(refusal(root)).toContain(`cannot be changed (${code}`);
  });

  it('keeps a change that is made to a file meanwhile', () => {
    const root = project(SAMPLE);
    interfere('renameSync', 1, () => fs.appendFileSync(`${root}/main.ts`, '// Saved just now.\n'));
    expect(command(root, 'refactor', 'main.ts:3', '--write').stderr).toContain(
      'main.ts has changed since it was read',
    );
    expect(read(root)).toEqual({ ...SAMPLE, 'main.ts': `${SAMPLE['main.ts']}// Saved just now.\n` });
  });

  it.each([
    ['Latin-1', Buffer.from(`// Größe\n${SAMPLE[SHAPES_FILE]}`, 'latin1')],
    ['UTF-16', Buffer.from(`\uFEFF${SAMPLE[SHAPES_FILE]}`, 'utf16le')],
  ])('refuses a file in %s by name', (_name, bytes) => {
    expect(refusal(project({ ...SAMPLE, [SHAPES_FILE]: bytes }))).toContain('shapes.ts is not UTF-8');
  });

  it('does not write outside the project, directly or through a link', () => {
    const outside = project({ 'shapes.ts': SAMPLE[SHAPES_FILE] });
    const direct = project({
      'main.ts': SAMPLE['main.ts'].replace('./my shapes', `../${path.basename(outside)}`),
    });
    expect(refusal(direct, 'not-editable')).toContain('lies outside this project');
    const linked = project({ 'main.ts': SAMPLE['main.ts'], 'my shapes/.keep': '' });
    fs.symlinkSync(`${outside}/shapes.ts`, `${linked}/${SHAPES_FILE}`);
    expect(refusal(linked)).toContain('lies outside the project');
    expect(read(outside)).toEqual({ 'shapes.ts': SAMPLE[SHAPES_FILE] });
  });
});
