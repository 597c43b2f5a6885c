import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { filesOf, project, read, write } from '../../support/project.js';

const BIN = path.resolve(import.meta.dirname, '../../../dist/lib/hosts/cli/bin.js');
const WRITE = ['refactor', 'main.ts:3', '--to', 'method', '--write'];
const FILES = filesOf(`
  import { Cat, Dog, Eel, type Pet } from "./pets";
  export function tell(pet: Pet) {
    if (pet instanceof Cat) return pet.lives;
    if (pet instanceof Dog) return pet.tricks;
    if (pet instanceof Eel) return pet.volts;
    return 0;
  }
  //// pets.ts
  export abstract class Pet { name = "pet"; }
  export class Cat extends Pet { lives = 9; }
  export class Dog extends Pet { tricks = 2; }
  export class Eel extends Pet { volts = 600; }`);

/** Runs the command in a process that sends itself a signal after its nth change to the disk. */
function interrupted(signal, step) {
  const root = project(FILES);
  const preload = `
    import fs from "node:fs";
    let steps = 0;
    for (const name of ["writeFileSync", "renameSync", "rmSync"]) {
      const change = fs[name];
      fs[name] = (...values) => {
        change(...values);
        if (++steps === ${step}) process.kill(process.pid, "${signal}");
      };
    }`;
  const args = ['--import', `data:text/javascript,${encodeURIComponent(preload)}`, BIN, ...WRITE];
  return { root, signal: spawnSync(process.execPath, args, { cwd: root }).signal };
}

/** The journal and two copies of each file come first. */
const [FIRST_RENAME, LAST_RENAME, LAST_STEP] = [6, 7, 12];
const nextRun = (root) => command(root, 'refactor', 'pets.ts:1').stderr;

function finished() {
  const root = project(FILES);
  expect(command(root, ...WRITE).status).toBe(0);
  return read(root);
}

it('finishes the write when the terminal closes', () => {
  expect(read(interrupted('SIGHUP', FIRST_RENAME).root)).toEqual(finished());
});

it.each(Array.from({ length: LAST_STEP - 1 }, (_, it) => it + 1))(
  'has all of the change or none on the run after a kill at step %i',
  (step) => {
    const { root, signal } = interrupted('SIGKILL', step);
    expect(signal).toBe('SIGKILL');
    expect(nextRun(root)).toContain('An earlier run was interrupted.');
    expect(read(root)).toEqual(step < LAST_RENAME ? FILES : finished());
  },
);

it('keeps a file that was edited after the kill, and says where its old text is', () => {
  const { root } = interrupted('SIGKILL', FIRST_RENAME);
  const changed = Object.keys(FILES).find((name) => read(root)[name] !== FILES[name]);
  write(root, { [changed]: 'export const mine = 1;\n' });
  const [, backup] = /before that run is in (.*)\.\n/.exec(nextRun(root));
  expect(read(root)).toEqual({ ...FILES, [changed]: 'export const mine = 1;\n', [backup]: FILES[changed] });
});
