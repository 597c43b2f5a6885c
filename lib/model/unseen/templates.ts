import { cachedWithin } from '../../cache.js';
import { listingOf } from '../../repository/listing.js';
import { type Place, placeInText } from '../../repository/place.js';
import { wordPositions } from '../../syntax/occurrences.js';
import { findAll } from '../../syntax/walk.js';
import ts from '../../typescript.js';
import { OTHER_SCRIPT } from '../../conventions.js';
import type { Model } from '../model.js';
import { gathered } from '../view/gathered.js';

const CODE_IN_MARKUP = new RegExp(
  [
    // Expressions and statements between delimiters.
    /\{\{[^]*?\}\}|\{%[^]*?%\}|<%[^]*?%>|[$#]\{.*?\}/,
    // Attributes that bind, such as `(click)`, `[value]`, `*ngIf`, `v-if`, `value.bind` and `onclick`.
    /(?<=\s)(?:[[(*@:]|on|ng-|[vx]-|data-(?:bind|ng-)|\w+\.)\S{0,60}?=(?:"[^"]*"|'[^']*')/,
    // Angular's blocks, and scripts.
    /@(?:if|else if|for|switch|case|let|defer)\b.*|<script\b[^]*?<\/script/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** Where a name first stands in the pieces of code in some markup. */
function positionInMarkup(text: string, name: string): number | undefined {
  for (const { index, 0: piece } of text.matchAll(CODE_IN_MARKUP)) {
    // Outside a script or a block, what stands before the `=` names the attribute.
    const position = wordPositions(piece, name).find((it) => !/^[\]).\w-]*=["']/.test(piece.slice(it)));
    if (position !== undefined) return index + position;
  }
  return undefined;
}

/** The first use of a member's name in each file that holds code which the compiler does not read. */
export const usesInTemplates = cachedWithin(
  ({ repository, index, hasProject }: Model, key: string): Place[] =>
    (hasProject ? listingOf(repository, false).templates : [])
      .filter((fileName) => index.mentions(fileName, key))
      .flatMap((fileName) => {
        const text = index.textOf(fileName);
        const position = OTHER_SCRIPT.test(fileName)
          ? wordPositions(text, key).find((it) => /[.@]/.test(text.charAt(it - 1)))
          : positionInMarkup(text, key);
        return position === undefined ? [] : placeInText(fileName, text, position);
      }),
);

/** The strings that are templates, such as the one in Angular's `@Component`, and use a name. */
export const usesInInlineTemplates = gathered((file, key) => {
  const isText = (node: ts.Node): node is ts.LiteralLikeNode =>
    ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
  const usesIt = ({ text }: ts.LiteralLikeNode): boolean =>
    text.includes(key) && positionInMarkup(text, key) !== undefined;
  return file.text.includes(key) ? findAll(file, isText).filter(usesIt) : [];
});

export function isInTemplate(model: Model, key: string): boolean {
  return usesInTemplates(model, key).length > 0 || usesInInlineTemplates(model, key).length > 0;
}
