import type { Shape } from './shape.js';
import { Box, Circle, Label } from './shapes.js';

export function enlarge(shape: Shape, factor: number): void {
  if (shape instanceof Circle) shape.radius *= factor;
  else if (shape instanceof Box) shape.size = { x: shape.size.x * factor, y: shape.size.y * factor };
  else if (shape instanceof Label) shape.text = shape.text.toUpperCase();
}
