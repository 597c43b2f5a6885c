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
import { lendTrees } from '../../repository/trees/loan.js';
import { isOurTree, parseFile } from '../../repository/trees/parse.js';
import { hasText } from '../../repository/trees/stand-ins.js';
import { openTreeOf, type Unreadable } from '../../repository/view.js';
import ts from '../../typescript.js';

type Context = TSESLint.RuleContext<string, readonly unknown[]>;

export interface Question<Found> {
  readonly mayBeIn: (file: ts.SourceFile) => boolean;
  findIn(model: Model, file: ts.SourceFile): readonly Found[];
}

/** The file that ESLint is at, as TypeScript sees it. All rules share one for each lint of a file. */
export class LintedFile {
  /** ESLint lints one file to its end without yielding, so one is enough, and a microtask lets go of it. */
  static #current: { readonly ast: object; readonly file: LintedFile } | undefined;

  /** The tree alone, for finding candidates without a program. Missing if the compiler cannot parse the file. */
  readonly syntax: ts.SourceFile | undefined;
  readonly source: Source;
  #isUnreadable = false;
  #isUnsaved: boolean | undefined;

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
  }

  get isUnsaved(): boolean {
    return (this.#isUnsaved ??= this.source.text !== readText(savedNameOf(this.source.fileName)));
  }

  /**
   * What a question finds, if the file has a candidate for it. If the project cannot be opened, only the first caller is
   * told why, so that the user is told once.
   */
  analyse<Found>(question: Question<Found>): readonly Found[] | Unreadable {
    const { syntax, source } = this;
    const hasCandidate = !this.#isUnreadable && syntax && unlessTooDeep(() => question.mayBeIn(syntax));
    if (hasCandidate === false) return [];
    const analysis = hasCandidate
      ? analyse(source, (model, file) => question.findIn(model, file))
      : { fileName: source.fileName, problem: TOO_DEEP };
    this.#isUnreadable = 'problem' in analysis;
    const isTooDeep = 'problem' in analysis && analysis.problem === TOO_DEEP;
    if (isTooDeep) notifyTooDeep(source.fileName);
    const notices = newNotices(this.cwd);
    if (notices) process.stderr.write(notices);
    if (isTooDeep) return [];
    return 'problem' in analysis ? analysis : analysis.answer;
  }

  /** By its real path, as the files are known. */
  get cwd(): string {
    return realFolderOf(normalise(this.context.cwd));
  }
}
