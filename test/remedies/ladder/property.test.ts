import { refusalCases, remedyCases } from '../../support/remedy-cases.js';
import { EVERY_SHAPE, LADDER, SHAPES } from '../../support/samples.js';

const LIST = 's instanceof Circle || s instanceof Square || s instanceof Line';

remedyCases('property', {
  'a stray value that the ladder throws for': {
    offered: 'suggestion',
    code: `
      abstract class Coin { year = 1999; }
      class Penny extends Coin { copper = true; }
      class Dime extends Coin { silver = true; }
      function cents(coin: Coin): number {
        if (coin instanceof Penny) return 1; //!
        if (coin instanceof Dime) return 10;
        throw new Error("no coin");
      }
      const attempt = (value: unknown) => { try { return cents(value as Coin); } catch { return "failed"; } };
      export const demo = () => [new Penny(), new Dime(), "button"].map(attempt);`,
  },
  'constants, which no spread or JSON sees': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function getCorners(s: Shape): number {
        if (s instanceof Circle) return 0; //!
        if (s instanceof Square) return 4;
        if (s instanceof Line) return 2;
        return 1;
      }
      export const demo = () => ${EVERY_SHAPE}.map((it) => [getCorners(it), JSON.stringify(it), Object.keys({ ...it })]);`,
  },
  'an interface, and a variable': {
    offered: 'suggestion',
    code: `
      export interface Coin { pence: number }
      export class Head implements Coin { pence = 1; }
      export class Tail implements Coin { pence = 2; }
      export function call(coin: Coin): string {
        const face = coin instanceof Head ? "heads" : coin instanceof Tail ? "tails" : "edge"; //!
        return face.toUpperCase();
      }
      export const demo = () => [new Head(), new Tail()].map(call);`,
  },
  'lists of classes': {
    offered: 'suggestion',
    code: `
      ${SHAPES}
      export function f(s: Shape): string {
        const hasExtent = ${LIST}; //!
        return String(hasExtent);
      }
      export function g(s: Shape | undefined): number {
        if (!(s instanceof Line) && !(s instanceof Circle) && !(s instanceof Square)) return 0;
        return 1;
      }
      export const demo = () => [...${EVERY_SHAPE}.map((it) => [f(it), g(it)]), g(undefined)];`,
  },
});

refusalCases('property', {
  'branches that do work': ['not-applicable', 'more than yield a constant', `${SHAPES}\n      ${LADDER}`],
  'a class without a constant': [
    'not-applicable',
    'Some classes have no constant',
    `
      ${SHAPES}
      export function corners(s: Shape): number {
        if (s instanceof Circle) return 0; //!
        if (s instanceof Square) return 4;
        throw new Error("unknown");
      }`,
  ],
  'a list that nothing names': [
    'unnameable',
    '--name',
    `
      ${SHAPES}
      export const f = (s: Shape) => (${LIST} ? 1 : 0); //!
      export const g = (s: Shape) => (${LIST} ? 2 : 0);`,
  ],
});
