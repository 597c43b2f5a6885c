import { code } from '../../words.js';
import type { Io } from '../cli/terminal.js';

const HELP = `Usage: interface-design lsp [--stdio] [--clientProcessId PID]

Runs a language server on standard input and output. It offers each remedy as a code action,
with an edit across files. It shows no diagnostics, which remain ESLint's job.
docs/editors.md has the set-up for VS Code, Neovim and Helix.
`;

/** Editors add these by themselves. */
const EDITOR_FLAG = /^--(stdio|clientProcessId(=\d+)?)$/;

export async function main([, ...args]: readonly string[], io: Io): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    io.stdout.write(HELP);
    return 0;
  }
  const isProcessId = (it: string, index: number): boolean =>
    args[index - 1] === '--clientProcessId' && /^\d+$/.test(it);
  const unknown = args.find((it, index) => !EDITOR_FLAG.test(it) && !isProcessId(it, index));
  if (unknown !== undefined) {
    io.stderr.write(`Unexpected ${code(unknown)}. See --help.\n`);
    return 2;
  }
  // The server ends the process, when the editor says so or goes away.
  (await import('./server.js')).serve();
  return 0;
}
