import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

remedyCases('override', {
  'a whole method': {
    offered: 'suggestion',
    code: `
      export class Alarm {
        sound(times: number): string {
          if (this instanceof Fire) return "bell".repeat(times + this.floors); //!
          return "beep";
        }
      }
      export class Fire extends Alarm { floors = 1; }
      export class Flood extends Alarm {}
      export const demo = () => [new Alarm(), new Fire(), new Flood()].map((alarm) => alarm.sound(1));`,
  },
  'part of a constructor': {
    offered: 'suggestion',
    code: `
      export abstract class Alarm {
        readonly code: number;
        constructor() {
          if (this instanceof Fire) this.code = 1; //!
          else if (this instanceof Flood) this.code = 2;
          else this.code = -1;
        }
      }
      export class Fire extends Alarm { smoke = true; }
      export class Flood extends Alarm { water = true; }
      export const demo = () => [new Fire().code, new Flood().code];`,
  },
});

refusalCases('override', {
  'a bare comparison of constructors': [
    'not-applicable',
    'chooses between no branches',
    `
      export class Alarm { urgent() { return this.constructor === Fire; } } //!
      class Fire extends Alarm {}`,
  ],
  'a private member': [
    'needs-caller',
    'hidden from other classes',
    `
      export class Alarm {
        #level = 1;
        sound() { return this instanceof Fire ? this.#level : 0; } //!
      }
      class Fire extends Alarm {}`,
  ],
  'a test before super()': [
    'control-flow',
    'no `this` before `super()`',
    `
      class Device { constructor(readonly level: number) {} }
      export class Alarm extends Device {
        constructor() { super(new.target === Fire ? 1 : 0); } //!
      }
      class Fire extends Alarm {}`,
  ],
  'a class that only implements the base': [
    'outside-family',
    'without extending it',
    `
      export class Alarm { sound(): number { return this instanceof Fire ? 1 : 0; } } //!
      class Fire extends Alarm {}
      class Bell implements Alarm { sound() { return 2; } }`,
  ],
});

remedyCases('override', {
  'a test that is held in a constant': {
    offered: 'suggestion',
    code: `
      export abstract class Slot {
        arrow(x: number) {
          const isInput = this instanceof InputSlot; //!
          return isInput ? x + 8 : x - 6;
        }
      }
      export class InputSlot extends Slot {}
      export class OutputSlot extends Slot {}
      export const demo = () => [new InputSlot().arrow(1), new OutputSlot().arrow(1)];`,
  },
});
