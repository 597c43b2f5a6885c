import type { ESLint, Linter } from 'eslint';
import { RULES } from '../../../rules/index.js';
import { PRESETS } from '../../../rules/rule.js';
import { manifest } from '../../manifest.js';
import { forESLint } from './report.js';
import { realFolderOf } from '../../repository/disk.js';
import { fingerprintOf } from '../../repository/fingerprint.js';
import { inFolder, normalise } from '../../repository/paths.js';
import { repositoryOf } from '../../repository/repository.js';
import { noteLint } from '../../repository/rounds.js';

const namespace = 'interface-design';

const rules = RULES.toSorted((a, b) => (a.name < b.name ? -1 : 1));

interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  readonly version: string;
  rules: NonNullable<ESLint.Plugin['rules']>;
  configs: { recommended: Linter.Config; strict: Linter.Config; defects: Linter.Config };
}

const plugin: Plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace },
  // ESLint reads this only to make the key of its cache, which knows nothing of the other files that the rules read.
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- it goes before `meta.version`, which stays the package's
  get version() {
    const anyFile = inFolder(realFolderOf(normalise(process.cwd())), 'any.ts');
    noteLint(anyFile);
    return `${manifest.version}+${fingerprintOf(repositoryOf(anyFile))}`;
  },
  // typescript-eslint's rule type describes the same objects as ESLint's, but the two are not assignable.
  rules: Object.fromEntries(rules.map((rule) => [rule.name, forESLint(rule)])) as unknown as Plugin['rules'],
  configs: { recommended: {}, strict: {}, defects: {} },
};

for (const preset of PRESETS) {
  const entries = rules.flatMap(({ name, presets: { [preset]: options } }) =>
    options ? [[`${namespace}/${name}`, options.length > 0 ? ['error', ...options] : 'error']] : [],
  );
  plugin.configs[preset] = {
    name: `${namespace}/${preset}`,
    plugins: { [namespace]: plugin },
    rules: Object.fromEntries(entries) as Linter.RulesRecord,
  };
}

export default plugin;
// What `require()` returns, for `eslint.config.cjs`.
export { plugin as 'module.exports' };
