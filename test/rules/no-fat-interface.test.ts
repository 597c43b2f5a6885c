import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-fat-interface', {
  'throwing and empty stubs': [
    `
      export interface Office { print(): void; scan(): void; fax(): void } //!
      declare function work(): void;
      class Combo implements Office { print() { work(); } scan() { work(); } fax() { work(); } }
      class Inkjet implements Office { print() { work(); } scan() { throw new Error(); } fax() {} }`,
    '`Office` promises more than its implementers keep: `Inkjet` refuses `scan` and `fax`. Split it into the roles (`print`) and (`scan` and `fax`)',
  ],
  'not where all is supported, only doubles refuse, or nothing is left to split': `
      declare function work(): void;
      interface A { a(): void; b(): void }
      class Full implements A { a() { work(); } b() { work(); } }
      class FakeA implements A { a() { work(); } b() { throw new Error(); } }
      interface One { a(): void }
      class None implements One { a() { throw new Error(); } }`,
});
