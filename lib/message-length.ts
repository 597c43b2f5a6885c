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
  const cut = (text: string): string =>
    text.replace(/`([^`]*)`/g, (_, name: string) => `\`${printable(name, longest)}\``);
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, cut(String(value))]));
}
