import { printable } from '../../words.js';

/** HTML that we wrote. Any other value that is put into `markup` is text. */
export class Markup {
  constructor(readonly html: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** A template whose values are escaped, for use between tags or inside double quotes. Its own line breaks are dropped. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(
    parts.map((part, index) => part.replace(/\n\s*/g, '') + rendered(values[index])).join(''),
  );
}

function rendered(content: Content): string {
  if (content instanceof Markup) return content.html;
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'object') return content.map(rendered).join('');
  return visible(String(content)).replace(/[&<>"']/g, (it) => `&#${it.charCodeAt(0)};`);
}

/** Spells out the characters that would hide or reorder the text around them. */
export function visible(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cf}]/gu, (it) => printable(it));
}

/** A sentence whose names are in backticks. */
export function sentence(text: string): Markup {
  return markup`${text.split('`').map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part))}`;
}
