import { unique } from '../../collections.js';
import { statOf } from '../../repository/disk.js';
import { folderOf, isInside, relativePath } from '../../repository/paths.js';
import { repositoryRootOf } from '../../repository/root.js';
import { code, codeList } from '../../words.js';
import type { Survey } from '../report/format.js';
import type { Reader } from '../report/reader.js';
import type { ReportRequest } from '../report/request.js';

/** A survey as a page shows it to people on other machines. */
export interface Frame {
  readonly root: string;
  /** The folder that its paths start from. */
  readonly home: string;
  readonly survey: Survey;
  /** What it covers, and where its commands run. */
  readonly scope: string;
}

export function framed(
  survey: Survey,
  reader: Reader,
  { paths, preset, ignorePatterns }: ReportRequest,
): Frame {
  const { cwd } = reader;
  const names = paths.map((it) => reader.resolve(it));
  const [first = cwd] = names;
  const root = repositoryRootOf(statOf(first)?.isDirectory() ? first : folderOf(first));
  const home = isInside(root, `${cwd}/`) ? cwd : root;
  const prefixes = [`${root}/`, ...(home === cwd ? [] : [`${relativePath(cwd, root)}/`])];
  const withoutFolders = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? prefixes.reduce((text, it) => text.replaceAll(it, ''), value) : value;
  const covered = names.map((it) => relativePath(root, it)).filter(Boolean);
  const left = ignorePatterns.length > 0 ? `, without ${codeList(ignorePatterns, Infinity)}` : '';
  const presets = codeList(unique(['defects', preset]));
  const place = home === root ? 'at the top of the repository' : `in ${code(relativePath(root, home))}`;
  return {
    root,
    home,
    survey: JSON.parse(JSON.stringify(survey, withoutFolders)) as Survey,
    scope: `It covers ${covered.length === names.length ? codeList(covered, Infinity) : 'the whole repository'}${left}, under ${presets}. Tests and what a disable comment turns off are left out. Run its commands ${place}.`,
  };
}
