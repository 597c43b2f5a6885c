import type ts from '../typescript.js';
import { commentsAbove, type Span } from './comments.js';

/**
 * The tag "@throws Not supported by `A` and `B`", or "@throws Supported only by `C`", on a contract's member.
 * A name may have its folder after it in parentheses, and other words may follow the list.
 */
export interface UnsupportedMark {
  /** From the first word to the last name, which may be several lines. */
  readonly words: Span;
  excuses(className: string): boolean;
}

export const REFUSERS = 'Not supported by';
export const SUPPORTERS = 'Supported only by';

const NAME = /(?:[\s*,]|\band\b)+`[^`\s]+`(?:[\s*]+\([\w.-]+\))?/.source;
const MARK = new RegExp(String.raw`(@throws\s+(?:\{.*?\}\s+)?)((?:${REFUSERS}|${SUPPORTERS})(?:${NAME})+)`);

export function unsupportedMarkOf(member: ts.Node): UnsupportedMark | undefined {
  for (const comment of commentsAbove(member)) {
    const match = MARK.exec(comment.text);
    if (!match) continue;
    const [, tag = '', words = ''] = match;
    const pos = comment.pos + match.index + tag.length;
    return {
      words: { pos, end: pos + words.length },
      excuses: (name) => words.includes(`\`${name}\``) === words.startsWith(REFUSERS),
    };
  }
  return undefined;
}

export function withoutUnsupportedMark(comment: string): string {
  return comment.replace(MARK, '');
}
