import { refusalCases, remedyCases } from '../../support/remedy-cases.js';

const tools = ({ call = '"a", undefined, { flags: "x" }', mark = '//!' } = {}) => `
      //// tool.ts
      export interface Options { flags: string }
      export class Tool { run(file: string, cwd?: string, options?: Options): string { return file + cwd + options?.flags; } }
      export class Linter extends Tool {
        override run(file: string, cwd?: string, options?: Options): string { return super.run(file, cwd, options); }
      }
      //// main.ts
      import { Linter, type Options, Tool } from "./tool.js";
      class Formatter extends Tool {
        override run(file: string, cwd: string | undefined, options: Options): string { return file + options.flags; } ${mark}
      }
      const tools: Tool[] = [new Tool(), new Linter(), new Formatter()];
      export const demo = () => tools.map((tool) => tool.run(${call}));`;

remedyCases('require', {
  'the contract, an implementer, and an optional parameter before it': { offered: 'nothing', code: tools() },
});

const HANDED_ON = `${tools()}
      export const relay = (tool: Tool, options?: Options) => tool.run("a", "b", options);`;

remedyCases('require', {
  'a value that is only typed as optional, when forced': {
    offered: 'nothing',
    args: ['--force'],
    code: HANDED_ON,
  },
});

refusalCases('require', {
  'a value that is only typed as optional': ['signatures-differ', 'may be missing', HANDED_ON],
  'a call that leaves it out': ['signatures-differ', 'do not pass `options`', tools({ call: '"a"' })],
});

remedyCases('widen', {
  'a type that is narrowed for no reason, here and in an override': {
    offered: 'suggestion',
    code: `
      interface Source { text: string }
      interface Named extends Source { name: string }
      class Tool { measure(source: Source) { return source.text.length; } }
      class Trimmer extends Tool { override measure(source: Named) { return source.text.trim().length; } } //!
      class Halver extends Trimmer { override measure(source: Named) { return super.measure(source) / 2; } }
      export const demo = () => ([new Trimmer(), new Halver()] as Tool[]).map((it) => it.measure({ text: " a " }));`,
  },
  'a list that may be missing': {
    offered: 'suggestion',
    changes: true,
    code: `
      class Tool { run(args?: string[]) { return args?.length; } }
      class Query extends Tool { override run(args: string[]) { return args.length; } } //!
      export const demo = () => (new Query() as Tool).run();`,
  },
});

refusalCases('widen', {
  'a body that needs the value': ['not-applicable', 'Handle its absence first', tools()],
});
