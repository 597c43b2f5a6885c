import ts from '../../typescript.js';
import { normalise } from '../paths.js';

/** The `include` and `exclude` of a config, as the compiler reads them, to be asked of one path without a walk of the disk. */
export interface Globs {
  /** The folders below which all matches lie. */
  readonly bases: readonly string[];
  matches(fileName: string): boolean;
  mayMatchIn(folder: string): boolean;
}

export function readGlobs(
  folder: string,
  extensions: readonly string[],
  exclude: readonly string[] = [],
  include: readonly string[] = [],
): Globs {
  const partsOf = (glob: string): string[] =>
    normalise(folder, glob.replaceAll('\\', '/')).replace(/\/$/, '').split('/');
  const included = include
    .map(partsOf)
    .map((it) => (/[.*?]/.test(it.at(-1) ?? '') ? it : [...it, '**', '*']));
  const files = anyOf(included.map((parts) => `${parts.map(includePattern).join('')}$`));
  const folders = anyOf(
    included.map(
      (parts) =>
        `${parts
          .slice(0, -1)
          .map(includePattern)
          .reduceRight((rest, it) => `(?:${it}${rest})?`, '')}$`,
    ),
  );
  const excluded = anyOf(exclude.map((glob) => `${partsOf(glob).map(excludePattern).join('')}(?:/|$)`));
  const scripts = extensions.filter((it) => it !== '.json');
  return {
    bases: included.map(
      (parts) =>
        parts
          .slice(0, -1)
          .join('/')
          .replace(/\/[^/]*[*?].*/, '') || '/',
    ),
    matches: (name) => scripts.some((it) => name.endsWith(it)) && files(name) && !excluded(name),
    mayMatchIn: (name) => folders(name) && !excluded(name),
  };
}

/** Each part of a pattern starts with its slash, so a path is given one too. */
function anyOf(patterns: readonly string[]): (name: string) => boolean {
  const pattern = new RegExp(`^(?:${patterns.join('|')})`, ts.sys.useCaseSensitiveFileNames ? '' : 'i');
  return (name) => patterns.length > 0 && pattern.test(`/${name}`);
}

const NO_DEPENDENCIES = '(?!(?:node_modules|bower_components|jspm_packages)(?:/|$))';

/** A wildcard in `include` passes over dependencies, hidden names and minified files. */
function includePattern(part: string): string {
  if (part === '**') return `(?:/${NO_DEPENDENCIES}[^/.][^/]*)*`;
  if (!/[*?]/.test(part)) return excludePattern(part);
  const unhidden = /^[*?]/.test(part) ? '(?!\\.)' : '';
  const unminified = part.endsWith('.min.js') ? '' : '(?![^/]*\\.min\\.js$)';
  return `/${NO_DEPENDENCIES}${unhidden}${unminified}${excludePattern(part).slice(1)}`;
}

function excludePattern(part: string): string {
  if (part === '**') return '(?:/[^/]+)*';
  return `/${part.replace(/[^\w-]/g, (it) => (it === '*' ? '[^/]*' : it === '?' ? '[^/]' : `\\${it}`))}`;
}
