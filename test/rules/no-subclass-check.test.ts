import { ruleCases, silenceCases } from '../support/rule-cases.js';

ruleCases('no-subclass-check', {
  'each way of asking, once a member': [
    `
      export class Alarm {
        loud: boolean;
        constructor() { this.loud = new.target === Fire; } //!
        a() {
          if (this instanceof Fire) return 1; //!
          return this instanceof Flood ? 2 : 0;
        }
        b = () => this.constructor !== Flood; //!
        c() { switch (this.constructor) { case Fire: return 1; } } //!
      }
      class Fire extends Alarm {}
      class Flood extends Alarm {}`,
    'Let `Fire` pass what differs as a constructor argument',
    'Move that case into an override in `Fire`',
  ],
  'not the class itself, other values or another `this`': `
      export class Alarm {
        constructor() { if (new.target === Alarm) throw new Error("abstract"); }
        same(other: Alarm) { return other instanceof Fire; }
        later() { return function (this: unknown) { return this instanceof Fire; }; }
      }
      class Fire extends Alarm {}`,
});

silenceCases(
  'no-subclass-check',
  `
      export class Alarm {
        constructor(other?: Alarm) {
          if (new.target === Fire) throw new Error(); //!
        }
      }
      class Fire extends Alarm {}`,
  {
    'a guard against instantiating the class itself': { '=== Fire': '=== Alarm' },
    'a test of `this` against the class itself': { 'new.target === Fire': 'this.constructor === Alarm' },
    'a test of another value': { 'new.target': 'other?.constructor' },
  },
);

ruleCases('no-subclass-check', {
  'not a method that is there to ask': `
      export class Cell { isText(): this is Text { return this instanceof Text; } }
      export class Text extends Cell { text = ""; }`,
});
