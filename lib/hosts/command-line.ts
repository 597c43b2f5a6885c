import { manifest } from '../manifest.js';
import { printable } from '../words.js';

/** The command for a place, as a shell takes it. It names the package, since the program's own name is not ours on the registry. Returns undefined for a file whose name could not be shown as it is. */
export function refactorCommandAt(file: string, ...position: readonly number[]): string | undefined {
  if (printable(file, Infinity) !== file) return undefined;
  const place = [file.startsWith('-') ? `./${file}` : file, ...position].join(':');
  return `npx ${manifest.name} refactor ${shellWord(place)}`;
}

/** Double quotes work in every shell, but keep only some characters from having an effect. */
function shellWord(text: string): string {
  if (/^[\w./:@-]+$/.test(text)) return text;
  return /[$"\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`;
}
