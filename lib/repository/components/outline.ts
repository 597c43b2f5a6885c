import type { Span } from '../../syntax/comments.js';

/** Where the code of a component stands. */
export interface Outline {
  readonly scripts: readonly Span[];
  /** Scripts that are modules of their own, as Astro sends them to the browser. They are read, but not edited. */
  readonly clientScripts?: readonly Span[];
  /** The `lang` of the scripts. */
  readonly language: string;
  /** The pieces of the markup that are code or name a component, as the scripts would spell them. */
  readonly markup: readonly { readonly pos: number; readonly text: string }[];
}

const SCRIPT_BLOCK = /<!--[^]*?-->|(<script(?:\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>)([^]*?)<\/script\s*>/g;
const FRONTMATTER = /^(\s*---)([^]*?\n)---/;

/** For want of the framework's parser. Any word outside the scripts may then be a name. */
export function outlineByPattern(text: string): Outline {
  const [, fence, frontmatter] = FRONTMATTER.exec(text) ?? [];
  const blocks = [...text.matchAll(SCRIPT_BLOCK)].flatMap(({ index, 1: tag, 2: script = '' }) =>
    tag === undefined ? [] : { tag, pos: index + tag.length, end: index + tag.length + script.length },
  );
  const languages = blocks.flatMap(({ tag }) => /\blang=["']?(\w+)/.exec(tag)?.[1] ?? []);
  const head = fence && frontmatter ? [{ pos: fence.length, end: fence.length + frontmatter.length }] : [];
  const rest = blocks.filter(({ pos }) => pos > (head[0]?.end ?? 0));
  const all = [...head, ...rest];
  const markup = [0, ...all.map(({ end }) => end)].map((pos, index) => ({
    pos,
    text: text.slice(pos, all[index]?.pos),
  }));
  return fence
    ? { scripts: head, clientScripts: rest, language: 'ts', markup }
    : { scripts: rest, language: languages[0] ?? 'js', markup };
}

/** A node of some framework's tree. */
export type TreeNode = Readonly<Record<string, unknown>>;

/** The objects of a tree in order. `isLeaf` keeps the walk out of a node. */
export function nodesIn(tree: unknown, isLeaf: (node: TreeNode) => boolean): TreeNode[] {
  const found = new Set<TreeNode>();
  const stack = [tree];
  while (stack.length > 0) {
    const node = stack.pop();
    if (typeof node !== 'object' || node === null || found.has(node as TreeNode)) continue;
    found.add(node as TreeNode);
    if (!isLeaf(node as TreeNode)) for (const child of Object.values(node).toReversed()) stack.push(child);
  }
  return [...found];
}
