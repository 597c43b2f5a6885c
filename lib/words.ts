import ts from './typescript.js';

const LONGEST_NAME = 80;
const LONGEST_LIST = 3;

/** Text from the user's code, made safe to print: one line, no control characters, no backticks. */
export function printable(text: string, longest = LONGEST_NAME): string {
  const escaped = text.replace(
    /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}`]/gu,
    (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`,
  );
  const characters = Array.from(escaped);
  return characters.length > longest ? `${characters.slice(0, longest).join('')}…` : escaped;
}

export function code(text: string): string {
  return `\`${printable(text.replace(/[ \t]*\r?\n\s*/g, ' '))}\``;
}

/** "`a`, `b` and `c`", cut short with "and 4 more". */
export function codeList(names: readonly string[], longest = LONGEST_LIST): string {
  return list(names.map(code), longest);
}

interface Named {
  readonly name: string;
  readonly node?: { getSourceFile(): { readonly fileName: string } };
}

/** Namesakes are told apart by the first part of their paths that differs: "`Float` (mysql) and `Float` (sqlite)". */
export function namesOf(things: readonly Named[], longest = LONGEST_LIST): string {
  const pathOf = ({ node }: Named): string[] => node?.getSourceFile().fileName.split('/') ?? [];
  const labelOf = (thing: Named): string => {
    const others = things.filter((it) => it !== thing && it.name === thing.name).map(pathOf);
    const part = pathOf(thing).find((it, depth) => others.some((other) => other[depth] !== it));
    return part === undefined ? code(thing.name) : `${code(thing.name)} (${printable(part, 30)})`;
  };
  return list(
    things.map((it, index) => (index <= longest ? labelOf(it) : '')),
    longest,
  );
}

export function list(items: readonly string[], longest = LONGEST_LIST): string {
  const shown =
    items.length > longest + 1 ? [...items.slice(0, longest), `${items.length - longest} more`] : items;
  return [shown.slice(0, -1).join(', '), shown.at(-1)].filter(Boolean).join(' and ');
}

/** The verb as it agrees with a list: "falls" for one item, "fall" for more. */
export function agree(items: readonly unknown[], verb: string): string {
  return items.length === 1 ? `${verb}s` : verb;
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** The words of an identifier in any case style. */
export function wordsOf(name: string): string[] {
  return name.match(/\p{Lu}+\d*(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}\d]+/gu) ?? [];
}

/** Whether a name is among the patterns of an option, where `*` stands for any text. */
export function matchesAny(name: string, patterns: readonly string[]): boolean {
  return patterns.some((pattern) => {
    const parts = pattern.split('*').map((part) => part.replace(/[$()+.?[\\\]^{|}]/g, '\\$&'));
    return new RegExp(`^${parts.join('.*')}$`).test(name);
  });
}

/** A parameter that is a pattern has no name, and goes by its position. */
export function parameterName(parameter: ts.ParameterDeclaration): string {
  const position = parameter.parent.parameters.indexOf(parameter) + 1;
  return ts.isIdentifier(parameter.name) ? code(parameter.name.text) : `argument ${position}`;
}

/** A class or an object as the subject of a sentence that stands in it. */
export function subjectFor(name: string): string {
  if (!name.endsWith('{…}')) return code(name);
  return name.startsWith('class') ? 'This class' : 'This object';
}
