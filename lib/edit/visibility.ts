import { VISIBILITY_TAG } from '../conventions.js';
import { commentsAbove } from '../syntax/comments.js';
import type ts from '../typescript.js';
import { jsDoc, lines } from './code.js';

/** New code with the visibility tags, such as `@internal`, that all its neighbours have. */
export function taggedLike(neighbours: readonly ts.Node[], code: string): string {
  const [first = [], ...others] = neighbours.map(visibilityTagsOf);
  const tags = first.filter((tag) => others.every((it) => it.includes(tag)));
  const doc = /^\/\*\*([^]*?)\*\/\n?/.exec(code);
  if (tags.length === 0 || VISIBILITY_TAG.test(doc?.[0] ?? '')) return code;
  const text =
    doc?.[1]
      ?.trim()
      .split('\n')
      .map((line) => line.replace(/^\s*\* ?/, '')) ?? [];
  return lines(jsDoc([...text, ...tags]), code.slice(doc?.[0].length));
}

function visibilityTagsOf(node: ts.Node): string[] {
  const doc = commentsAbove(node).findLast(({ text }) => text.startsWith('/**'));
  return doc?.text.match(new RegExp(VISIBILITY_TAG, 'g')) ?? [];
}
