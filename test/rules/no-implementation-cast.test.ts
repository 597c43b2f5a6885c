import { ruleCases } from '../support/rule-cases.js';
import { SHAPES } from '../support/samples.js';

ruleCases('no-implementation-cast', {
  'a cast to reach a member': [
    `
      ${SHAPES}
      export const direct = (s: Shape) => (s as Circle).radius; //!
      export function held(s: Shape) {
        const square = s as unknown as Square; //!
        return square.side;
      }`,
    'every `Shape` here is really `Circle`, to reach `radius`',
  ],
  'not guarded casts, upcasts, equality, members of the contract or the only implementer': `
      ${SHAPES}
      export const guarded = (s: Shape) => (s.id === 1 ? (s as Circle).radius : 0);
      export const up = (c: Circle) => (c as Shape).id;
      export const needless = (s: Shape) => (s as Circle).id;
      export const builtIn = (e: Error) => (e as AggregateError).errors;
      export class Ring extends Circle { equals(other: Shape) { return (other as Ring).radius === this.radius; } }
      interface Api { open(): void }
      class Impl implements Api { open() {} internal = 1; }
      export const only = (api: Api) => (api as Impl).internal;`,
});
