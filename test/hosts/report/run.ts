import { execFileSync } from 'node:child_process';
import { main } from '../../../dist/lib/hosts/report/main.js';

/** Runs `interface-design report` in this process, with its output going to a pipe or to a terminal of some width. */
export function reportOn(columns: number | undefined, cwd: string, ...args: string[]) {
  const output = { stdout: '', stderr: '' };
  const stream = (name: keyof typeof output) => ({
    write: (text: string) => (output[name] += text),
    ...(columns !== undefined && { isTTY: true, columns }),
  });
  const status = main(['report', ...args], { cwd, stdout: stream('stdout'), stderr: stream('stderr') });
  return { status, ...output };
}

export function report(cwd: string, ...args: string[]) {
  return reportOn(undefined, cwd, ...args);
}

export function git(cwd: string, ...args: string[]): string {
  const settings = [
    'user.name=Test',
    'user.email=test@example.com',
    'commit.gpgsign=false',
    'init.defaultBranch=main',
  ];
  return execFileSync('git', [...settings.flatMap((it) => ['-c', it]), ...args], {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

export function commitAll(root: string): string {
  git(root, 'init');
  git(root, 'add', '--all');
  git(root, 'commit', '--message', 'Work');
  return root;
}

export const PETS = `
  //// pets.ts
  export abstract class Pet { age = 0; }
  export class Cat extends Pet { lives = 9; }
  export class Dog extends Pet { tricks = 2; }
  export class Fish extends Pet { fins = 4; }
  //// score.ts
  import { Cat, Dog, Fish, type Pet } from './pets.js';
  export function score(pet: Pet): number {
    if (pet instanceof Cat) return pet.lives;
    if (pet instanceof Dog) return pet.tricks;
    if (pet instanceof Fish) return pet.fins;
    throw new Error('unknown pet');
  }
`;

export const HAMSTER = `
  //// hamster.ts
  import { Pet } from './pets.js';
  export class Hamster extends Pet { wheels = 1; }
`;

export const LAMPS = `
  //// lamps.ts
  export interface Lamp { light(): number; dim(): void; blink(): void }
  export class Bulb implements Lamp {
    light() { return 1; }
    dim() { this.light(); }
    blink() { this.light(); }
  }
  export class Candle implements Lamp {
    light() { return 2; }
    dim(): void { throw new Error('cannot'); }
    blink() {}
  }
  export class Torch implements Lamp {
    light() { return 3; }
    dim(): void { throw new Error('cannot'); }
    blink() { this.light(); }
  }
  export class Spot extends Bulb {}
`;
