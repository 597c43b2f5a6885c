import { ruleCases } from '../support/rule-cases.js';

ruleCases('no-type-code-switch', {
  'a fixed kind in two methods': [
    `
      enum Kind { Owl, Emu, Tit }
      export class Bird {
        constructor(private kind: Kind) {} //!
        speed() { switch (this.kind) { case Kind.Owl: return 1; case Kind.Emu: return 2; } }
        call() { return this.kind === Kind.Owl ? "hoot" : "cheep"; }
      }`,
    '`Bird` switches on `kind`, which never changes, in `speed` and `call`',
  ],
  'not state, a single switch, or data': `
      export class Door {
        private state: "open" | "shut" = "shut";
        toggle() { this.state = this.state === "open" ? "shut" : "open"; }
        label() { return this.state === "open" ? "in" : "out"; }
      }
      export class Tax {
        constructor(readonly kind: "low" | "high") {}
        rate() { return this.kind === "low" ? 1 : 2; }
      }
      type Trip = { kind: "air" } | { kind: "sea" };
      export const a = (t: Trip) => (t.kind === "air" ? 1 : 2);
      export const b = (t: Trip) => (t.kind === "air" ? 3 : 4);`,
});
