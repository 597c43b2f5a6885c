// Pieces that many samples share. Their lines are indented as those of the samples are.
const margin = (text) => text.trim().replaceAll(/\n */g, '\n      ');

export const SHAPES = margin(`
  export abstract class Shape { id = 0; }
  export class Circle extends Shape { radius = 2; }
  export class Square extends Shape { side = 3; }
  export class Line extends Shape { length = 4; }
  export class Dot extends Shape { size = 1; }
`);

export const EVERY_SHAPE = '[new Circle(), new Square(), new Line(), new Dot()]';

export const LADDER = margin(`
  export function size(shape: Shape): number {
  if (shape instanceof Circle) return shape.radius; //!
  if (shape instanceof Square) return shape.side;
  if (shape instanceof Line) return shape.length;
  return 0;
  }
`).replaceAll(/\n {6}(?=if|return)/g, '$&  ');

export const QUIET_LADDER = LADDER.replace(' //!', '');

export const DEMO = `export const demo = () => ${EVERY_SHAPE}.map((shape) => size(shape));`;

export const ZOO = margin(`
  //// node_modules/zoo/package.json
  { "name": "zoo", "version": "1.0.0", "main": "index.js", "types": "index.d.ts" }
  //// node_modules/zoo/index.d.ts
  export declare abstract class Animal { legs: number; }
  export declare class Cat extends Animal { purr(): string; }
  export declare class Dog extends Animal { bark(): string; }
  export declare class Owl extends Animal { hoot(): string; }
  export declare class Eel extends Animal { zap(): string; }
  export interface Keeper { feed(): string; groom(): string; }
  //// node_modules/zoo/index.js
  class Animal { legs = 4; }
  exports.Animal = Animal;
  exports.Cat = class extends Animal { purr() { return "purr"; } };
  exports.Dog = class extends Animal { bark() { return "bark"; } };
  exports.Owl = class extends Animal { hoot() { return "hoot"; } };
  exports.Eel = class extends Animal { zap() { return "zap"; } };
`);
