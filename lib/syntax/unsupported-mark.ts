import type ts from '../typescript.js';
import { commentsAbove, type Span } from './comments.js';

/**
 * The tag "@throws Not supported by `A` and `B`" on a contract's member. A name may have its folder after it in
 * parentheses, and other words may follow the list.
 */
export interface UnsupportedMark {
  /** From `Not` to the last name, which may be several lines. */
  readonly words: Span;
  readonly names: readonly string[];
}

export const UNSUPPORTED = 'Not supported by';

const MARK = new RegExp(
  String.raw`(@throws\s+(?:\{.*?\}\s+)?)(${UNSUPPORTED}(?:(?:[\s*,]|\band\b)+\x60[^\x60\s]+\x60(?:[\s*]+\([\w.-]+\))?)+)`,
);

export function unsupportedMarkOf(member: ts.Node): UnsupportedMark | undefined {
  for (const comment of commentsAbove(member)) {
    const match = MARK.exec(comment.text);
    if (!match) continue;
    const [, tag = '', words = ''] = match;
    const pos = comment.pos + match.index + tag.length;
    return {
      words: { pos, end: pos + words.length },
      names: words.split('`').filter((_, index) => index % 2 === 1),
    };
  }
  return undefined;
}

export function withoutUnsupportedMark(comment: string): string {
  return comment.replace(MARK, '');
}
