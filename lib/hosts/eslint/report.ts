import { pathToFileURL } from 'node:url';
import type { TSESLint } from '@typescript-eslint/utils';
import { type Description, MESSAGE, type Report, type Rule } from '../../../rules/rule.js';
import { remember } from '../../cache.js';
import { manifestPath } from '../../manifest.js';
import { filled, fitted, LONGEST_MESSAGE } from '../../message-length.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { relativePath } from '../../repository/paths.js';
import { printable } from '../../words.js';
import { refactorCommandAt } from '../command-line.js';
import { LintedFile } from './linted-file.js';
import { fixOf, type Offers, offersFor, readSettings } from './offers.js';

/** Messages that every rule has. */
const SHARED_MESSAGES = {
  unreadableConfig:
    '{{config}} cannot be read: {{problem}}. The interface-design rules skip this file until it can.',
  applyRemedy: '{{label}}',
} as const;

/** A finding with all that takes a program to work out. */
type Described = Pick<Report, 'at'> & Description & Omit<Offers, 'finding'>;

const superseded = new WeakMap<object, Set<string>>();
const anchors = new WeakMap<object, number>();

/** A rule as ESLint runs it. Its page ships in the package. */
export function forESLint(rule: Rule): TSESLint.RuleModule<string, readonly unknown[]> {
  const { name, meta, presets } = rule;
  const docs = { ...meta.docs, recommended: presets.recommended !== undefined };
  const url = new URL(`docs/rules/${name}.md`, pathToFileURL(manifestPath)).href;
  return {
    meta: { ...meta, docs: { ...docs, url }, messages: { ...SHARED_MESSAGES, ...meta.messages } },
    create: (context) => reportEach(context, rule),
  };
}

/** Reports each finding in the linted file, with the edits that stay inside that file. */
function reportEach(
  context: TSESLint.RuleContext<string, readonly unknown[]>,
  rule: Rule,
): TSESLint.RuleListener {
  const smell = rule.smell(context.options[0]);
  const { closedWorld } = readSettings(context.settings);
  const linted = LintedFile.of(context);
  const shown = (fileName: string): string =>
    printable(relativePath(linted.cwd, savedNameOf(fileName)), Infinity);
  const { sourceCode } = context;
  const problemOf = ({
    at,
    messageId,
    data,
    fix,
    suggestions,
    forCommand,
  }: Described): TSESLint.ReportDescriptor<string> => {
    const start = at.getStart();
    const loc = { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(at.end) };
    const line =
      forCommand &&
      refactorCommandAt(relativePath(linted.cwd, savedNameOf(linted.source.fileName)), loc.start.line);
    const command = line ? ` (try \`${line}${forCommand.isAdvisedWithAll ? ' --all' : ''}\`)` : '';
    const { length } = filled(MESSAGE, data);
    return {
      loc,
      messageId,
      data: {
        ...fitted(MESSAGE, { ...data, command: '' }),
        // A command that is cut short would not start.
        command: length + command.length > LONGEST_MESSAGE ? '' : command,
      },
      // Each fix was verified alone. They all touch one place, so that ESLint applies one and then lints again.
      fix:
        fix &&
        (() =>
          fixOf(
            fix,
            sourceCode.text,
            remember(anchors, sourceCode, () => start),
          )),
      suggest: suggestions.map((plan) => ({
        messageId: 'applyRemedy',
        data: { label: plan.label },
        fix: () => fixOf(plan, sourceCode.text),
      })),
    };
  };
  const answer = linted.analyse<Described>({
    mayBeIn: smell.mayBeIn,
    findIn(model, file) {
      const findings = smell.findIn(model, file);
      if (findings.length === 0) return [];
      return offersFor(model, file, findings, {
        rule: rule.name,
        closedWorld,
        isUnsaved: linted.isUnsaved,
      }).map(({ finding, ...offers }) => ({ ...offers, ...finding.describe(), at: finding.at }));
    },
  });
  const problems =
    'problem' in answer
      ? [
          {
            loc: { line: 1, column: 0 },
            messageId: 'unreadableConfig',
            data: { config: shown(answer.fileName), problem: printable(answer.problem, Infinity) },
          },
        ]
      : answer.map(problemOf);
  // Any listener at all makes ESLint do more for each node of the file.
  if (problems.length === 0) return {};
  // ESLint creates all rules before it calls any listener.
  const taken = remember(superseded, sourceCode, () => new Set<string>());
  const keyOf = (name: string, problem: object): string =>
    name + JSON.stringify('loc' in problem && problem.loc);
  for (const problem of problems) if (rule.supersedes) taken.add(keyOf(rule.supersedes, problem));
  return {
    Program: () => {
      for (const problem of problems) if (!taken.has(keyOf(rule.name, problem))) context.report(problem);
    },
  };
}
