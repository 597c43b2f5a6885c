import { it, expect } from 'vitest';
import { eslintFor } from '../../support/lint.js';
import { filesOf, project } from '../../support/project.js';
import { expectSound } from '../../support/remedy-cases.js';
import { SHAPES } from '../../support/samples.js';

it('fixes 15 ladders of one file in one run', async () => {
  const ladder = (_, index) => `
      export function id${index}(shape: Shape) {
        if (shape instanceof Circle) return shape.id;
        if (shape instanceof Square) return shape.id;
        if (shape instanceof Line) return shape.id;
        return shape.id;
      }`;
  const files = filesOf(`
      //// shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle, Line, type Shape, Square } from "./shapes.js";${Array.from({ length: 15 }, ladder).join('')}
      export const demo = () => id14(new Circle());`);
  const options = { noUnusedLocals: true };
  const [{ output, messages }] = await eslintFor(project(files, options), { fix: true }).lintFiles('main.ts');
  expect([messages, output]).toEqual([[], expect.not.stringContaining('instanceof')]);
  await expectSound(files, { ...files, 'main.ts': output }, { options });
});
