import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-empty-stub', {
  'an empty body that a sibling fills': [
    `
      declare function work(): void;
      interface Office { print(): void; scan(): void; fax(): void }
      class Combo implements Office { print() { work(); } scan() { work(); } fax() { work(); } }
      class Inkjet implements Office {
        print() { work(); }
        scan() {} //!
        fax() { /* TODO */ } //!
      }`,
    '`Inkjet` promises `Office.scan` but does nothing, while `Combo` does the work',
  ],
  'not explained, optional or hook members, defaults, null objects or doubles': `
      declare function work(): void;
      interface Office { print(): void; scan(): void; fax?(): void; dispose(): void; onJam(): void; idle(): void }
      class Combo implements Office { print() { work(); } scan() { work(); } fax() { work(); } dispose() { work(); } onJam() { work(); } idle() {} }
      class Inkjet implements Office { print() { work(); } scan() { /* No glass. */ } fax() {} dispose() {} onJam() {} idle() {} }
      class Silent implements Office { print() {} scan() {} dispose() {} onJam() {} idle() {} }
      abstract class Base implements Office { print() { work(); } scan() {} dispose() {} onJam() {} idle() {} }
      class MockOffice implements Office { print() { work(); } scan() {} dispose() {} onJam() {} idle() {} }`,
});
