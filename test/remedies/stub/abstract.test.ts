import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

remedyCases('abstract', {
  'an unexported class': {
    offered: 'fix',
    code: `
      class Codec {
        /** Turns text into bytes. */
        protected async encode(text: string, { upper }: { upper?: boolean } = {}): Promise<string> { //!
          // Each codec has its own.
          throw new Error("Subclasses must override");
        }
        run() { return this.encode("a"); }
      }
      class Hex extends Codec { protected override async encode(text: string) { return text + 1; } }
      export const demo = () => new Hex().run();`,
  },
  'a class in between that nothing constructs': {
    offered: 'suggestion',
    code: `
      class Codec { name(): string { throw new Error(); } } //!
      class Binary extends Codec { bits = 8; }
      class Hex extends Binary { override name() { return "hex"; } }
      export const demo = () => new Hex().name();`,
  },
  'helpers that only the placeholder used': {
    offered: 'suggestion',
    options: { noUnusedLocals: true },
    code: `
      const PREFIX = "abstract: ";
      const SUFFIX = "!";
      function missing(text: string) { return new Error(PREFIX + text); }
      abstract class Codec {
        private readonly words = "not implemented";
        name(): string { throw missing(this.words + SUFFIX); } //!
      }
      class Hex extends Codec { override name() { return "hex" + SUFFIX; } }
      export const demo = () => new Hex().name();`,
  },
  'an import of a module that only fills its own table': {
    offered: 'nothing',
    code: `
      //// errors.ts
      const DIGITS = "0123456789abcdef";
      const values = new Uint8Array(256);
      for (let i = 0; i < DIGITS.length; i++) values[DIGITS.charCodeAt(i)] = i;
      export const upper = DIGITS.split("").map((it) => it.toUpperCase());
      export class Missing extends Error {}
      //// main.ts
      import { Missing } from "./errors.js";
      export abstract class Codec { name(): string { throw new Missing(); } } //!
      class Hex extends Codec { override name() { return "hex"; } }
      export const demo = () => new Hex().name();`,
  },
  'an import of a module whose callback reaches outside': {
    offered: 'suggestion',
    code: `
      //// errors.ts
      ["a", "b"].forEach((it) => Object.assign(globalThis, { [it]: 1 }));
      export class Missing extends Error {}
      //// main.ts
      import { Missing } from "./errors.js";
      export abstract class Codec { name(): string { throw new Missing(); } } //!
      class Hex extends Codec { override name() { return "hex"; } }
      export const demo = () => new Hex().name();`,
  },
  'an exported class': {
    offered: 'suggestion',
    code: `
      export abstract class Codec {
        get name(): string { throw new Error(); } //!
      }
      export class Hex extends Codec { override get name() { return "hex"; } }
      export const demo = () => new Hex().name;`,
  },
  'a class that an export gives away': {
    offered: 'suggestion',
    code: `
      abstract class Codec { name(): string { throw new Error(); } } //!
      class Hex extends Codec { override name() { return "hex"; } }
      export const codecs = { all: (): (typeof Codec)[] => [] };
      export const demo = () => new Hex().name();`,
  },
  'an exported class in a closed world': {
    offered: 'fix',
    settings: { 'interface-design': { closedWorld: true } },
    code: `
      export abstract class Codec {
        encode = (text: string): string => { throw new Error(); }; //!
      }
      export class Hex extends Codec { override encode = (text: string) => text; }
      export const demo = () => new Hex().encode("a");`,
  },
});

refusalCases('abstract', {
  'a subclass that inherits it': [
    'still-used',
    '`Raw` inherits the placeholder',
    `
      abstract class Codec { name(): string { throw new Error("must be overridden"); } } //!
      class Raw extends Codec {}`,
  ],
  'a super call': [
    'still-used',
    'called directly',
    `
      abstract class Codec { name(): string { throw new Error(); } } //!
      class Hex extends Codec { override name() { return super.name(); } }`,
  ],
  'an instance of the base': [
    'still-used',
    'cannot be abstract',
    `
      class Codec { name(): string { throw new Error(); } } //!
      class Hex extends Codec { override name() { return ""; } }
      export const plain = new Codec();`,
  ],
  JavaScript: [
    'not-applicable',
    'JavaScript has no',
    `
      //// main.js
      export class Codec { name() { throw new Error("must be overridden"); } } //!
      export class Raw extends Codec {}`,
  ],
  'a class expression': [
    'not-applicable',
    'A class expression cannot be abstract',
    `
      const Codec = class { encode(): string { throw new Error(); } }; //!
      class Hex extends Codec { override encode() { return "ff"; } }`,
  ],
  'a decorated member': [
    'not-applicable',
    'cannot simply be made abstract',
    `
      declare function traced(...args: unknown[]): void;
      class Codec { @traced encode(): string { throw new Error(); } } //!
      class Hex extends Codec { override encode() { return "ff"; } }`,
  ],
  'a getter that the constructor reads': [
    'still-used',
    'while the object is being built',
    `
      class Codec {
        label: string;
        constructor() { this.label = this.name; }
        get name(): string { throw new Error(); } //!
      }
      class Hex extends Codec { override get name() { return "hex"; } }`,
  ],
});

remedyCases('abstract', {
  'all placeholders of a class, a pair of accessors, and a double that inherits one': {
    offered: 'suggestion',
    code: `
      export abstract class Codec {
        encode(): string { throw new Error("override me"); } //!
        get name(): string { throw new Error("override me"); }
        set name(_name: string) { throw new Error("override me"); }
      }
      export class Hex extends Codec {
        override encode() { return "ff"; }
        override get name() { return "hex"; }
        override set name(_name: string) { this.encode(); }
      }
      export class FakeCodec extends Codec {}
      export const demo = () => [new Hex(), new FakeCodec()].map((it) => { try { return it.encode(); } catch (error) { return String(error); } });`,
  },
});
