import { describe, expect, it } from 'vitest';
import { command } from '../../support/command.js';
import { lint } from '../../support/lint.js';
import { project } from '../../support/project.js';

// ESLint does not follow a contract through this much code, and does not guess whether the command will work.
const BALLAST = `// ${'-'.repeat(100_000)}\n`;

const store = ({ error = '"read-only"' }) => ({
  'store.ts': 'export interface Store { read(): string; write(text: string): void }\n',
  'main.ts': `import type { Store } from "./store.js";
class Rom implements Store { read() { return ""; } write(text: string): void { throw new Error(${error}); } }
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
    ['for a stub with a fixed error', store({}), true],
    ['for a stub whose error needs its argument, which it then refuses', store({ error: 'text' }), false],
    ['for a placeholder', job('export const name = Job.name;'), true],
    ['for a placeholder whose class a test constructs, which it then refuses', job('new Job();'), false],
  ])('%s', async (_name, files, works) => {
    const root = project(files);
    const [report] = await lint(root, {}, ['main.ts']);
    expect(report.message).toContain('npx interface-design refactor main.ts:2');
    expect(command(root, 'refactor', 'main.ts:2').status).toBe(works ? 0 : 1);
  });
});
