#!/usr/bin/env node
// A reader that stops early, such as `head`, is no error. Nor is a terminal that was closed.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
  });
}

// Loading fails, with a message meant for the user, when TypeScript is missing or has no compiler API.
const loaded = await import('../../typescript.js').then(
  () => true,
  (error: unknown) => {
    console.error(error instanceof Error ? error.message : error);
    return false;
  },
);
if (loaded) {
  const { runCommand } = await import('./commands.js');
  process.exitCode = await runCommand(process.argv.slice(2), {
    cwd: process.cwd(),
    stdout: process.stdout,
    stderr: process.stderr,
  });
} else process.exitCode = 2;

export {};
