// Compiles the source, then bundles the plugin into one file: ESLint loads that ten times faster than its many modules.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

process.chdir(`${import.meta.dirname}/..`);
// Every npm script asks for a build.
const RECEIPT = 'node_modules/.build-hash';
const hash = hashOfInputs();
if (fs.existsSync('dist') && fs.existsSync(RECEIPT) && fs.readFileSync(RECEIPT, 'utf8') === hash)
  process.exit();
fs.rmSync(RECEIPT, { force: true });

console.error('Building the plugin…');
fs.rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
try {
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
} catch {
  // The compiler has said what is wrong.
  process.exit(1);
}
await build({
  entryPoints: ['dist/lib/hosts/eslint/plugin.js'],
  outfile: 'dist/plugin.js',
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  plugins: [directCompilerCalls()],
});
// Only the plugin's own type is public. Its declaration must also parse under TypeScript 5, which has no string export names.
const types = fs.readFileSync('dist/lib/hosts/eslint/plugin.d.ts', 'utf8');
for (const name of fs.readdirSync('dist', { recursive: true })) {
  if (name.endsWith('.d.ts')) fs.rmSync(`dist/${name}`);
}
fs.writeFileSync('dist/plugin.d.ts', types.replace(/^export \{ plugin as 'module.exports' \};\n/m, ''));
// `require()` gives the plugin itself, which only a CommonJS declaration can say.
fs.writeFileSync('dist/plugin.cjs', "module.exports = require('./plugin.js');\n");
fs.writeFileSync(
  'dist/plugin.d.cts',
  fs.readFileSync('dist/plugin.d.ts', 'utf8').replace('export default plugin', 'export = plugin'),
);
// The styles and the script of the report's page.
for (const name of fs.readdirSync('lib/hosts/html').filter((it) => !it.endsWith('.ts')))
  fs.copyFileSync(`lib/hosts/html/${name}`, `dist/lib/hosts/html/${name}`);
fs.chmodSync('dist/lib/hosts/cli/bin.js', 0o755);
fs.writeFileSync(RECEIPT, hash);

function hashOfInputs() {
  const sources = ['lib', 'rules', 'scripts'].flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const files = [...sources, 'tsconfig.json', 'package.json'].filter((name) => fs.statSync(name).isFile());
  const texts = files.sort().map((name) => [name, fs.readFileSync(name, 'utf8')]);
  return createHash('sha256').update(JSON.stringify(texts)).digest('hex');
}

/** The compiler exports everything through getters, which are a tenth of the rules' time. This reads each of them once. */
function directCompilerCalls() {
  const sources = fs.readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js'));
  const used = sources.flatMap(
    (name) => fs.readFileSync(`dist/${name}`, 'utf8').match(/(?<=\bts\.)\w+/g) ?? [],
  );
  const rewrite = (text) =>
    text
      .replace('import ts from', 'import * as ts from')
      .replace('export default ts;', `export const { ${[...new Set(used)].join(', ')} } = ts;`);
  return {
    name: 'direct-compiler-calls',
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.js$/ }, ({ path }) => ({
        contents: rewrite(fs.readFileSync(path, 'utf8')),
      })),
  };
}
