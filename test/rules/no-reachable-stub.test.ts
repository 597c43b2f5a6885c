import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';
import { ruleCases, silenceCases } from '../support/rule-cases.js';

const PRINTERS = `
      export interface Printer { readonly duplex: boolean; print(): void; flip(): void }
      export class Laser implements Printer { duplex = true; print() {} flip() {} }
      export class Label implements Printer {
        duplex = false;
        print() {}
        flip() { throw new Error("one side only"); } //!
      }`;

ruleCases('no-reachable-stub', {
  'an argument': [
    `${PRINTERS}
      function booklet(printer: Printer) { printer.flip(); }
      booklet(new Label());`,
    '`booklet` (main.ts:',
  ],
  'a list': `${PRINTERS}
      const all: Printer[] = [new Laser(), new Label()];
      for (const printer of all) printer.flip();`,
  'a callback over a list': `${PRINTERS}
      [new Laser(), new Label()].forEach((printer) => printer.flip());`,
  'a result': `${PRINTERS}
      function pick(small: boolean): Printer { return small ? new Label() : new Laser(); }
      pick(true).flip();`,
  'a field of the object that it is handed to': `${PRINTERS}
      class Office { constructor(private printer: Printer) {} booklet() { this.printer.flip(); } }
      new Office(new Label());`,
  'a getter': `
      abstract class Tank { abstract get level(): number; isEmpty() { return this.level === 0; } }
      class Sealed extends Tank { get level(): number { throw new Error(); } } //!
      new Sealed().isEmpty();`,
  "the class's own code, under any condition": `${PRINTERS.replace('print() {}\n', 'print() { if (Math.random()) this.flip(); }\n')}
      new Label().print();`,
  'not a field that holds siblings too': `${PRINTERS.replace('//!', '')}
      class Office { constructor(private printer: Printer) {} booklet() { this.printer.flip(); } }
      new Office(new Laser()).booklet();
      new Office(new Label());`,
  'not a value that a shared helper gives back to another caller': `${PRINTERS.replace('//!', '')}
      const checked = (printer: Printer) => printer;
      checked(new Label()).print();
      checked(new Laser()).flip();`,
});

silenceCases(
  'no-reachable-stub',
  `
      //// main.ts
      ${PRINTERS}
      declare const settings: { supportsDuplex: boolean; kind: string };
      export function booklet(printer: Printer) { printer.flip(); }
      const chosen: Printer = new Label();
      booklet(chosen);`,
  {
    'a stub that nothing calls': { 'printer.flip()': 'printer.print()' },
    'a call that only a sibling gets to': { 'new Label()': 'new Laser()' },
    'a variable that is given another value first': {
      'const chosen': 'let chosen',
      'booklet(chosen)': 'chosen = new Laser(); booklet(chosen)',
    },
    'a flag of the receiver': { 'printer.flip()': 'if (printer.duplex) printer.flip()' },
    'a flag in a constant': {
      'printer.flip()': 'const ok = printer.duplex; if (!ok) return; printer.flip()',
    },
    'a flag that the caller checks': { 'booklet(chosen)': 'if (chosen.duplex) booklet(chosen)' },
    'a capability of something else': { 'printer.flip()': 'if (settings.supportsDuplex) printer.flip()' },
    'a cast to a sibling': { 'printer.flip()': '(printer as Laser).flip()' },
    'a tag': { 'printer.flip()': 'if (settings.kind === "laser") printer.flip()' },
    'a class test': { 'printer.flip()': 'if (printer instanceof Laser) printer.flip()' },
    'a throw that is caught': { 'printer.flip();': 'try { printer.flip(); } catch {}' },
    'a forwarder that nothing calls': {
      'export function booklet(printer: Printer) { printer.flip(); }':
        'class Office { constructor(private printer: Printer) {} flip() { this.printer.flip(); } }',
      'booklet(chosen)': 'new Office(chosen)',
      // Forwarders are told by their name, and the other cases of the project call `flip`.
      flip: 'turn',
    },
    'a test': { 'main.ts': 'main.test.ts' },
    'a class that `allowClasses` names': { Label: 'Sealed' },
  },
  { options: { allowClasses: ['Sealed'] } },
);

silenceCases(
  'no-reachable-stub',
  `
      abstract class Oven {
        abstract readonly hasFan: boolean;
        abstract blow(): void;
        roast() { this.blow(); }
      }
      export default class Toaster extends Oven {
        readonly hasFan = false;
        blow() { throw new Error(); } //!
      }
      new Toaster().roast();`,
  {
    'a caller that the class overrides': {
      'readonly hasFan = false;': 'hasFan = false; override roast() {}',
    },
    'a protected caller that nothing calls': { 'roast() {': 'protected roast() {', '.roast();': ';' },
    'a caller that is itself only called under a condition': {
      'new Toaster()': 'if (Math.random()) new Toaster()',
    },
    'a constructor that calls it only for some arguments': {
      'roast() { this.blow(); }':
        'constructor(trays?: number[]) { trays?.forEach(() => this.blow()); } roast() {}',
    },
    'a flag of the class': { 'this.blow()': 'if (this.hasFan) this.blow()' },
  },
);

silenceCases(
  'no-reachable-stub',
  `
      abstract class Fare { price(): number { throw new Error(); } }
      class Bus extends Fare { override price() { return 1; } }
      class Tram extends Fare { override price() { return 2; } }
      class Train extends Fare { override price() { return 3; } }
      export default class Ferry extends Fare {} //!
      export const total = (fare: Fare) => fare.price() + 1;`,
  {
    'a placeholder that many siblings keep': { 'override price() { return 3; }': '' },
    'a call on a sibling': { 'fare: Fare': 'fare: Bus' },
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
  const root = project({ 'main.ts': `${PRINTERS}\nnew Label().flip();` });
  const config = { rules: { 'interface-design/no-reachable-stub': 'error' } };
  expect((await lint(root, { config })).map(({ rule }) => rule)).toEqual(['no-reachable-stub']);
});

const GATEWAYS = `
      interface Gateway { readonly isLive: boolean; charge(): void; refund(): void }
      class Card implements Gateway { isLive = true; charge() {} refund() {} }
      class Bank implements Gateway {
        isLive = false;
        charge() {}
        refund() { throw new Error("Method not implemented."); } //!
      }
      export const providers = [Card, Bank];
      export function cancel(gateway: Gateway, cents: number) { if (cents > 0) gateway.refund(); }`;

silenceCases('no-reachable-stub', GATEWAYS, {
  'an unfinished stub that nothing calls': { 'gateway.refund()': 'gateway.charge()' },
  'one whose class has no instances': { '[Card, Bank]': '[Card]' },
  'one behind a flag that each class fixes': { 'cents > 0': 'gateway.isLive' },
  'one behind a test for its class': { 'cents > 0': '!(gateway instanceof Bank)' },
  'a gap that the others have too': { 'refund() {} }': 'refund() { throw new Error("No refunds"); } }' },
  'a stub that gives a reason': { 'Method not implemented.': 'Not implemented, since banks cannot' },
});

const DRIVER = `
      //// node_modules/press/index.d.ts
      export class Driver {
        /** @abstract */
        encode(): string;
      }
      export interface Provider { provide(): string }
      export function register(provider: Provider): void;
      //// main.ts
      import { Driver, type Provider, register } from "press";`;

ruleCases('no-reachable-stub', {
  'an unfinished stub': [
    GATEWAYS,
    '`Bank.refund` only throws that it is not implemented, and `cancel` (main.ts:9) calls it.',
  ],
  'an unfinished stub that is handed to a dependency': [
    `${DRIVER}
      class Tips implements Provider { provide(): string { throw new Error("TODO"); } } //!
      register(new Tips());`,
    'hands the object to a dependency',
  ],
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
      class Row { static table(): string { throw new Error(); } static path() { return this.table(); } }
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
