import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { compilerErrors } from '../../support/compile.js';
import { execute } from '../../support/execute.js';
import { filesOf, project, read } from '../../support/project.js';

const PENS = filesOf(`
  //// pens.ts
  export interface Pen { draw(): string; erase(): string }
  export class Pencil implements Pen { draw() { return "grey"; } erase() { return "gone"; } }
  export class Marker implements Pen {
    draw() { return "black"; }
    erase(): string { throw new Error("A marker cannot erase"); }
  }
  export const pens: Pen[] = [new Pencil(), new Marker()];
  //// main.ts
  import { pens } from "./pens.js";
  export const undo = (at: number) => pens[at].erase();
  export const demo = () => [pens.map((pen) => pen.draw()), undo(0)];`);
const SPLIT = ['refactor', 'pens.ts:5', '--to', 'segregate', '--write', '--json'];

it('says that --partial would lift a refusal, and that --force would not', () => {
  const root = project(PENS);
  for (const flags of [[], ['--force']]) {
    const { status, stdout, stderr } = command(root, ...SPLIT, ...flags);
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { reason: 'reachable-stub', flags: ['--partial'] },
    ]);
    expect(stderr).toMatch(/main.ts:2:37[^]*add --partial[^]*--to document/);
  }
  expect(read(root)).toEqual(PENS);
});

it('makes the rest of the change, lists just what the compiler shows, and exits 3', async () => {
  const root = project(PENS);
  const { status, stdout, stderr } = command(root, ...SPLIT, '--partial');
  const { errors } = JSON.parse(stdout);
  expect([status, errors]).toMatchObject([3, [{ file: 'main.ts', line: 2, column: 46 }]]);
  expect(errors.map(({ message }) => message)).toEqual(compilerErrors(root));
  expect(stderr).toContain('main.ts:2:46  TS2339');
  expect(read(root)['pens.ts']).not.toContain('cannot erase');
  expect(await execute(read(root))).toEqual(await execute(PENS));
});

it('exits 0 where nothing is left', () => {
  const root = project({ ...PENS, 'main.ts': 'export {};\n' });
  expect(command(root, ...SPLIT, '--partial').status).toBe(0);
});

it.each([
  ['unchecked JavaScript', { 'main.ts': 'export {};\n', 'undo.js': PENS['main.ts'].replace(': number', '') }],
  ['a file under @ts-nocheck', { 'main.ts': `// @ts-nocheck\n${PENS['main.ts']}` }],
  ['a line under @ts-ignore', { 'main.ts': PENS['main.ts'].replace('export', '// @ts-ignore\nexport') }],
])('leaves nothing in %s, where no error would show', (_, files) => {
  const root = project({ ...PENS, ...files });
  const { status, stdout } = command(root, ...SPLIT, '--partial', '--force');
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { reason: 'reachable-stub', flags: [] }]);
  expect(read(root)).toEqual({ ...PENS, ...files });
});

it('leaves a class that inherits a placeholder to its owner', () => {
  const root = project(`
    export abstract class Viewer { capture(): string { throw new Error("must be overridden"); } }
    export class Globe extends Viewer { override capture() { return "globe"; } }
    export class Blank extends Viewer {}
    export const shots = [new Globe(), new Blank()].map((it: Viewer) => () => it.capture());`);
  const { status, stderr } = command(
    root,
    'refactor',
    'main.ts:1',
    '--to',
    'abstract',
    '--partial',
    '--write',
  );
  expect([status, stderr]).toEqual([3, expect.stringMatching(/main.ts:3:14 .*'Blank' does not implement/)]);
});

it('names the advice where the user has asked for the remedy of another rule', () => {
  const { stderr } = command(project(PENS), 'refactor', 'pens.ts:5', '--to', 'abstract');
  expect(stderr).toMatch(
    /no remedy for no-throwing-stub, whose advice here is: Split `erase`[^]*--to document/,
  );
});
