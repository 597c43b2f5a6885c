import type { TSESLint } from '@typescript-eslint/utils';
import type { Model } from '../../model/model.js';
import { analyse } from '../../model/view/analyse.js';
import { savedNameOf } from '../../repository/components/component-names.js';
import { TOO_DEEP, unlessTooDeep } from '../../repository/depth.js';
import { readText, realFolderOf } from '../../repository/disk.js';
import { newNotices, notifyTooDeep } from '../../repository/notices.js';
import { normalise } from '../../repository/paths.js';
import { noteLint } from '../../repository/rounds.js';
import { type Source, sourceOf } from '../../repository/source.js';
import { hasText, isOurTree, lendTrees, parseFile } from '../../repository/trees.js';
import { openTreeOf, openTreesOf, type Unreadable } from '../../repository/view.js';
import { BodyEdit } from '../../syntax/typing/unseen-edit.js';
import ts from '../../typescript.js';

type Context = TSESLint.RuleContext<string, readonly unknown[]>;

/** The file may have an earlier text than ESLint's. `move` turns its offsets into those of ESLint's text. */
export type Question<Found> = (
  model: Model,
  file: ts.SourceFile,
  move: (offset: number) => number,
) => Found[];

/** The file that ESLint is at, as TypeScript sees it. All rules share one for each lint of a file. */
export class LintedFile {
  /** ESLint lints one file to its end without yielding, so one is enough, and a microtask lets go of it. */
  static #current: { readonly ast: object; readonly file: LintedFile } | undefined;

  /** The tree alone, for finding candidates without a program. Missing if the compiler cannot parse the file. */
  readonly syntax: ts.SourceFile | undefined;
  readonly source: Source;
  #isUnreadable = false;
  #isUnsaved: boolean | undefined;
  /** How the text differs from the one that was last analysed, for as long as no rule has seen the difference. */
  #edit: BodyEdit | undefined;

  static of(context: Context): LintedFile {
    const { ast } = context.sourceCode;
    if (!LintedFile.#current) queueMicrotask(() => (LintedFile.#current = undefined));
    if (LintedFile.#current?.ast !== ast) LintedFile.#current = { ast, file: new LintedFile(context) };
    return LintedFile.#current.file;
  }

  private constructor(private readonly context: Context) {
    const { filename, physicalFilename, sourceCode, cwd } = context;
    const lintedName = normalise(cwd, filename);
    noteLint(lintedName);
    this.source = sourceOf(
      lintedName,
      physicalFilename === filename ? lintedName : normalise(cwd, physicalFilename),
      sourceCode.text,
    );
    const { fileName, text } = this.source;
    const { esTreeNodeToTSNodeMap, program } = sourceCode.parserServices ?? {};
    const tree: unknown = esTreeNodeToTSNodeMap?.get(sourceCode.ast);
    const parsed =
      isOurTree(tree) && savedNameOf(fileName) === fileName && hasText(tree, text) ? tree : undefined;
    const lender = isOurTree(tree) ? (program ?? undefined) : undefined;
    lendTrees(lender, this.source);
    // An open view's tree comes before one that is parsed for this lint alone, since what has been learnt about it is kept.
    this.syntax =
      (lender && parsed) ??
      openTreeOf(this.source) ??
      parsed ??
      parseFile(fileName, text, { languageVersion: ts.ScriptTarget.Latest }, true);
    const [earlier] = openTreesOf(fileName);
    if (earlier && this.syntax && !hasText(earlier, text) && this.isUnsaved)
      this.#edit = BodyEdit.between(earlier, this.syntax);
  }

  get isUnsaved(): boolean {
    return (this.#isUnsaved ??= this.source.text !== readText(savedNameOf(this.source.fileName)));
  }

  /**
   * What a question finds, if the file has a candidate for it. If the project cannot be opened, only the first caller is
   * told why, so that the user is told once.
   */
  analyse<Found>(mayBeIn: (file: ts.SourceFile) => boolean, ask: Question<Found>): Found[] | Unreadable {
    const { syntax, source } = this;
    const hasCandidate = this.#isUnreadable ? false : syntax && unlessTooDeep(() => mayBeIn(syntax));
    if (hasCandidate === false) return [];
    const analysis = hasCandidate
      ? (this.#analyseEarlierText(ask) ??
        analyse(source, (model, file) => ask(model, file, (offset) => offset)))
      : { fileName: source.fileName, problem: TOO_DEEP };
    this.#isUnreadable = 'problem' in analysis;
    const isTooDeep = 'problem' in analysis && analysis.problem === TOO_DEEP;
    if (isTooDeep) notifyTooDeep(source.fileName);
    const notices = newNotices(this.cwd);
    if (notices) process.stderr.write(notices);
    if (isTooDeep) return [];
    return 'problem' in analysis ? analysis : analysis.answer;
  }

  /** The earlier text has a program that has answered the question before. Nothing if the edit could change the answer. */
  #analyseEarlierText<Found>(ask: Question<Found>): { answer: Found[] } | undefined {
    const edit = this.#edit;
    this.#edit = undefined;
    if (!edit || !unlessTooDeep(() => edit.isUnseen())) return undefined;
    const analysis = analyse({ ...this.source, text: edit.before.text }, (model, file) =>
      file === edit.before ? ask(model, file, edit.move) : undefined,
    );
    const answer = 'answer' in analysis ? analysis.answer : undefined;
    if (!answer || !unlessTooDeep(() => edit.isUnseen())) return undefined;
    this.#edit = edit;
    return { answer };
  }

  /** By its real path, as the files are known. */
  get cwd(): string {
    return realFolderOf(normalise(this.context.cwd));
  }
}
