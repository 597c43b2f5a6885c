import path from 'node:path';
import { remember } from '../cache.js';
import type { Kind } from '../model/family/kinds.js';
import { configOf, type Model } from '../model/model.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { relativePath } from '../repository/paths.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { obstacleToEditing } from './editable.js';
import { FileDraft } from './file-draft.js';
import {
  attempt,
  type Doubt,
  type Doubting,
  doubting,
  type OpenEnd,
  type Reason,
  Refusal,
  refuse,
} from './refusal.js';
import { isTypeChecked } from '../model/checked.js';

export interface DraftOptions {
  /** Set for ESLint, which edits one file. */
  readonly onlyFile?: ts.SourceFile;
  /** The name for what the remedy creates. */
  readonly name?: string | undefined;
  /** Whether nothing outside the project uses its exports. */
  readonly closedWorld?: boolean;
  /** Whether the owner overrules every doubt. */
  readonly force?: boolean | undefined;
  /** Whether the owner will mend the compiler errors that the change leaves. */
  readonly partial?: boolean | undefined;
  /** Whether an import that is no longer needed stays, as a bare one, unless loading it provably does nothing. */
  readonly keepsLoading?: boolean;
  /** Where earlier tries of a plan that retypes did not compile. Their values must follow too. */
  readonly misfits?: readonly Misfit[];
}

/** A node of the present code, with the error that it got. */
export interface Misfit {
  readonly node: ts.Node;
  readonly message: string;
}

/** A plan in the making: edits to any number of files. */
export class Draft {
  readonly files = new Map<ts.SourceFile, FileDraft>();
  /** The contracts whose implementers and users the change rests on. */
  readonly families = new Set<Kind>();
  /** Whether the change provably keeps behaviour and cannot be seen from outside. */
  isInvisible = false;
  /** Whether the compiler would see nothing of the change. */
  isOnlyAComment = false;
  /** Whether the user asked for inherited code to run in the place of what is deleted. */
  isMeantToUncover = false;
  /** Whether it narrows written types, so that a compiler error may point to one more. */
  isRetyping = false;

  /** What the user should know about the result. */
  readonly notes: string[] = [];
  readonly doubts: Doubt[] = [];
  readonly doubt: Doubting;
  readonly openEnds: OpenEnd[] = [];

  constructor(
    readonly model: Model,
    readonly options: DraftOptions = {},
  ) {
    this.doubt = doubting(this.doubts, options.onlyFile === undefined);
  }

  /** The edits to the file of a node. Asking early is the cheap way to learn that the file is out of reach. */
  in(node: ts.Node): FileDraft {
    const file = node.getSourceFile();
    return remember(this.files, file, () => {
      const obstacle = obstacleToEditing(this.model, file);
      if (obstacle)
        refuse('not-editable', `${code(path.basename(savedNameOf(file.fileName)))} ${obstacle}.`, node);
      this.#requireReach(file);
      return new FileDraft(this.model, file);
    });
  }

  /** A new, empty file in the style of another. */
  create(fileName: string, like: ts.SourceFile): FileDraft {
    const file = ts.createSourceFile(fileName, '', ts.ScriptTarget.Latest, true);
    this.#requireReach(file);
    return remember(this.files, file, () => new FileDraft(this.model, file, like));
  }

  /** Leaves some places to the owner, since they will not compile. Refuses if no compiler would say so. */
  leave(reason: Reason, message: string, ...at: readonly ts.Node[]): void {
    if (at.length === 0) return;
    const unchecked = at.filter((it) => !isTypeChecked(this.model, it.getSourceFile(), it));
    if (this.options.onlyFile) refuse(reason, message, ...at);
    if (unchecked.length > 0) refuse(reason, message, ...unchecked);
    this.openEnds.push({ reason, message, at });
  }

  /** Tries a first change, and leaves the draft empty unless that is made in full. */
  ifPossible(write: () => string): string | undefined {
    const outcome = attempt(write);
    if (!(outcome instanceof Refusal) && this.openEnds.length === 0) return outcome;
    this.files.clear();
    this.openEnds.length = 0;
    this.notes.length = 0;
    this.doubts.length = 0;
    this.isInvisible = false;
    return undefined;
  }

  #requireReach(file: ts.SourceFile): void {
    const { onlyFile = file } = this.options;
    if (onlyFile !== file) refuse('spans-files', 'The change reaches other files.');
  }
}

/** How imports resolve and which of them run depends on options that a missing base config may set. */
export function requireKnownOptions({ model, doubt }: Draft, node: ts.Node): void {
  const missing = configOf(model, node)?.missingBase;
  if (missing === undefined) return;
  const name = path.isAbsolute(missing) ? relativePath(model.repository.root, missing) : missing;
  doubt('no-project', `The change depends on ${code(name)}, which is not generated or installed yet.`, node);
}
