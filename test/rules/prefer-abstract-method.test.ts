import { expect, it } from 'vitest';
import { lint } from '../support/lint.js';
import { project } from '../support/project.js';
import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('prefer-abstract-method', {
  'an overridden placeholder': [
    `
      export class Codec { encode(): string { throw new Error(); } } //!
      export class Hex extends Codec { override encode() { return "ff"; } }`,
    '`Codec.encode` throws unless overridden. Make it abstract',
  ],
  'one that demands an override': [
    `
      export class Codec { encode(): string { throw new Error("Subclasses must override encode"); } } //!
      export class Raw extends Codec {}
      export class Plain extends Codec {}`,
    '`Raw` and `Plain` still inherit the throw',
  ],
  'no base that is never constructed, and no class that only implements, among those that inherit': [
    `
      export class Codec { encode(): string { throw new Error(); } } //!
      export class Text extends Codec {}
      export class Hex extends Text { override encode() { return "ff"; } }
      export class Twin implements Codec { encode() { return ""; } }
      export class Raw extends Codec {}`,
    '`Raw` still inherits the throw',
  ],
  'a static one, which cannot be abstract': [
    `
      export class Codec { static id(): number { throw new Error(); } } //!
      export class Hex extends Codec { static override id() { return 1; } }
      export class Raw extends Codec {}`,
    '`Raw` still inherits the throw of `Codec.id`. Implement it there.',
  ],
  'members that each belong to one subclass': [
    `
      export class Lock { isOpen = false; dial(): void { throw new Error(); } } //!
      export class Keypad extends Lock { override dial() { this.isOpen = true; } }
      export class Bolt extends Lock {}
      export class Latch extends Lock {}
      new Keypad().dial();`,
    'Drop it from `Lock`',
  ],
  'a question about a capability, however many keep it': `
      export class Codec { canStream(): boolean { throw new Error(); } } //!
      export class Hex extends Codec { override canStream() { return true; } }
      export class Raw extends Codec {}
      export class Plain extends Codec {}`,
  'one that fulfils a contract in an abstract class': `
      interface Encodes { encode(): string }
      export abstract class Codec implements Encodes { encode(): string { throw new Error(); } } //!
      export class Hex extends Codec { override encode() { return "ff"; } }`,
  'not a deliberate default, or a member that nobody overrides': `
      export class Codec { stream(): string { throw new Error("unsupported"); } gone(): void { throw new Error(); } }
      export class Hex extends Codec { override stream() { return "ff"; } }
      export class Raw extends Codec {}
      export class Plain extends Codec {}`,
  'JavaScript, only where a leaf inherits the throw': [
    `
      //// main.js
      export class Codec {
        /** @abstract */
        encode() { throw new Error(); } //!
        /** @abstract */
        decode() { throw new Error(); }
      }
      export class Hex extends Codec { encode() {} decode() {} }
      export class Raw extends Codec { decode() {} }`,
    '`Raw` still inherits the throw of `Codec.encode`. Implement it there.',
  ],
});

silenceCases(
  'prefer-abstract-method',
  `
      //// main.ts
      export class Mail {
        run(cause: unknown): void { throw new Error(); } //!
      }
      export class Letter extends Mail { override run() {} }`,
  {
    'a conditional throw': { '{ throw': '{ if (cause) throw' },
    'a rethrow of a parameter': { 'throw new Error()': 'throw cause' },
    'a deprecated member': {
      'run(cause: unknown): void { throw': '/** @deprecated */ run(cause: unknown): void { throw',
    },
    '`fail`': { run: 'fail' },
    '`throwIfClosed`': { run: 'throwIfClosed' },
    'a `visit…` member': { run: 'visitLeaf' },
    'a class named `Empty…`': { Mail: 'EmptyJob' },
    'a class named `Void…`': { Mail: 'VoidJob' },
    'a class named `Null…`': { Mail: 'NullJob' },
    'a class named `Noop…`': { Mail: 'NoopJob' },
    'a test double': { Mail: 'MockJob' },
    'a test file': { 'main.ts': 'main.test.ts' },
    'a class that `allowClasses` names': { Mail: 'SealedJob' },
    'a default that several subclasses keep (Deliberate default)': {
      'export class Letter': 'class Card extends Mail {} class Note extends Mail {} export class Letter',
    },
    'a class that others only implement (Only implemented)': {
      'extends Mail { override': 'implements Mail {',
    },
    'a decorated class (Built by a framework)': {
      'export class Mail': 'declare function service(...all: unknown[]): void; @service export class Mail',
    },
    'a registered class': { 'export class Letter': 'export const providers = [Mail]; export class Letter' },
    'a member that nobody overrides': { 'override run() {}': '' },
    'a contract that returns `never`': {
      'export class Mail':
        'interface Job { run(cause: unknown): never } export abstract class Mail implements Job',
      void: 'never',
      'run() {}': 'run(): never { for (;;); }',
    },
    'a visitor': {
      'export class Mail':
        'interface JobVisitor { run(cause: unknown): void } export abstract class Mail implements JobVisitor',
    },
    'an optional member with a comment in its body': {
      'export class Mail':
        'interface Job { run?(cause: unknown): void } export abstract class Mail implements Job',
      throw: '/* Its presence enables the button. */ throw',
    },
  },
  { options: { allowClasses: ['Sealed*'] } },
);

silenceCases(
  'prefer-abstract-method',
  `
      export class Mail {
        set name(_: string) { throw new Error(); } //!
      }
      export class Letter extends Mail { override set name(_: string) {} }`,
  {
    'a setter beside a getter': { '  set name': '  get name() { return ""; } set name' },
  },
);

silenceCases(
  'prefer-abstract-method',
  `
      //// main.js
      export class Codec { encode() { throw new Error("Subclasses must override this"); } } //!
      export class Raw extends Codec {}`,
  {
    'JavaScript where no leaf inherits the throw (No `abstract`)': { 'Codec {}': 'Codec { encode() {} }' },
  },
);

ruleCases(
  'prefer-abstract-method',
  {
    'placeholders that are each called on one subclass': [
      `
      abstract class Lookup {
        byKey(): string { throw new Error("illegal"); } //!
        byCell(): string { throw new Error("illegal"); } //!
      }
      class Keyed extends Lookup { override byKey() { return "key"; } }
      class Tabled extends Lookup { override byCell() { return "cell"; } }
      export const both = [new Keyed().byKey(), new Tabled().byCell()];`,
      'Drop it from `Lookup`',
    ],
    'not one that a class does without, as its flag says': `
      abstract class Column {
        canSort() { return true; }
        compare(): number { throw new Error("must be overridden"); }
        sorter() { return this.canSort() ? this.compare() : 0; }
      }
      export class Name extends Column { override compare() { return 1; } }
      export class Notes extends Column { override canSort() { return false; } }`,
    'a shared function on the prototype': [
      `
      //// main.js
      function abstract() { throw new Error("missing"); }
      class Move {}
      Object.assign(Move.prototype, { invert: abstract }); //!
      class Place extends Move { invert() {} }
      class Flip extends Move {}
      export const moves = [new Place(), new Flip()];`,
      '`Flip` still inherits',
    ],
  },
  { title: 'who needs the member' },
);

it('sees a placeholder in CommonJS without a config', async () => {
  const root = project(
    `
      //// exporter.js
      class Exporter { render() { throw new Error("You have to override render()"); } }
      module.exports = Exporter;
      //// html.js
      const Exporter = require("./exporter");
      module.exports = class Html extends Exporter {};
      //// main.js
      const kinds = [require("./html")];
      for (const Kind of kinds) new Kind().render();`,
    null,
  );
  expect(await lint(root, { parser: 'espree' })).toMatchObject([
    { file: 'exporter.js', rule: 'prefer-abstract-method' },
  ]);
});

ruleCases(
  'prefer-abstract-method',
  {
    'is no default, however many other throws its heir keeps': `
      export abstract class Platform {
        supportsSearch(): boolean { throw new Error("not supported"); } //!
        search(): string { throw new Error("not supported"); }
        index(): string { throw new Error("not supported"); }
      }
      export class Large extends Platform {
        supportsSearch() { return true; }
        search() { return "found"; }
        index() { return "indexed"; }
      }
      export class Small extends Platform {}
      export const all = [new Large(), new Small()].map((it: Platform) => it.supportsSearch() && it.search() + it.index());`,
  },
  { title: 'a question that throws' },
);
