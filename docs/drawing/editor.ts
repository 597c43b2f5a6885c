import type { Shape } from './shape.js';
import { Arrow, Box, Circle, Label, Line, Square } from './shapes.js';

export const toolbox: Shape[] = [new Circle(), new Box(), new Square(), new Line(), new Arrow(), new Label()];

export function enlarge(shape: Shape, factor: number): void {
  if (shape instanceof Circle) shape.radius *= factor;
  else if (shape instanceof Box) shape.size = { x: shape.size.x * factor, y: shape.size.y * factor };
  else if (shape instanceof Label) shape.fontSize *= factor;
}
