import type { Io } from './terminal.js';

interface Subcommand {
  readonly summary: string;
  /** Its `main` gets all the arguments, answers `--help`, and gives the exit code. */
  readonly load: () => Promise<{ main: (args: readonly string[], io: Io) => number | Promise<number> }>;
}

const refactor: Subcommand = {
  summary: 'Remove a finding, across every file it touches',
  load: () => import('./main.js'),
};

/** A command's code is only loaded when it is used. */
const COMMANDS = new Map<string, Subcommand>([
  [
    'report',
    {
      summary: 'Show the design by family, or what misses a new class',
      load: () => import('../report/main.js'),
    },
  ],
  ['refactor', refactor],
  [
    'lsp',
    { summary: 'Offer the remedies as code actions in an editor', load: () => import('../lsp/main.js') },
  ],
]);

export async function runCommand(args: readonly string[], io: Io): Promise<number> {
  const [first = ''] = args;
  if (first === '--help' || first === '-h') return showHelp(io);
  // Options may stand before `refactor`, and it also answers `--version` and a wrong command.
  const { main } = await (COMMANDS.get(first) ?? refactor).load();
  return main(args, io);
}

async function showHelp(io: Io): Promise<number> {
  const summaries = [...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}\n`);
  io.stdout.write(`Usage: interface-design COMMAND [options]\n\nCommands:\n${summaries.join('')}`);
  for (const [name, { load }] of COMMANDS) {
    io.stdout.write(`\n${'-'.repeat(80)}\n`);
    await (await load()).main([name, '--help'], io);
  }
  return 0;
}
