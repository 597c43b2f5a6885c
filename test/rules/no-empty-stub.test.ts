import { ruleCases, silenceCases } from '../support/rule-cases.js';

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

silenceCases(
  'no-empty-stub',
  `
      //// main.ts
      declare function work(): void;
      interface Office { ready: boolean; print(): void; scan(): void }
      class Combo implements Office { ready = true; print() { work(); } scan() { work(); } }
      class Inkjet implements Office {
        ready = false;
        print() { work(); }
        scan() {} //!
      }
      export function use(office: Office) { office.scan(); }`,
  {
    'a member that no sibling really implements': { 'scan() { work(); }': 'scan() {}' },
    'a decorated member (Decorated)': {
      'scan() {}': '@traced scan() {}',
      interface: 'declare function traced(...args: unknown[]): void; interface',
    },
    'a body with a comment (Explained)': { 'scan() {}': 'scan() { /* No glass. */ }' },
    '`dispose` (Hook)': { scan: 'dispose' },
    'a deprecated member (Deprecated)': {
      'interface Office { ready: boolean; print(): void;':
        'interface Office { ready: boolean; print(): void;\n/** @deprecated */',
    },
    '`init`': { scan: 'init' },
    '`reset`': { scan: 'reset' },
    'an `on…` hook': { scan: 'onScan' },
    'a listener': { Office: 'OfficeListener' },
    'a visitor': { Office: 'OfficeVisitor' },
    'a plugin': { Office: 'OfficePlugin' },
    'a `start…` beside a `stop…` (Half of a pair)': { scan: 'startScan', print: 'stopScan' },
    'a null object by its name (Null object)': { Inkjet: 'NullOffice' },
    'a class that does nothing at all': { '  print() { work(); }': '  print() {}' },
    'a default in an abstract class (Default)': { 'class Inkjet': 'abstract class Inkjet' },
    'a default that a subclass overrides': {
      export: 'class Laser extends Inkjet { override scan() { work(); } } export',
    },
    'a test double (Test double)': { Inkjet: 'FakeOffice' },
    'a test file': { 'main.ts': 'main.test.ts' },
  },
);

ruleCases('no-empty-stub', {
  'a node that does not call its visitor': `
      interface Printer { note(it: Sign): void }
      abstract class Sign { abstract visit(printer: Printer): void }
      export class Note extends Sign { visit(printer: Printer) { printer.note(this); } }
      export class Rest extends Sign { visit(printer: Printer) {} } //!`,
});
