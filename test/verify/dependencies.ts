// Stand-ins for the libraries that find a member in ways that the compiler cannot see.

/** A library with types. `render` reads `views/job.ejs`. */
export const KIT = {
  'node_modules/kit/index.d.ts': `export function bindAll(object: object, ...names: string[]): void;
export function observe(object: object, annotations: Record<string, boolean>): string;
export function render(data: object): string;
export function finish(task: { run(): string; undo?(): string }): string;
export function arityOf(handler: (...values: any[]) => unknown): number;
export function provide(token: string, value: unknown): void;
export function resolve<T>(token: string): T;
`,
  'node_modules/kit/index.js': `const services = new Map();
module.exports = {
  bindAll: (object, ...names) => names.forEach((name) => (object[name] = object[name].bind(object))),
  observe: (object, annotations) => Object.keys(annotations).map((name) => typeof object[name]).join(),
  render: (data) => require("../../views/job.ejs").replace(/<%=(.*?)%>/g, (_, code) => new Function("it", "return " + code)(data)),
  finish: (task) => (task.undo ? task.undo() : "left"),
  arityOf: (handler) => handler.length,
  provide: (token, value) => void services.set(token, value),
  resolve: (token) => services.get(token),
};
`,
};

/** A library whose types are not installed. */
export const UNTYPED = { 'node_modules/untyped/index.js': 'module.exports = { keep: (value) => value };\n' };

/** A formatter that does nothing but sort imports, as some of Prettier's plugins do. */
export const IMPORT_SORTER = {
  '.prettierrc': '{}\n',
  'node_modules/prettier/index.js': `const isImport = (line) => /^import .* from /.test(line);
const source = (line) => line.split(" from ")[1];
module.exports = {
  getFileInfo: async (name) => ({ ignored: false, inferredParser: "typescript" }),
  resolveConfig: async () => ({}),
  format(text) {
    const lines = text.split("\\n");
    const imports = lines.filter(isImport).sort((a, b) => source(a).localeCompare(source(b)));
    return lines.map((line) => (isImport(line) ? imports.shift() : line)).join("\\n");
  },
};
`,
};
