import picomatch from 'picomatch';
import { remember } from '../../cache.js';
import { unique } from '../../collections.js';
import type { Model } from '../../model/model.js';
import { analyse } from '../../model/view/analyse.js';
import { compiledNameOf, isComponentName, savedNameOf } from '../../repository/components/component-names.js';
import { TOO_DEEP } from '../../repository/depth.js';
import { inRealFolder, readText, realFolderOf, statOf } from '../../repository/disk.js';
import { listingOf } from '../../repository/listing.js';
import { newNotices, notifyTooDeep } from '../../repository/notices.js';
import { inFolder, isInside, normalise, relativePath } from '../../repository/paths.js';
import type { RelativePlace } from '../../repository/place.js';
import { repositoryOf } from '../../repository/repository.js';
import { noteLint } from '../../repository/rounds.js';
import { SCRIPT_NAME, type Source } from '../../repository/source.js';
import { lendTrees } from '../../repository/trees/loan.js';
import { parseFile } from '../../repository/trees/parse.js';
import { openTreeOf } from '../../repository/view.js';
import ts from '../../typescript.js';
import type { Progress } from '../../verify/verify.js';
import { printable } from '../../words.js';
import { UsageError } from '../cli/arguments.js';
import type { Io } from '../cli/terminal.js';
import type { Unread } from './format.js';

/** Reads the user's files for one run, and keeps what the user must be told about them. */
export class Reader {
  readonly cwd: string;
  readonly #unread = new Map<string, Unread>();

  constructor(
    private readonly io: Io,
    readonly progress: Progress,
    private readonly request: { ignorePatterns: readonly string[]; since: string | undefined },
  ) {
    this.cwd = realFolderOf(normalise(io.cwd));
    // An earlier run in this process may have seen another disk.
    noteLint(this.cwd);
  }

  get unread(): Unread[] {
    return [...this.#unread.values()];
  }

  /** The files that were named, and the sources in the folders that were. Their names are the compiler's. */
  filesAt(paths: readonly string[]): string[] {
    const fileNames = unique(paths.flatMap((it) => this.#filesAt(it)))
      .filter((it) => !this.isIgnored(it))
      .sort();
    // A view widens in fewer steps once it knows that the run is a long one.
    for (const fileName of fileNames) noteLint(fileName);
    return fileNames;
  }

  /** As in ESLint, a pattern starts at the working folder, takes a folder with all in it, and is undone by a later `!`. */
  isIgnored(fileName: string): boolean {
    const name = relativePath(this.cwd, savedNameOf(fileName));
    const matches = (pattern: string): boolean => {
      const glob = pattern.replace(/^!?(\.\/)?|\/$/g, '');
      return picomatch.isMatch(name, [glob, `${glob}/**`], { dot: true });
    };
    return this.request.ignorePatterns.findLast(matches)?.startsWith('!') === false;
  }

  /** Notes that a check could not be made in full, so that the run fails. */
  noteUnchecked(node: ts.Node, problem: string): void {
    this.#note(savedNameOf(node.getSourceFile().fileName), problem);
  }

  #filesAt(given: string): readonly string[] {
    const name = this.resolve(given);
    if (statOf(name)?.isDirectory()) {
      const files = sourcesBelow(name);
      if (files.length > 0) return files;
      throw new UsageError(`There is no JavaScript or TypeScript in ${printable(given, Infinity)}.`);
    }
    if (SCRIPT_NAME.test(name) || isComponentName(name)) return [compiledNameOf(name)];
    throw new UsageError(
      `${printable(given, Infinity)} is not a JavaScript or TypeScript file, nor a component.`,
    );
  }

  /** The real name of a file or folder that the user gave. */
  resolve(given: string): string {
    const found = [given, given.replaceAll('\\', '/')].map((it) => normalise(this.cwd, it)).find(statOf);
    if (!found) throw new UsageError(`There is no file or folder ${printable(given, Infinity)}.`);
    return statOf(found)?.isDirectory() ? realFolderOf(found) : inRealFolder(found);
  }

  /** The tree of a file, for which no program is opened. */
  syntaxOf(fileName: string): ts.SourceFile | undefined {
    const source = this.#sourceAt(fileName);
    const syntax = source && (openTreeOf(source) ?? syntaxOfText(fileName, source.text));
    if (source && !syntax) this.#note(savedNameOf(fileName), TOO_DEEP);
    return syntax;
  }

  /** Returns undefined if the file's project cannot be opened. */
  ask<Answer>(
    fileName: string,
    question: (model: Model, file: ts.SourceFile) => Answer | undefined,
  ): Answer | undefined {
    const source = this.#sourceAt(fileName);
    if (!source) return undefined;
    lendTrees(undefined, source);
    const analysis = analyse(source, question);
    const notices = newNotices(this.cwd);
    if (notices) {
      this.progress('');
      this.io.stderr.write(notices);
    }
    if (!('problem' in analysis)) return analysis.answer;
    this.#note(analysis.fileName, analysis.problem);
    return undefined;
  }

  /** Where a node starts, or its name if it declares one. */
  relativePlaceOf(node: ts.Node): RelativePlace {
    const file = node.getSourceFile();
    const start = ts.isExpression(node) ? node : ((node as ts.NamedDeclaration).name ?? node);
    const { line, character } = file.getLineAndCharacterOfPosition(start.getStart());
    return { file: this.#shownNameOf(file), line: line + 1, column: character + 1 };
  }

  #shownNameOf({ fileName }: ts.SourceFile): string {
    return remember(this.#shownNames, fileName, () => relativePath(this.cwd, savedNameOf(fileName)));
  }

  readonly #shownNames = new Map<string, string>();

  #sourceAt(fileName: string): Source | undefined {
    const text = readText(savedNameOf(fileName));
    if (text === undefined) this.#note(savedNameOf(fileName), 'the system does not let it be opened');
    return text === undefined ? undefined : { fileName, text, isSnippet: false };
  }

  #note(fileName: string, problem: string): void {
    if (this.isIgnored(fileName)) return;
    // One deep file is no reason to fail a survey of all the others. For a gate, it may hold a new class.
    if (problem === TOO_DEEP && this.request.since === undefined) notifyTooDeep(fileName);
    else this.#unread.set(fileName, { file: relativePath(this.cwd, fileName), problem });
  }
}

export function syntaxOfText(fileName: string, text: string): ts.SourceFile | undefined {
  return parseFile(fileName, text, { languageVersion: ts.ScriptTarget.Latest }, true);
}

/** Tests and what git ignores are left out, unless the folder holds nothing else: then they are what was asked for. */
function sourcesBelow(folder: string): readonly string[] {
  const repository = repositoryOf(inFolder(folder, 'any.ts'));
  const files = listingOf(repository, false).files.filter((it) => isInside(folder, it));
  if (files.length > 0) return files;
  const alone = listingOf({ ...repository, root: folder }, true);
  if (alone.isTooLarge)
    throw new UsageError(`${printable(folder, Infinity)} is too large. Name a part of it.`);
  return alone.files;
}
