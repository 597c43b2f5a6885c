import { pathToFileURL } from 'node:url';
import type { TSESLint } from '@typescript-eslint/utils';
import { manifestPath } from '../manifest.js';

export interface RuleDocs {
  /** Whether the `recommended` preset has the rule. `strict` has them all. */
  readonly recommended: boolean;
}

export type Rule<MessageId extends string, Options extends readonly unknown[]> = TSESLint.RuleModule<
  MessageId,
  Options,
  RuleDocs
>;

/** Gives a rule the address of its page, which ships in the package. */
export function createRule<Options extends readonly unknown[], MessageId extends string>({
  name,
  meta,
  create,
}: {
  name: string;
  meta: TSESLint.RuleMetaDataWithDocs<MessageId, RuleDocs, Options>;
  create: (context: TSESLint.RuleContext<MessageId, Options>) => TSESLint.RuleListener;
}): Rule<MessageId, Options> {
  const url = new URL(`docs/rules/${name}.md`, pathToFileURL(manifestPath)).href;
  return { meta: { ...meta, docs: { ...meta.docs, url } }, create };
}

export const NAME_LIST = {
  type: 'array',
  items: { type: 'string', minLength: 1 },
  uniqueItems: true,
} as const;

export const ALLOW_CLASSES = {
  type: 'object',
  additionalProperties: false,
  properties: {
    allowClasses: {
      ...NAME_LIST,
      description: 'More classes whose purpose is to refuse; `*` is a wildcard.',
    },
  },
} as const;
