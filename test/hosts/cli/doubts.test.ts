import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { lint } from '../../support/lint.js';
import { filesOf, project, read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';

const PORTS = filesOf(`
  const logged = (..._: unknown[]) => {};
  interface Port { read(): string; write(): string }
  class Duplex implements Port { read() { return "in"; } write() { return "out"; } }
  class Listener implements Port {
    read() { return "heard"; }
    @logged write(): string { throw new Error("It only listens"); }
  }
  const call = (port: Port, name: string) => port[name as "read" | "write"]?.();
  const ports: Port[] = [new Duplex(), new Listener()];
  export const demo = () => ports.map((port) => call(port, "read"));`);
const OPTIONAL = ['refactor', 'main.ts:6', '--to', 'optional'];

it('names every doubt at once, with its place, and changes nothing', () => {
  const root = project(PORTS);
  const { status, stdout, stderr } = command(root, ...OPTIONAL, '--write', '--json');
  const { reason, doubts } = JSON.parse(stdout);
  expect([status, reason]).toEqual([1, 'observed']);
  expect(doubts.map(({ places }) => places.map(({ line }) => line))).toEqual([[6], [8]]);
  expect(stderr).toMatch(/decorator[^]*main.ts:6[^]*computed name[^]*main.ts:8[^]*add --force/);
  expect(read(root)).toEqual(PORTS);
});

it('goes on under --force, and keeps the doubts as notes', async () => {
  const root = project(PORTS);
  const { status, notes, doubts } = JSON.parse(
    command(root, ...OPTIONAL, '--write', '--json', '--force').stdout,
  );
  expect([status, doubts.length]).toEqual(['written', 2]);
  expect(notes.join('\n')).toMatch(/Overruled: .*decorator.*main.ts:6.\nOverruled: .*computed name/);
  await expectSound(PORTS, read(root));
});

it('does not overrule a compiler error, and names all the flags that it would take', () => {
  const root = project({ 'main.ts': PORTS['main.ts'].replace(']?.()', ']()') });
  const outcomeWith = (...flags) => JSON.parse(command(root, ...OPTIONAL, '--json', ...flags).stdout);
  expect(outcomeWith()).toMatchObject({ reason: 'compile-error', flags: ['--force', '--partial'] });
  expect(outcomeWith('--force')).toMatchObject({ reason: 'compile-error', doubts: [], flags: ['--partial'] });
  expect(outcomeWith('--partial')).toMatchObject({ reason: 'observed', flags: ['--force'] });
});

it('offers nothing in ESLint that has a doubt', async () => {
  const [report] = await lint(project(PORTS));
  expect((report.suggestions ?? []).filter(({ desc }) => !desc.startsWith('Document'))).toEqual([]);
});
