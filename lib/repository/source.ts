import path from 'node:path';

/** Code to analyse, under a name that the compiler accepts. Offsets are those of the text that was linted. */
export interface Source {
  readonly fileName: string;
  readonly text: string;
  /** A file of its own, the script of a component, or a block that a processor cut out of another file. */
  readonly placement: 'file' | 'component' | 'snippet';
}

const SCRIPT_FILE = /\.[cm]?[jt]sx?$/;
const SCRIPT_BLOCK = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;

/** Both names are normalised. */
export function sourceOf(fileName: string, physicalName: string, text: string): Source {
  if (fileName !== physicalName) {
    // Beside the document, not inside it, so that relative imports resolve.
    const extension = SCRIPT_FILE.exec(fileName)?.[0] ?? '.ts';
    return { fileName: `${physicalName}.block${extension}`, text, placement: 'snippet' };
  }
  if (SCRIPT_FILE.test(fileName)) return { fileName, text, placement: 'file' };
  if (path.extname(fileName) === '') return { fileName: `${fileName}.ts`, text, placement: 'snippet' };
  return scriptsOf(fileName, text);
}

/** A component with everything but its `<script>` blocks blanked out. */
function scriptsOf(fileName: string, markup: string): Source {
  let text = '';
  let language = 'js';
  for (const { index, 1: tag, 2: script } of markup.matchAll(SCRIPT_BLOCK)) {
    if (tag === undefined || script === undefined) continue;
    language = /\blang=["']?(tsx?|jsx)\b/.exec(tag)?.[1] ?? language;
    text += markup.slice(text.length, index + tag.length).replace(/[^\r\n]/g, ' ') + script;
  }
  return { fileName: `${fileName}.${language}`, text, placement: 'component' };
}
