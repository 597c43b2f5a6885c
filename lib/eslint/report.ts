import type { TSESLint } from '@typescript-eslint/utils';
import { isWhole } from '../model/model.js';
import { relativePath } from '../project/disk.js';
import type { Remedy } from '../remedies/plan.js';
import type { Finding, Smell } from '../smells/smell.js';
import { inert } from '../words.js';
import { LintedFile } from './linted-file.js';
import { fixOf, offersFor, readSettings } from './offers.js';

/** Messages that every rule has. */
export const SHARED_MESSAGES = {
  unreadableConfig:
    '{{config}} cannot be read: {{problem}}. The interface-design rules skip this file until it can.',
  applyRemedy: '{{label}}',
} as const;

export interface Description<MessageId> {
  readonly messageId: MessageId;
  readonly data: Readonly<Record<string, string | number>>;
}

/**
 * Reports each finding of a smell in the linted file, with the edits that stay inside that file.
 * A message may hold `{{command}}`, which names the command where only that can make the change.
 */
export function reportEach<MessageId extends string, Found extends Finding>(
  context: TSESLint.RuleContext<MessageId | keyof typeof SHARED_MESSAGES, readonly unknown[]>,
  smell: Smell<Found>,
  remediesFor: (finding: Found) => readonly Remedy[],
  describe: (finding: Found) => Description<MessageId>,
): TSESLint.RuleListener {
  const { closedWorld } = readSettings(context.settings);
  const linted = LintedFile.of(context);
  const analysis = linted.syntax && smell.mayBeIn(linted.syntax) ? linted.analyse() : undefined;
  // Any listener at all makes ESLint do more for each node of the file.
  if (!analysis) return {};
  const shown = (fileName: string): string => inert(relativePath(context.cwd, fileName), Infinity);
  if ('problem' in analysis) {
    const data = { config: shown(analysis.fileName), problem: inert(analysis.problem, Infinity) };
    return {
      Program: () => {
        context.report({ loc: { line: 1, column: 0 }, messageId: 'unreadableConfig', data });
      },
    };
  }
  const { model, file } = analysis;
  const findings = smell.findIn(model, file);
  if (findings.length === 0) return {};
  const { sourceCode } = context;
  const report = (finding: Found): void => {
    const loc = {
      start: sourceCode.getLocFromIndex(finding.at.getStart()),
      end: sourceCode.getLocFromIndex(finding.at.end),
    };
    const { messageId, data } = describe(finding);
    const { fix, suggestions, needsCommand } = offersFor(model, file, remediesFor(finding), closedWorld);
    const place = `${shown(file.fileName)}:${loc.start.line}`.replace(/^.*[^\w./:@-].*$/, '"$&"');
    const command =
      needsCommand && linted.isOnDisk && isWhole(model)
        ? ` (try \`interface-design refactor ${place}\`)`
        : '';
    context.report({
      loc,
      messageId,
      data: { ...data, command },
      fix: fix && fixOf(fix),
      suggest: suggestions.map((plan) => ({
        messageId: 'applyRemedy',
        data: { label: plan.label },
        fix: fixOf(plan),
      })),
    });
  };
  return {
    Program: () => {
      findings.forEach(report);
    },
  };
}
