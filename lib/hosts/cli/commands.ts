import { manifest } from '../../manifest.js';
import { code } from '../../words.js';
import type { Io } from './terminal.js';

interface Subcommand {
  readonly summary: string;
  /** Its `main` gets all the arguments, answers `--help`, and gives the exit code. */
  readonly load: () => Promise<{ main: (args: readonly string[], io: Io) => number | Promise<number> }>;
}

/** A command's code is only loaded when it is used. */
const COMMANDS = new Map<string, Subcommand>([
  [
    'report',
    {
      summary: 'Show the design by family, or what misses a new class',
      load: () => import('../report/main.js'),
    },
  ],
  [
    'refactor',
    { summary: 'Remove a finding, across every file it touches', load: () => import('./main.js') },
  ],
  [
    'lsp',
    { summary: 'Offer the remedies as code actions in an editor', load: () => import('../lsp/main.js') },
  ],
]);

export async function runCommand(args: readonly string[], io: Io): Promise<number> {
  const [first = ''] = args;
  if (first === '--help' || first === '-h') return showHelp(io);
  if (first === '--version') {
    io.stdout.write(`${manifest.version}\n`);
    return 0;
  }
  const command = COMMANDS.get(first);
  if (command) return (await command.load()).main(args, io);
  const problem = first ? `Unknown command ${code(first)}` : 'No command given';
  io.stderr.write(`${problem}. Start with a command, such as \`report\` or \`refactor\`; see --help.\n`);
  return 2;
}

async function showHelp(io: Io): Promise<number> {
  const summaries = [...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}\n`);
  io.stdout.write(
    `Usage: interface-design COMMAND [options]\n       interface-design --version\n\nCommands:\n${summaries.join('')}`,
  );
  for (const [name, { load }] of COMMANDS) {
    io.stdout.write(`\n${'-'.repeat(80)}\n`);
    await (await load()).main([name, '--help'], io);
  }
  return 0;
}
