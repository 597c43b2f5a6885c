import { remember } from '../cache.js';
import { only, overlapping } from '../collections.js';
import { ABOUT_NEXT_LINE } from '../conventions.js';
import type { Model } from '../model/model.js';
import {
  commentsAbove,
  commentsIn,
  endWithComments,
  type Span,
  spanOf,
  spanWithComments,
} from '../syntax/comments.js';
import { isPrivate } from '../syntax/members.js';
import ts from '../typescript.js';
import { indented, liftComments, render } from './code.js';
import { Imports } from './imports.js';
import { type Style, styleOf } from './style.js';
import { deletionsOf, indentationAt, inOrder, startsLine, type TextEdit } from './text-edits.js';
import { taggedLike } from './visibility.js';

type Container = ts.ClassLikeDeclaration | ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** The edits to one file. It takes code under construction, and gives it the file's style and the right margin. */
export class FileDraft {
  readonly imports: Imports;
  /** The positions of the comments that are meant to go. */
  readonly deletedDocs = new Set<number>();
  readonly #edits: TextEdit[] = [];
  readonly #appended = new Map<Container, string[]>();
  readonly #deletions: Span[] = [];
  readonly #deleted = new Set<ts.Node>();
  readonly #exported = new Set<ts.Node>();

  constructor(
    model: Model,
    readonly file: ts.SourceFile,
    /** For a new file, the one whose style it takes. */
    private readonly like = file,
  ) {
    this.imports = new Imports(model, file, like);
  }

  get isNew(): boolean {
    return this.like !== this.file;
  }

  /** Read on demand: most drafts are refused before they hold any code. */
  get style(): Style {
    return styleOf(this.like);
  }

  replace(target: Span | ts.Node, code: string): void {
    const { pos, end } = 'kind' in target ? spanOf(target) : target;
    this.#edits.push({ pos, end, text: render(code, this.style, indentationAt(this.file.text, pos)) });
  }

  insert(pos: number, code: string): void {
    this.replace({ pos, end: pos }, code);
  }

  /** Adds an edit whose text is already in the file's style. */
  edit(edit: TextEdit): void {
    this.#edits.push(edit);
  }

  /** Like `edit`, but ahead of anything else that is inserted at the same place. */
  editFirst(edit: TextEdit): void {
    this.#edits.unshift(edit);
  }

  delete(span: Span): void {
    this.#deletions.push(span);
  }

  addExport(statement: ts.Node): void {
    if (!this.#exported.has(statement)) this.insert(statement.getStart(), 'export ');
    this.#exported.add(statement);
  }

  /** Puts a declaration after a statement, a blank line apart. */
  insertAfter(statement: ts.Node, code: string): void {
    const { text } = this.file;
    const pos = endWithComments(statement);
    const gap = /^[ \t]*(\r?\n\s*\n|\s*$|\r?\n\s*\})/.test(text.slice(pos, pos + 200)) ? '' : '\n';
    const margin = indentationAt(text, statement.getStart());
    this.#edits.push({
      pos,
      end: pos,
      text: render(`\n\n${taggedLike([statement], code)}`, this.style, margin) + render(gap, this.style),
    });
  }

  /** Adds members at the end of a class or interface, and spreads one that stood on a single line. */
  appendMembers(container: Container, code: string): void {
    const members: readonly ts.Node[] = container.members;
    const methods = members.filter(
      (it) => ts.isFunctionLike(it) && !ts.isConstructorDeclaration(it) && !isPrivate(it),
    );
    remember(this.#appended, container, () => []).push(taggedLike(methods.length > 1 ? methods : [], code));
  }

  #editsToAppend(container: Container, code: string): TextEdit[] {
    const edits: TextEdit[] = [];
    const { text } = this.file;
    const members: readonly ts.Node[] = container.members;
    const open = container.members.pos;
    const close = container.end - 1;
    const margin = indentationAt(text, startsLine(text, close) ? close : container.getStart());
    const put = (pos: number, end: number, inserted: string): void =>
      void edits.push({ pos, end, text: render(inserted, this.style, margin) });
    const contentEnd = text.slice(0, close).trimEnd().length;
    const isTall = text.slice(open, close).includes('\n');
    for (const member of isTall ? [] : members) {
      put(text.slice(0, member.getStart()).trimEnd().length, member.getStart(), '\n\t');
    }
    const last = members.at(-1);
    // Without a semicolon, a generator's star would multiply the field above it.
    const isOpen = last && !/[;,}]$/.test(last.getText());
    if (isOpen && (code.startsWith('*') || (!isTall && this.style.semi))) put(last.end, last.end, ';');
    const isAiry = ts.isClassLike(container) ? contentEnd > open : /\n\s*\n/.test(text.slice(open, close));
    put(contentEnd, close, `${isAiry ? '\n' : ''}\n${indented(code)}\n`);
    return edits;
  }

  /** Deletes a member and its doc block. Other comments tend to say why, and stay unless the caller has taken them elsewhere. */
  deleteMember(member: ts.Node, commentsMoved = false): void {
    if (this.#deleted.has(member)) return;
    this.#deleted.add(member);
    const { text } = this.file;
    const withComments = spanWithComments(member);
    const comma = ts.isObjectLiteralElementLike(member)
      ? /^\s*,/.exec(text.slice(member.end, member.parent.end))
      : null;
    const span = {
      pos: withComments.pos,
      end: Math.max(withComments.end, member.end + (comma?.[0].length ?? 0)),
    };
    const docs = commentsAbove(member).filter((it) => it.text.startsWith('/**') && it.text.includes('\n'));
    // A directive is about a line that goes, and would fall on another.
    const directives = commentsIn(this.file, span).filter(
      (it) => it.text.startsWith('//') && ABOUT_NEXT_LINE.test(it.text),
    );
    for (const { pos } of commentsMoved ? [] : [...docs, ...directives]) this.deletedDocs.add(pos);
    const comments = commentsMoved
      ? []
      : commentsIn(this.file, span).filter(({ pos }) => !this.deletedDocs.has(pos));
    const close = member.parent.end - 1;
    const isLast = text.slice(span.end, close).trim() === '';
    if (comments.length === 0) this.delete(span);
    else if (!isLast && startsLine(text, close)) {
      // Left in place, they would seem to be about the next member.
      this.delete(span);
      const margin = indentationAt(text, close);
      this.edit({
        pos: close,
        end: close,
        text: render(
          `${this.style.indent}${indented(liftComments(comments)).slice(1)}\n`,
          this.style,
          margin,
        ),
      });
    } else {
      const endsLine = /^[ \t]*\r?\n/.test(text.slice(span.end, span.end + 200));
      this.replace(span, liftComments(comments) + (endsLine ? '' : '\n'));
    }
  }

  addImplements(node: ts.ClassLikeDeclaration, types: string): void {
    const clause = only(
      node.heritageClauses?.filter(({ token }) => token === ts.SyntaxKind.ImplementsKeyword),
    );
    const pos = clause?.end ?? this.file.text.slice(0, node.members.pos - 1).trimEnd().length;
    this.insert(node.heritageClauses?.at(-1)?.end ?? pos, clause ? `, ${types}` : ` implements ${types}`);
  }

  /** Tells whether a node is in the code that the edits so far delete or replace. */
  removals(): (node: ts.Node) => boolean {
    const removed = this.edits.filter(({ pos, end }) => end > pos);
    return (node) => overlapping(removed, node.end - 1, node.end).length > 0;
  }

  get edits(): TextEdit[] {
    const edits = [
      ...this.#edits,
      ...[...this.#appended].flatMap(([container, codes]) =>
        this.#editsToAppend(container, codes.join('\n\n')),
      ),
    ];
    const deletions = deletionsOf(this.file.text, this.#deletions).map((deletion) => {
      // A deletion tidies the blank lines around it, but yields to an edit that stands there.
      const inside = edits.filter(({ pos, end }) => pos < deletion.end && end > deletion.pos);
      const middle =
        this.#deletions.find(({ pos }) => pos >= deletion.pos && pos < deletion.end)?.pos ?? deletion.pos;
      const pos = Math.max(deletion.pos, ...inside.filter((it) => it.end <= middle).map((it) => it.end));
      const end = Math.min(deletion.end, ...inside.filter((it) => it.end > middle).map((it) => it.pos));
      return { pos, end, text: '' };
    });
    return inOrder([...edits, ...deletions]);
  }
}
