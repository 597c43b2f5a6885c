import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { report } from '../hosts/report/run.js';
import { command } from '../support/command.js';
import { lint } from '../support/lint.js';
import { project, write } from '../support/project.js';

let stderr;
beforeEach(() => void (stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true)));
afterEach(() => vi.restoreAllMocks());

const NOTICE =
  'interface-design: deep.ts is left out, because it is nested too deeply for the TypeScript compiler.\n';

/** The ladder's subject comes from the other file, so the checker has to look into it. */
const MAIN = `import { make } from './deep.js';
export abstract class Pet {}
export class Cat extends Pet { lives = 9; }
export class Dog extends Pet { tricks = 2; }
export class Eel extends Pet { volts = 600; }
export function score(): number {
  const pet = make<Pet>(new Cat());
  if (pet instanceof Cat) return pet.lives;
  if (pet instanceof Dog) return pet.tricks;
  if (pet instanceof Eel) return pet.volts;
  return 0;
}
`;
const SHALLOW = 'export const make = <T>(it: T) => it;\n';
const chain = (link) => Array.from({ length: 5000 }, (_, it) => link(it)).join('\n');

const DEEP = {
  parse: `${SHALLOW}export const deep = ${'['.repeat(20000)}${']'.repeat(20000)};`,
  bind: `${SHALLOW}export const deep = Object${'.call()'.repeat(20000)};`,
  check: `export const make = <T>(it: T) => f0(it);\n${chain((it) => `function f${it}<T>(it: T) { return f${it + 1}(it); }`)}\nfunction f5000<T>(it: T) { return it; }`,
};

it.each(Object.entries(DEEP))(
  'leaves out only the file that is too deep to %s, with one notice',
  async (_, deep) => {
    const root = project({ 'main.ts': MAIN, 'deep.ts': deep });
    const places = async () => (await lint(root, {}, ['main.ts'])).map(({ line, rule }) => `${line} ${rule}`);
    expect(await places()).toEqual(['8 no-instanceof-ladder']);
    expect(await places()).toEqual(['8 no-instanceof-ladder']);
    expect(stderr.mock.calls).toEqual([[NOTICE]]);

    write(root, {
      'deep.ts': `${SHALLOW}import { Pet } from './main.js';\nexport class Owl extends Pet {}\n`,
    });
    expect((await lint(root, {}, ['main.ts']))[0].message).toContain('`Owl`');
  },
);

it.each(Object.entries(DEEP))(
  'reports on the rest of a project with a file that is too deep to %s',
  (_, deep) => {
    expect(report(project({ 'main.ts': MAIN, 'deep.ts': deep }))).toEqual({
      status: 0,
      stdout: expect.stringContaining('main.ts:8'),
      stderr: NOTICE,
    });
  },
);

it('edits no family that the deep file names, since it may add a class', () => {
  const root = project({ 'main.ts': MAIN, 'deep.ts': `${DEEP.parse}\nclass Owl extends Pet {}` });
  const { stdout } = command(root, 'refactor', 'main.ts:8', '--to', 'method', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ status: 'refused', reason: 'no-project' });
});

it('reads a component with a very long markup', async () => {
  const root = project({
    'main.ts': MAIN,
    'deep.ts': SHALLOW,
    'Table.svelte': `<script lang="ts">import { Pet } from './main.js'; class Owl extends Pet {} let hour = 1;</script>\n${'<td> {hour} </td>\n'.repeat(8000)}`,
  });
  expect(command(root, 'refactor', 'main.ts:8', '--to', 'visitor')).toMatchObject({ status: 0 });
  expect((await lint(root, {}, ['main.ts']))[0].message).toContain('`Owl`');
  expect(stderr.mock.calls).toEqual([]);
});

it('tells the command that was pointed at the deep file', () => {
  const { status, stderr } = command(project({ 'deep.ts': DEEP.parse }), 'refactor', 'deep.ts:1');
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('deep.ts cannot be read: it is nested too deeply'),
  ]);
});
