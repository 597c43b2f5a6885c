import path from 'node:path';
import vm from 'node:vm';
import ts from 'typescript';

/** What the `demo()` of a set of files returns or throws. */
export async function execute(files) {
  const context = vm.createContext({});
  const modules = new Map();
  const load = (name) => {
    if (!modules.has(name)) {
      modules.set(name, {});
      const compilerOptions = { module: 'commonjs', target: 'es2022' };
      const { outputText } = ts.transpileModule(files[name], { compilerOptions });
      const run = vm.runInContext(`(exports, require) => {${outputText}\n}`, context);
      run(modules.get(name), (specifier) => load(resolve(files, name, specifier)));
    }
    return modules.get(name);
  };
  const { demo } = load(Object.keys(files).find((name) => /(^|\/)main\.[jt]s$/.test(name)));
  if (!demo) throw new Error('The sample exports no demo().');
  try {
    return { returned: JSON.stringify(await demo()) };
  } catch (error) {
    return { thrown: String(error) };
  }
}

function resolve(files, from, specifier) {
  const stem = specifier.startsWith('.')
    ? path.posix.join(path.posix.dirname(from), specifier)
    : specifier.startsWith('@/')
      ? `src/${specifier.slice(2)}`
      : `node_modules/${specifier}`;
  const endings = ['.ts', '.js', '/index.ts', '/index.js'];
  return endings.map((ending) => stem.replace(/\.[jt]s$/, '') + ending).find((name) => name in files);
}
