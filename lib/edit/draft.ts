import path from 'node:path';
import { remember } from '../cache.js';
import { configOf, type Model, optionsOf, originOf } from '../model/model.js';
import { savedNameOf } from '../repository/components/component-names.js';
import { listingOf } from '../repository/listing.js';
import { relativePath } from '../repository/paths.js';
import { ownerConfigOf } from '../repository/projects.js';
import { isJavaScript } from '../syntax/walk.js';
import ts from '../typescript.js';
import { code } from '../words.js';
import { FileDraft } from './file-draft.js';
import { attempt, Refusal, refuse } from './refusal.js';
import { isInRepository } from './specifiers.js';

export interface DraftOptions {
  /** Set for ESLint, which edits one file and does not compile the result. */
  readonly onlyFile?: ts.SourceFile;
  /** The name for what the remedy creates. */
  readonly name?: string | undefined;
  /** Whether nothing outside the project uses its exports. */
  readonly closedWorld?: boolean;
}

/** A plan in the making: edits to any number of files. */
export class Draft {
  readonly files = new Map<ts.SourceFile, FileDraft>();
  /** Whether the change provably keeps behaviour and cannot be seen from outside. */
  isInvisible = false;

  constructor(
    readonly model: Model,
    readonly options: DraftOptions = {},
  ) {}

  /** The edits to the file of a node. Asking early is the cheap way to learn that the file is out of reach. */
  in(node: ts.Node): FileDraft {
    const file = node.getSourceFile();
    return remember(this.files, file, () => {
      const where = code(savedNameOf(file.fileName).split('/').at(-1) ?? '');
      if (originOf(this.model, file) !== 'own')
        refuse('not-editable', `${where} belongs to a dependency.`, node);
      if (!isInRepository(this.model, file))
        refuse('not-editable', `${where} lies outside this project.`, node);
      if (isBuildOutput(this.model, file)) refuse('not-editable', `${where} is compiler output.`, node);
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

  /** Tries a first change, and leaves the draft empty if that is refused. */
  ifPossible(write: () => string): string | undefined {
    const outcome = attempt(write);
    if (!(outcome instanceof Refusal)) return outcome;
    this.files.clear();
    this.isInvisible = false;
    return undefined;
  }

  #requireReach(file: ts.SourceFile): void {
    const { onlyFile = file } = this.options;
    if (onlyFile !== file) refuse('spans-files', 'The change reaches other files.');
  }

  /**
   * Names a way in which the result might not compile: `find` returns the node that raises the doubt.
   * The command compiles the result and so never asks. ESLint cannot, and offers no plan that is in doubt.
   */
  doubt(what: string, find: () => ts.Node | false | undefined): void {
    const { onlyFile } = this.options;
    const node = onlyFile && this.#isChecked(onlyFile) && find();
    if (node) refuse('unproven', `It may not compile: ${what}.`, node);
  }

  #isChecked(file: ts.SourceFile): boolean {
    return (
      !isJavaScript(file) || optionsOf(this.model, file).checkJs === true || file.text.includes('@ts-check')
    );
  }
}

function isBuildOutput(
  { repository, hasProject }: Model,
  { fileName, isDeclarationFile }: ts.SourceFile,
): boolean {
  if (ownerConfigOf(repository, fileName)) return false;
  return isDeclarationFile || (hasProject && !listingOf(repository, true).files.includes(fileName));
}

/** How imports resolve and which of them run depends on options that a missing base config may set. */
export function requireKnownOptions({ model }: Draft, node: ts.Node): void {
  const missing = configOf(model, node)?.missingBase;
  if (missing === undefined) return;
  const name = path.isAbsolute(missing) ? relativePath(model.repository.root, missing) : missing;
  refuse('no-project', `The change depends on ${code(name)}, which is not generated or installed yet.`, node);
}
