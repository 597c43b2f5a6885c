import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { commitAll, git } from '../hosts/report/run.js';
import { command } from '../support/command.js';
import { compilerErrors } from '../support/compile.js';
import { editsOf, lint } from '../support/lint.js';
import { project, write } from '../support/project.js';
import { IMPORT_SORTER, KIT, UNTYPED } from './dependencies.js';
import { listingOf } from './every-edit.js';
import { ladder, PETS, programCases } from './program-cases.js';

const ATTEMPT =
  'const attempt = (action: () => unknown) => { try { return action(); } catch (error) { return String(error); } };';
const JOBS = `export interface Job { run(): string; undo(): string }
export class Mail implements Job { run() { return "sent"; } undo() { return "recalled"; } }
export class Sweep implements Job { run() { return "swept"; } undo(): string { throw new Error("not supported"); } }`;
const PLACEHOLDER = `export abstract class Job { undo(): string { throw new Error("Subclasses must override undo"); } }
export class Mail extends Job { override undo() { return "recalled"; } }`;
const CONSTANTS = ladder('"cat"').replace(' + pet.tricks', '').replace(' + pet.volts', '');

/** A program that imports the kit, and whose result is that of some code. */
const withKit = (code, result, files = {}) =>
  `${listingOf({ ...KIT, ...files })}//// main.ts
import * as kit from "kit";
${code}
${ATTEMPT}
export const demo = () => attempt(() => ${result});`;

describe('a name that the compiler cannot see', () => {
  const refused = (reason) => ({ drop: reason, segregate: reason, optional: reason });
  programCases({
    'a string beside the object': [withKit(JOBS, 'kit.bindAll(new Sweep(), "undo")'), refused('observed')],
    'a list in a constant, by way of a helper': [
      withKit(
        `${JOBS}\nconst NAMES = ["run", "undo"];\nfunction bind(job: Job, names: string[]) { names.forEach((it) => kit.bindAll(job, it)); }`,
        'bind(new Sweep(), NAMES)',
      ),
      refused('observed'),
    ],
    'a key in a table of annotations': [
      withKit(`${JOBS}\nconst table = { undo: true };`, 'kit.observe(new Sweep(), table)'),
      refused('observed'),
    ],
    'a string beside the prototype': [
      withKit(PLACEHOLDER, 'kit.bindAll(Job.prototype, "undo")'),
      { abstract: 'observed' },
    ],
    'a template': [
      withKit(JOBS, 'kit.render(new Sweep())', { 'views/job.ejs': '<%= it.undo() %>\n' }),
      refused('observed'),
    ],
    'a template in a string': [
      withKit(`${JOBS}\nexport const view = { template: '<a (click)="job.undo()"></a>' };`, '1'),
      refused('observed'),
    ],
    'a library that calls the member if it is there': [
      withKit(JOBS, 'kit.finish(new Sweep())'),
      refused('untraceable'),
    ],
    'a library that may wrap the object': [
      withKit(
        `${JOBS}\nconst job: Job = new Proxy(new Sweep(), { get: (it: any, key) => () => it[key]() });`,
        'job.run()',
      ),
      refused('observed'),
    ],
    'not a word in prose, a lockfile, the text of a page, an event or a message': [
      withKit(
        `${JOBS}\nconst emit = (name: string) => name.length;`,
        '[emit("undo"), new Error("undo").message]',
        {
          'README.md': 'Call `job.undo()`, or {{ undo }}.\n',
          'yarn.lock': 'lodash.undo@1:\n',
          'index.html': '<p class="undo">There is no undo. See <a href="#undo">Job.undo</a>.</p>\n',
        },
      ),
      { drop: 'applied', segregate: 'applied', optional: 'applied' },
    ],
    'not code that no import ties to the family': [
      withKit(JOBS, '1', { 'other.ts': 'export const back = (it: any) => it.undo();\n' }),
      { drop: 'applied' },
    ],
    'saved data, which a new getter avoids': [
      withKit(
        `${PETS}\n${CONSTANTS}`,
        'Object.assign(new Cat(), { ...new Cat(), tell: tell(new Cat()) }).tell',
      ),
      { property: /get tellPet/ },
    ],
    "someone's optional field, which a new getter avoids": [
      withKit(
        `${PETS}\n${CONSTANTS}\nconst label = (it: { name: string; tell?: string }) => it.tell ?? it.name;`,
        'label(new Cat())',
      ),
      { property: /get tellPet/ },
    ],
  });
});

describe('working code', () => {
  programCases({
    'in an object literal': [
      withKit(`${JOBS}\nconst spare: Job = { run: () => "ran", undo: () => "put back" };`, 'spare.run()'),
      { drop: 'working-code' },
    ],
    'in the getter beside a setter that throws': [
      withKit(
        `interface Box { open(): void; size: number }
class Tin implements Box { open() { return; } get size() { return 1; } set size(_: number) { throw new Error("not supported"); } }`,
        'new Tin().open()',
      ),
      {},
    ],
  });
});

describe('what a member resolves to', () => {
  const VARIADIC = `interface Job { undo(...extras: unknown[]): string }
class Mail implements Job { undo(...extras: unknown[]) { return "back " + (extras[0] as number); } }`;
  programCases({
    "a mixin's method under the stub": [
      withKit(
        `const Undoing = <T extends new (...values: any[]) => object>(Base: T) => class extends Base { undo() { return "undone"; } };
${JOBS.replace('Sweep implements', 'Sweep extends Undoing(Object) implements').replace('undo(): string { throw', 'override $&')}`,
        '[new Sweep()].map((job: Job) => job.undo())',
      ),
      { optional: 'resolves-otherwise' },
    ],
    'a method that a spread brings under the stub': [
      withKit(
        `${JOBS}\nconst base = { run: () => "ran", undo: () => "undone" };\nconst once: Job = { ...base, undo() { throw new Error("not supported"); } };`,
        'once.run()',
      ),
      { optional: 'resolves-otherwise' },
    ],
    'a container that takes a type argument': [
      withKit(`${JOBS}\nkit.provide("job", new Sweep());`, 'kit.resolve<Job>("job").undo()'),
      { segregate: 'untraceable' },
    ],
    'a container whose type argument is inferred': [
      withKit(
        `${JOBS}\nkit.provide("job", new Sweep());\nconst job: Job = kit.resolve("job");`,
        'job.undo()',
      ),
      { segregate: 'untraceable' },
    ],
    'a class that a container constructs': [
      withKit(
        `${JOBS}\nclass Desk { constructor(readonly job: Job) {} back() { return this.job.undo(); } }`,
        'kit.provide("desk", Desk)',
      ),
      { segregate: 'untraceable' },
    ],
    'a base that goes by the chain of its subclasses': [
      withKit(
        `abstract class Row { table() { return Object.getPrototypeOf(this.constructor).name; } undo() { return "undone"; } }
class User extends Row {}
class Post extends Row {}
class Audit extends Row { override undo(): string { throw new Error("not supported"); } }`,
        '[new User().table(), new Post().undo(), new Audit().table()]',
      ),
      { 'push-down': 'observed' },
    ],
    'the arity of a function that is passed on': [
      withKit(VARIADIC, 'kit.arityOf(new Mail().undo)'),
      { signature: 'observed' },
    ],
    'not the arity of one that is only called': [
      withKit(VARIADIC, 'new Mail().undo(1)'),
      { signature: 'applied' },
    ],
  });
});

describe('code that cannot be read', () => {
  const FAMILY = {
    'src/pets.ts': PETS,
    'src/main.ts': `import { Cat, Dog, Eel, Pet } from "./pets";\n${ladder()}`,
  };
  const method = (root, ...flags) =>
    JSON.parse(command(root, 'refactor', 'src/main.ts:3', '--to', 'method', '--json', ...flags).stdout);
  const absent = (file) => ({ reason: 'no-project', doubts: [{ places: [{ file }] }] });

  it('a source outside a sparse checkout', () => {
    const root = project({ ...FAMILY, 'more/fox.ts': 'export {};\n' });
    git(root, 'init');
    commitAll(root);
    git(root, 'sparse-checkout', 'set', 'src');
    expect(method(root)).toMatchObject(absent('more/fox.ts'));
    expect(method(root, '--force').status).toBe('shown');
  });

  it.each([
    ['plugins/fox', absent('plugins/fox')],
    ['vendor/zlib', { status: 'shown' }],
  ])('a submodule at %s that is not checked out', (folder, outcome) => {
    const root = project(FAMILY);
    git(root, 'init');
    git(root, 'update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},${folder}`);
    fs.mkdirSync(`${root}/${folder}`, { recursive: true });
    expect(method(root)).toMatchObject(outcome);
  });

  it('a dependent among over two million characters of others', () => {
    const padding = `import type { Item } from "./item";\nexport let item: Item;\n/* ${'lorem '.repeat(200_000)}*/\n`;
    const root = project({
      ...FAMILY,
      'src/item.ts': 'import type { Pet } from "./pets";\nexport type Item = Pet;\n',
      'src/labels.ts':
        'import type { Item } from "./item";\nexport const labels: Record<keyof Item, 1> = { name: 1 };\n',
      'src/a.ts': padding,
      'src/b.ts': padding,
    });
    expect(method(root)).toMatchObject({ reason: 'compile-error', places: [{ file: 'src/labels.ts' }] });
  });

  it.each([
    ['keep<Job>(undefined).undo()', 'refused'],
    ['keep(new Sweep()).undo()', 'refused'],
    ['keep("history").undo()', 'shown'],
  ])('`%s`, whose type does not resolve', (use, status) => {
    const root = project({
      'main.ts': `import { keep } from "absent";\n${JOBS}\nexport const back = () => ${use};`,
    });
    expect(JSON.parse(command(root, 'refactor', 'main.ts:4', '--to', 'drop', '--json').stdout).status).toBe(
      status,
    );
  });

  programCases({
    'an heir that a static method makes': [
      withKit(
        PLACEHOLDER.replace(
          'Job {',
          'Job { static extend(): any { const base: any = this; return class extends base {}; }',
        ),
        '(new (Job.extend())() as Job).undo()',
      ),
      { abstract: 'no-project' },
    ],
    'an heir by way of a mixin without types': [
      `${listingOf(UNTYPED)}//// main.js
const { keep } = require("untyped");
class Job { undo() { return "undone"; } }
class Mail extends Job {}
class Sweep extends Job { undo() { throw new Error("not supported"); } }
class Post extends keep(Job) {}
module.exports = { demo: () => [new Mail().undo(), new Post().undo(), new Sweep() instanceof Job] };`,
      { 'push-down': 'no-project' },
    ],
  });
});

describe('the text that is written', () => {
  const noting = (name) =>
    `//// ${name}.ts\nimport { log } from "./log";\nlog.push("${name}");\nexport const ${name} = "${name}";`;
  programCases({
    'a formatter that would change the order of loading is not applied': [
      `${listingOf(IMPORT_SORTER)}//// log.ts
export const log: string[] = [];
${noting('alpha')}
${noting('zeta')}
//// pets.ts
import { zeta } from "./zeta";
${PETS.replace('"pet"', 'zeta')}
//// tell.ts
import { Cat, Dog, Eel, Pet } from "./pets";
import { alpha } from "./alpha";
${ladder('alpha')}
//// main.ts
import { log } from "./log";
import { Cat } from "./pets";
import { tell } from "./tell";
export const demo = () => [log, tell(new Cat())];`,
      { method: /were not applied/ },
    ],
  });
});

describe('an autofix', () => {
  const CODEC = `class Codec {
  encode(): string { throw new Error("Subclasses must override encode"); }
  // eslint-disable-next-line interface-design/prefer-abstract-method -- scripts look for the message
  decode(): string { throw new Error("Subclasses must override decode"); }
}
class Plain extends Codec { override encode() { return "a"; } override decode() { return "b"; } }
export const demo = () => new Plain().encode();\n`;

  it('leaves a placeholder under a disable comment alone', async () => {
    const [{ fix }] = await lint(project(CODEC), { allowInlineConfig: true });
    expect(fix.text).toContain('abstract encode');
    expect(fix.range[1]).toBeLessThan(CODEC.indexOf('// eslint'));
  });

  it('is not offered in a file that is not UTF-8, and nor is a suggestion', async () => {
    const root = project(CODEC);
    write(root, { 'main.ts': Buffer.from(`${CODEC}export const place = "café";\n`, 'latin1') });
    const reports = await lint(root);
    expect(reports).toHaveLength(2);
    expect(reports.flatMap(editsOf)).toEqual([]);
  });

  programCases({
    'does not hide a call that forgot an argument': [
      `interface Notice { word(...parts: any[]): string }
class Late implements Notice { word(title: string, days: number) { return title + days; } }
const byText = (notice: Notice) => notice.word("Atlas");
export const demo = () => byText(new Late());`,
      { fix: 'none', signature: 'signatures-differ' },
    ],
    'keeps a `break` in its `switch`': [
      `${PETS}
export function demo() {
  const names: string[] = [];
  for (const pet of [new (class extends Pet {})(), new Cat()] as Pet[]) {
    switch (true) {
      case pet instanceof Cat: names.push(pet.name); break;
      case pet instanceof Dog: names.push(pet.name); break;
      case pet instanceof Eel: names.push(pet.name); break;
      default: if (names.length === 0) break; names.push("other");
    }
  }
  return names;
}`,
      { collapse: 'control-flow' },
    ],
  });

  it.each([
    ['<i> {pet.name}</i>', true],
    ['<i>\n{pet.name}</i>', false],
  ])('takes %j for the same JSX: %s', async (last, isSame) => {
    const branches = [
      ['Cat', '<i> {pet.name}</i>'],
      ['Dog', '<i> {pet.name}</i>'],
      ['Eel', last],
    ];
    const body = branches.map(([name, jsx]) => `if (pet instanceof ${name}) return ${jsx};`).join('\n');
    const root = project(
      { 'main.tsx': `${PETS}\nexport function Tag(pet: Pet) {\n${body}\nreturn null;\n}` },
      { jsx: 'preserve' },
    );
    const [{ messageId }] = await lint(root);
    expect(messageId === 'collapse').toBe(isSame);
  });
});

describe('new code', () => {
  programCases({
    'a write to a frozen object does not move into strict code': [
      `//// main.js
${PETS.replaceAll('export ', '').replace('abstract ', '')}
const SETTINGS = Object.freeze({ tone: "low" });
${ladder('(settings.tone = "high")').replace('export function tell(pet: Pet): string', 'function tell(pet, settings)')}
module.exports = { demo: () => tell(new Cat(), SETTINGS) };`,
      { method: 'needs-caller' },
    ],
    'adapters stand above a call from the top': [
      `//// node_modules/pets/index.d.ts
${PETS.replaceAll('export', 'export declare')
  .replace(/ = "pet"/, ': string')
  .replaceAll(/ = \d+/g, ': number')}
//// node_modules/pets/index.js
${PETS.replaceAll('export ', '').replace('abstract ', '')}
module.exports = { Pet, Cat, Dog, Eel };
//// main.ts
import { Cat, Dog, Eel, Pet } from "pets";
const told = tell(new Cat());
${ladder('shout()')}
${ladder().replace('tell', 'retell')}
function shout() { return "CAT"; }
export const demo = () => told;`,
      { adapter: /class CatAdapter[^]*const told/ },
    ],
  });

  it('an import ends in `.ts` where the others of the project do', () => {
    const root = project(
      {
        'package.json': '{ "type": "module", "imports": { "#src/*": "./*" } }',
        'noise.ts': 'export const noise = "meow";\n',
        'names.ts': 'export const unnamed = "pet";\n',
        'pets.ts': `import { unnamed } from "#src/names.ts";\n${PETS.replace('"pet"', 'unnamed')}\n`,
        'main.ts': `import { Cat, Dog, Eel, Pet } from "#src/pets.ts";\nimport { noise } from "./noise.ts";\n${ladder('noise')}\n`,
      },
      { module: 'nodenext', moduleResolution: 'nodenext', allowImportingTsExtensions: true },
    );
    expect(command(root, 'refactor', 'main.ts:4', '--to', 'method', '--write').status).toBe(0);
    expect(fs.readFileSync(`${root}/pets.ts`, 'utf8')).toContain('from "./noise.ts"');
    expect(compilerErrors(root)).toEqual([]);
  });
});
