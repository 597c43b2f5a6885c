import { remember } from '../cache.js';
import { reachable, unique } from '../collections.js';
import { wordPositions } from '../syntax/occurrences.js';
import { isAugmentation } from '../syntax/scopes.js';
import ts from '../typescript.js';
import { savedNameOf } from './components/component-names.js';
import { Reading, readText } from './disk.js';
import { listingOf } from './listing.js';
import { type Config, filesListedBy } from './projects/config.js';
import { inferredProjectOf } from './projects/inferred-project.js';
import { configFor, configsListing } from './projects/projects.js';
import { isInstalled, isTest, type Repository } from './repository.js';
import { resolveImport } from './resolution.js';
import { eachRound } from './rounds.js';

/** A file as the index has read it. */
interface Entry {
  readonly reading: Reading<string | undefined>;
  readonly specifiers: readonly string[];
  /** An editor asks about the same words at every keystroke. */
  readonly mentions: Map<string, boolean>;
}

/** Errs towards too many: a match in a comment or a string only makes us look at one more file. */
const SPECIFIER =
  /\b(?:(?:from|import)\s*['"]|(?:import|require)\s*\((?:\s|\/\*.*?\*\/)*['"`])([^'"`\n]+)['"`]/g;

/**
 * What the text of a repository's files tells without parsing them: which import which, and which mention a word.
 * It reads only the files that a question leads to.
 */
export class TextIndex {
  readonly #importers = new Map<string, string[]>();
  readonly #explored = new Set<string>();
  readonly #dependents = new Map<string, ReadonlySet<string>>();

  constructor(
    readonly repository: Repository,
    private readonly entries = new Map<string, Entry>(),
  ) {}

  /** This index, or a new one if a file that it has read has changed. */
  current(): TextIndex {
    const unchanged = new Map([...this.entries].filter(([, { reading }]) => reading.holds()));
    return unchanged.size === this.entries.size ? this : new TextIndex(this.repository, unchanged);
  }

  textOf(fileName: string): string {
    return this.#entryOf(fileName).reading.value ?? '';
  }

  mentions(fileName: string, word: string): boolean {
    const { reading, mentions } = this.#entryOf(fileName);
    return remember(mentions, word, () => wordPositions(reading.value ?? '', word).length > 0);
  }

  /** Follows the imports of these files, so that `dependentsOf` knows of them. */
  explore(fileNames: readonly string[]): void {
    const { repository } = this;
    const queue = fileNames
      .filter((it) => !this.#explored.has(it))
      .map((from) => ({ from, config: configFor(repository, from) }));
    if (queue.length > 0) this.#dependents.clear();
    for (const { from, config } of queue) {
      if (this.#explored.has(from)) continue;
      this.#explored.add(from);
      for (const specifier of this.#entryOf(from).specifiers) {
        const target = this.targetOf(specifier, from, config);
        if (target === undefined) continue;
        remember(this.#importers, this.#unitOf(target), (): string[] => []).push(from);
        if (!isInstalled(repository, target))
          queue.push({ from: target, config: configFor(repository, target) ?? config });
      }
    }
  }

  /** The file that an import leads to. The text does not tell which of the two ways of resolving applies. */
  targetOf(specifier: string, from: string, fallback: Config | undefined): string | undefined {
    const resolve = (mode: ts.ResolutionMode): string | undefined =>
      resolveImport(this.repository, { specifier, from, mode }, fallback)?.resolvedFileName;
    return resolve(ts.ModuleKind.CommonJS) ?? resolve(ts.ModuleKind.ESNext);
  }

  /** The explored files that import a file, at any remove. For a dependency, any file of its package will do. */
  dependentsOf(fileName: string): ReadonlySet<string> {
    return remember(this.#dependents, this.#unitOf(fileName), (unit) =>
      reachable(this.#importers.get(unit) ?? [], (it) => this.#importers.get(it) ?? []),
    );
  }

  #unitOf(fileName: string): string {
    const installed = isInstalled(this.repository, fileName)
      ? /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(fileName)
      : null;
    return installed?.[0] ?? fileName;
  }

  #entryOf(fileName: string): Entry {
    return remember(this.entries, fileName, () => {
      const reading = new Reading(savedNameOf(fileName), readText);
      return {
        reading,
        mentions: new Map(),
        specifiers: unique([...(reading.value ?? '').matchAll(SPECIFIER)].flatMap(([, it]) => it ?? [])),
      };
    });
  }
}

const indexes = new WeakMap<Repository, TextIndex>();

export const textIndexOf = eachRound((repository: Repository): TextIndex => {
  const index = indexes.get(repository)?.current() ?? new TextIndex(repository);
  indexes.set(repository, index);
  return index;
});

/** The files of the repository that import a file at any remove. Of a script, all in its projects can see the globals. */
export function usersOf(index: TextIndex, file: ts.SourceFile, withTests: boolean): string[] {
  const { repository } = index;
  const { fileName } = file;
  index.explore(listingOf(repository, withTests).files);
  const isGlobal =
    (!ts.isExternalModule(file) && !/\b(module|exports)\b/.test(file.text)) ||
    file.statements.some(isAugmentation);
  const projects = isGlobal ? configsListing(repository, fileName) : [];
  const inferred = isGlobal && projects.length === 0 ? inferredProjectOf(repository, fileName) : undefined;
  const neighbours = (inferred ? [inferred] : projects).flatMap((it) => [...filesListedBy(repository, it)]);
  return unique([...index.dependentsOf(fileName), ...neighbours]).filter(
    (it) => withTests || !isTest(repository, it),
  );
}
