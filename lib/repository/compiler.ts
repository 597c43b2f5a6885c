import path from 'node:path';
import ts from '../typescript.js';
import type { Config } from './config.js';
import { isBound, TooDeep, unlessTooDeep } from './depth.js';
import { isCurrent, setStamp, stampOf } from './disk.js';
import { resolverFor } from './resolution.js';
import { oncePerRound } from './rounds.js';

/** Texts that stand in for what is on disk, by file name. */
export type Overlay = ReadonlyMap<string, string>;

const NO_CONFIG: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  types: [],
};

/** The language's own declarations are most of a small program, and the same in every project. */
const libraries = new Map<string, ts.SourceFile>();

/** Builds the programs of one project, parsing again only what has changed. */
export class Compiler {
  readonly #files = new Map<string, ts.SourceFile>();
  #last:
    | { program: ts.Program; config: Config | undefined; roots: readonly string[]; overlay: Overlay }
    | undefined;

  /** Knows each folder's `package.json`, which the compiler asks about for every file at every keystroke. */
  #packages: ts.ModuleResolutionCache | undefined;

  readonly #forgetChangedFiles = oncePerRound(() => {
    const changed = [...this.#files.values()].filter((file) => !isCurrent(file));
    for (const { fileName } of changed) this.#files.delete(fileName);
    return changed;
  });

  /** `extraRoots` join the config's files, or replace them when `alone` is set. */
  build(
    config: Config | undefined,
    overlay: Overlay,
    extraRoots: readonly string[] = [],
    alone = false,
  ): ts.Program {
    const roots = [...(alone ? [] : (config?.files ?? [])), ...extraRoots];
    const changed = this.#forgetChangedFiles().splice(0);
    if (this.#last?.config !== config || changed.some(({ fileName }) => !ts.sys.fileExists(fileName))) {
      if (JSON.stringify(this.#last?.config?.options) !== JSON.stringify(config?.options))
        this.#files.clear();
      this.#last = undefined;
    }
    const last = this.#last;
    if (last && changed.length === 0 && sameItems(last.roots, roots) && this.#holds(last, overlay)) {
      return last.program;
    }
    if (!last || changed.length > 0) this.#packages = undefined;
    const options = { ...(config?.options ?? NO_CONFIG), ...(alone && { allowJs: true, composite: false }) };
    const program = ts.createProgram({
      rootNames: roots,
      options,
      projectReferences: config?.references,
      host: this.#host(options, config, overlay),
      oldProgram: last?.program,
    });
    this.#last = { program, config, roots, overlay };
    return program;
  }

  /** Nothing until a checker has bound the file: only that gives its nodes their parents. */
  treeOf(fileName: string): ts.SourceFile | undefined {
    const file = this.#last?.program.getSourceFile(fileName);
    return file && isBound(file) ? file : undefined;
  }

  /** Whether a program has the overlay's texts, and no unsaved text of any other file. */
  #holds(last: { program: ts.Program; overlay: Overlay }, overlay: Overlay): boolean {
    return [...last.overlay.keys(), ...overlay.keys()].every((fileName) => {
      const file = last.program.getSourceFile(fileName);
      const text = overlay.get(fileName);
      return !file || (text === undefined ? file === this.#files.get(fileName) : file.text === text);
    });
  }

  #host(options: ts.CompilerOptions, config: Config | undefined, overlay: Overlay): ts.CompilerHost {
    const disk = ts.createCompilerHost(options);
    const libraryFolder = path.dirname(disk.getDefaultLibFileName(options));
    const resolutions = ts.createModuleResolutionCache(
      disk.getCurrentDirectory(),
      (name) => disk.getCanonicalFileName(name),
      options,
    );
    const packages = (this.#packages ??= resolutions);
    const host: ts.CompilerHost &
      Pick<ts.WatchCompilerHost<ts.BuilderProgram>, 'useSourceOfProjectReferenceRedirect'> = {
      ...disk,
      ...resolverFor(resolutions, config?.files ?? new Set(), overlay),
      getModuleResolutionCache: () => packages,
      // Read referenced projects from their sources, as an editor does: they need not be built.
      useSourceOfProjectReferenceRedirect: () => Boolean(config?.references.length),
      getSourceFile: (fileName, format) => {
        const parse = (text: string): ts.SourceFile => {
          const file = unlessTooDeep(() => ts.createSourceFile(fileName, text, withoutProse(format)));
          if (!file) throw new TooDeep(fileName);
          return file;
        };
        const isLibrary = path.dirname(fileName) === libraryFolder;
        const store = isLibrary ? libraries : this.#files;
        let saved = store.get(fileName);
        const unsaved = overlay.get(fileName);
        if (saved && (unsaved ?? saved.text) === saved.text) return saved;
        const stamp =
          config?.files.has(fileName) || ts.sys.fileExists(fileName) ? stampOf(fileName) : undefined;
        const text = ts.sys.readFile(fileName);
        if (unsaved !== undefined && unsaved !== text) return parse(unsaved);
        if (text === undefined) return undefined;
        store.set(fileName, (saved = parse(text)));
        setStamp(saved, stamp);
        return saved;
      },
    };
    return host;
  }
}

/** Skips the JSDoc that says nothing about types. The mode exists from TypeScript 5.3. */
function withoutProse(format: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.CreateSourceFileOptions {
  const modes = ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined;
  const options = typeof format === 'object' ? format : { languageVersion: format };
  return { ...options, jsDocParsingMode: modes?.ParseForTypeInfo };
}

function sameItems(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
