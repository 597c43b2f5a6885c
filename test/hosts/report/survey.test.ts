import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { FamilyEntry, Survey } from '../../../lib/hosts/report/format.js';
import { command } from '../../support/command.js';
import { compilerErrors } from '../../support/compile.js';
import { lint } from '../../support/lint.js';
import { filesOf, project } from '../../support/project.js';
import { git, HAMSTER, LAMPS, PETS, report, reportOn } from './run.js';

const ROOT = path.resolve(import.meta.dirname, '../../..');
const BIN = path.join(ROOT, 'dist/lib/hosts/cli/bin.js');

const surveyOf = (root: string, ...args: string[]): Survey =>
  JSON.parse(report(root, '--json', ...args).stdout);
const familyIn = (root: string, ...args: string[]) => surveyOf(root, ...args).families[0] as FamilyEntry;
const namesIn = (root: string, ...args: string[]) =>
  surveyOf(root, ...args).families.map(({ contract }) => contract?.name);
const findingsIn = (root: string, ...args: string[]) =>
  surveyOf(root, ...args).families.flatMap(({ findings }) => findings);

/** A grid as one line a row. */
function gridOf({ types }: FamilyEntry, rows: FamilyEntry['members' | 'ladders']): string[] {
  return rows.map(
    ({ name, cells }) =>
      `${name}: ${cells.map((it) => `${types[it.type]?.name} ${it.state} ${it.at.line}`).join(', ')}`,
  );
}

afterEach(() => vi.unstubAllEnvs());

describe('families', () => {
  it('gives each one entry, those with likely defects first', () => {
    const { families } = surveyOf(project(LAMPS + PETS + HAMSTER));
    expect(
      families.map(({ contract, findings }) => [
        contract?.name,
        findings.map(({ rule, isDefect }) => [rule, isDefect]),
      ]),
    ).toEqual([
      ['Pet', [['no-missing-subclass', true]]],
      [
        'Lamp',
        [
          ['no-throwing-stub', false],
          ['no-throwing-stub', false],
        ],
      ],
    ]);
    expect(families.map(({ evidence }) => evidence)).toEqual([
      ['1 of 1 ladder over its 4 classes leaves some out: `Hamster`.'],
      ['2 of 4 implementers refuse 1 of 3 members: `Candle` and `Torch`.'],
    ]);
  });

  it.each(['recommended', 'strict', 'defects'])(
    'reports the places that ESLint does with %s',
    async (preset) => {
      const root = project(LAMPS + PETS + HAMSTER);
      const linted = [...(await lint(root, { preset })), ...(await lint(root, { preset: 'defects' }))];
      expect(
        findingsIn(root, '--preset', preset)
          .map(({ at }) => `${at.file}:${at.line}`)
          .sort(),
      ).toEqual([...new Set(linted.map(({ file, line }) => `${file}:${line}`))].sort());
    },
  );

  it('files a stub that is reached with the other stubs of its contract', () => {
    const root = project({
      'lamps.ts': filesOf(LAMPS)['lamps.ts'].replace('{ return 3; }', '{ this.dim(); return 3; }'),
      'use.ts': "import { Torch } from './lamps.js';\nnew Torch();",
    });
    expect(surveyOf(root).families).toMatchObject([
      {
        contract: { name: 'Lamp' },
        findings: [
          { rule: 'no-reachable-stub', at: { line: 14 } },
          { rule: 'no-throwing-stub', at: { line: 9 } },
        ],
      },
    ]);
  });

  it('keeps two contracts of one name apart, and gathers what has no family', () => {
    const lamps = filesOf(LAMPS)['lamps.ts'];
    const root = project({
      'a.ts': lamps,
      'b.ts': lamps,
      'c.ts': 'export function first(...args: any[]) { return args[0]; }',
    });
    expect(namesIn(root)).toEqual(['Lamp', 'Lamp', undefined]);
    expect(report(root, 'c.ts').stdout).toMatch(/^Outside any family {2}1 finding\n/);
  });

  it('sees a family across the projects of a workspace', () => {
    const { 'pets.ts': pets, 'score.ts': score } = filesOf(PETS);
    const root = project(
      {
        'package.json': '{ "workspaces": ["*"] }',
        'core/package.json': '{ "name": "core", "main": "pets.ts" }',
        'core/tsconfig.json': '{}',
        'core/pets.ts': pets,
        'core/score.ts': score,
        'more/package.json': '{ "name": "more" }',
        'more/tsconfig.json': '{}',
        'more/hamster.ts': "import { Pet } from 'core';\nexport class Hamster extends Pet {}\n",
      },
      null,
    );
    expect(familyIn(path.join(root, 'core')).types.at(-1)).toMatchObject({
      name: 'Hamster',
      at: { file: '../more/hamster.ts' },
    });
  });
});

describe('grids', () => {
  it('tell what each implementer does with each member', () => {
    const family = familyIn(project(LAMPS));
    expect(family.types.map(({ name, parent }) => [name, parent])).toEqual([
      ['Lamp', null],
      ['Bulb', 0],
      ['Spot', 1],
      ['Candle', 0],
      ['Torch', 0],
    ]);
    expect(gridOf(family, family.members)).toEqual([
      'light: Bulb supported 3, Spot inherited 3, Candle supported 8, Torch supported 13',
      'dim: Bulb supported 4, Spot inherited 4, Candle refused 9, Torch refused 14',
      'blink: Bulb supported 5, Spot inherited 5, Candle empty 10, Torch supported 15',
    ]);
  });

  it('have object literals, inherited throws and optional members, but no test doubles', () => {
    const family = familyIn(
      project(`
        export interface Door { open(): void; lock?(): void }
        export class Wall implements Door { open(): void { throw new Error('no'); } }
        export class Fence extends Wall {}
        export class FakeDoor implements Door { open() {} }
        export const gate: Door = { open() { Math.random(); }, lock() { Math.random(); } };
      `),
    );
    expect(gridOf(family, family.members)).toEqual([
      'open: Wall refused 2, Fence refused 2, gate supported 5',
      'lock: Wall absent 2, Fence absent 3, gate supported 5',
    ]);
    expect(family.members[0]?.cells.map(({ from }) => from)).toEqual([null, 'Wall', null]);
  });

  it('tell what each ladder does with each class', () => {
    const family = familyIn(
      project(`${PETS}${HAMSTER}
  //// vet.ts
  import { Cat, Dog, type Pet } from './pets.js';
  import { Hamster } from './hamster.js';
  export class Vet {
    treat(pet: Pet) {
      // exhaustive except Fish
      if (pet instanceof Hamster) return;
      if (pet instanceof Cat) pet.lives++;
      else if (pet instanceof Dog) pet.tricks++;
    }
    weigh = (pet: Pet) => (pet instanceof Cat ? pet.lives : pet instanceof Dog ? pet.tricks : 0);
  }`),
    );
    expect(gridOf(family, family.ladders)).toEqual([
      'score: Cat handled 3, Dog handled 4, Fish handled 5, Hamster throws 6',
      'Vet.treat: Cat handled 7, Dog handled 8, Fish excepted 6, Hamster handled 6',
      'Vet.weigh: Cat handled 10, Dog handled 10, Fish falls-through 10, Hamster falls-through 10',
    ]);
  });

  it('show what can be seen of a family that is not wholly in view', () => {
    const root = project({
      ...filesOf(PETS.replace('class Cat', 'class Rat extends Pet {}\n  export class Cat')),
      'lost.ts': "import { Pet } from './gone.js';\nexport class Newt extends Pet {}\n",
    });
    const { contract, ladders } = familyIn(root);
    expect(contract?.isWhole).toBe(false);
    expect(ladders.flatMap(({ cells }) => cells.map(({ state }) => state)).sort()).toEqual([
      'handled',
      'handled',
      'handled',
      'throws',
    ]);
  });
});

describe('the best change', () => {
  const ladder = (name: string) => `
  //// ${name}.ts
  import { Cat, Dog, Fish, type Pet } from './pets.js';
  let total = 0;
  export function ${name}(pet: Pet): void {
    if (pet instanceof Cat) total += pet.lives;
    else if (pet instanceof Dog) total += pet.tricks;
    else if (pet instanceof Fish) total += pet.fins;
  }`;

  it.each([
    ['stubs', LAMPS, 2],
    ['one ladder', PETS, 1],
    ['several ladders', PETS.split('  //// score')[0] + ladder('feed') + ladder('wash') + ladder('walk'), 3],
  ])('has a command that removes as many findings as it says: %s', (_, files, count) => {
    const root = project(files);
    const { change, findings } = familyIn(root);
    expect(change.removes).toBe(count);
    expect(command(root, ...(change.command ?? '').split(' ').slice(2), '--write').status).toBe(0);
    expect(compilerErrors(root)).toEqual([]);
    expect(findingsIn(root)).toHaveLength(findings.length - count);
  });

  it('is never a comment that hides a defect', () => {
    expect(familyIn(project(PETS + HAMSTER)).change).toMatchObject({
      remedy: null,
      step: 'Add its branch.',
      command: null,
      removes: null,
    });
  });

  it('has the obstacle in place of a command that would refuse', () => {
    const root = project({
      ...filesOf(LAMPS),
      'lamps.html': '<p>{{ lamp.dim() }}</p>',
      'page.ts': "import './lamps.js';\nexport const page = './lamps.html';",
    });
    const { change } = familyIn(root);
    expect(change).toMatchObject({ suits: 2, command: null, obstacle: { places: [{ file: 'lamps.html' }] } });
    expect(report(root).stdout).toContain('obstacle  ');
  });

  it('leaves out generated code', () => {
    expect(
      surveyOf(project({ 'lamps.ts': `// @generated\n${filesOf(LAMPS)['lamps.ts']}` })).families,
    ).toEqual([]);
  });

  it('has no command that a class in the tests would stop', () => {
    const root = project(`
      export abstract class Job { run(): number { throw new Error('must be overridden'); } }
      export class Backup extends Job { override run() { return 1; } }
      //// test/idle.ts
      import { Job } from '../main.js';
      export class Idle extends Job { override run() { return super.run(); } }
    `);
    expect(familyIn(root).change).toMatchObject({
      command: null,
      obstacle: { places: [{ file: 'test/idle.ts' }] },
    });
  });

  it.skipIf(process.platform === 'win32').each(['my lamps.ts', "it's $HOME (1).ts", '-lamps.ts'])(
    'quotes %s for the shell',
    (name) => {
      const root = project({ [name]: filesOf(LAMPS)['lamps.ts'] });
      const words = (familyIn(root).change.command ?? '').replace(
        'npx eslint-plugin-interface-design',
        '"$0" "$1"',
      );
      expect(
        execFileSync('sh', ['-c', words, process.execPath, BIN], {
          cwd: root,
          encoding: 'utf8',
          stdio: 'pipe',
        }),
      ).toContain('@@');
    },
  );
});

describe('the terminal', () => {
  it('gives a clean project one line', () => {
    expect(report(project('export const one = 1;'))).toEqual({
      status: 0,
      stdout: 'Nothing to report in 1 file.\n',
      stderr: '',
    });
  });

  it('shows in docs/report.md what the example gets', () => {
    const shown = /^```text\n([^]*?)^```/m.exec(
      fs.readFileSync(path.join(ROOT, 'docs/report.md'), 'utf8'),
    )?.[1];
    expect(report(path.join(ROOT, 'docs/drawing'))).toEqual({ status: 0, stdout: shown, stderr: '' });
  });

  it('has colour, progress and lines that fit', () => {
    vi.stubEnv('NO_COLOR', '');
    vi.stubEnv('TERM', 'xterm');
    const { stdout, stderr } = reportOn(50, project(LAMPS + PETS + HAMSTER));
    expect(stdout).toContain('\u001B[31mdefect\u001B[39m');
    expect(stderr).toContain('Reading file 4 of 4…');
    const lines = stripVTControlCharacters(stdout).split('\n');
    expect(lines.filter((it) => it.length > 50 && it.startsWith('  ') && !it.includes('npx'))).toEqual([]);
  });

  it('has no colour under NO_COLOR', () => {
    vi.stubEnv('NO_COLOR', '1');
    expect(reportOn(80, project(LAMPS)).stdout).not.toContain('\u001B');
  });

  it('stays short however many defects a family has', () => {
    const calls = Array.from(
      { length: 30 },
      (_, it) =>
        `export class Lamp${it} extends Bulb { override dim(): void { throw new Error(); } flash() { this.dim(); } }\nnew Lamp${it}();`,
    );
    const { stdout } = report(
      project({ ...filesOf(LAMPS), 'many.ts': `import { Bulb } from './lamps.js';\n${calls.join('\n')}` }),
    );
    expect(stdout).toContain('25 more');
    expect(stdout.split('\n').length).toBeLessThan(30);
  });

  it.skipIf(process.platform === 'win32').each(['text', 'json', 'github'])(
    'lets no control character of the code into %s',
    (format) => {
      const code = filesOf(LAMPS)['lamps.ts'].replaceAll(' dim(', String.raw` "\u001b[2J\u009b\u202e\n::x"(`);
      const { stdout } = report(project({ 'a\u001B[31m\n::b.ts': code }), '--format', format);
      expect(stdout).toContain('[2J');
      expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
      expect(stdout).not.toMatch(/^::[bx]|npx/m);
    },
  );
});

describe('the arguments', () => {
  const root = project({
    'src/lamps.ts': filesOf(LAMPS)['lamps.ts'],
    ...Object.fromEntries(Object.entries(filesOf(PETS)).map(([name, text]) => [`test/${name}`, text])),
    '.gitignore': 'made\n',
    'made/lamps.ts': filesOf(LAMPS)['lamps.ts'],
    'notes/read.md': '',
  });
  git(root, 'init');

  it('leave out tests and ignored folders, unless they are named', () => {
    expect(namesIn(root)).toEqual(['Lamp']);
    expect(namesIn(root, 'test')).toEqual(['Pet']);
    expect(namesIn(root, 'test/score.ts', 'made/')).toEqual(['Lamp', 'Pet']);
    expect(surveyOf(root, 'src', 'src/lamps.ts', '.').files).toBe(1);
  });

  it.each([
    [['nowhere'], 'There is no file or folder nowhere.'],
    [['notes'], 'There is no JavaScript or TypeScript in notes.'],
    [['notes/read.md'], 'is not a JavaScript or TypeScript file'],
    [['--write'], "Unknown option '--write'"],
    [['--format', 'xml'], 'The formats are text, json and github.'],
    [['--preset', 'all'], 'The presets are recommended, strict and defects.'],
    [['--html', 'src'], '--html takes the name of the page'],
    [['--html', 'src/lamps.ts'], '--html takes the name of the page'],
    [['--html', 'notes/read.md/page.html'], 'The page cannot be written'],
    [['--html', 'page.html', '--since', 'HEAD'], '--since does not go with --html.'],
    [['--since', ''], '--since needs a git ref'],
  ])('%j exit 2 with a message', (args, message) => {
    expect(report(root, ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('report the rest and exit 2 when a config cannot be read', () => {
    const lamps = filesOf(LAMPS)['lamps.ts'];
    const { status, stdout, stderr } = report(
      project({ 'a.ts': lamps, 'b/tsconfig.json': '{ "compilerOptions": ', 'b/b.ts': lamps }),
      '--json',
    );
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({
      families: [{ contract: { name: 'Lamp' } }],
      unread: [{ file: 'b/tsconfig.json' }],
    });
    expect(stderr).toMatch(/^b\/tsconfig.json cannot be checked, so the report is incomplete: /);
  });

  it('are explained by --help, with those of the other commands', () => {
    const { status, stdout } = spawnSync(process.execPath, [BIN, '--help'], { encoding: 'utf8' });
    expect(status).toBe(0);
    expect(stdout).toContain(report(root, '--help').stdout);
    expect(stdout).toContain(command(root, 'refactor', '--help').stdout);
  });
});

it('is no part of what ESLint loads', () => {
  expect(fs.readFileSync(path.join(ROOT, 'dist/plugin.js'), 'utf8')).not.toMatch(
    /lib\/hosts\/(report|html|cli)\//,
  );
});
