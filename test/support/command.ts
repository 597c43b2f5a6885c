import { main } from '../../dist/lib/hosts/cli/main.js';

/** Runs `interface-design` in this process. */
export function command(cwd, ...args) {
  const output = { stdout: '', stderr: '' };
  const stream = (name) => ({ write: (text) => (output[name] += text) });
  const status = main(args, { cwd, stdout: stream('stdout'), stderr: stream('stderr') });
  return { status, ...output };
}
