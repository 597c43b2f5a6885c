import { remember } from '../../cache.js';
import { groupsOf } from '../../collections.js';
import { compiledNameOf } from '../../repository/components/component-names.js';
import { savedTextOf } from '../../repository/components/component.js';
import { normalise, relativePath } from '../../repository/paths.js';
import type { RelativePlace } from '../../repository/place.js';
import { type Span, spanOf } from '../../syntax/comments.js';
import { isMember } from '../../syntax/members.js';
import { walk } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import type { Reader } from '../report/reader.js';
import { markup, Markup, visible } from './markup.js';

const LINES_ABOVE = 5;
const LINES_BELOW = 18;
const LONGEST_LINE = 240;

interface LinkedFile {
  readonly index: number;
  readonly href: string;
  readonly places: RelativePlace[];
}

/** Makes the page's links to source, and gathers the declaration at each so that the page can show it alone. */
export class SourceLinks {
  readonly #files = new Map<string, LinkedFile>();

  constructor(
    private readonly reader: Reader,
    private readonly home: string,
    /** Missing if the page lies outside the repository, and so has no links to its files. */
    private readonly pageFolder: string | undefined,
  ) {}

  /** The attributes of a link. Without scripts, it leads to the file itself. */
  to(place: RelativePlace): Markup {
    const { file, line, column } = place;
    const { index, href, places } = remember(this.#files, file, () => ({
      index: this.#files.size,
      href: this.pageFolder ? hrefOf(relativePath(this.pageFolder, normalise(this.home, file))) : '#source',
      places: [],
    }));
    places.push(place);
    return markup`href="${href}" data-at="${index}:${line}:${column}"`;
  }

  place(place: RelativePlace): Markup {
    return markup`<a class="place" ${this.to(place)}>${place.file}:${place.line}</a>`;
  }

  /** For each linked file, its name and the lines of the linked declarations, by their numbers. */
  asJson(): Markup {
    const files = [...this.#files].map(([name, { places }]) => {
      const file = this.reader.syntaxOf(compiledNameOf(normalise(this.home, name)));
      return { name: visible(name), lines: file ? linesAt(file, places) : {} };
    });
    // Nothing in the data may close the element that holds it.
    return new Markup(JSON.stringify(files).replaceAll('<', '\\u003c'));
  }
}

/** What stands beside a declaration may be a secret, so even on its own lines all else is blanked. */
function linesAt(file: ts.SourceFile, places: readonly RelativePlace[]): Record<number, string> {
  const starts = file.getLineStarts();
  const text = savedTextOf(file);
  const lines = new Map<number, string[]>();
  for (const [{ line, column }] of groupsOf(places, (it) => `${it.line}:${it.column}`)) {
    const { pos, end } = declarationAround(file, (starts[line - 1] ?? 0) + column - 1);
    for (let number = Math.max(1, line - LINES_ABOVE); number <= line + LINES_BELOW; number++) {
      const start = starts[number - 1] ?? text.length;
      const whole = text
        .slice(start, starts[number])
        .trimEnd()
        .slice(0, LONGEST_LINE + 1);
      if (start >= end || start + whole.length < pos) continue;
      const kept = remember(lines, number, () => whole.replace(/\S/g, ' ').split(''));
      for (let at = Math.max(pos - start, 0); at < Math.min(end - start, whole.length); at++)
        kept[at] = whole.charAt(at);
    }
  }
  return Object.fromEntries(
    [...lines].map(([number, it]) => [number, visible(shortened(it.join('').trimEnd()))]),
  );
}

/** The member, function or top-level statement at a position. Of a class, an interface or an object, only the heading. */
function declarationAround(file: ts.SourceFile, position: number): Span {
  let found: Span = { pos: position, end: position };
  walk(file, (node) => {
    if (position < node.pos || node.end <= position) return false;
    const hasMembers = ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node);
    const isObjectHere = ts.isObjectLiteralExpression(node) && node.getStart() === position;
    if (hasMembers || isObjectHere)
      found = { pos: node.getStart(), end: hasMembers ? node.members.pos : position + 1 };
    else if (ts.isTypeAliasDeclaration(node)) found = { pos: node.getStart(), end: node.type.getStart() + 1 };
    else if (isMember(node) || ts.isFunctionLike(node) || node.parent === file) found = spanOf(node);
    return true;
  });
  return found;
}

function shortened(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
}

/** Relative, so that the page says nothing of the machine, and encoded, so that no name can pass for a scheme. */
function hrefOf(relative: string): string {
  return relative.split('/').map(encodeURIComponent).join('/');
}
