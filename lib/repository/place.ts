import type ts from '../typescript.js';
import { savedNameOf } from './components/component-names.js';
import { savedTextOf } from './components/component.js';

/** A position in a file, as a user is shown it. Lines and columns count from 1. */
export interface Place {
  readonly fileName: string;
  readonly line: number;
  readonly column: number;
  /** The line of code. */
  readonly text: string;
}

/** A place as JSON output has it, with the file relative to the working folder. */
export interface RelativePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export function placeOf(node: ts.Node): Place {
  return placeAt(node.getSourceFile(), node.getStart());
}

export function placeAt(file: ts.SourceFile, position: number): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(position);
  const text = savedTextOf(file)
    .slice(position - character, file.getLineEndOfPosition(position))
    .trim();
  return { fileName: savedNameOf(file.fileName), line: line + 1, column: character + 1, text };
}

/** For a file that the compiler has not read. */
export function placeInText(fileName: string, text = '', position = 0): Place {
  const above = text.slice(0, position).split('\n');
  const start = above.at(-1) ?? '';
  const rest = /.*/.exec(text.slice(position))?.[0] ?? '';
  return { fileName, line: above.length, column: start.length + 1, text: (start + rest).trim() };
}
