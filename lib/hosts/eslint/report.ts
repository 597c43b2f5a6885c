import { pathToFileURL } from 'node:url';
import type { TSESLint } from '@typescript-eslint/utils';
import type { Report, Rule } from '../../../rules/rule.js';
import { manifestPath } from '../../manifest.js';
import { isWhole } from '../../model/model.js';
import { relativePath } from '../../repository/disk.js';
import type { Smell } from '../../smells/smell.js';
import { inert } from '../../words.js';
import { LintedFile } from './linted-file.js';
import { fixOf, offersFor, readSettings } from './offers.js';

/** Messages that every rule has. */
const SHARED_MESSAGES = {
  unreadableConfig:
    '{{config}} cannot be read: {{problem}}. The interface-design rules skip this file until it can.',
  applyRemedy: '{{label}}',
} as const;

/** A rule as ESLint runs it. Its page ships in the package. */
export function forESLint(rule: Rule): TSESLint.RuleModule<string, readonly unknown[]> {
  const { name, meta } = rule;
  const url = new URL(`docs/rules/${name}.md`, pathToFileURL(manifestPath)).href;
  return {
    meta: { ...meta, docs: { ...meta.docs, url }, messages: { ...SHARED_MESSAGES, ...meta.messages } },
    create: (context) => reportEach(context, rule.smell(context.options[0])),
  };
}

/** Reports each finding in the linted file, with the edits that stay inside that file. */
function reportEach(
  context: TSESLint.RuleContext<string, readonly unknown[]>,
  smell: Smell<Report>,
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
  const report = (finding: Report): void => {
    const loc = {
      start: sourceCode.getLocFromIndex(finding.at.getStart()),
      end: sourceCode.getLocFromIndex(finding.at.end),
    };
    const { messageId, data } = finding.describe();
    const { fix, suggestions, needsCommand } = offersFor(model, file, finding.remedies(), closedWorld);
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
