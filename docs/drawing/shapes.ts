import type { Shape } from './shape.js';

export class Circle implements Shape {
  radius = 1;
  colour = 'none';

  width(): number {
    return this.radius * 2;
  }
  area(): number {
    return Math.PI * this.radius ** 2;
  }
  fill(colour: string): void {
    this.colour = colour;
  }
  rotate(): void {}
}

export class Box implements Shape {
  size = { x: 2, y: 1 };
  colour = 'none';
  angle = 0;

  width(): number {
    return this.size.x;
  }
  area(): number {
    return this.size.x * this.size.y;
  }
  fill(colour: string): void {
    this.colour = colour;
  }
  rotate(degrees: number): void {
    this.angle += degrees;
  }
}

export class Square extends Box {
  override size = { x: 1, y: 1 };
}

export class Line implements Shape {
  length = 1;
  angle = 0;

  width(): number {
    return this.length;
  }
  area(): number {
    throw new Error('A line has no area.');
  }
  fill(): void {
    throw new Error('A line cannot be filled.');
  }
  rotate(degrees: number): void {
    this.angle += degrees;
  }
}

export class Arrow extends Line {
  head = 0.2;

  override width(): number {
    return this.length + this.head;
  }
}

export class Label implements Shape {
  text = '';
  fontSize = 12;
  colour = 'black';
  angle = 0;

  width(): number {
    return this.text.length * this.fontSize;
  }
  area(): number {
    throw new Error('A label has no area.');
  }
  fill(colour: string): void {
    this.colour = colour;
  }
  rotate(degrees: number): void {
    this.angle += degrees;
  }
}
