// Downloads the pinned packages and turns each into a project that can be linted.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const CORPUS = path.resolve(import.meta.dirname, '../../.corpus');
export const PACKAGES = JSON.parse(fs.readFileSync(new URL('packages.json', import.meta.url), 'utf8'));

const NODE_TYPES = '@types/node@20.19.43';
const NOT_SOURCE = [/\.(spec|test)\.[jt]sx?$/, /\.map$/, /tsconfig[^/]*\.json$/, /\/dist$/];

/** The folder of a package, which is laid out on first use. */
export function layOut(name) {
  const root = path.join(CORPUS, name);
  const config = path.join(root, 'tsconfig.json');
  if (fs.existsSync(config)) return root;
  const { spec, source, dependencies = [], paths } = PACKAGES[name];
  console.error(`Fetching ${spec}`);
  install(NODE_TYPES, CORPUS);
  const download = path.join(CORPUS, `.${name}`);
  extract(spec, download);
  fs.cpSync(path.join(download, source), path.join(root, source), {
    recursive: true,
    filter: (file) => isSource(`/${path.relative(download, file)}`, file),
  });
  fs.rmSync(download, { recursive: true });
  for (const dependency of dependencies) install(dependency, root);
  fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify({ name: `corpus-${name}` }));
  // Written last, since it marks the package as complete.
  fs.writeFileSync(
    config,
    JSON.stringify({ compilerOptions: { ...OPTIONS, paths }, include: [`${source}/**/*`] }),
  );
  return root;
}

const OPTIONS = {
  target: 'esnext',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  types: ['node'],
  allowImportingTsExtensions: true,
  allowJs: true,
  experimentalDecorators: true,
  noEmit: true,
  skipLibCheck: true,
  strict: true,
};

function isSource(relative, file) {
  const isGenerated = file.endsWith('.d.ts') && fs.existsSync(`${file.slice(0, -'.d.ts'.length)}.js`);
  return !isGenerated && !NOT_SOURCE.some((pattern) => pattern.test(relative));
}

function install(spec, project) {
  const folder = path.join(project, 'node_modules', spec.replace(/@[^@]+$/, ''));
  if (!fs.existsSync(path.join(folder, 'package.json'))) extract(spec, folder);
}

export function extract(spec, folder) {
  fs.mkdirSync(folder, { recursive: true });
  const archive = execFileSync('npm', ['pack', '--silent', spec], { cwd: folder }).toString().trim();
  execFileSync('tar', ['--extract', '--gzip', '--strip-components=1', '--file', archive], { cwd: folder });
  fs.rmSync(path.join(folder, archive));
}
