import { createRequire } from 'node:module';
import path from 'node:path';
import type { Span } from '../../syntax/comments.js';
import { capitalised } from '../../words.js';
import { fieldsOf } from '../package-json.js';
import { nodesIn, type Outline, type TreeNode } from './outline.js';

/** Asks the parser that the project has installed. Returns undefined if there is none, or if it cannot read the component. */
export function outlineByParser(savedName: string, text: string): Outline | undefined {
  const framework = FRAMEWORKS[path.extname(savedName)];
  const tree = framework && parseWith(framework, savedName, text);
  return tree && framework.outline(tree, text);
}

interface Framework {
  /** The parser's module, after any packages that lead to it. */
  readonly route: readonly string[];
  readonly options: object;
  outline(tree: TreeNode, text: string): Outline | undefined;
}

const FRAMEWORKS: Readonly<Record<string, Framework>> = {
  '.vue': { route: ['vue/compiler-sfc'], options: { sourceMap: false }, outline: outlineOfVue },
  '.svelte': { route: ['svelte/compiler'], options: { modern: true }, outline: outlineOfSvelte },
  '.astro': { route: ['astro/package.json', '@astrojs/compiler/sync'], options: {}, outline: outlineOfAstro },
};

function parseWith({ route, options }: Framework, savedName: string, text: string): TreeNode | undefined {
  const parserName = route.reduce(
    (from, name) => withoutFailure(() => createRequire(from).resolve(name)) ?? from,
    savedName,
  );
  if (parserName === savedName) return undefined;
  return withoutFailure(() => {
    const parser = createRequire(savedName)(parserName) as { parse(text: string, options: object): TreeNode };
    return parser.parse(text, options);
  });
}

/** Only the project's packages run in here: they may be missing or too old, and they throw on half-typed markup. */
function withoutFailure<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

const VUE = { element: 1, expression: 4, attribute: 6, directive: 7 };

function outlineOfVue({ descriptor, errors }: TreeNode, text: string): Outline | undefined {
  const { script, scriptSetup, template, styles } = fieldsOf(descriptor);
  const { ast, lang } = fieldsOf(template);
  if (!Array.isArray(errors) || errors.length > 0 || (template && (!ast || lang))) return undefined;
  const spanOfNode = ({ loc }: TreeNode): Span => {
    const offsetOf = (point: unknown): number => Number(fieldsOf(point).offset);
    return { pos: offsetOf(fieldsOf(loc).start), end: offsetOf(fieldsOf(loc).end) };
  };
  const codeOf = (node: TreeNode): Outline['markup'][number] => {
    const { pos, end } = spanOfNode(node);
    return { pos, text: text.slice(pos, end) };
  };
  const camel = (name: unknown): string =>
    String(name).replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const markup = nodesIn(ast, ({ type }) => type === VUE.expression).flatMap((node) => {
    const { type, tag, tagType, name, exp, arg, value, isStatic } = node;
    if (type === VUE.expression) return isStatic ? [] : codeOf(node);
    if (type === VUE.element)
      return tagType === 1 ? { pos: spanOfNode(node).pos + 1, text: capitalised(camel(tag)) } : [];
    if (type === VUE.attribute) return name === 'ref' && value ? codeOf(fieldsOf(value)) : [];
    if (type !== VUE.directive) return [];
    // `:size` is short for `:size="size"`, and `v-focus` uses `vFocus`.
    const { pos, text: written } = codeOf(name === 'bind' && arg && !exp ? fieldsOf(arg) : node);
    return name === 'bind'
      ? exp
        ? []
        : { pos, text: camel(written) }
      : { pos, text: camel(/^v-[\w-]+/.exec(written)?.[0] ?? '') };
  });
  const bound = (Array.isArray(styles) ? styles : [])
    .map((it) => codeOf(fieldsOf(it)))
    .filter((it) => it.text.includes('v-bind('));
  const scripts = [script, scriptSetup].filter(Boolean).map(fieldsOf);
  const language = scripts.map((it) => it.lang).find((it) => typeof it === 'string') ?? 'js';
  return { scripts: scripts.map(spanOfNode), language, markup: [...markup, ...bound] };
}

function outlineOfSvelte({ module, instance, fragment, html }: TreeNode, text: string): Outline {
  const spanOfNode = ({ start, end }: TreeNode): Span => ({ pos: Number(start), end: Number(end) });
  const isCode = ({ type }: TreeNode): boolean => /^(Identifier|MemberExpression)$/.test(String(type));
  const markup = nodesIn(fragment ?? html, isCode).flatMap((node) => {
    const { pos, end } = spanOfNode(node);
    if (isCode(node)) return { pos, text: text.slice(pos, end).replace(/^\$/, ' ') };
    const namesCode =
      /Component$|^(Use|Transition|Animate|Style)Directive$|^(Action|Transition|Animation)$/.test(
        String(node.type),
      );
    return namesCode ? { pos: text.indexOf(String(node.name), pos), text: String(node.name) } : [];
  });
  const scripts = [module, instance].filter(Boolean).map(fieldsOf);
  const isTyped = scripts.some((it) =>
    /\blang=["']?ts/.test(text.slice(spanOfNode(it).pos, spanOfNode(fieldsOf(it.content)).pos)),
  );
  return {
    scripts: scripts.map(({ content }) => spanOfNode(fieldsOf(content))),
    language: isTyped ? 'ts' : 'js',
    markup,
  };
}

/** Astro's positions count bytes and are not always right, so each piece is looked up by its text. */
function outlineOfAstro({ ast }: TreeNode, text: string): Outline {
  let from = 0;
  const quoted = (piece: unknown): Outline['markup'] => {
    const pos = typeof piece === 'string' && piece !== '' ? text.indexOf(piece, from) : -1;
    if (pos >= 0) from = pos + String(piece).length;
    return pos < 0 ? [] : [{ pos, text: String(piece) }];
  };
  const nodes = nodesIn(ast, () => false);
  const childrenOf = (isParent: (node: TreeNode) => boolean): Set<unknown> =>
    new Set(nodes.filter(isParent).flatMap(({ children }) => children));
  const code = childrenOf(({ type }) => type === 'expression');
  const client = childrenOf(({ type, name }) => type === 'element' && name === 'script');
  const spansOf = (pieces: Outline['markup']): Span[] =>
    pieces.map(({ pos, text: script }) => ({ pos, end: pos + script.length }));
  const scripts = spansOf(quoted(nodes.find(({ type }) => type === 'frontmatter')?.value));
  const clientScripts: Span[] = [];
  const markup = nodes.flatMap((node) => {
    const { type, kind, name, value } = node;
    if (client.has(node)) clientScripts.push(...spansOf(quoted(value)));
    if (type === 'component' || kind === 'spread' || kind === 'shorthand') return quoted(name);
    return (type === 'attribute' && kind !== 'quoted') || (type === 'text' && code.has(node))
      ? quoted(value)
      : [];
  });
  return { scripts, clientScripts, language: 'ts', markup };
}
