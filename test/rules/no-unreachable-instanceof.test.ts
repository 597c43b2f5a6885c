import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-unreachable-instanceof', {
  'a subclass after its ancestor': [
    `
      class A {} class B extends A {}
      export function f(x: unknown) {
        if (x instanceof A) return 1;
        if (x instanceof B) return 2; //!
      }`,
    'No `B` gets here, because the test for `A` on line 3 takes it. Test for `B` first.',
  ],
  'the same class twice': [
    `
      class A {}
      export const f = (x: unknown) => (x instanceof A ? 1 : x instanceof A ? 2 : 0); //!`,
    'line 2 already tests for it',
  ],
  'built-ins and switches': `
      export const f = (x: unknown) => (x instanceof Error ? 1 : x instanceof TypeError ? 2 : 0); //!
      export function g(x: unknown) {
        switch (true) {
          case x instanceof Object: return 1;
          case x instanceof Map: return 2; //!
        }
      }`,
  'not where the branch can run': `
      class A {} class B extends A {} class Twin implements A {}
      class Picky { static [Symbol.hasInstance]() { return false; } } class Kid extends Picky {}
      export const guarded = (x: unknown, on: boolean) => (x instanceof A && on ? 1 : x instanceof B ? 2 : 0);
      export const exact = (x: A) => (x.constructor === A ? 1 : x instanceof B ? 2 : 0);
      export const implemented = (x: unknown) => (x instanceof A ? 1 : x instanceof Twin ? 2 : 0);
      export const redefined = (x: unknown) => (x instanceof Picky ? 1 : x instanceof Kid ? 2 : 0);
      export const passedIn = (x: unknown, C: typeof A) => (x instanceof C ? 1 : x instanceof B ? 2 : 0);
      export function goesOn(x: unknown, log: number[], on: boolean) {
        if (x instanceof A) log.push(1);
        if (x instanceof B) log.push(2);
      }
      export function slipsPast(x: unknown, log: number[], on: boolean) {
        if (on) log.push(0);
        else if (x instanceof A) return;
        if (x instanceof B) log.push(2);
      }
      export function fallsIn(x: unknown, log: number[]) {
        switch (true) {
          case x instanceof A: log.push(1);
          case x instanceof B: log.push(2);
        }
      }`,
});

silenceCases(
  'no-unreachable-instanceof',
  `
      class Bird {}
      class Owl extends Bird {}
      const Tested = Bird;
      export function rank(it: unknown, log: number[]) {
        if (it instanceof Tested) return;
        if (it instanceof Owl) log.push(2); //!
      }`,
  {
    'an earlier test with a guard': { 'instanceof Tested': 'instanceof Tested && log.length > 0' },
    'a branch that goes on to the later test': { 'return;': 'log.push(1);' },
    'classes that only implement one another': { extends: 'implements' },
    'a class that defines `Symbol.hasInstance`': {
      'class Bird {}': 'class Bird { static [Symbol.hasInstance](_: unknown) { return false; } }',
    },
    'a class in a variable that can change': { 'const Tested': 'let Tested' },
  },
);

silenceCases(
  'no-unreachable-instanceof',
  `
      class Pen { ink = 1; }
      class Brush { hairs = 2; }
      class Eraser { rubber = 3; }
      export function use(tool: Pen | Brush): number {
        if (tool instanceof Eraser) return 0; //!
        return 1;
      }`,
  {
    'a class that the union has': { 'Pen | Brush': 'Pen | Eraser' },
    'a class that the compiler lets pass for one of the union': { 'rubber = 3': 'ink = 3' },
    'a subject of one declared type, which a look-alike may have': { 'Pen | Brush': 'Pen' },
  },
);
