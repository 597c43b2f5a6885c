import fs from 'node:fs';
import { expect, it } from 'vitest';
import { project, write } from '../../support/project.js';
import { commitAll, git, HAMSTER, PETS, report } from './run.js';

// Scripts read these formats. A change that fails here needs a new `version`, unless it only adds a field.

const at = (file: string, line: number, column: number) => ({ file, line, column });
const jsonOf = (root: string, ...args: string[]): unknown =>
  JSON.parse(report(root, '--json', ...args).stdout);

const SAMPLE = `
  export abstract class Tool {
    use(): number { throw new Error('must be overridden'); }
  }
  export class Saw extends Tool { override use() { return 1; } }
  export class Axe extends Tool { override use() { return 2; } }
  export function cost(tool: Tool): number {
    // exhaustive
    if (tool instanceof Saw) return 3;
    if (tool instanceof Axe) return 4;
    return 0;
  }
`;

const place = (line: number, column: number) => at('main.ts', line, column);
const SURVEY = {
  version: 1,
  files: 1,
  families: [
    {
      contract: { name: 'Tool', origin: 'own', isWhole: true, at: place(1, 23) },
      evidence: ['1 ladder must be kept in step with its 2 classes.'],
      change: {
        remedy: 'abstract',
        suits: 1,
        step: 'Make `Tool.use` abstract.',
        at: place(2, 3),
        command: 'npx eslint-plugin-interface-design refactor main.ts:2 --to abstract',
        removes: 1,
        obstacle: null,
      },
      findings: [
        {
          rule: 'prefer-abstract-method',
          isDefect: false,
          message: expect.stringContaining('`Tool.use`'),
          remedy: 'abstract',
          at: place(2, 3),
        },
      ],
      types: [
        { name: 'Tool', sort: 'abstract class', parent: null, at: place(1, 23) },
        { name: 'Axe', sort: 'class', parent: 0, at: place(5, 14) },
        { name: 'Saw', sort: 'class', parent: 0, at: place(4, 14) },
      ],
      members: [
        {
          name: 'use',
          at: place(2, 3),
          cells: [
            { type: 1, state: 'supported', from: null, at: place(5, 42) },
            { type: 2, state: 'supported', from: null, at: place(4, 42) },
          ],
        },
      ],
      ladders: [
        {
          name: 'cost',
          at: place(8, 7),
          cells: [
            { type: 1, state: 'handled', at: place(9, 7) },
            { type: 2, state: 'handled', at: place(8, 7) },
          ],
        },
      ],
    },
  ],
  unread: [],
};

const ADDITIONS = {
  version: 1,
  since: 'HEAD',
  commit: expect.stringMatching(/^[\da-f]{40}$/),
  classes: [
    {
      name: 'Hamster',
      at: at('hamster.ts', 2, 14),
      omissions: [
        {
          sort: 'throws',
          contract: 'Pet',
          message:
            '`Hamster` has no branch in `score`, which handles 3 of 4 kinds of `Pet` and ends in a `throw`.',
          advice: 'Add its branch.',
          at: at('score.ts', 3, 7),
        },
      ],
    },
  ],
  unread: [],
};

it('keeps the format of a report', () => {
  expect(jsonOf(project(SAMPLE))).toEqual(SURVEY);
});

it('keeps the format of --since', () => {
  const root = commitAll(project(PETS));
  write(root, HAMSTER);
  expect(jsonOf(root, '--since', 'HEAD')).toEqual(ADDITIONS);
  expect(jsonOf(root, '--since', 'HEAD')).toMatchObject({ commit: git(root, 'rev-parse', 'HEAD') });
});

it.each([['--json'], ['--format', 'json'], ['--format=json']])(
  'keeps the format of an error, under %s',
  (...flags) => {
    const { status, stdout } = report(project(SAMPLE), 'nowhere', ...flags);
    expect([status, JSON.parse(stdout)]).toEqual([
      2,
      { version: 1, error: 'There is no file or folder nowhere.' },
    ]);
  },
);

it('has every field and every fixed value in docs/report.md', () => {
  const [page = '', types = ''] = ['docs/report.md', 'lib/hosts/report/format.ts'].map((name) =>
    fs.readFileSync(new URL(`../../../${name}`, import.meta.url), 'utf8'),
  );
  const words = types.match(/(?<=readonly )\w+(?=:)|(?<=[:=|] ')[a-z -]+(?=')/g) ?? [];
  expect(words).toEqual(expect.arrayContaining(['isDefect', 'falls-through']));
  expect(words.filter((it) => !page.split('## JSON')[1]?.includes(`\`${it}\``))).toEqual([]);
});
