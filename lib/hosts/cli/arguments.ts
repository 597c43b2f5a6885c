import path from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { REMEDY_NAMES, RULES } from '../../../rules/index.js';
import { remedyNamesIn } from '../../designs/design.js';
import { inRealFolder } from '../../repository/disk.js';
import { normalise } from '../../repository/paths.js';
import { isIdentifier, isReserved } from '../../syntax/identifiers.js';
import ts from '../../typescript.js';
import { code, codeList, printable } from '../../words.js';

/** The command was called wrongly: exit code 2. */
export class UsageError extends Error {}

export interface Command {
  readonly fileName: string;
  readonly line: number;
  readonly column: number | undefined;
  readonly remedy: string | undefined;
  readonly name: string | undefined;
  readonly all: boolean;
  readonly force: boolean;
  readonly partial: boolean;
  readonly write: boolean;
}

export const HELP = `Usage: interface-design refactor FILE:LINE[:COLUMN] [options]

Removes the smell that ESLint reports at that place, across every file it touches.
Prints a unified diff and changes nothing, unless --write is given.

Options:
  --to REMEDY   Use this remedy instead of the one that fits best:
${remediesByRule()}
  --name NAME   Name the new method, property, type or class
  --all         Take along the family's other ladders, or the class's other stubs
  --force       Go on in spite of doubts, which then become notes
  --partial     Go on in spite of compiler errors, and list them for you to mend
  --write       Change the files: all of them or none
  --json        Print the outcome as JSON
  -h, --help    Show this text

Examples:
  interface-design refactor src/inventory.ts:9
  interface-design refactor src/inventory.ts:9 --to method --name equipOn --write
  interface-design refactor src/bundled-store.ts:5:3 --name WritableStore | git apply

Exit codes: 0 shown or written, 1 refused, 2 wrong use, 3 made with errors to mend.
`;

function remediesByRule(): string {
  return RULES.map(({ name, designs }) => ({ name, remedies: remedyNamesIn(designs) }))
    .filter(({ remedies }) => remedies.length > 0)
    .map(({ name, remedies }) => `    ${name.padEnd(27)}${remedies.join(', ')}`)
    .join('\n');
}

const OPTIONS = {
  to: { type: 'string' },
  name: { type: 'string' },
  all: { type: 'boolean' },
  force: { type: 'boolean' },
  partial: { type: 'boolean' },
  write: { type: 'boolean' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export function readArguments(args: readonly string[], cwd: string): Command | 'help' {
  const { values, positionals } = parseOptions(args, OPTIONS);
  if (values.help) return 'help';
  const [, place, extra] = positionals;
  if (extra !== undefined)
    throw new UsageError(`Unexpected ${code(extra)}. Give one FILE:LINE, in quotes if it holds spaces.`);
  const [, file, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?:?$/s.exec(place ?? '') ?? [];
  if (file === undefined)
    throw new UsageError('Say where the finding is as FILE:LINE, such as src/shapes.ts:12.');
  const remedy = values.to;
  if (remedy !== undefined && !REMEDY_NAMES.includes(remedy)) throw new UsageError(problemWith(remedy));
  const { name, all = false, force = false, partial = false, write = false } = values;
  const takingAll = remedyNamesIn(
    RULES.flatMap(({ designs }) => designs.filter(({ writer }) => writer?.together)),
  );
  if (all && remedy && !takingAll.includes(remedy))
    throw new UsageError(`--all goes with ${codeList(takingAll, Infinity)}, and with no other remedy.`);
  if (name !== undefined && (!isIdentifier(name) || isReserved(name)))
    throw new UsageError(`${code(name)} cannot be a name in code.`);
  return {
    fileName: existingFile(file, cwd),
    line: Number(line),
    column: column ? Number(column) : undefined,
    remedy,
    name,
    all,
    force,
    partial,
    write,
  };
}

function problemWith(remedy: string): string {
  return RULES.some(({ designs }) => designs.some(({ name }) => name === remedy))
    ? `${code(remedy)} takes a change by hand. Leave out --to, and the command names what it can do there.`
    : `Unknown remedy ${code(remedy)}. The remedies are ${REMEDY_NAMES.toSorted().join(', ')}.`;
}

export function parseOptions<Options extends ParseArgsConfig['options']>(
  args: readonly string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS')) throw error;
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0] ?? ''}. See --help.`);
  }
}

function existingFile(given: string, cwd: string): string {
  const found = [given, given.replaceAll('\\', '/')]
    .map((it) => path.resolve(cwd, it))
    .find((it) => ts.sys.fileExists(it));
  if (!found) throw new UsageError(`There is no file ${printable(given, Infinity)}.`);
  return inRealFolder(normalise(found));
}
