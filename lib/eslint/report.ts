import path from 'node:path';
import type { TSESLint } from '@typescript-eslint/utils';
import type { Finding, Smell } from '../smells/smell.js';
import { inert } from '../words.js';
import { LintedFile } from './linted-file.js';

/** Messages that every rule has. */
export const SHARED_MESSAGES = {
  unreadableConfig:
    '{{config}} cannot be read: {{problem}}. The interface-design rules skip this file until it can.',
} as const;

export interface Description<MessageId> {
  readonly messageId: MessageId;
  readonly data: Readonly<Record<string, string | number>>;
}

/** Reports each finding of a smell in the linted file. */
export function reportEach<MessageId extends string, Found extends Finding>(
  context: TSESLint.RuleContext<MessageId | keyof typeof SHARED_MESSAGES, readonly unknown[]>,
  smell: Smell<Found>,
  describe: (finding: Found) => Description<MessageId>,
): TSESLint.RuleListener {
  return {
    Program(): void {
      const linted = LintedFile.of(context);
      const analysis = smell.mayBeIn(linted.syntax) ? linted.analyse() : undefined;
      if (!analysis) return;
      if ('problem' in analysis) {
        const data = {
          config: inert(path.relative(context.cwd, analysis.configFile)),
          problem: analysis.problem,
        };
        context.report({ loc: { line: 1, column: 0 }, messageId: 'unreadableConfig', data });
        return;
      }
      for (const finding of smell.findIn(analysis.model, analysis.file)) {
        const { sourceCode } = context;
        const loc = {
          start: sourceCode.getLocFromIndex(finding.at.getStart()),
          end: sourceCode.getLocFromIndex(finding.at.end),
        };
        const { messageId, data } = describe(finding);
        context.report({ loc, messageId, data: { ...data, command: '' } });
      }
    },
  };
}
