import path from 'node:path';
import ts from '../typescript.js';
import { Compiler } from './compiler.js';
import { type Config, locate } from './config.js';
import { TooDeep, unbindableFileOf } from './depth.js';
import { foldersFrom } from './disk.js';
import type { Source } from './source.js';

export interface Project {
  readonly program: ts.Program;
  /** The folder of the config, or without one that of the package. */
  readonly root: string;
  /** Missing when the program is only one file and its imports, which shows no family whole. */
  readonly config: Config | undefined;
}

/** A config or a source file that keeps a project from being opened. */
export interface Unreadable {
  readonly fileName: string;
  readonly problem: string;
}

/** A run over a monorepo lets go of the projects it has left; two serve sources and tests in turn. */
const PROJECTS_KEPT = 2;
const compilers = new Map<string, Compiler>();

/** Opens the project of a file, with the given text in place of the file's. */
export function openProject(source: Source): Project | Unreadable {
  try {
    const project = buildProject(source);
    const unbindable = 'program' in project ? unbindableFileOf(project.program) : undefined;
    if (unbindable) throw new TooDeep(unbindable.fileName);
    return project;
  } catch (error) {
    if (error instanceof TooDeep) return { fileName: error.fileName, problem: error.message };
    throw error;
  }
}

function buildProject({ fileName, text, placement }: Source): Project | Unreadable {
  const { owner, nearest } = locate(fileName);
  if (nearest?.problem) return { fileName: nearest.fileName, problem: nearest.problem };
  const overlay = new Map([[fileName, text]]);
  const config = owner ?? nearest;
  const root = config ? path.dirname(config.fileName) : packageRoot(fileName);
  if (config && placement !== 'snippet') {
    // A file that the config does not list is still part of the project if the project imports it.
    const extraRoots = placement === 'component' ? [fileName] : [];
    const program = compilerFor(config.fileName).build(config, overlay, extraRoots);
    if (program.getSourceFile(fileName)) return { program, root, config };
  }
  const program = compilerFor(`${root} alone`).build(config, overlay, [fileName], true);
  return { program, root, config: undefined };
}

/** The tree of a file, if a project that is already open has it with this very text. */
export function openTreeOf({ fileName, text }: Source): ts.SourceFile | undefined {
  return [...compilers.values()]
    .map((compiler) => compiler.treeOf(fileName))
    .find((file) => file?.text === text);
}

function compilerFor(key: string): Compiler {
  const compiler = compilers.get(key) ?? new Compiler();
  compilers.delete(key);
  compilers.set(key, compiler);
  for (const old of [...compilers.keys()].slice(0, -PROJECTS_KEPT)) compilers.delete(old);
  return compiler;
}

export function packageRoot(fileName: string): string {
  const folder = path.dirname(fileName);
  return foldersFrom(folder).find((it) => ts.sys.fileExists(path.join(it, 'package.json'))) ?? folder;
}
