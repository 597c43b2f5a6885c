import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { command } from '../support/command.js';
import { project, read } from '../support/project.js';
import { expectSound } from '../support/remedy-cases.js';

describe("the project's Prettier", () => {
  const UNTIDY = 'export const   untouched = [1,2];';
  const FILES = {
    'main.ts': `${UNTIDY}

export abstract class Hand {}
export class Rock extends Hand {}
export class Paper extends Hand {}

export function name(hand: Hand): string {
  if (hand instanceof Rock) return ["a rock", "that is heavy", "and grey"].join();
  if (hand instanceof Paper) return ["paper"].join();
  return "nothing";
}

export const demo = () => [new Rock(), new Paper()].map(name);
`,
  };
  const refactored = (extra) => {
    const root = project({ ...FILES, ...extra });
    fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
    fs.symlinkSync(
      path.resolve(import.meta.dirname, '../../node_modules/prettier'),
      path.join(root, 'node_modules/prettier'),
    );
    const { status, stderr } = command(root, 'refactor', 'main.ts:8', '--to', 'method', '--write');
    expect(status, stderr).toBe(0);
    return { stderr, text: fs.readFileSync(path.join(root, 'main.ts'), 'utf8') };
  };
  const CONFIG = { '.prettierrc': '{ "printWidth": 40, "singleQuote": true }' };

  it('formats the edited lines, and no others', async () => {
    const { text } = refactored(CONFIG);
    expect(text).toContain("    return [\n      'a rock',\n");
    expect(text).toContain(UNTIDY);
    await expectSound(FILES, { 'main.ts': text });
  });

  it.each([
    ['is only installed', {}],
    ['ignores the file', { ...CONFIG, '.prettierignore': 'main.ts' }],
  ])('is not run where it %s', (_name, extra) => {
    expect(refactored(extra).text).toContain('return ["a rock", "that is heavy", "and grey"].join();');
  });

  it('costs the change nothing when it fails', () => {
    const { stderr, text } = refactored({ '.prettierrc': '{ "plugins": ["not-installed"] }' });
    expect(stderr).toContain("The project's Prettier failed");
    expect(text).toContain('hand.name()');
  });
});

it('adds and removes `require` in CommonJS', () => {
  const subclass = (name) =>
    `const Hand = require('./hand');\n\nclass ${name} extends Hand {}\n\nmodule.exports = { ${name} };\n`;
  const root = project(
    {
      'package.json': '{ "name": "hands" }',
      'hand.js': 'class Hand {}\n\nmodule.exports = Hand;\n',
      'rock.js': subclass('Rock'),
      'paper.js': subclass('Paper'),
      'name.js': `const { format, inspect } = require('node:util');
const { Paper } = require('./paper');
const { Rock } = require('./rock');

/** @param {import('./hand')} hand */
function name(hand) {
  if (hand instanceof Rock) return format('%d kg', 1);
  if (hand instanceof Paper) return 'paper';
  return '';
}

module.exports = (hand) => inspect(name(hand));
`,
      'main.js': `const name = require('./name');
console.log(name(new (require('./rock').Rock)()), name(new (require('./paper').Paper)()));
`,
    },
    { allowJs: true, module: 'node16', moduleResolution: 'node16' },
  );
  const run = () => execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' });
  const before = run();
  const { status, stderr } = command(root, 'refactor', 'name.js:7', '--to', 'method', '--write');
  expect(status, stderr).toBe(0);
  expect(read(root)['name.js']).toMatch(/^const \{ inspect \} = require\('node:util'\);\n\n\/\*\*/);
  expect(read(root)['rock.js']).toContain("const { format } = require('node:util');");
  expect(run()).toBe(before);
});
