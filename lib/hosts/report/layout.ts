import { stripVTControlCharacters } from 'node:util';
import type { RelativePlace } from '../../repository/place.js';
import { type Stream, wantsColour } from '../cli/terminal.js';
import { placeText } from './phrases.js';
const CODES = { bold: [1, 22], dim: [2, 22], red: [31, 39], yellow: [33, 39], cyan: [36, 39] } as const;

export type Tint = keyof typeof CODES;

const LABEL_WIDTH = 10;
const NARROWEST = 40;
const WIDEST = 120;

/** Sets labelled paragraphs for a stream. Only a terminal gets them wrapped, so that a log can be searched by line. */
export class Layout {
  readonly #hasColour: boolean;
  readonly #width: number;

  constructor(stream: Stream) {
    this.#hasColour = wantsColour(stream);
    this.#width =
      stream.isTTY && stream.columns ? Math.max(NARROWEST, Math.min(stream.columns, WIDEST)) : Infinity;
  }

  tinted(tint: Tint, text: string): string {
    const [on, off] = CODES[tint];
    return this.#hasColour && text ? `\u001B[${on}m${text}\u001B[${off}m` : text;
  }

  /** A label in the margin, and lines beside it. */
  labelled(label: string, tint: Tint, lines: readonly string[]): string[] {
    return lines.map(
      (line, index) =>
        `  ${index === 0 ? this.tinted(tint, label) + ' '.repeat(LABEL_WIDTH - label.length) : ' '.repeat(LABEL_WIDTH)}${line}`,
    );
  }

  /** Text as lines that fit beside a label. Colour takes the place of backticks. */
  prose(text: string): string[] {
    const words = (text.match(/(?:`[^`]*`(?: \(\d+\))?|\S)+/g) ?? []).map((word) =>
      this.#hasColour ? word.replace(/`([^`]*)`/g, (_, name: string) => this.tinted('cyan', name)) : word,
    );
    const lines: string[] = [];
    for (const word of words) {
      const last = lines.at(-1);
      const joined = `${last ?? ''} ${word}`;
      if (last !== undefined && this.fits(joined, LABEL_WIDTH + 2)) lines[lines.length - 1] = joined;
      else lines.push(word);
    }
    return lines;
  }

  /** A line for each of the first few places. */
  places(places: readonly RelativePlace[], most: number): string[] {
    const shown = places.slice(0, most);
    const more = places.length > shown.length ? ` and ${places.length - shown.length} more` : '';
    return shown.map((it, index) =>
      this.tinted('dim', placeText(it) + (index === shown.length - 1 ? more : '')),
    );
  }

  fits(line: string, margin = 0): boolean {
    return stripVTControlCharacters(line).length + margin <= this.#width;
  }
}
