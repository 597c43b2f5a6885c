import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { Additions } from '../../../lib/hosts/report/format.js';
import { filesOf, project, read, write } from '../../support/project.js';
import { commitAll, git, HAMSTER, PETS, report } from './run.js';

type Files = string | Record<string, string>;

function changed(before: Files, after: Files): string {
  const root = commitAll(project(before));
  write(root, after);
  return root;
}

/** Each omission as "class sort file:line". The exit code must agree. */
function omissionsIn(root: string, ref = 'HEAD', ...paths: string[]): string[] {
  const { status, stdout, stderr } = report(root, '--json', '--since', ref, ...paths);
  expect(stderr).toBe('');
  const { classes }: Additions = JSON.parse(stdout);
  const found = classes.flatMap(({ name, omissions }) =>
    omissions.map(({ sort, at }) => `${name} ${sort} ${at.file}:${at.line}`),
  );
  expect(status).toBe(found.length > 0 ? 1 : 0);
  return found;
}

const { 'pets.ts': CLASSES = '', 'score.ts': SCORE = '' } = filesOf(PETS);
const THROWS = ['Hamster throws score.ts:3'];
/** It has never handled `Rat`. */
const PARTIAL = {
  'pets.ts': `${CLASSES}export class Rat extends Pet {}\n`,
  'score.ts': SCORE.replace("throw new Error('unknown pet')", 'return 0'),
};

afterEach(() => vi.unstubAllEnvs());

describe('a new class', () => {
  it('is found untracked, staged and committed', () => {
    const root = changed(PETS, HAMSTER);
    expect(omissionsIn(root)).toEqual(THROWS);
    git(root, 'add', '--all');
    expect(omissionsIn(root)).toEqual(THROWS);
    commitAll(root);
    expect(omissionsIn(root, 'HEAD~1')).toEqual(THROWS);
    expect(report(root, '--since', 'HEAD')).toEqual({
      status: 0,
      stdout: 'No class was added since HEAD.\n',
      stderr: '',
    });
  });

  it('is found in an old file, and where a class stops being abstract', () => {
    const added = { 'pets.ts': `${CLASSES}export class Hamster extends Pet {}\n` };
    expect(omissionsIn(changed(PETS, added))).toEqual(THROWS);
    const before = {
      'score.ts': SCORE,
      'pets.ts': `${CLASSES}export abstract class Hamster extends Pet {}\n`,
    };
    expect(omissionsIn(changed(before, added))).toEqual(THROWS);
  });

  it('is found beside an old class of its name', () => {
    const before = { ...filesOf(PETS), 'toy.ts': 'export class Hamster {}\n' };
    expect(
      omissionsIn(changed(before, { ...filesOf(HAMSTER), 'toy.ts': 'export class Hamster { soft = 1; }\n' })),
    ).toEqual(THROWS);
  });

  it.each([
    [
      'moved',
      {
        'pets.ts': CLASSES,
        'rat.ts': "import { Pet } from './pets.js';\nexport class Rat extends Pet { tail = 1; }\n",
      },
    ],
    ['renamed', { 'pets.ts': `${CLASSES}export class Mouse extends Pet {\n}\n` }],
    ['a test double', { 'pets.ts': `${PARTIAL['pets.ts']}export class FakePet extends Pet { id = 1; }\n` }],
    ['abstract', { 'pets.ts': `${PARTIAL['pets.ts']}export abstract class Bird extends Pet {}\n` }],
    ['ignored by git', { ...filesOf(HAMSTER), '.gitignore': 'hamster.ts\n' }],
  ])('is not one that is %s', (_, after) => {
    expect(report(changed(PARTIAL, after), '--since', 'HEAD').stdout).toBe(
      'No class was added since HEAD.\n',
    );
  });

  it('is not one that another branch has deleted since', () => {
    const root = commitAll(project(PETS + HAMSTER));
    git(root, 'branch', 'work');
    git(root, 'rm', 'hamster.ts');
    commitAll(root);
    git(root, 'switch', 'work');
    expect(omissionsIn(root, 'main')).toEqual([]);
  });

  it('is not an old one of a file in UTF-16', () => {
    const root = project(PARTIAL);
    const save = (text: string) => fs.writeFileSync(path.join(root, 'pets.ts'), `\uFEFF${text}`, 'utf16le');
    save(PARTIAL['pets.ts']);
    commitAll(root);
    save(`${PARTIAL['pets.ts']}// Changed.\n`);
    expect(omissionsIn(root)).toEqual([]);
  });

  it('is looked for in the paths, and its ladders everywhere', () => {
    const root = changed(PETS, { 'small/hamster.ts': filesOf(HAMSTER)['hamster.ts'].replace('./', '../') });
    expect(omissionsIn(root, 'HEAD', 'pets.ts')).toEqual([]);
    expect(omissionsIn(path.join(root, 'small'))).toEqual(['Hamster throws ../score.ts:3']);
  });
});

describe('ladders', () => {
  it('are listed with the class, the place and what to do', () => {
    expect(report(changed(PETS, HAMSTER), '--since', 'HEAD').stdout.split('\n')).toEqual([
      'Hamster  1 omission  hamster.ts:2',
      '  throws    `Hamster` has no branch in `score`, which handles 3 of 4 kinds of `Pet` and ends in a `throw`.',
      '            score.ts:3',
      '  change    Add its branch.',
      '',
      '1 omission for the 1 class added since HEAD.',
      '',
    ]);
  });

  it('stay quiet about the old classes that they leave out', () => {
    expect(
      omissionsIn(
        changed(PARTIAL, { 'pets.ts': `${PARTIAL['pets.ts']}export class Kitten extends Cat {}\n` }),
      ),
    ).toEqual([]);
    expect(omissionsIn(changed(PARTIAL, HAMSTER))).toEqual(['Hamster falls-through score.ts:3']);
  });

  it('are settled by a branch', () => {
    const score = `import { Hamster } from './hamster.js';\n${SCORE.replace('  throw', '  if (pet instanceof Hamster) return 1;\n  throw')}`;
    const { status, stdout } = report(
      changed(PETS, { ...filesOf(HAMSTER), 'score.ts': score }),
      '--since',
      'HEAD',
    );
    expect([status, stdout]).toEqual([0, 'Nothing is missing for the 1 class added since HEAD.\n']);
  });

  it('are settled by a mark that their owner writes, which the advice never offers', () => {
    const root = changed(PARTIAL, HAMSTER);
    expect(report(root, '--since', 'HEAD').stdout).not.toContain('exhaustive');
    const comment = '// exhaustive except Hamster, Rat';
    write(root, { 'score.ts': PARTIAL['score.ts'].replace('  if', `  ${comment}\n  if`) });
    expect(omissionsIn(root)).toEqual([]);
    expect(report(root).stdout).toMatch(/^Nothing to report/);
  });

  it('are not choices among errors, or two special cases before a default', () => {
    const errors = { 'pets.ts': CLASSES.replace('class Pet', 'class Pet extends Error'), 'score.ts': SCORE };
    expect(omissionsIn(changed(errors, HAMSTER))).toEqual([]);
    const special = {
      'pets.ts': CLASSES,
      'score.ts': SCORE.replace(/ {2}if \(pet instanceof Fish[^]*/, '  return pet.age;\n}\n'),
    };
    expect(omissionsIn(changed(special, HAMSTER))).toEqual([]);
  });

  it('are not two branches that have always left out most of the family', () => {
    const pets = `${PARTIAL['pets.ts']}export class Toad extends Pet {}\n`;
    const score = PARTIAL['score.ts'].replace(/.*instanceof Fish.*\n/, '');
    expect(omissionsIn(changed({ 'pets.ts': pets, 'score.ts': score }, HAMSTER))).toEqual([]);
    expect(omissionsIn(changed({ 'pets.ts': CLASSES, 'score.ts': score }, HAMSTER))).toHaveLength(1);
  });

  it('are found over every contract above the class', () => {
    const before = {
      ...filesOf(PETS),
      'wheeled.ts': `export interface Wheeled { wheels: number }
export class Car implements Wheeled { wheels = 4; doors = 2; }
export class Bike implements Wheeled { wheels = 2; bells = 1; }
export function extras(it: Wheeled) { return it instanceof Car ? it.doors : it instanceof Bike ? it.bells : 0; }`,
    };
    const hamster = `import type { Wheeled } from './wheeled.js';\n${filesOf(HAMSTER)['hamster.ts'].replace('Pet { w', 'Pet implements Wheeled { w')}`;
    expect(omissionsIn(changed(before, { 'hamster.ts': hamster }))).toEqual([
      ...THROWS,
      'Hamster falls-through wheeled.ts:4',
    ]);
  });
});

describe('placeholders', () => {
  const base = (text: string, more = '') => ({
    'pets.ts': `export class Pet {
  feed(): number { throw new Error('${text}'); }
  name() { return ''; }
}
export const meal = (pet: Pet) => pet.feed();
export class Cat extends Pet { override feed() { return 1; } }
${more}`,
  });
  const KEEPERS = 'export class Rock extends Pet {}\nexport class Plant extends Pet {}\n';

  it('are listed until the class replaces them', () => {
    const root = changed(base('not implemented'), HAMSTER);
    expect(omissionsIn(root)).toEqual(['Hamster placeholder pets.ts:2']);
    write(root, HAMSTER.replace('wheels = 1;', 'override feed() { return 2; }'));
    expect(omissionsIn(root)).toEqual([]);
  });

  it('are not a throw that several old classes keep, unless it demands an override', () => {
    expect(omissionsIn(changed(base('does not eat', KEEPERS), HAMSTER))).toEqual([]);
    expect(omissionsIn(changed(base('subclasses must override this', KEEPERS), HAMSTER))).toEqual([
      'Hamster placeholder pets.ts:2',
    ]);
  });

  it('are annotated at the new class', () => {
    expect(
      report(changed(base('not implemented'), HAMSTER), '--since', 'HEAD', '--format', 'github').stdout,
    ).toMatch(
      /^::error file=hamster.ts,line=2,col=14,title=New class Hamster::`Hamster` inherits the placeholder `Pet.feed`.*%0AThe placeholder is at pets.ts:2.\n/,
    );
  });
});

describe('annotations', () => {
  const inApp = (files: string) =>
    Object.fromEntries(
      Object.entries(filesOf(files)).map(([name, text]) => [
        `app/${name.replace('score', '100%, a')}`,
        text as string,
      ]),
    );

  it('name the file from the top of the checkout, escaped', () => {
    const folder = path.join(changed(inApp(PETS), inApp(HAMSTER)), 'app');
    const { status, stdout } = report(folder, '--since', 'HEAD', '--format', 'github');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^::error file=app\/100%25%2C a.ts,line=3,col=7,title=New class Hamster::`Hamster` has no branch .*%0AThe class is at hamster.ts:2.\n1 omission .*\n$/,
    );
  });

  it('are counted when there are more than GitHub shows', () => {
    const outputFor = (count: number) => {
      const classes = Array.from({ length: count }, (_, n) => `export class Pet${n} extends Pet {}\n`);
      const root = changed(PETS, { 'pets.ts': CLASSES + classes.join('') });
      return report(root, '--since', 'HEAD', '--format', 'github').stdout;
    };
    expect(outputFor(10)).not.toContain('::notice');
    expect(outputFor(12)).toMatch(/^::notice::GitHub shows only 10 errors .* leaves out 2 of these 12\./m);
  });

  it('make errors of likely defects, and warnings of the other findings', () => {
    expect(report(project(PETS + HAMSTER), '--format', 'github').stdout).toMatch(
      /^::error file=score.ts,line=3,col=7,title=no-missing-subclass::/,
    );
    expect(report(project(PETS), '--format', 'github').stdout).toMatch(/^::warning file=score.ts,/);
  });
});

describe('git', () => {
  const failure = (message: string) => ({ status: 2, stdout: '', stderr: expect.stringContaining(message) });

  it.each([
    'nowhere',
    'a'.repeat(40),
    'HEAD:pets.ts',
    'HEAD..HEAD',
    '^HEAD',
    'HEAD; touch made',
    '$(touch made)',
  ])('knows no commit %s', (ref) => {
    const root = changed(PETS, HAMSTER);
    expect(report(root, '--since', ref)).toEqual(failure(`Git knows no commit \`${ref}\`.`));
    expect(fs.existsSync(path.join(root, 'made'))).toBe(false);
  });

  it('gets no ref that looks like an option', () => {
    const root = changed(PETS, HAMSTER);
    expect(report(root, '--since=--output=made')).toEqual(failure('no ref starts with a dash'));
    expect(fs.existsSync(path.join(root, 'made'))).toBe(false);
  });

  it('takes a tag, and a branch that has the name of a file', () => {
    const root = changed(PETS, HAMSTER);
    git(root, 'tag', '--annotate', '--message', 'First', 'v1');
    git(root, 'branch', 'pets.ts');
    expect([omissionsIn(root, 'v1'), omissionsIn(root, 'pets.ts')]).toEqual([THROWS, THROWS]);
  });

  it('must have the ref in a shallow clone, for which the depth in docs/ci.md is enough', () => {
    const origin = commitAll(project(PETS));
    git(origin, 'switch', '--create', 'work');
    write(origin, HAMSTER);
    commitAll(origin);
    write(origin, { 'later.ts': '' });
    commitAll(origin);
    git(origin, 'switch', 'main');
    git(origin, 'merge', '--no-ff', '--no-edit', 'work');
    const [shallow = '', deeper = ''] = ['1', '2'].map((depth) => {
      const folder = project({}, null);
      git(folder, 'clone', '--depth', depth, pathToFileURL(origin).href, 'clone');
      return path.join(folder, 'clone');
    });
    expect(report(shallow, '--since', 'HEAD^1')).toEqual(
      failure('This clone is shallow, and does not have `HEAD^1`.'),
    );
    expect(omissionsIn(deeper, 'HEAD^1')).toEqual(THROWS);
  });

  it('must have the commit where a shallow branch parted, unless the ref is a parent', () => {
    const origin = commitAll(project(PETS));
    git(origin, 'switch', '--create', 'work');
    write(origin, HAMSTER);
    commitAll(origin);
    const cloned = () => {
      const folder = project({}, null);
      git(folder, 'clone', '--depth=1', '--no-single-branch', pathToFileURL(origin).href, 'clone');
      return path.join(folder, 'clone');
    };
    expect(omissionsIn(cloned(), 'origin/main')).toEqual(THROWS);
    git(origin, 'commit', '--allow-empty', '--message', 'Later');
    expect(report(cloned(), '--since', 'origin/main')).toEqual(failure('`HEAD` and `origin/main` parted'));
  });

  it.each(['.', 'app'])('is asked about the right files by a hook of a linked worktree, in %s', (folder) => {
    const main = commitAll(project({ 'app/pets.ts': CLASSES, 'app/score.ts': SCORE }));
    const tree = path.join(project({}, null), 'tree');
    git(main, 'worktree', 'add', tree);
    const bin = path.resolve(import.meta.dirname, '../../../dist/lib/hosts/cli/bin.js');
    const hook = `#!/bin/sh\ncd ${folder} && "${process.execPath}" "${bin}" report --since HEAD\n`;
    fs.mkdirSync(path.join(main, '.git/hooks'), { recursive: true });
    fs.writeFileSync(path.join(main, '.git/hooks/pre-commit'), hook, { mode: 0o755 });
    write(path.join(tree, 'app'), HAMSTER);
    expect(() => commitAll(tree)).toThrow('1 omission for the 1 class added since HEAD.');
  });

  it('gives the old text through the smudge filter', () => {
    const root = project({ ...PARTIAL, '.gitattributes': 'pets.ts filter=secret\n' });
    git(root, 'init');
    for (const side of ['clean', 'smudge']) git(root, 'config', `filter.secret.${side}`, 'tr a-z n-za-m');
    commitAll(root);
    write(root, { 'pets.ts': `${PARTIAL['pets.ts']}export class Hamster extends Pet { wheels = 1; }\n` });
    expect(omissionsIn(root)).toEqual(['Hamster falls-through score.ts:3']);
  });

  it('leaves its own folder as it is', () => {
    const root = changed(PETS, { 'pets.ts': `${CLASSES}export class Hamster extends Pet {}\n` });
    git(root, 'config', 'core.splitIndex', 'true');
    fs.utimesSync(path.join(root, 'score.ts'), 1, 1);
    const before = read(path.join(root, '.git'));
    expect(omissionsIn(root)).toEqual(THROWS);
    expect(read(path.join(root, '.git'))).toEqual(before);
  });

  describe('with a submodule', () => {
    function superproject(): { root: string; kit: string } {
      const root = commitAll(project({ 'main.ts': '' }));
      const kit = path.join(root, 'kit');
      write(kit, PETS);
      commitAll(kit);
      git(root, 'submodule', 'add', './kit', 'kit');
      git(root, 'submodule', 'absorbgitdirs');
      git(root, 'config', 'submodule.kit.ignore', 'all');
      git(root, 'commit', '--message', 'Add the kit');
      return { root, kit };
    }

    it('finds its new classes, committed or not, and annotates them from the top', () => {
      const { root, kit } = superproject();
      expect(omissionsIn(root)).toEqual([]);
      write(kit, HAMSTER);
      expect(omissionsIn(root)).toEqual(['Hamster throws kit/score.ts:3']);
      expect(omissionsIn(kit)).toEqual(THROWS);
      commitAll(kit);
      expect(report(root, '--since', 'HEAD', '--format', 'github').stdout).toMatch(
        /^::error file=kit\/score.ts,/,
      );
    });

    it('takes all its classes for new when it is', () => {
      expect(report(superproject().root, '--since', 'HEAD~1').stdout).toContain('the 3 classes added');
    });

    it('takes none for new when it has only moved', () => {
      const { root } = superproject();
      git(root, 'mv', 'kit', 'tools');
      expect(report(root, '--since', 'HEAD').stdout).toBe('No class was added since HEAD.\n');
    });

    it('says when it cannot be compared', () => {
      const { root } = superproject();
      git(root, 'update-index', '--cacheinfo', `160000,${'1'.repeat(40)},kit`);
      git(root, 'commit', '--allow-empty', '--message', 'Move on');
      expect(report(root, '--since', 'HEAD')).toEqual(failure('does not have its old commit'));
      git(root, 'submodule', 'deinit', '--force', 'kit');
      expect(report(root, '--since', 'HEAD~1')).toEqual(failure('is not checked out'));
    });
  });

  it('must have a repository', () => {
    expect(report(project(PETS), '--since', 'HEAD')).toEqual(failure('--since needs a git repository'));
  });

  it('must be installed', () => {
    const root = changed(PETS, HAMSTER);
    vi.stubEnv('PATH', root);
    expect(report(root, '--since', 'HEAD')).toEqual(failure('--since needs git, which is not installed'));
  });
});
