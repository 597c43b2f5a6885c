import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-fat-interface', {
  'throwing and empty stubs': [
    `
      export interface Office { print(): void; scan(): void; fax(): void } //!
      declare function work(): void;
      class Combo implements Office { print() { work(); } scan() { work(); } fax() { work(); } }
      class Inkjet implements Office { print() { work(); } scan() { throw new Error(); } fax() {} }`,
    '`Office` promises too much: `Inkjet` stubs `scan` and `fax`. Split off this role',
  ],
  'not where all is supported, only doubles stub, or nothing is left to split': `
      declare function work(): void;
      interface A { a(): void; b(): void }
      class Full implements A { a() { work(); } b() { work(); } }
      class FakeA implements A { a() { work(); } b() { throw new Error(); } }
      interface One { a(): void }
      class None implements One { a() { throw new Error(); } }`,
});

silenceCases(
  'no-fat-interface',
  `
      declare function work(): void;
      abstract class Office { abstract print(): void; abstract scan(): void; } //!
      class Combo extends Office { print() { work(); } scan() { work(); } }
      class Inkjet extends Office { print() { work(); } scan() { throw new Error(); } }
      class Dots extends Office { print() { work(); } scan() { throw new Error(); } }`,
  {
    'a protected member': { 'abstract scan': 'protected abstract scan' },
    'an implementer that stubs everything (Nothing to split)': {
      'print() { work(); } scan() { throw': 'print() { throw new Error(); } scan() { throw',
    },
  },
);

silenceCases(
  'no-fat-interface',
  `
      declare function work(): void;
      interface Office { print(): void; scan(): void; fax(): void } //!
      class Combo implements Office { print() { work(); } scan() { work(); } fax() { work(); } }
      class Inkjet implements Office { print() { work(); } scan() { throw new Error(); } fax() { throw new Error(); } }`,
  {
    'what only a test double stubs (Test double)': { Inkjet: 'FakeOffice' },
    'what only a `Null…` class stubs': { Inkjet: 'NullOffice' },
    'what a single object literal stubs (One object)': {
      'class Inkjet implements Office { print() { work(); }': 'const inkjet: Office = { print() { work(); },',
      'Error(); } fax': 'Error(); }, fax',
    },
    'one empty member that is called on all (Hook)': {
      'fax() { throw new Error(); } }':
        'fax() { work(); } } class Dots implements Office { print() { work(); } scan() {} fax() { work(); } }',
      'throw new Error();': '',
      'class Combo': 'const all = (office: Office) => office.scan(); class Combo',
    },
    'a few unfinished classes (Unfinished work)': {
      'Error()': 'Error("Not implemented")',
      'class Inkjet': 'class A extends Combo {} class B extends Combo {} class Inkjet',
    },
    'an optional member': { 'scan(): void; fax()': 'scan?(): void; fax?()' },
    'a single stub, which has its own report (One stub)': {
      'fax() { throw new Error(); }': 'fax() { work(); }',
    },
    'a contract with one class (One implementer)': { 'class Combo implements Office': 'class Combo' },
    'a role that nobody calls': {
      'class Combo': 'const use = (office: Office) => office.print(); class Combo',
    },
    'a member that a parent contract promises too': {
      'interface Office': 'interface Scanner { scan(): void; fax(): void } interface Office extends Scanner',
    },
  },
);
