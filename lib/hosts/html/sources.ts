import { remember } from '../../cache.js';
import { readText } from '../../repository/disk.js';
import { normalise, relativePath } from '../../repository/paths.js';
import type { RelativePlace } from '../../repository/place.js';
import { markup, Markup, visible } from './markup.js';

const LINES_ABOVE = 5;
const LINES_BELOW = 18;
const LONGEST_LINE = 240;

interface LinkedFile {
  readonly index: number;
  readonly href: string;
  readonly lines: Set<number>;
}

/** Makes the page's links to source, and gathers the code around each so that the page can show it alone. */
export class SourceLinks {
  readonly #files = new Map<string, LinkedFile>();

  constructor(
    private readonly cwd: string,
    private readonly pageFolder: string,
  ) {}

  /** The attributes of a link. Without scripts, it leads to the file itself. */
  to({ file, line, column }: RelativePlace): Markup {
    const { index, href, lines } = remember(this.#files, file, () => ({
      index: this.#files.size,
      href: hrefOf(relativePath(this.pageFolder, normalise(this.cwd, file))),
      lines: new Set<number>(),
    }));
    lines.add(line);
    return markup`href="${href}" data-at="${index}:${line}:${column}"`;
  }

  place(place: RelativePlace): Markup {
    return markup`<a class="place" ${this.to(place)}>${place.file}:${place.line}</a>`;
  }

  /** For each linked file, its name and the lines near a link, by their numbers. */
  asJson(): Markup {
    const files = [...this.#files].map(([name, { lines }]) => {
      const all = readText(normalise(this.cwd, name))?.split(/\r\n|[\n\r\u2028\u2029]/) ?? [];
      const near: Record<number, string> = {};
      for (const line of lines) {
        for (let it = Math.max(1, line - LINES_ABOVE); it <= Math.min(all.length, line + LINES_BELOW); it++)
          near[it] ??= visible(shortened(all[it - 1] ?? ''));
      }
      return { name: visible(name), lines: near };
    });
    // Nothing in the data may close the element that holds it.
    return new Markup(JSON.stringify(files).replaceAll('<', '\\u003c'));
  }
}

function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
}

/** Relative, so that the page says nothing of the machine, and encoded, so that no name can pass for a scheme. */
function hrefOf(relative: string): string {
  return relative.split('/').map(encodeURIComponent).join('/');
}
