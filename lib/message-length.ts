import { printable } from './words.js';

export const LONGEST_MESSAGE = 300;
const SHORTEST_NAME = 8;

type Fields = Readonly<Record<string, string | number>>;

/** The fields of a message, with its longest quoted names cut until the whole fits. */
export function fitted(template: string, fields: Fields): Fields {
  const fits = (it: Fields): boolean => filled(template, it).length <= LONGEST_MESSAGE;
  if (fits(fields)) return fields;
  let longest = 80;
  while (longest > SHORTEST_NAME && !fits(cutTo(fields, longest))) longest -= 2;
  return cutTo(fields, longest);
}

/** A message with its fields put in. */
export function filled(template: string, fields: Fields): string {
  return template.replace(/\{\{(\w+)\}\}/g, (_, key: string) => String(fields[key] ?? ''));
}

function cutTo(fields: Fields, longest: number): Fields {
  const partsOf = (value: string | number): string[] => String(value).split('`');
  const isName = (_: string, index: number): boolean => index % 2 === 1;
  const names = Object.values(fields).flatMap((it) => partsOf(it).filter(isName));
  const cut = (value: string | number): string =>
    partsOf(value)
      .map((part, index) => (isName(part, index) ? shortened(part, names, longest) : part))
      .join('`');
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, cut(value)]));
}

/** Names that start alike lose that start, so that they can still be told apart. */
function shortened(name: string, names: readonly string[], longest: number): string {
  const short = printable(name, longest);
  const twins = names.filter((it) => it !== name && printable(it, longest) === short);
  if (twins.length === 0) return short;
  const characters = Array.from(name);
  const differsAt = (twin: string): number =>
    Array.from(twin).findIndex((it, index) => it !== characters[index]);
  const start = Math.min(Math.max(...twins.map(differsAt)), characters.length - longest);
  return `…${printable(characters.slice(Math.max(start, 0)).join(''), longest)}`;
}
