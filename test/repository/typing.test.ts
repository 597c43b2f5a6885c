import bundle from 'eslint-plugin-interface-design';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import modules from '../../dist/lib/hosts/eslint/plugin.js';
import { openTreesOf } from '../../dist/lib/repository/view.js';
import { editsOf, eslintFor } from '../support/lint.js';
import { project, write } from '../support/project.js';

const LADDER =
  'if (pet instanceof Cat) return pet.cat; if (pet instanceof Dog) return pet.dog; if (pet instanceof Fox) return pet.fox; throw new Error("unknown");';

const BODIES = {
  idle: 'let sum = count + 1; sum *= 2; return sum;',
  method: 'this.size += 1;',
  typed: 'this.size = 1;',
  inferred: 'this.pet = anything;',
  pick: 'return anything;',
  meal: 'void 0;',
  stub: 'throw new Error("never eats");',
  fail: 'console.log("later");',
  entry: 'return 1;',
  fetch: 'return anything;',
  passed: 'void 0;',
  last: 'void 0;',
};

function main(changes = {}) {
  const { idle, method, typed, inferred, pick, meal, stub, fail, entry, fetch, passed, last } = {
    ...BODIES,
    ...changes,
  };
  return `import { anything, Cat, Dog, Fox, Pet, stray, toy } from './pets.js';
export function idle(count: number) { ${idle} }
export const pick = () => { ${pick} };
export class Basket {
  size: number;
  constructor() { ${typed} }
  grow(): void { ${method} }
}
export class Kennel {
  readonly pet;
  constructor() { ${inferred} }
  tell() {
    const pet = this.pet;
    ${LADDER}
  }
}
export function meal(): void { ${meal} }
function fail() { ${fail} }
export class Eel extends Pet {
  override feed(): string { ${stub} }
  override walk() { fail(); }
}
export const aisles = [{ open() { ${entry} } }];
export function tell() {
  const pet = pick();
  ${LADDER}
}
abstract class Bowl {}
class Cup extends Bowl { cup = 1; }
class Dish extends Bowl { dish = 2; }
class Pot extends Bowl { pot = 3; }
function sizeOf(bowl: Bowl): number {
  if (bowl instanceof Cup) return bowl.cup;
  if (bowl instanceof Dish) return bowl.dish * 2;
  if (bowl instanceof Pot) return bowl.pot + 1;
  throw new Error("unknown");
}
export const sizes = [new Cup(), new Dish(), new Pot()].map(sizeOf);
export const shop = { fetch() { ${fetch} } };
export function buy() {
  const pet = shop.fetch();
  ${LADDER}
}
sizes.forEach(function () { ${passed} });
export function last() { ${last} }\n`;
}

const pet = (name) =>
  `export class ${name} extends Pet implements Toy { ${name.toLowerCase()} = 1; squeak() { return 1; } override feed() { return "fed"; } override walk() { console.log(1); } }\n`;
const SMALL = {
  'main.ts': 'export {};\n',
  'pets.ts': `export abstract class Pet { abstract feed(): string; abstract walk(): void }
export interface Toy { squeak(): number }
export declare const anything: Pet, stray: Pet, toy: Toy;
${['Cat', 'Dog', 'Fox'].map(pet).join('')}`,
};
/** With so much code, suggestions that need compiling are left to the command. */
const LARGE = { ...SMALL, 'large.ts': `export const text = "${'x'.repeat(200_000)}";\n` };

function linterOf(root, { configs }, parser, rules = {}) {
  const config = {
    ...configs.strict,
    rules: { ...configs.strict.rules, ...configs.defects.rules, ...rules },
  };
  const eslint = eslintFor(root, { parser, preset: 'idle', config });
  return async (text) => {
    const [{ messages }] = await eslint.lintText(text, { filePath: 'main.ts' });
    return messages.map((it) => [it.ruleId, it.line, it.column, it.endColumn, it.message, editsOf(it)]);
  };
}

/** The bundle has caches of its own, so a cold start pushes nothing out of those of the modules. */
const cold = (files, text, rules) => linterOf(project(files), bundle, 'plain', rules)(text);

function editorOn(files, parser) {
  const root = project(files);
  const lint = linterOf(root, modules, parser);
  return async (text) => {
    const said = await lint(text);
    return { said, keptProgram: openTreesOf(`${root}/main.ts`)[0].text !== text };
  };
}

describe.each(['plain', 'typed'])('with the %s parser', (parser) => {
  async function edit(after, files = LARGE, first = main()) {
    const type = editorOn(files, parser);
    const before = await type(first);
    const { said, keptProgram } = await type(after);
    expect(said).toEqual(await cold(files, after));
    return { keptProgram, said, before: before.said };
  }

  it.each([
    ['a function', { idle: 'return count * 1000;' }],
    ['a method', { method: 'const more = [new Date()]; if (more.length > 0) this.size += more.length;' }],
    ['a constructor', { typed: 'this.size = 1000;' }],
    ['a function with more lines', { idle: '\ncount++;\nreturn count;\n' }],
    ['a method of an object', { entry: 'return [1, 2, 3];' }],
  ])(
    'keeps the program while %s is edited that no report rests on, and moves the edits',
    async (_, changes) => {
      const { keptProgram, said, before } = await edit(main(changes));
      expect(keptProgram).toBe(true);
      const edits = (reports) => reports.flatMap((it) => it.at(-1));
      expect(edits(said).map(({ text }) => text)).toEqual(edits(before).map(({ text }) => text));
      expect(edits(said)).not.toEqual(edits(before));
    },
  );

  it.each([
    ['an inferred result', { pick: 'return toy;' }],
    ['an inferred result of a method of an object', { fetch: 'return toy;' }],
    ['a field that a constructor gives its type', { inferred: 'this.pet = toy;' }],
    ['a new call', { meal: 'new Eel().feed();' }],
    [
      'a new subclass',
      { meal: 'class Rat extends Pet { feed() { return ""; } walk() { idle(1); } } void new Rat();' },
    ],
    ['a new ladder', { idle: `const pet = stray; ${LADDER}` }],
    [
      'a new stub',
      { meal: 'const it: Pet = { feed() { throw new Error("no"); }, walk() { idle(1); } }; void it;' },
    ],
    ['a stub that is filled in', { stub: 'return "worms";' }],
    ['a helper that starts to throw', { fail: 'throw new Error("cannot");' }],
  ])('sees %s', async (_, changes) => {
    const { keptProgram, said, before } = await edit(main(changes));
    expect(keptProgram).toBe(false);
    const wording = (reports) => reports.map(([, , , , message]) => message);
    expect(wording(said)).not.toEqual(wording(before));
  });

  it.each([
    ['two bodies', main({ idle: 'return 1;', typed: 'this.size = 2;' })],
    ['a signature', main().replace('count: number', 'count: 1 | 2')],
    ['a body that ends elsewhere', main({ idle: 'return 1; } export function other() { return 2;' })],
    ['a function that is passed to a call', main({ passed: 'void 1;' })],
    ['a body that imports', main({ idle: 'return import("./large.js");' })],
  ])('builds a new program after an edit of %s', async (_, text) => {
    expect((await edit(text)).keptProgram).toBe(false);
  });

  it.each([
    ['below', { last: '\nvoid 0;' }, true, 'main.ts:17'],
    ['above', { idle: '\nreturn 1;' }, false, 'main.ts:18'],
  ])('sees a new line %s the line that a message names', async (_, changes, keeps, place) => {
    const meal = 'new Eel().feed();';
    const { keptProgram, said } = await edit(main({ meal, ...changes }), LARGE, main({ meal }));
    expect(keptProgram).toBe(keeps);
    expect(JSON.stringify(said)).toContain(`(${place})`);
  });

  it('compiles a suggestion again after any edit', async () => {
    const { keptProgram, said } = await edit(main({ idle: 'return count * 1000;' }), SMALL);
    expect(said.flatMap((it) => it.at(-1)).some(({ label }) => !/exhaustive|@throws/.test(label))).toBe(true);
    expect(keptProgram).toBe(false);
  });

  it.each([
    [
      'another file is saved',
      { 'pets.ts': SMALL['pets.ts'].replace('Fox extends Pet', 'Fox extends Cat') },
      {},
    ],
    ['a file is added', { 'meal.ts': "import { Eel } from './main.js';\nnew Eel().feed();\n" }, {}],
    ['the options change', {}, { 'interface-design/no-instanceof-ladder': ['error', { minBranches: 4 }] }],
  ])('asks again when %s between two keystrokes', async (_, files, rules) => {
    const root = project(LARGE);
    const typed = (digit) => main({ idle: `return ${digit};` });
    const lint = linterOf(root, modules, parser);
    await lint(typed(1));
    const before = await lint(typed(2));
    write(root, files);
    const said = await linterOf(root, modules, parser, rules)(typed(3));
    expect(said).toEqual(await cold({ ...LARGE, ...files }, typed(3), rules));
    expect(said).not.toEqual(before);
  });

  it('says after each of many edits of bodies what a cold start says', async () => {
    const statements = [
      ...Object.values(BODIES),
      'return toy;',
      'this.pet = toy;',
      'stray.feed();',
      'new Eel().walk();',
      'fail();',
      '\n',
      'var stray = toy;',
      "{ const size = 'TODO' /* not implemented */ }",
      `{ const pet = stray; ${LADDER} }`,
    ];
    const step = fc.record({
      name: fc.constantFrom(...Object.keys(BODIES)),
      code: fc.array(fc.constantFrom(...statements), { maxLength: 2 }),
    });
    const type = editorOn(LARGE, parser);
    const bodies = {};
    let kept = 0;
    for (const { name, code } of fc.sample(step, { seed: parser.length, numRuns: 40 })) {
      // The second edit is the next keystroke in the same place.
      for (const more of ['', 'void 1;']) {
        bodies[name] = [more, ...code].join(' ');
        const { said, keptProgram } = await type(main(bodies));
        expect(said, JSON.stringify(bodies)).toEqual(await cold(LARGE, main(bodies)));
        if (keptProgram) kept++;
      }
    }
    expect(kept).toBeGreaterThan(10);
  });
});
