import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { link } from '../repository/post-office.js';
import { command } from '../support/command.js';
import { project } from '../support/project.js';

const TABLE = 'export const table = {\n  a:   1,\n  bcd: 2,\n};\n';
const MAIN = `export abstract class Hand {}
export class Rock extends Hand {
  weight   = "heavy";
}
export class Paper extends Hand {}

export function name(hand: Hand): string {
  const   unused = "kept";
  if (hand instanceof Rock) return "rock";
  if (hand instanceof Paper) return "paper";
  return "nothing";
}
${TABLE}`;

function refactored(files, text = MAIN) {
  const root = project({
    'package.json': '{ "workspaces": ["app"] }',
    'app/package.json': '{}',
    'app/.prettierrc': '{ "singleQuote": true }',
    'app/main.ts': text,
    ...files,
  });
  link(root, 'node_modules/prettier', path.resolve(import.meta.dirname, '../../node_modules/prettier'));
  const { status, stderr } = command(root, 'refactor', 'app/main.ts:9', '--to', 'method', '--write');
  expect([status, stderr]).toEqual([0, expect.not.stringContaining('Prettier')]);
  return fs.readFileSync(`${root}/app/main.ts`, 'utf8');
}

describe('old lines stay as they are', () => {
  const withCr = (text) => text.replaceAll('\n', '\r\n');

  it.each(['{ "singleQuote": true }', '{ "singleQuote": true, "endOfLine": "lf" }'])(
    'with Windows line ends, under %s',
    (config) => {
      const text = refactored({ 'app/.prettierrc': config }, withCr(MAIN));
      expect(text).toContain("return 'rock';\r\n");
      expect(text).toContain(withCr(TABLE));
      expect(text).not.toMatch(/(?<!\r)\n/);
    },
  );

  it('with mixed line ends', () => {
    const text = refactored({}, MAIN.replace(TABLE, withCr(TABLE)));
    expect(text).toContain("return 'rock';\n");
    expect(text).toContain(withCr(TABLE));
  });

  it('right beside the edit, where Prettier would change every line', () => {
    const text = refactored({ 'app/.prettierrc': '{ "singleQuote": true, "semi": false }' });
    expect(text).toContain("return 'rock'\n");
    expect(text).toContain('  const   unused = "kept";\n  return hand.name()\n');
    expect(text).toContain('  weight   = "heavy";\n');
  });
});

describe("as in the package's own script", () => {
  it.each([
    ['app/.prettierignore', '/main.ts'],
    ['app/.gitignore', '/main.ts'],
    ['.prettierignore', 'app/main.ts'],
    ['.gitignore', 'app/main.ts'],
  ])('%s keeps Prettier from a file', (name, rule) => {
    expect(refactored({ [name]: rule })).toContain('return "rock";');
  });

  it("the package's .prettierignore goes before the root's", () => {
    expect(refactored({ '.prettierignore': 'app', 'app/.prettierignore': 'dist' })).toContain(
      "return 'rock';",
    );
  });

  it('a plugin is found that only the package has installed', () => {
    const text = refactored({
      'app/.prettierrc': '{ "plugins": ["prettier-plugin-own"], "singleQuote": true }',
      'app/node_modules/prettier-plugin-own/package.json': '{ "main": "index.js" }',
      'app/node_modules/prettier-plugin-own/index.js': 'module.exports = { languages: [] };',
    });
    expect(text).toContain("return 'rock';");
  });
});

it("applies the project's own ESLint fixes to the new lines only", () => {
  const root = project({
    'main.ts': MAIN,
    'eslint.config.mjs': `import parser from "@typescript-eslint/parser";
      export default [{ files: ["*.ts"], languageOptions: { parser, parserOptions: { projectService: true } }, rules: { quotes: ["error", "single"] } }];`,
  });
  for (const name of ['eslint', '@typescript-eslint'])
    link(root, `node_modules/${name}`, path.resolve(import.meta.dirname, '../../node_modules', name));
  expect(command(root, 'refactor', 'main.ts:9', '--to', 'method', '--write').status).toBe(0);
  const text = fs.readFileSync(`${root}/main.ts`, 'utf8');
  expect(text).toContain("return 'rock';");
  expect(text).toContain('unused = "kept";');
});
