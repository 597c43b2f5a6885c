import type { ESLint, Linter } from 'eslint';
import { manifest } from '../lib/manifest.js';
import noEmptyStub from './no-empty-stub.js';
import noFatInterface from './no-fat-interface.js';
import noHardwiredImplementation from './no-hardwired-implementation.js';
import noImplementationCast from './no-implementation-cast.js';
import noInstanceofLadder from './no-instanceof-ladder.js';
import noNarrowedParameter from './no-narrowed-parameter.js';
import noOpaqueParameter from './no-opaque-parameter.js';
import noSubclassCheck from './no-subclass-check.js';
import noThrowingStub from './no-throwing-stub.js';
import noTypeCodeSwitch from './no-type-code-switch.js';
import noUnreachableInstanceof from './no-unreachable-instanceof.js';
import noVariadicEscape from './no-variadic-escape.js';
import preferAbstractMethod from './prefer-abstract-method.js';

const namespace = 'interface-design';

const rules = {
  'no-empty-stub': noEmptyStub,
  'no-fat-interface': noFatInterface,
  'no-hardwired-implementation': noHardwiredImplementation,
  'no-implementation-cast': noImplementationCast,
  'no-instanceof-ladder': noInstanceofLadder,
  'no-narrowed-parameter': noNarrowedParameter,
  'no-opaque-parameter': noOpaqueParameter,
  'no-subclass-check': noSubclassCheck,
  'no-throwing-stub': noThrowingStub,
  'no-type-code-switch': noTypeCodeSwitch,
  'no-unreachable-instanceof': noUnreachableInstanceof,
  'no-variadic-escape': noVariadicEscape,
  'prefer-abstract-method': preferAbstractMethod,
};

interface Plugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: NonNullable<ESLint.Plugin['rules']>;
  configs: { recommended: Linter.Config; strict: Linter.Config };
}

const plugin: Plugin = {
  meta: { name: manifest.name, version: manifest.version, namespace },
  // typescript-eslint's rule type describes the same objects as ESLint's, but the two are not assignable.
  rules: rules as unknown as Plugin['rules'],
  configs: { recommended: {}, strict: {} },
};

plugin.configs.recommended = preset(
  'recommended',
  Object.entries(rules).flatMap(([name, rule]) => (rule.meta.docs?.recommended ? name : [])),
);
plugin.configs.strict = preset('strict', Object.keys(rules), {
  [`${namespace}/no-instanceof-ladder`]: ['error', { minBranches: 2 }],
});

function preset(name: string, ruleNames: readonly string[], tuned: Linter.RulesRecord = {}): Linter.Config {
  return {
    name: `${namespace}/${name}`,
    plugins: { [namespace]: plugin },
    rules: { ...Object.fromEntries(ruleNames.map((rule) => [`${namespace}/${rule}`, 'error'])), ...tuned },
  };
}

export default plugin;
// What `require()` returns, for `eslint.config.cjs`.
export { plugin as 'module.exports' };
