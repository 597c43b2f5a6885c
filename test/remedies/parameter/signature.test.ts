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
    'do not agree',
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
});
