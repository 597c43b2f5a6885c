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
  'a factory method, and a forwarder that is called': [
    `${PRINTERS}
      abstract class Desk {
        abstract printer(): Printer;
        flip() { this.printer().flip(); }
        booklet() { this.flip(); }
      }
      class Counter extends Desk { printer() { return new Label(); } }`,
    '`booklet`',
  ],
  'the one gap of a family, through the factory method of a contract': `
      interface Link { begin(): void; end(): void; a(): void; b(): void; c(): void; d(): void; e(): void; f(): void }
      interface Port { open(): Link }
      abstract class Wired implements Link { begin() {} end() {} a() {} b() {} c() {} d() {} e() {} f() {} }
      class Usb extends Wired { begin() {} end() {} }
      class Lan extends Wired { begin() {} end() {} }
      class Midi extends Wired {}
      class Serial extends Wired {
        override begin() { throw new Error(); } //!
        override end() { throw new Error(); }
      }
      class SerialPort implements Port { open() { return new Serial(); } }
      export function send(port: Port) { const link = port.open(); link.begin(); link.end(); }`,
  'a getter': `
      abstract class Tank { abstract get level(): number; isEmpty() { return this.level === 0; } }
      export default class Sealed extends Tank { get level(): number { throw new Error(); } } //!`,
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
      let chosen: Printer = new Label();
      booklet(chosen);`,
  {
    'a stub that nothing calls': { 'printer.flip()': 'printer.print()' },
    'a call that only a sibling gets to': { 'new Label()': 'new Laser()' },
    'a variable that is given another value first': {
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
      }`,
  {
    'a caller that the class overrides': {
      'readonly hasFan = false;': 'hasFan = false; override roast() {}',
    },
    'a protected caller that nothing calls': { roast: 'protected roast' },
    'a constructor that calls it only for some arguments': {
      'roast() { this.blow(); }': 'constructor(trays?: number[]) { trays?.forEach(() => this.blow()); }',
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
