import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { type Connection, TextDocuments, type WorkspaceEdit } from 'vscode-languageserver/node';
import type { FileChange } from '../../edit/finish.js';
import { editsBetween } from '../../edit/prettier/lines.js';
import { applyEdits } from '../../edit/text-edits.js';
import { buffers, inRealFolder } from '../../repository/disk.js';
import { normalise } from '../../repository/paths.js';
import { noteLint } from '../../repository/rounds.js';
import { type Source, sourceOf } from '../../repository/source.js';
import { lendTrees } from '../../repository/trees.js';
import { rewritesOf } from '../cli/rewrites.js';

const BOM = /^\uFEFF/;

/** What the editor has open. The analysis reads these texts instead of the saved files. */
export class Documents {
  readonly #open = new TextDocuments(TextDocument);

  constructor(connection: Connection) {
    this.#open.listen(connection);
  }

  /** The document as the analysis takes it, with every other buffer brought up to date. Nothing if it is no source file. */
  sourceAt(uri: string): { source: Source; version: number } | undefined {
    const [document, fileName] = [this.#open.get(uri), fileNameOf(uri)];
    if (!document || fileName === undefined) return undefined;
    // Twice, so that it counts as a new request even if the editor never let the server wait.
    for (const name of [fileName, fileName]) noteLint(name);
    buffers.clear();
    for (const [name, it] of this.#byName()) buffers.set(name, it.getText().replace(BOM, ''));
    const source = sourceOf(fileName, fileName, document.getText().replace(BOM, ''));
    lendTrees(undefined, source);
    return source.isSnippet ? undefined : { source, version: document.version };
  }

  /** Each open file's edit has the version that it was planned on, so that an editor refuses it after more typing. */
  editOf(changes: readonly FileChange[]): WorkspaceEdit {
    const open = this.#byName();
    // An editor would decode a closed file in its own way, so that one must be plain UTF-8 and as it was read.
    rewritesOf(changes.filter(({ fileName }) => !open.has(fileName)));
    return {
      documentChanges: changes.flatMap(({ fileName, before, edits }) => {
        const document = open.get(fileName);
        const uri = document?.uri ?? pathToFileURL(fileName).href;
        const mark = BOM.exec(document?.getText() ?? '')?.[0] ?? '';
        const old = TextDocument.create(uri, '', 0, mark + (before ?? ''));
        const lines = editsBetween(old.getText(), mark + applyEdits(before ?? '', edits)).map(
          ({ pos, end, text }) => ({
            range: { start: old.positionAt(pos), end: old.positionAt(end) },
            newText: text,
          }),
        );
        return [
          ...(before === undefined ? [{ kind: 'create' as const, uri }] : []),
          { textDocument: { uri, version: document?.version ?? null }, edits: lines },
        ];
      }),
    };
  }

  #byName(): Map<string, TextDocument> {
    return new Map(
      this.#open.all().flatMap((document) => {
        const fileName = fileNameOf(document.uri);
        return fileName === undefined ? [] : [[inRealFolder(fileName), document] as const];
      }),
    );
  }
}

function fileNameOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? normalise(fileURLToPath(uri)) : undefined;
}
