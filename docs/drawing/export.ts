import type { Shape } from './shape.js';
import { Box, Circle, Label, Line } from './shapes.js';

export function toSvg(shape: Shape): string {
  if (shape instanceof Circle) return `<circle r="${shape.radius}"/>`;
  if (shape instanceof Box) return `<rect width="${shape.size.x}" height="${shape.size.y}"/>`;
  if (shape instanceof Line) return `<line x2="${shape.length}"/>`;
  throw new Error('unknown shape');
}

export function toPostScript(shape: Shape): string {
  // exhaustive
  if (shape instanceof Circle) return `0 0 ${shape.radius} 0 360 arc`;
  if (shape instanceof Box) return `0 0 ${shape.size.x} ${shape.size.y} rectstroke`;
  if (shape instanceof Line) return `${shape.length} 0 rlineto`;
  if (shape instanceof Label) return `(${shape.text}) show`;
  throw new Error('unknown shape');
}
