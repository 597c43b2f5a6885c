import { expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { compilerErrors } from '../../support/compile.js';
import { project, read } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';

const FILES = {
  'hands.ts': `/** @internal */
export class Hand {}
export class Rock extends Hand { kg = 1; }
export class Paper extends Hand { gsm = 80; }
`,
  'scale.ts': `import { type Hand, Paper, Rock } from "./hands.js";
export class Scale {
  total = 0;
  add(h: Hand) {
    if (h instanceof Rock) this.total += h.kg;
    else if (h instanceof Paper) this.total += h.gsm;
  }
  halve(h: Hand) {
    if (h instanceof Rock) this.total -= h.kg / 2;
    else if (h instanceof Paper) this.total -= h.gsm / 2;
  }
}
`,
  'main.ts': `import { type Hand, Paper, Rock } from "./hands.js";
import { Scale } from "./scale.js";
function weigh(h: Hand, scale: Scale) {
  // The variable outlives its branch, so the branch cannot become a function.
  const before = scale.total;
  const isNew = before === 0;
  if (h instanceof Rock) { var last: Hand | undefined = h; scale.add(h); scale.total += Number(isNew); }
  else if (h instanceof Paper) { scale.halve(h); scale.total -= before; }
  return last;
}
export function demo() {
  const scale = new Scale();
  return [weigh(new Rock(), scale), weigh(new Paper(), scale), scale.total];
}
`,
};

it('converts the ladders of a family together, and lists those that it leaves', async () => {
  const root = project(FILES);
  const outcome = JSON.parse(
    command(root, 'refactor', 'scale.ts:5', '--to', 'visitor', '--write', '--json', '--all').stdout,
  );
  expect(outcome).toMatchObject({
    label: 'Replace 2 ladders with a new `HandVisitor`',
    left: [{ file: 'main.ts', line: 7, reason: 'control-flow' }],
  });
  const after = read(root);
  expect(after['scale.ts']).not.toContain('instanceof');
  expect(after['hands.ts']).toContain('/** @internal */\nexport interface HandVisitor');
  await expectSound(FILES, after);
});

it('converts one ladder for --to visitor, and lets the compiler find a new class and a forgotten handler', () => {
  const root = project(FILES);
  expect(command(root, 'refactor', 'scale.ts:5', '--to', 'visitor', '--write').status).toBe(0);
  const after = read(root);
  expect(after['scale.ts'].match(/instanceof/g)).toHaveLength(2);
  const errorsWith = (changes) => compilerErrors(project({ ...after, ...changes })).join();
  expect(errorsWith({ 'hands.ts': `${after['hands.ts']}export class Lizard extends Hand {}` })).toContain(
    'Lizard',
  );
  expect(errorsWith({ 'scale.ts': after['scale.ts'].replace(/visitPaper[^]*?\},/, '') })).toContain('TS2345');
});

it('takes the next remedy where the advice is refused, and says why', () => {
  const lent = FILES['hands.ts'].replace('Hand {}', 'Hand { put(on: Scale) { on.add(this); } }');
  const root = project({ ...FILES, 'hands.ts': `import type { Scale } from "./scale.js";\n${lent}` });
  const { status, stderr } = command(root, 'refactor', 'scale.ts:5');
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /`union` would fit better, but is refused \(compile-error\).*\nReplace the ladder with/,
  );
});

it('takes no other remedy with --all', () => {
  expect(command(project(FILES), 'refactor', 'scale.ts:5', '--all', '--to', 'method').status).toBe(2);
});

it("adds a visitor to a library's family only when asked to", () => {
  const root = project({
    ...FILES,
    'package.json': '{ "name": "hands", "version": "1.0.0", "exports": "./index.js" }',
    'index.ts': 'export * from "./hands.js";',
    'hands.ts': FILES['hands.ts'].replace('/** @internal */\n', ''),
  });
  const remedyFor = (...flags) =>
    JSON.parse(command(root, 'refactor', 'scale.ts:5', '--json', ...flags).stdout);
  expect(remedyFor()).toMatchObject({ status: 'refused', alternatives: ['visitor', 'exhaustive'] });
  expect(remedyFor('--all')).toMatchObject({ status: 'shown', remedy: 'visitor' });
});
