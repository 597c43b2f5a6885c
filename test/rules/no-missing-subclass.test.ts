import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';
import { ruleCases, silenceCases } from '../support/rule-cases.js';
import { SHAPES, ZOO } from '../support/samples.js';

const size = (above: string, fallback: string, mark = '//!') => `
      ${SHAPES}
      export function size(s: Shape): number {
        ${above}
        if (s instanceof Circle) return s.radius; ${mark}
        if (s instanceof Square) return s.side;
        if (s instanceof Line) return s.length;
        ${fallback}
      }`;
const THROWS = 'throw new Error("unknown shape");';

ruleCases(
  'no-missing-subclass',
  {
    'a fallback that throws': [
      size('', THROWS),
      '`Dot` has no branch, and this ladder over `Shape` ends in a `throw`. Add its branch.',
    ],
    'a helper that never returns': `${size('', 'return fail();')}
      function fail(): never { ${THROWS} }`,
    'a mark': [
      size('// exhaustive', 'return 0;'),
      '`Dot` has no branch, and this ladder over `Shape` is marked exhaustive',
    ],
    'a mark, where another condition shows no sign of the class': [
      size('// exhaustive', 'return s.id > 3 ? 1 : 0;'),
      '`Dot` has no branch',
    ],
    'a class in another file': [
      `
      //// shapes.ts
      ${size('// exhaustive except Dot', 'return 0;')}
      //// star.ts
      import { Shape } from "./shapes.js";
      export class Star extends Shape { points = 5; }`,
      '`Star` has no branch',
    ],
    'an exception that names no class': [
      size('// exhaustive except Dot, Blob', 'return 0;'),
      '`Blob` names no kind of `Shape`',
    ],
    'an exception that is handled': [
      size('// exhaustive except Dot,\n// Line', 'return 0;'),
      '`Line` is handled',
    ],
    "a dependency's family": [
      `
      ${ZOO}
      //// main.ts
      import { type Animal, Cat, Dog, Owl } from "zoo";
      export function legs(x: Animal): number {
        if (x instanceof Cat) return 4; //!
        if (x instanceof Dog) return 3;
        if (x instanceof Owl) return 2;
        ${THROWS}
      }`,
      '`Eel` has no branch',
    ],
  },
  { mustCompile: true },
);

ruleCases(
  'no-missing-subclass',
  {
    'a family that is listed': size('', 'return 0;'),
    'no other': size('', 'return 0;', '').replaceAll('Shape', 'Figure'),
  },
  { title: 'families', options: { families: ['Sha*'] } },
);

silenceCases('no-missing-subclass', size('', THROWS), {
  'a fallback that does real work': { [THROWS]: 'return s.id;' },
  'a class that the mark excepts': {
    'if (s instanceof Circle)': '// exhaustive except Dot\nif (s instanceof Circle)',
  },
  'a class that cannot arrive': { 's: Shape': 's: Circle | Square | Line' },
  'a class that another condition may take': { [THROWS]: `if (s.id > 3) return 0;\n${THROWS}` },
  'a ladder that tests a minority': {
    'export function size':
      'class A extends Shape {} class B extends Shape {} class C extends Shape {}\nexport function size',
  },
});

it('takes the place of no-instanceof-ladder where both are on', async () => {
  const root = project({ 'main.ts': size('', THROWS) });
  const config = { rules: { 'interface-design/no-missing-subclass': 'error' } };
  expect((await lint(root, { config })).map(({ rule }) => rule)).toEqual(['no-missing-subclass']);
  expect((await lint(root)).map(({ rule }) => rule)).toEqual(['no-instanceof-ladder']);
});

const entries = (member, read, chain) => `
      abstract class Entry { abstract ${member('').replace(/ =.*| \{.*/, '')}; }
      ${['deposit', 'fee', 'refund'].map((it) => `class ${it.toUpperCase()} extends Entry { ${member(it)} }`).join('\n      ')}
      export function label(entry: Entry) {
        ${chain.replaceAll('TAG', read)}
      }`;
const field = (tag) => `readonly kind: string = "${tag}";`;
const method = (tag) => `kind(): string { return "${tag}"; }`;
const CHAIN = `if (TAG === "deposit") return 1; //!
        if (TAG === "fee") return 2;
        throw new Error();`;
const SWITCH = `switch (TAG) {
          case "deposit": return 1; //!
          case "fee": return 2;
          default: throw new Error();
        }`;

ruleCases(
  'no-missing-subclass',
  {
    'a chain over `kind()`': [entries(method, 'entry.kind()', CHAIN), '`REFUND` has no branch'],
    'a `switch` over a field': [entries(field, 'entry.kind', SWITCH), '`REFUND` has no branch'],
    'not a whole `switch`': entries(
      field,
      'entry.kind',
      SWITCH.replace(' //!', '').replace('case "fee":', '$& case "refund":'),
    ),
    'not a field that some class computes': entries(field, 'entry.kind', CHAIN.replace(' //!', '')).replace(
      '"refund"',
      'String(1)',
    ),
    'not a chain with an answer for the rest': entries(
      field,
      'entry.kind',
      CHAIN.replace(' //!', '').replace('throw new Error()', 'return 0'),
    ),
  },
  { title: 'tags', mustCompile: true },
);

const PAYMENTS = `
      abstract class Payment { cents = 0; }
      class Card extends Payment { number = ""; }
      class Transfer extends Payment { iban = ""; }
      class Voucher extends Payment { code = ""; }
      export function reference(payment: Payment) {
        if (payment instanceof Card) return payment.number; //!
        else return (payment as Transfer).iban;
      }`;

silenceCases(
  'no-missing-subclass',
  PAYMENTS,
  {
    'a sealed family whose last class the `else` casts to': {
      'class Voucher extends Payment': 'class Voucher',
    },
    'a lone test': { '(payment as Transfer).iban': '""' },
  },
  { options: { families: ['Payment'] } },
);

silenceCases(
  'no-missing-subclass',
  `
      //// main.ts
      abstract class Zone {}
      class Disc extends Zone { radius = 1; }
      class Box extends Zone { side = 1; }
      export class Cluster extends Zone { count = 2; }
      export class Crowd extends Zone { heads = 2; }
      export function width(zone: Zone) {
        if (zone instanceof Disc) return zone.radius; //!
        if (zone instanceof Box) return zone.side;
        throw new Error("unknown zone");
      }`,
  {
    'a throw that calls the rest unsupported': { 'unknown zone': 'unsupported zone' },
    'a throw that gives a reason': { 'unknown zone': 'A crowd has no width' },
    'classes that a ladder beside it takes': {
      'export function':
        'export function size(zone: Zone) { if (zone instanceof Cluster) return 1; if (zone instanceof Crowd) return 2; throw new Error(); }\n      export function',
    },
    'generated code': { 'main.ts': 'generated/main.ts' },
  },
);

ruleCases('no-missing-subclass', {
  'a mark in generated code': `
      //// generated/main.ts
      abstract class Zone {}
      class Disc extends Zone { radius = 1; }
      class Box extends Zone { side = 1; }
      export class Cluster extends Zone { count = 2; }
      // exhaustive
      export const width = (zone: Zone) => (zone instanceof Disc ? zone.radius : zone instanceof Box ? zone.side : 0); //!`,
});

const FARES = `
      export abstract class Fare { zones = 1; }
      export class Single extends Fare { peak = true; }
      export class Return extends Fare { days = 1; }
      export class Season extends Fare { months = 3; }`;
const priceWith = (imports, mark = '') => `
      //// price.ts
      import { type Fare, Return, Single } from "${imports}";
      export function price(fare: Fare) {${mark}
        if (fare instanceof Single) return 2; //!
        if (fare instanceof Return) return 4 * fare.days;
      }`;
const MARKED = '\n        // exhaustive except Season';
const TAGGED = FARES.replace('export abstract', '/** @exhaustive */\n      export abstract');

ruleCases(
  'no-missing-subclass',
  {
    'the tag on a contract': [`\n      //// fares.ts${TAGGED}${priceWith('./fares.js')}`, '`Fare` is tagged'],
    'the tag in JavaScript': `\n      //// fares.js${TAGGED.replace('abstract ', '')}${priceWith('./fares.js')
      .replace('.ts', '.js')
      .replace(/type Fare, |: Fare/g, '')}`,
    "the tag in a dependency's declarations": `\n      //// node_modules/fares/index.d.ts${TAGGED.replaceAll('export', 'export declare').replace(/ = \w+/g, ': number')}${priceWith('fares')}`,
    'a base that is constructed': [
      `\n      //// fares.ts${FARES.replace('abstract ', '')}\n      export const plain = new Fare();${priceWith('./fares.js', MARKED)}`,
      '`Fare` has no branch',
    ],
    'a mark over classes that do not resolve': [
      priceWith('lost/fares.js', MARKED),
      '`lost/fares.js`, which does not resolve',
    ],
    'a mark where an heir may hide': [
      `\n      //// fares.ts${FARES.replaceAll('Season', 'Pass')}${priceWith('./fares.js', MARKED.replace('Season', 'Pass'))}
      //// child.ts
      import { Pass } from "./generated.js";
      export class Child extends Pass {}`,
      'cannot be checked: `case5/child.ts` takes `Pass` from `./generated.js`',
    ],
    'a class in plain view, beside an import that does not resolve': [
      `\n      //// fares.ts${TAGGED}${priceWith('./fares.js')}
      //// remote.ts
      import type { Fare } from "./generated.js";
      export type Remote = Fare;`,
      '`Season` has no branch',
    ],
  },
  { title: 'claims, and those that cannot be checked' },
);
