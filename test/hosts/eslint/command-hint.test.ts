import { describe, expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { editsOf, eslintFor, lint } from '../../support/lint.js';
import { project } from '../../support/project.js';

// ESLint does not follow a contract through this much code, and does not guess whether the command will work.
const BALLAST = `// ${'-'.repeat(100_000)}\n`;

const store = () => ({
  'store.ts': 'export interface Store { read(): string; write(text: string): void }\n',
  'main.ts': `import type { Store } from "./store.js";
class Rom implements Store { read() { return ""; } write(text: string): void { throw new Error("read-only"); } }
class Ram implements Store { read() { return ""; } write(text: string) { void text; } }
export class Shelf { open(isFixed: boolean): Store { if (isFixed) return new Rom(); return new Ram(); } }
`,
  'user.ts': `import { Shelf } from "./main.js";\nimport type { Store } from "./store.js";\n${BALLAST}export const demo = () => save([new Shelf().open(true)][0]!);\nexport function save(store: Store) {\nstore.write("a");\n}\n`,
});

const job = (test) => ({
  'main.ts': `export class Mail {}
export class Job { run(): string { throw new Error("Subclasses must implement run"); } }
`,
  'user.ts': `import type { Job } from "./main.js";\n${BALLAST}export const start = (job: Job) => job.run();\n`,
  'test/job.test.ts': `import { Job } from "../main.js";\n${test}\n`,
});

describe('a report on a widely used contract names the command', () => {
  it.each([
    ['for a stub', store(), true],

    ['for a placeholder', job('export const name = Job.name;'), true],
    ['for a placeholder whose class a test constructs, which it then refuses', job('new Job();'), false],
  ])('%s', async (_name, files, works) => {
    const root = project(files);
    const [report] = await lint(root, {}, ['main.ts']);
    expect(report.message).toContain('npx eslint-plugin-interface-design refactor main.ts:2');
    expect(command(root, 'refactor', 'main.ts:2').status).toBe(works ? 0 : 1);
  });
});

it('names no command for a change that would break the users of a library', async () => {
  const files = {
    ...store(),
    'index.ts': 'export * from "./store.js";\n',
    'package.json': '{ "name": "shelf", "version": "1.0.0", "types": "index.ts" }',
  };
  const [report] = await lint(project(files), {}, ['main.ts']);
  expect(report.message).toMatch(/in a major release, since it is published\.$/);
});

describe('while someone types in a large project', () => {
  const LADDER = `abstract class Pet {}
class Cat extends Pet { lives = 9; }
class Dog extends Pet { tricks = 2; }
export function score(pet: Pet) {
  if (pet instanceof Cat) return pet.lives;
  if (pet instanceof Dog) return pet.tricks;
  return 0;
}
`;
  const reportOn = async (saved, text) => {
    const root = project({ 'main.ts': saved, 'large.ts': `export {};\n${BALLAST.repeat(3)}` });
    return (await eslintFor(root).lintText(text, { filePath: 'main.ts' }))[0].messages[0];
  };
  const labelsOf = (report) => editsOf(report).map(({ label }) => label);

  it('a suggestion that must be compiled is left to the command', async () => {
    const [saved, typed] = [await reportOn(LADDER, LADDER), await reportOn(LADDER, `${LADDER}\n`)];
    expect(labelsOf(saved).length).toBeGreaterThan(1);
    expect(labelsOf(typed)).toEqual(['Mark the ladder exhaustive']);
    expect(typed.message).toContain('npx eslint-plugin-interface-design refactor main.ts:5');
  });

  it('an autofix stays, for fixing on save', async () => {
    const alike = LADDER.replace(/pet\.\w+/g, '1');
    expect(labelsOf(await reportOn(LADDER, alike))).toEqual(['fix']);
  });
});
