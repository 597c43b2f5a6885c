import path from 'node:path';
import vm from 'node:vm';
import ts from 'typescript';

/** What the `demo()` of a set of files returns or throws. */
export async function execute(files, options = {}) {
  const context = vm.createContext({});
  const modules = new Map();
  const load = (name) => {
    if (!modules.has(name)) {
      const module = { exports: {}, id: name };
      modules.set(name, module);
      const run = vm.runInContext(
        `(exports, require, module) => {${scriptOf(name, files[name], options)}\n}`,
        context,
      );
      run(module.exports, (specifier) => load(resolve(files, name, specifier)), module);
    }
    return modules.get(name).exports;
  };
  const { demo } = load(Object.keys(files).find((name) => /(^|\/)main\.[jt]s$/.test(name)));
  if (!demo) throw new Error('The sample exports no demo().');
  try {
    return { returned: JSON.stringify(await demo()) };
  } catch (error) {
    return { thrown: String(error) };
  }
}

/** A file that says `module.exports` runs as it stands, as it would in Node. A template exports its text. */
function scriptOf(fileName, text, options) {
  if (text.includes('module.exports')) return text;
  if (fileName.endsWith('.ejs')) return `module.exports = ${JSON.stringify(text)};`;
  const { experimentalDecorators, emitDecoratorMetadata, verbatimModuleSyntax } = options;
  const emit = (source, compilerOptions) =>
    ts.transpileModule(source, { fileName, compilerOptions: { target: 'es2022', ...compilerOptions } })
      .outputText;
  // Which imports are erased is decided for an ES module. Only then does it become something that `vm` can run.
  const kept = verbatimModuleSyntax
    ? emit(text, {
        module: 'preserve',
        experimentalDecorators,
        emitDecoratorMetadata,
        verbatimModuleSyntax,
      }).replace(/^import (?:.* from )?(['"].*['"]);$/gm, '$& import $1;')
    : text;
  return emit(kept, { module: 'commonjs', experimentalDecorators, emitDecoratorMetadata });
}

function resolve(files, from, specifier) {
  const stem = specifier.startsWith('.')
    ? path.posix.join(path.posix.dirname(from), specifier)
    : specifier.startsWith('@/')
      ? `src/${specifier.slice(2)}`
      : specifier.startsWith('@shop/')
        ? `packages/${specifier.slice(6)}`
        : `node_modules/${specifier}`;
  const endings = ['.ts', '.js', '/index.ts', '/index.js', '.tsx', ''];
  return endings.map((ending) => stem.replace(/\.[jt]s$/, '') + ending).find((name) => name in files);
}
