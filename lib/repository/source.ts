import path from 'node:path';
import { compiledNameOf, COMPONENT_SUFFIX, isComponentName } from './components/component-names.js';
import { inRealFolder } from './disk.js';

/** Code to analyse, under a name that the compiler accepts. */
export interface Source {
  readonly fileName: string;
  readonly text: string;
  /** Whether it is no file of its own, as a block that a processor cut out of a document is not. */
  readonly isSnippet: boolean;
}

export const SCRIPT_NAME = /\.[cm]?[jt]sx?$/;

/** Both names are normalised. */
export function sourceOf(fileName: string, physicalName: string, text: string): Source {
  const real = inRealFolder(physicalName);
  if (fileName !== physicalName) {
    // Beside the document, not inside it, so that relative imports resolve.
    return { fileName: `${real}.block${SCRIPT_NAME.exec(fileName)?.[0] ?? '.ts'}`, text, isSnippet: true };
  }
  if (SCRIPT_NAME.test(real) || isComponentName(real))
    return { fileName: compiledNameOf(real), text, isSnippet: false };
  // A file of any other sort, such as HTML, may have scripts too.
  return {
    fileName: path.extname(real) === '' ? `${real}.ts` : real + COMPONENT_SUFFIX,
    text,
    isSnippet: true,
  };
}
