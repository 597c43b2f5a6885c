import { PRESETS } from '../../../rules/rule.js';
import { code, list } from '../../words.js';
import { parseOptions, UsageError } from '../cli/arguments.js';
import type { PresetName } from './findings.js';

const FORMATS = ['text', 'json', 'github'] as const;

export interface ReportRequest {
  readonly paths: readonly string[];
  readonly preset: PresetName;
  readonly format: (typeof FORMATS)[number];
  readonly html: string | undefined;
  readonly since: string | undefined;
  readonly ignorePatterns: readonly string[];
}

export const REPORT_HELP = `Usage: interface-design report [PATH...] [options]

Shows the design of the code in these files and folders, by default the current
folder: one entry for each family of classes, the likely defects first, with
the change that removes the most findings. It needs no ESLint config, and obeys
eslint-disable comments.

Options:
  --html FILE      Also write one self-contained page, with each family's class
                   tree and its grids of members and ladders
  --preset NAME    Show the findings of recommended (the default) or strict beside
                   the likely defects, or those of defects alone
  --since REF      Instead, take the classes added since a git ref, committed or
                   not, and list the ladders that miss them and the placeholders
                   that they inherit
  --ignore-pattern GLOB
                   Leave these files and folders out; may be repeated
  --format FORMAT  text (the default), json, or github for annotations
  --json           The same as --format json
  -h, --help       Show this text

Examples:
  interface-design report src
  interface-design report --html design.html
  interface-design report --since origin/main --format github

Exit codes: 0 reported, 1 --since found something, 2 wrong use, or the check
could not be made in full.
`;

const OPTIONS = {
  html: { type: 'string' },
  preset: { type: 'string' },
  since: { type: 'string' },
  format: { type: 'string' },
  'ignore-pattern': { type: 'string', multiple: true },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export function readReportRequest(args: readonly string[]): ReportRequest | 'help' {
  const { values, positionals } = parseOptions(args.slice(1), OPTIONS);
  if (values.help) return 'help';
  const { html, since, json, preset = 'recommended', format = json ? 'json' : 'text' } = values;
  if (json && format !== 'json') throw new UsageError('Give either --json or --format.');
  if (html === '') throw new UsageError('--html needs the name of a file, such as design.html.');
  if (since === '') throw new UsageError('--since needs a git ref, such as origin/main, but it is empty.');
  if (since !== undefined && (html ?? values.preset) !== undefined)
    throw new UsageError(`--since does not go with ${html ? '--html' : '--preset'}.`);
  const ignorePatterns = values['ignore-pattern'] ?? [];
  if (ignorePatterns.includes(''))
    throw new UsageError('--ignore-pattern needs a glob, such as "legacy/**".');
  return {
    ignorePatterns,
    paths: positionals.length > 0 ? positionals : ['.'],
    preset: oneOf(PRESETS, preset, 'preset'),
    format: oneOf(FORMATS, format, 'format'),
    html,
    since,
  };
}

function oneOf<Name extends string>(names: readonly Name[], given: string, what: string): Name {
  const name = names.find((it) => it === given);
  if (name) return name;
  throw new UsageError(`Unknown ${what} ${code(given)}. The ${what}s are ${list(names)}.`);
}
