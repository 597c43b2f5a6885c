import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';
import { ruleCases, silenceCases } from '../support/rule-cases.js';

const OVEN = `
      abstract class Oven {
        abstract readonly hasFan: boolean;
        abstract blow(): void;
        roast() { this.blow(); }
      }
      export default class Toaster extends Oven {
        readonly hasFan = false;
        blow() { throw new Error("no fan"); } //!
      }`;
const IF_HOT = { 'this.blow()': 'if (Math.random()) this.blow()' };
const OVEN_IF_HOT = OVEN.replace(...Object.entries(IF_HOT)[0]);

silenceCases(
  'no-reachable-stub',
  OVEN,
  {
    'a caller that the class overrides': {
      'readonly hasFan = false;': 'hasFan = false; override roast() {}',
    },
    'a protected caller that nothing calls': { 'roast() {': 'protected roast() {' },
    'an inherited caller that has a condition': IF_HOT,
    'an inherited caller that has a callback': { 'this.blow()': '[1].forEach(() => this.blow())' },
    'a throw that is caught': { 'this.blow();': 'try { this.blow(); } catch {}' },
    'a call from outside the class': {
      'roast() { this.blow(); }': '',
      'export default': 'export const dry = () => new Toaster().blow();\n      export default',
    },
    'a class without instances': { 'export default ': '' },
    'a class that `allowClasses` names': { Toaster: 'Sealed' },
  },
  { options: { allowClasses: ['Sealed'] } },
);

const COLUMNS = `
      abstract class Column {
        canSort() { return false; }
        compare(): number { throw new Error("unimplemented"); }
        sorterFor(line: string) { if (!this.canSort() || !line) return undefined; return this.sorter(); }
        sorter() { return this.compare(); }
      }
      class Name extends Column { override canSort() { return true; } override compare() { return 1; } }
      class Notes extends Column {}
      class Due extends Column { override canSort() { return true; } } //!
      export const all = [Name, Notes, Due];`;

silenceCases('no-reachable-stub', COLUMNS, {
  'a flag that says no': { 'return true; } }': 'return false; } }' },
  'a class that replaces the method which tests the flag': {
    'return true; } }': 'return true; } override sorterFor() { return 0; } }',
  },
});

silenceCases(
  'no-reachable-stub',
  `
      abstract class Fare { price(): number { throw new Error("Subclasses must override price"); } }
      class Bus extends Fare { override price() { return 1; } }
      class Tram extends Fare { override price() { return 2; } }
      abstract class Train extends Fare {}
      export default class Ferry extends Fare {} //!
      export const total = (fare: Fare) => fare.price() + 1;`,
  {
    'a placeholder that demands nothing': { 'Subclasses must override price': 'no price' },
    'one that most of the others lack too': {
      'abstract class Train': 'class Train',
      'override price() { return 2; }': '',
    },
    'an override that is assigned to the prototype': {
      'export const': 'Ferry.prototype.price = () => 4; export const',
    },
    'overrides from `Object.assign`': {
      'export const': 'Object.assign(Ferry.prototype, { price: () => 4 }); export const',
    },
    'a base that is never constructed': {
      'export const': 'class Boat extends Ferry { override price() { return 4; } } export const',
    },
  },
);

it('takes the place of the report of no-throwing-stub', async () => {
  const root = project(OVEN);
  const config = { rules: { 'interface-design/no-reachable-stub': 'error' } };
  expect((await lint(root, { config })).map(({ rule }) => rule)).toEqual(['no-reachable-stub']);
});

const DRIVER = `
      //// node_modules/press/index.d.ts
      export class Driver {
        /** @abstract */
        encode(): string;
      }
      //// main.ts
      import { Driver } from "press";`;

ruleCases('no-reachable-stub', {
  'an inherited caller': [OVEN, '`Toaster.blow` only throws, and `Oven.roast` (main.ts:4) calls it.'],
  'an unfinished stub, under any condition': OVEN_IF_HOT.replace('no fan', 'TODO'),
  "the class's own code, under any condition": OVEN_IF_HOT.replace(
    'readonly hasFan = false;',
    'hasFan = false; dry() { if (Date.now()) this.blow(); }',
  ),
  'a getter': `
      abstract class Tank { abstract get level(): number; isEmpty() { return this.level === 0; } }
      class Sealed extends Tank { get level(): number { throw new Error(); } } //!
      new Sealed().isEmpty();`,
  'a flag that says yes': [
    COLUMNS,
    'although its `canSort` lets `Column.sorterFor` (main.ts:4) through to it',
  ],
  'a flag that other code tests': `
      interface Printer { readonly duplex: boolean; flip(): void }
      class Label implements Printer { duplex = false; flip() { throw new Error("one side"); } }
      class Laser implements Printer { duplex = true; flip() { throw new Error("jams"); } } //!
      for (const printer of [new Label(), new Laser()] as Printer[]) if (printer.duplex) printer.flip();`,
  'a shared function on the prototype': `
      //// main.js
      function mustOverride() { throw new Error("missing"); }
      class Move {}
      Move.prototype.play = Move.prototype.invert = mustOverride;
      class Place extends Move { play() {} invert() {} }
      class Flip extends Move { play() {} } //!
      export const moves = [new Place(), new Flip()];`,
  "a dependency's `@abstract`": [
    `${DRIVER}
      class Embosser extends Driver {} //!
      new Embosser();`,
    '`Embosser` does not override `Driver.encode`, which is tagged `@abstract`.',
  ],
  'the only subclass of a base': `
      abstract class Printer { print(pages: string[]) { for (const page of pages) if (page) this.draw(); } protected draw(): void { throw new Error("not implemented"); } }
      class Text extends Printer {} //!
      new Text().print([]);`,
  'a static placeholder': `
      class Row { static table(): string { throw new Error("must be overridden"); } static path() { return this.table(); } }
      class Dish extends Row { static override table() { return "dishes"; } }
      class Menu extends Row {} //!
      export const paths = [Dish.path(), Menu.path()];`,
  'plain JavaScript, with a placeholder on the prototype and an untyped call': `
      //// main.js
      class Move {}
      Move.prototype.invert = function () { throw new Error("abstract"); };
      class Place extends Move { invert() {} }
      class Flip extends Move {} //!
      export const undo = (moves) => moves.pop().invert();
      undo([new Place(), new Flip()]);`,
});
