import { ruleCases } from '../support/rule-cases.js';

ruleCases('prefer-abstract-method', {
  'an overridden placeholder': [
    `
      export class Codec { encode(): string { throw new Error(); } } //!
      export class Hex extends Codec { override encode() { return "ff"; } }`,
    '`Codec.encode` only throws until a subclass replaces it. Make it abstract',
  ],
  'one that demands an override': [
    `
      export class Codec { encode(): string { throw new Error("Subclasses must override encode"); } } //!
      export class Raw extends Codec {}
      export class Plain extends Codec {}`,
    '`Raw` and `Plain` still inherit the throw',
  ],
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
    '`Raw` still inherits the throw. Implement it there.',
  ],
});
