import { cached } from '../../cache.js';
import ts from '../../typescript.js';
import { savedNameOf } from '../components/component-names.js';
import { parseComponent } from '../components/component.js';
import { unlessTooDeep } from '../depth.js';
import { isDeclarationName } from '../projects/projects.js';

export type Format = ts.CreateSourceFileOptions;

/** Returns undefined if the text is nested too deeply to parse. Binding gives the nodes their parents, unless they are asked for here. */
export function parseFile(
  fileName: string,
  text: string,
  format: Format,
  withParents: boolean,
): ts.SourceFile | undefined {
  // Skips the JSDoc that says nothing about types. The mode exists from TypeScript 5.3.
  const modes = ts.JSDocParsingMode as typeof ts.JSDocParsingMode | undefined;
  const options = { ...format, jsDocParsingMode: modes?.ParseForTypeInfo };
  const parse = savedNameOf(fileName) === fileName ? ts.createSourceFile : parseComponent;
  return unlessTooDeep(() => parse(fileName, text, options, withParents));
}

const OUR_TREES: unknown = Object.getPrototypeOf(ts.createSourceFile('', '', ts.ScriptTarget.Latest));

/** Whether a parser's tree comes from the TypeScript that we run on. Another one numbers its kinds of node otherwise. */
export function isOurTree(node: unknown): node is ts.SourceFile {
  return typeof node === 'object' && node !== null && Object.getPrototypeOf(node) === OUR_TREES;
}

/** The options that parsing and binding depend on. Only programs that agree on them can share a tree. */
const SHAPES_A_TREE = [
  'target',
  'module',
  'moduleDetection',
  'jsx',
  'jsxImportSource',
  'importHelpers',
  'strict',
  'alwaysStrict',
  'allowUnreachableCode',
  'allowUnusedLabels',
  'noFallthroughCasesInSwitch',
];

const keyOfOptions = cached((options: ts.CompilerOptions) =>
  JSON.stringify(SHAPES_A_TREE.map((key) => options[key])),
);

/** Equal for two trees that can stand for each other. */
export function treeKey(
  fileName: string,
  { impliedNodeFormat }: Pick<Format, 'impliedNodeFormat'>,
  options: ts.CompilerOptions,
): string {
  return `${fileName}\0${impliedNodeFormat ?? ''}\0${isDeclarationName(fileName) ? '' : keyOfOptions(options)}`;
}
