import fs from 'node:fs';
import path from 'node:path';

/** Where a program is: at the path in the variable of its name, such as `CHROMIUM`, or else on the `PATH`. */
export function findProgram(name) {
  const given = process.env[name.toUpperCase().replaceAll('-', '_')];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  // Neovim sets `NVIM` to a socket for the terminals inside it.
  return [given ?? [], ...folders.map((folder) => path.join(folder, name))]
    .flat()
    .find((it) => fs.statSync(it, { throwIfNoEntry: false })?.isFile());
}
