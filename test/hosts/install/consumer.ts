import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { reportsOf } from '../../support/lint.js';
import { OPTIONS, project, write } from '../../support/project.js';

export const ESLINT = 'eslint@10.17.0';
export const TYPESCRIPT = 'typescript@6.0.3';
export const PARSER = '@typescript-eslint/parser@8.74.0';

export const STORE = 'export interface Store { read(): string; write(): void }\n';
export const BUNDLE = `import type { Store } from "./store.js";
export class Bundle implements Store {
  read() { return ""; }
  write(): void { throw new Error("read-only"); }
}
`;
export const DISK =
  'import type { Store } from "./store.js";\nexport class Disk implements Store { read() { return ""; } write() { this.read(); } }\n';
export const TSCONFIG = JSON.stringify({ compilerOptions: { ...OPTIONS, allowJs: false } });

export function configWith(parserOptions = {}, more = '') {
  return `import parser from '@typescript-eslint/parser';
import design from 'eslint-plugin-interface-design';
export default [{ files: ['**/*.ts'], languageOptions: { parser, parserOptions: ${JSON.stringify(parserOptions)} } }, design.configs.recommended, ${more}];
`;
}

/** A stub whose interface is in another file. */
export const SAMPLE = {
  'tsconfig.json': TSCONFIG,
  'store.ts': STORE,
  'bundle.ts': BUNDLE,
  'disk.ts': DISK,
  'eslint.config.js': configWith(),
};

export function run(cwd, file, ...args) {
  // npm's own variables would point a nested npm at this repository.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  );
  const { status, stdout, stderr } = spawnSync(file, args, { cwd, env, encoding: 'utf8', timeout: 280_000 });
  return { status, stdout, stderr };
}

export function mustRun(...args) {
  const { status, stdout, stderr } = run(...args);
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** A folder outside the repository with these packages installed, the plugin from `source`. */
export function consumer(packages, source = inject('tarball')) {
  const root = project({ 'package.json': '{ "name": "consumer", "private": true, "type": "module" }' }, null);
  mustRun(root, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source, ...packages);
  const bin = (name) => path.join(root, 'node_modules/.bin', name);
  return {
    root,
    bin,
    /** A project of its own below the installation. */
    folder(files) {
      const folder = fs.mkdtempSync(path.join(root, 'app-'));
      write(folder, files);
      return folder;
    },
    eslint(cwd, ...args) {
      const { status, stdout, stderr } = run(cwd, bin('eslint'), '--format', 'json', ...args);
      const reports = stdout.startsWith('[') ? reportsOf(JSON.parse(stdout), cwd) : [];
      return {
        status,
        stderr,
        reports,
        places: reports.map(({ file, line, rule }) => `${file}:${line} ${rule}`),
      };
    },
  };
}

export const THE_STUB = { status: 1, places: ['bundle.ts:4 no-throwing-stub'] };
