import path from 'node:path';
import { expect, it } from 'vitest';
import { targetsIn } from '../../dist/lib/hosts/cli/targets.js';
import { modelOf } from '../../dist/lib/model/model.js';
import { planRemedy } from '../../dist/lib/remedies/plan.js';
import { openView } from '../../dist/lib/repository/view.js';
import { project, read } from '../support/project.js';
import { QUIET_LADDER, SHAPES } from '../support/samples.js';

// No host prints this reason: ESLint turns it into a pointer to the command.
it('refuses a plan that must stay in one file and reaches another', () => {
  const root = project(`
      //// shapes.ts
      ${SHAPES}
      //// main.ts
      import { Circle, Line, type Shape, Square } from "./shapes.js";
      ${QUIET_LADDER}`);
  const fileName = path.join(root, 'main.ts');
  const model = modelOf(openView({ fileName, text: read(root)['main.ts'], isSnippet: false }));
  const file = model.program.getSourceFile(fileName);
  const [{ remedies }] = targetsIn(model, file);
  const method = remedies.find(({ name }) => name === 'method');
  expect(planRemedy(model, method, {}).changes).toHaveLength(2);
  expect(planRemedy(model, method, { onlyFile: file }).reason).toBe('spans-files');
});
