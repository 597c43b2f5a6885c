import { remember } from '../../cache.js';
import ts from '../../typescript.js';
import { sealedBodiesIn } from './bodies.js';
import { type Basis, type Search, type Watch, watchOn } from './watch.js';

/** An edit within one function body of a watched tree. While no answer has seen that body, each holds for the edited text too. */
export class BodyEdit {
  readonly #verdicts = new Map<Search, boolean>();
  /** Results share their parts, as the branches of a ladder share its chain. */
  readonly #twins = new Map<object, object>();

  private constructor(
    readonly before: ts.SourceFile,
    private readonly after: ts.SourceFile,
    private readonly watch: Watch,
    private readonly body: ts.Block,
  ) {}

  /** Nothing for any other edit. */
  static between(before: ts.SourceFile, after: ts.SourceFile): BodyEdit | undefined {
    const watch = watchOn(before);
    if (!watch) return undefined;
    const growth = after.end - before.end;
    const body = watch.bodies.find(
      ({ pos, end }) =>
        after.text.startsWith(before.text.slice(0, pos)) && after.text.endsWith(before.text.slice(end)),
    );
    const isKept = (it: ts.Block): boolean => it.pos === body?.pos && it.end === body.end + growth;
    return body && sealedBodiesIn(after).some(isKept) ? new BodyEdit(before, after, watch, body) : undefined;
  }

  /** Where an offset of the earlier text lies now. One inside the body lies nowhere, and gives `NaN`. */
  readonly move = (offset: number): number => {
    if (offset >= this.body.end) return offset + this.after.end - this.before.end;
    return offset <= this.body.pos ? offset : NaN;
  };

  /** Whether all that has been asked about the earlier tree would have had the same answer after the edit. */
  isUnseen(): boolean {
    const movesLines = (): boolean =>
      this.before.getLineStarts().length !== this.after.getLineStarts().length;
    return !(this.watch.linesUpTo > this.body.pos && movesLines()) && this.#spares(this.watch);
  }

  #spares({ read, searches }: Basis): boolean {
    if (read.has(this.body)) return false;
    for (const search of searches) {
      if (!remember(this.#verdicts, search, () => this.#findsTheSame(search))) return false;
    }
    return true;
  }

  /** Only a search that the edit reaches is made again. If it finds the same, those that build on it are spared. */
  #findsTheSame(search: Search): boolean {
    if (search.from.end <= this.body.pos || search.from.pos >= this.body.end) return true;
    if (this.#spares(search)) return true;
    const from = this.#counterpartOf(search.from);
    return from !== undefined && this.#isSame(search.found, search.repeatFrom(from));
  }

  #counterpartOf(node: ts.Node): ts.Node | undefined {
    if (node === this.before) return this.after;
    const parent = this.#counterpartOf(node.parent);
    return parent && ts.forEachChild(parent, (child) => (this.#isSame(node, child) ? child : undefined));
  }

  #isSame(before: unknown, after: unknown): boolean {
    if (!isObject(before) || !isObject(after)) return before === after;
    if (isNode(before) && isNode(after))
      return (
        before.kind === after.kind &&
        this.move(before.pos) === after.pos &&
        this.move(before.end) === after.end
      );
    if (this.#twins.get(before) === after) return true;
    const [parts, others] = [partsOf(before), partsOf(after)];
    const isSame =
      parts.length === others.length && parts.every((part, at) => this.#isSame(part, others[at]));
    if (isSame) this.#twins.set(before, after);
    return isSame;
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function isNode(value: object): value is ts.Node {
  return 'getSourceFile' in value;
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return Symbol.iterator in value
    ? [...(value as Iterable<unknown>)]
    : [...Object.keys(value), ...(Object.values(value) as unknown[])];
}
