import fs from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { eslintFor, editsOf } from '../support/lint.js';
import { project, write } from '../support/project.js';

// Each file is one of a few texts. What the rules say of a file depends on the texts of the others.
const pet = (name, members = '') =>
  `export default class ${name} extends Pet { ${name.toLowerCase()} = 1; ${members} }\n`;
const PET = "import Pet from './pet.js';\n";
const FEEDS = 'override feed() { return "fed"; }';
const ladder = (end, more = '') => `${PET}import Cat from './cat.js';
import Dog from './dog.js';
import Eel from './eel.js';
export function tell(pet: Pet) {
  ${more}
  if (pet instanceof Cat) return pet.cat;
  if (pet instanceof Dog) return pet.dog;
  if (pet instanceof Eel) return pet.eel;
  ${end}
}\n`;
const THROW = 'throw new Error("unknown");';

const VERSIONS = {
  'pet.ts': [
    'export default class Pet { feed(): string { throw new Error("must be overridden"); } }\n',
    'export default class Pet { feed(): string { return "crumbs"; } }\n',
    'export default abstract class Pet { abstract feed(): string }\n',
    'class Animal { feed(): string { throw new Error("not implemented"); } }\nexport { Animal as default };\n',
  ],
  'cat.ts': [
    PET + pet('Cat', FEEDS),
    PET + pet('Lion', FEEDS),
    PET + pet('Cat', 'override feed(): string { throw new Error("TODO"); }'),
  ],
  'dog.ts': [
    PET + pet('Dog', FEEDS),
    `import Pet from './cat.js';\n${pet('Dog')}`,
    `${PET}export default class Dog extends`,
  ],
  'eel.ts': [
    PET + pet('Eel', FEEDS),
    PET + pet('Eel'),
    PET + pet('Eel', 'override feed(): string { throw new Error("never eats"); }'),
  ],
  'rat.ts': [undefined, PET + pet('Rat'), PET + pet('Rat', FEEDS), 'export {};\n'],
  'tell.ts': [ladder(THROW), ladder('return 0;'), ladder(THROW, 'pet.feed();'), ladder('', '// exhaustive')],
  'main.ts': [
    'export {};\n',
    `${PET}export const meal = (pet: Pet) => pet.feed();\n`,
    "import Eel from './eel.js';\nexport const meal = new Eel().feed();\n",
    undefined,
  ],
};
const NAMES = Object.keys(VERSIONS);

const step = fc.record({
  name: fc.constantFrom(...NAMES),
  version: fc.nat(11),
  padding: fc.nat(2),
  isSaved: fc.boolean(),
  // The file that is linted after a save. An unsaved text is always that of the linted file.
  linted: fc.constantFrom('pet.ts', 'cat.ts', 'eel.ts', 'tell.ts'),
});

const linterOf = (root, parser) => {
  const eslint = eslintFor(root, {
    parser,
    preset: 'strict',
    config: {
      rules: {
        'interface-design/no-reachable-stub': 'error',
        'interface-design/no-missing-subclass': 'error',
      },
    },
  });
  return async (filePath, text) => {
    const [{ messages }] = await eslint.lintText(text, { filePath });
    return messages.map((it) => [it.ruleId, it.line, it.message, editsOf(it)]);
  };
};

it.each([
  ['plain', 1],
  ['plain', 2],
  ['typed', 3],
])('says after each edit what a cold start says, with the %s parser and seed %i', async (parser, seed) => {
  const saved = Object.fromEntries(NAMES.filter((it) => VERSIONS[it][0]).map((it) => [it, VERSIONS[it][0]]));
  const root = project(saved);
  const warm = linterOf(root, parser);
  const history = [];
  for (const { name, version, padding, isSaved, linted } of fc.sample(step, { seed, numRuns: 60 })) {
    const code = VERSIONS[name][version % VERSIONS[name].length];
    const text = code && '\n'.repeat(padding) + code;
    if (!text) {
      delete saved[name];
      fs.rmSync(`${root}/${name}`, { force: true });
    } else if (isSaved || !saved[name]) {
      saved[name] = text;
      write(root, { [name]: text });
    }
    const request = text && !isSaved ? [name, text] : [linted, saved[linted]];
    history.push({ files: { ...saved }, request, said: await warm(...request) });
  }

  // Only afterwards, since a cold start in another folder would push the warm state out.
  for (const { files, request, said } of history)
    expect(said, JSON.stringify({ files, request })).toEqual(
      await linterOf(project(files), parser)(...request),
    );
  expect(new Set(history.flatMap(({ said }) => said.map(([rule]) => rule))).size).toBeGreaterThan(3);
});
