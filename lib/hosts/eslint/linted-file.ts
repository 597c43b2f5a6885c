import type { TSESLint } from '@typescript-eslint/utils';
import { cachedWithin, remember } from '../../cache.js';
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
import { repeatable } from '../../syntax/typing/watch.js';
import ts from '../../typescript.js';

type Context = TSESLint.RuleContext<string, readonly unknown[]>;

export interface Question<Found> {
  /** Two questions with one key find the same. */
  readonly key: string;
  readonly mayBeIn: (file: ts.SourceFile) => boolean;
  findIn(model: Model, file: ts.SourceFile): readonly Found[];
}

/** It may have been found in an earlier text than ESLint's. */
export interface Answer<Found> {
  readonly found: readonly Found[];
  /** Turns the offsets of that text into those of ESLint's. */
  readonly move: (offset: number) => number;
}

const NOTHING: Answer<never> = { found: [], move: (offset) => offset };

/** By the question's key. */
const candidateSearches = new Map<string, Question<unknown>['mayBeIn']>();

/** What was found in a file while someone typed, by its name and then by the question's key. */
const foundWhileTyping = cachedWithin<Model, string, Map<string, readonly unknown[]>>(() => new Map());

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
  analyse<Found>(question: Question<Found>): Answer<Found> | Unreadable {
    const { syntax, source } = this;
    const hasCandidate = this.#isUnreadable ? false : syntax && this.#hasCandidate(question, syntax);
    if (hasCandidate === false) return NOTHING;
    const analysis = hasCandidate
      ? (this.#analyseEarlierText(question) ??
        analyse(source, (model, file) => ({ ...NOTHING, found: question.findIn(model, file) })))
      : { fileName: source.fileName, problem: TOO_DEEP };
    this.#isUnreadable = 'problem' in analysis;
    const isTooDeep = 'problem' in analysis && analysis.problem === TOO_DEEP;
    if (isTooDeep) notifyTooDeep(source.fileName);
    const notices = newNotices(this.cwd);
    if (notices) process.stderr.write(notices);
    if (isTooDeep) return NOTHING;
    return 'problem' in analysis ? analysis : analysis.answer;
  }

  /** The earlier text has been searched already, so it is asked first. Nothing if the file is too deep to tell. */
  #hasCandidate({ key, mayBeIn }: Question<unknown>, syntax: ts.SourceFile): boolean | undefined {
    const edit = this.#edit;
    const search = remember(candidateSearches, key, () => repeatable(mayBeIn));
    return unlessTooDeep(() => {
      const earlier = edit?.isUnseen() && search(edit.before);
      return edit?.isUnseen() ? earlier : mayBeIn(syntax);
    });
  }

  /** The earlier text has a program, which need answer the question only once. Nothing if the edit could change the answer. */
  #analyseEarlierText<Found>(question: Question<Found>): { answer: Answer<Found> } | undefined {
    const edit = this.#edit;
    this.#edit = undefined;
    if (!edit || !unlessTooDeep(() => edit.isUnseen())) return undefined;
    const analysis = analyse({ ...this.source, text: edit.before.text }, (model, file) =>
      file === edit.before
        ? remember(foundWhileTyping(model, file.fileName), question.key, () => question.findIn(model, file))
        : undefined,
    );
    const found = 'answer' in analysis ? (analysis.answer as readonly Found[] | undefined) : undefined;
    if (!found || !unlessTooDeep(() => edit.isUnseen())) return undefined;
    this.#edit = edit;
    return { answer: { found, move: edit.move } };
  }

  /** By its real path, as the files are known. */
  get cwd(): string {
    return realFolderOf(normalise(this.context.cwd));
  }
}
