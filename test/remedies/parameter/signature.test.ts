import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

remedyCases('signature', {
  'prefixes of one another': {
    offered: 'fix',
    code: `
      interface Rates { perKm: number }
      interface Step {
        cost(base: number, ...extras: any[]): number; //!
      }
      class Flat implements Step { cost(base: number) { return base; } }
      class Freight implements Step { cost(base: number, rates: Rates, km = 1) { return base + rates.perKm * km; } }
      const steps: Step[] = [new Flat(), new Freight()];
      export const demo = () => steps.map((step) => step.cost(1, { perKm: 2 }));`,
  },
  'types from another file': {
    offered: 'nothing',
    options: { verbatimModuleSyntax: true },
    code: `
      //// step.ts
      export interface Step {
        cost(...extras: unknown[]): number; //!
      }
      //// freight.ts
      import type { Step } from "./step.js";
      interface Rates { perKm: number }
      export class Freight implements Step { cost(rates: Rates) { return rates.perKm; } }
      //// main.ts
      import { Freight } from "./freight.js";
      export const demo = () => new Freight().cost({ perKm: 2 });`,
  },
  'an exported contract': {
    offered: 'suggestion',
    code: `
      export interface Step { cost(...extras: unknown[]): number } //!
      class Freight implements Step { cost(km: number) { return km; } }
      export const demo = () => new Freight().cost(2);`,
  },
});

refusalCases('signature', {
  'implementers that differ': [
    'signatures-differ',
    'take different things',
    `
      interface Item { use(...args: any[]): void } //!
      class A implements Item { use(n: number) {} }
      class B implements Item { use(s: string) {} }`,
  ],
  'a call that passes something else': [
    'signatures-differ',
    'Some calls',
    `
      interface Item { use(...args: any[]): void } //!
      class A implements Item { use(n: number) {} }
      export const f = (item: Item) => item.use("one");`,
  ],
  'a plain array': [
    'not-applicable',
    'The parameter is an array',
    `
      interface Step { run(items: unknown[]): unknown } //!
      class Save implements Step { run(items: unknown[]) { return items[1]; } }`,
  ],
  'types in JSDoc': [
    'not-applicable',
    'The types are in JSDoc',
    `
      //// main.js
      export class Step {
        /** @param {...*} args */
        run(...args) {} //!
      }
      export class Save extends Step { run(path) {} }`,
  ],
});

remedyCases('signature', {
  'reads by position, with casts': {
    offered: 'suggestion',
    code: `
      interface Oven { degrees: number }
      interface Timer { minutes: number }
      interface Step { perform(log: string[], ...extras: unknown[]): void } //!
      class Preheat implements Step {
        perform(log: string[], ...extras: unknown[]): void { log.push("heat " + (extras[0] as Oven).degrees); }
      }
      class Bake implements Step {
        perform(log: string[], ...extras: unknown[]): void {
          const [, timer] = extras as [Oven, Timer];
          log.push("wait " + timer.minutes);
        }
      }
      export function demo() {
        const log: string[] = [];
        for (const step of [new Preheat(), new Bake()] as Step[]) step.perform(log, { degrees: 220 }, { minutes: 35 });
        return log;
      }`,
  },
  'a plain function, whose later argument is optional': {
    offered: 'suggestion',
    code: `
      function label(...args: any[]): string { //!
        const name: string = args[0];
        const grams: number | undefined = args[1];
        return grams === undefined ? name : name + grams;
      }
      export const demo = () => [label("rye"), label("spelt", 750)];`,
  },
});

remedyCases('signature', {
  'a rest that nobody reads or passes': {
    offered: 'suggestion',
    code: `
      export abstract class Pool { abstract create(key: string, ...args: any[]): string; } //!
      export class Names extends Pool { create(key: string, ...args: any[]) { return key; } }
      export const demo = (pool: Pool = new Names()) => pool.create("a");`,
  },
  'parameters from the calls, with an implementer that takes none': {
    offered: 'suggestion',
    code: `
      interface Field { leave(...args: any[]): string } //!
      const quiet: Field = { leave: () => "left" };
      export const demo = () => quiet.leave(new Date(0));`,
  },
  'destructuring, with a default': {
    offered: 'suggestion',
    code: `
      export abstract class Brush { abstract stroke(...args: any[]): string; } //!
      export class Pencil extends Brush {
        stroke(...[length]: any[]): string { return "-".repeat(length); }
      }
      export class Marker extends Brush {
        stroke(...args: any[]): string {
          const [length, ink = "#"] = args as [number, string?];
          return ink.repeat(length);
        }
      }
      export const demo = () => [new Pencil(), new Marker()].map((it: Brush) => it.stroke(3) + it.stroke(2, "*"));`,
  },
});
