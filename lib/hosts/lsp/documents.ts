import fs from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  type Connection,
  TextDocuments,
  type WorkspaceEdit,
  type WorkspaceEditClientCapabilities,
} from 'vscode-languageserver/node';
import type { FileChange } from '../../edit/finish.js';
import { editsBetween } from '../../edit/tidy/lines.js';
import { applyEdits } from '../../edit/text-edits.js';
import { readText, realPathOf } from '../../repository/disk.js';
import { folderOf, foldersFrom, isInside, normalise, relativePath } from '../../repository/paths.js';
import { refuseFile, rewritesOf } from '../cli/rewrites.js';

const BOM = /^\uFEFF/;

/** The texts of the open files at one moment, under the names that the editor has for them. */
export type Texts = ReadonlyMap<string, string>;

/** What the editor has open. */
export class Documents {
  readonly #open = new TextDocuments(TextDocument);

  constructor(connection: Connection) {
    this.#open.listen(connection);
  }

  /** Returns undefined if the document is not open, or is no local file. */
  at(uri: string): { fileName: string; version: number; texts: Texts } | undefined {
    const [document, fileName] = [this.#open.get(uri), fileNameOf(uri)];
    if (!document || fileName === undefined) return undefined;
    return { fileName, version: document.version, texts: this.#texts() };
  }

  /** Texts are compared, so that merely opening, saving or closing a file is no change. */
  haveChangedSince(then: Texts): boolean {
    const now = this.#texts();
    const textIn = (texts: Texts, name: string): string | undefined => texts.get(name) ?? readText(name);
    return [...then.keys(), ...now.keys()].some((name) => textIn(then, name) !== textIn(now, name));
  }

  /** The changes in the form that the editor takes, with each file named as it is reached from `origin`. Throws a `Refusal`. */
  editOf(
    changes: readonly FileChange[],
    origin: string,
    can: WorkspaceEditClientCapabilities,
  ): WorkspaceEdit {
    const documentChanges = changes.flatMap((change) => {
      const { fileName, before, edits } = change;
      const document = this.#documentFor(change);
      const uri = document?.uri ?? pathToFileURL(asReachedFrom(origin, fileName)).href;
      const mark = BOM.exec(document?.getText() ?? '')?.[0] ?? '';
      const old = TextDocument.create(uri, '', 0, mark + (before ?? ''));
      const lines = editsBetween(old.getText(), mark + applyEdits(before ?? '', edits)).map(
        ({ pos, end, text }) => ({
          range: { start: old.positionAt(pos), end: old.positionAt(end) },
          newText: text,
        }),
      );
      const edit = { textDocument: { uri, version: document?.version ?? null }, edits: lines };
      if (before !== undefined) return [edit];
      if (fs.existsSync(fileName)) refuseFile(fileName, 'exists already.');
      if (!can.resourceOperations?.includes('create'))
        refuseFile(fileName, 'is a new file, which this editor cannot create. Use the command.');
      return [{ kind: 'create' as const, uri }, edit];
    });
    if (can.documentChanges || can.resourceOperations?.length) return { documentChanges };
    const textEdits = documentChanges.filter((it) => 'edits' in it);
    return { changes: Object.fromEntries(textEdits.map((it) => [it.textDocument.uri, it.edits])) };
  }

  /** Finds a file's buffer under any of its names, and checks that what the editor will edit is what was planned on. */
  #documentFor(change: FileChange): TextDocument | undefined {
    const { fileName, before = '' } = change;
    const real = (name: string): string => realPathOf(name) ?? name;
    const open = this.#files().filter(([name]) => real(name) === real(fileName));
    if (open.some(([, document]) => textOf(document) !== before))
      refuseFile(fileName, 'has unsaved changes under another name. Save it first.');
    // An editor would decode a closed file in its own way, so that one must be plain UTF-8 and as it was read.
    if (open.length === 0) rewritesOf([change]);
    return open[0]?.[1];
  }

  #texts(): Texts {
    const untitled = this.#open.all().filter(({ uri }) => uri.startsWith('untitled:'));
    const named = [...this.#files(), ...untitled.map((it) => [it.uri, it] as const)];
    return new Map(named.map(([name, document]) => [name, textOf(document)]));
  }

  #files(): (readonly [string, TextDocument])[] {
    return this.#open.all().flatMap((document) => {
      const fileName = fileNameOf(document.uri);
      return fileName === undefined ? [] : [[fileName, document] as const];
    });
  }
}

function textOf(document: TextDocument): string {
  return document.getText().replace(BOM, '');
}

/** A real path by way of the links in `origin`. Under its real path, an editor would open the file a second time. */
function asReachedFrom(origin: string, fileName: string): string {
  for (const folder of foldersFrom(folderOf(origin))) {
    const real = realPathOf(folder) ?? folder;
    if (isInside(real, fileName)) return normalise(folder, relativePath(real, fileName));
  }
  return fileName;
}

function fileNameOf(uri: string): string | undefined {
  try {
    const fileName = normalise(fileURLToPath(uri));
    return fileName.includes('\0') ? undefined : fileName;
  } catch (error) {
    // It has another scheme, a host, or an escape that no path can hold.
    if (error instanceof TypeError || error instanceof URIError) return undefined;
    throw error;
  }
}
