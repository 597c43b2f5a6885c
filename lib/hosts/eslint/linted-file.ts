import type { TSESLint } from '@typescript-eslint/utils';
import { type Model, modelOf } from '../../model/model.js';
import { borrowProject } from '../../repository/borrow.js';
import { unlessTooDeep } from '../../repository/depth.js';
import { normalise, sameText } from '../../repository/disk.js';
import { openProject, openTreeOf, type Unreadable } from '../../repository/open.js';
import { noteLint } from '../../repository/rounds.js';
import { type Source, sourceOf } from '../../repository/source.js';
import ts from '../../typescript.js';

type Context = TSESLint.RuleContext<string, readonly unknown[]>;

/** The file that ESLint is at, as TypeScript sees it. All rules share one for each lint of a file. */
export class LintedFile {
  /** ESLint lints one file to its end without yielding, so one slot serves, and a microtask empties it. */
  static #current: { readonly ast: object; readonly file: LintedFile } | undefined;

  /** The tree alone, for finding candidates without a program. Missing if the compiler cannot parse the file. */
  readonly syntax: ts.SourceFile | undefined;
  readonly #source: Source;
  #model: Model | Unreadable | undefined;

  static of(context: Context): LintedFile {
    const { ast } = context.sourceCode;
    if (!LintedFile.#current) queueMicrotask(() => (LintedFile.#current = undefined));
    if (LintedFile.#current?.ast !== ast) LintedFile.#current = { ast, file: new LintedFile(context) };
    return LintedFile.#current.file;
  }

  private constructor(private readonly context: Context) {
    const { filename, physicalFilename, sourceCode, cwd } = context;
    const lintedName = normalise(cwd, filename);
    const physicalName = physicalFilename === filename ? lintedName : normalise(cwd, physicalFilename);
    this.#source = sourceOf(lintedName, physicalName, sourceCode.text);
    const { fileName, text } = this.#source;
    noteLint(fileName);
    const parsed = sourceCode.parserServices?.esTreeNodeToTSNodeMap?.get(sourceCode.ast) as
      ts.Node | undefined;
    const isUsable = parsed && ts.isSourceFile(parsed) && sameText(parsed.text, text);
    const isFromProgram = isUsable && sourceCode.parserServices?.program;
    // An open project's tree comes first, since what has been learnt about it is kept.
    const open = isFromProgram ? undefined : openTreeOf(this.#source);
    this.syntax =
      open ??
      (isUsable
        ? parsed
        : unlessTooDeep(() => ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true)));
  }

  /** Opens the project. If that fails, only the first caller is told why, so that the user is told once. */
  analyse(): { model: Model; file: ts.SourceFile } | Unreadable | undefined {
    const isFirst = this.#model === undefined;
    this.#model ??= this.#open();
    if ('problem' in this.#model) return isFirst ? this.#model : undefined;
    const file = this.#model.program.getSourceFile(this.#source.fileName);
    return file && sameText(file.text, this.#source.text) ? { model: this.#model, file } : undefined;
  }

  /** Whether the command can be pointed at this file. */
  get isOnDisk(): boolean {
    return this.#source.placement === 'file';
  }

  #open(): Model | Unreadable {
    const program = this.context.sourceCode.parserServices?.program;
    const readsReferences = Boolean(program && this.context.languageOptions.parserOptions.projectService);
    const isBorrowable = program && program.getSourceFile(this.#source.fileName) === this.syntax;
    const project =
      (isBorrowable ? borrowProject(program, this.#source, readsReferences) : undefined) ??
      openProject(this.#source);
    return 'problem' in project ? project : modelOf(project);
  }
}
