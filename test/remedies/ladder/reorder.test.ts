import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

remedyCases('reorder', {
  'braces on lines of their own': {
    offered: 'suggestion',
    changes: true,
    code: `
      export class Sprite { id = 1; }
      export class Film extends Sprite { frames = 2; }
      export function count(it: unknown)
      {
        if (it instanceof Sprite)
        {
          return 1;
        }
        else if (it instanceof Film) //!
        {
          return 2;
        }
        return 0;
      }
      export const demo = () => count(new Film());`,
  },
  statements: {
    offered: 'suggestion',
    changes: true,
    code: `
      class Failure extends Error {}
      class Timeout extends Failure {}
      export function advise(error: unknown) {
        // The general case.
        if (error instanceof Failure) return "give up";
        // Worth another try.
        if (error instanceof Timeout) return "retry"; //!
        return "?";
      }
      export const demo = () => advise(new Timeout());`,
  },
  'an else-if chain': {
    offered: 'suggestion',
    changes: true,
    code: `
      class Failure extends Error {}
      class Timeout extends Failure {}
      export function advise(error: unknown, log: string[]) {
        if (error instanceof Failure) {
          log.push("give up");
        } else if (error instanceof Timeout) { //!
          log.push("retry"); // soon
        } else {
          log.push("?");
        }
        return log;
      }
      export const demo = () => advise(new Timeout(), []);`,
  },
  'the end of a chain without braces': {
    offered: 'suggestion',
    changes: true,
    code: `
      export function advise(error: unknown, log: string[]) {
        if (error instanceof Error) log.push("give up");
        else if (error instanceof TypeError) log.push("fix it"); //!
        return log;
      }
      export const demo = () => advise(new TypeError(), []);`,
  },
  'a switch': {
    offered: 'suggestion',
    changes: true,
    code: `
      export function advise(error: unknown) {
        switch (true) {
          case error instanceof Error:
            return "give up";
          case error instanceof TypeError: //!
            return "fix it";
        }
        return "?";
      }
      export const demo = () => advise(new TypeError());`,
  },
  'an expression': {
    offered: 'suggestion',
    changes: true,
    code: `
      const advise = (e: unknown) => (e instanceof Error ? "give up" : e instanceof TypeError ? "fix it" : "?"); //!
      export const demo = () => advise(new TypeError());`,
  },
});

refusalCases('reorder', {
  'the same class twice': [
    'not-applicable',
    'same class',
    `
      export const f = (e: unknown) => (e instanceof Error ? 1 : e instanceof Error ? 2 : 0); //!`,
  ],
  'passing another condition': [
    'control-flow',
    'something else',
    `
      export const f = (e: unknown, quiet: boolean) => (e instanceof Error ? 1 : quiet ? 3 : e instanceof TypeError ? 2 : 0); //!`,
  ],
  'a last case without a break': [
    'control-flow',
    'no `break` to take with it',
    `
      class A {} class B extends A {}
      export function f(x: unknown, log: number[]) {
        switch (true) {
          case x instanceof A: log.push(1); break;
          case x instanceof B: log.push(2); //!
        }
      }`,
  ],
  'a branch that goes on to the code below': [
    'control-flow',
    'goes on to the code below',
    `
      class A {} class B extends A {}
      export function f(x: unknown, log: number[]) {
        if (x instanceof A) return;
        if (x instanceof B) log.push(2); //!
        log.push(3);
      }`,
  ],
  'a branch that would shadow another': [
    'control-flow',
    'would shadow another',
    `
      class A {} class B extends A {} class C extends B {}
      export function f(x: unknown) {
        if (x instanceof A) return 1;
        if (x instanceof C) return 2;
        if (x instanceof B) return 3; //!
      }`,
  ],
  'a case above that falls through': [
    'control-flow',
    'falls through into the next',
    `
      class A {} class B extends A {} class C {}
      export function f(x: unknown, log: number[]) {
        switch (true) {
          case x instanceof C: log.push(0);
          case x instanceof A: log.push(1); break;
          case x instanceof B: log.push(2); break; //!
        }
      }`,
  ],
});
