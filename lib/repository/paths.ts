import path from 'node:path';
import type ts from '../typescript.js';

// Paths are absolute and have forward slashes on every system, as the compiler spells them. Nothing here asks the disk.

export function normalise(...parts: string[]): string {
  return withSlashes(path.resolve(...parts));
}

export function relativePath(folder: string, fileName: string): string {
  return withSlashes(path.relative(folder, fileName));
}

export function withSlashes(name: string): string {
  return path.sep === '/' ? name : name.replaceAll(path.sep, '/');
}

export function folderOf(name: string): string {
  return path.dirname(name);
}

export function inFolder(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** A folder and those above it, nearest first. */
export function foldersFrom(folder: string): string[] {
  const parent = folderOf(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

export function isInside(folder: string, name: string): boolean {
  return name.startsWith(inFolder(folder, ''));
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** `./name` or `../name`, from one file to another. */
export function relativeSpecifier(from: string, to: string): string {
  // With a slash in front, a drive letter is just a folder.
  const relative = path.posix.relative(path.posix.dirname(`/${from}`), `/${to}`);
  return isRelative(relative) ? relative : `./${relative}`;
}

/** The name that `paths` or `baseUrl` give a file. Their targets may be written as Windows writes them. */
export function aliasOf(
  fileName: string,
  base: string,
  paths: ts.MapLike<string[]>,
  hasBaseUrl: boolean,
): string | undefined {
  const patterns = Object.entries({ ...(hasBaseUrl && { '*': ['*'] }), ...paths });
  const aliases = patterns.flatMap(([pattern, [target = ''] = []]) => {
    const whole = path.win32.isAbsolute(target) ? target : `${base}/${target}`;
    const prefix = path.win32.normalize(whole).replaceAll('\\', '/').slice(0, -1);
    const matches = pattern.endsWith('*') && target.endsWith('*') && fileName.startsWith(prefix);
    return matches ? pattern.slice(0, -1) + fileName.slice(prefix.length) : [];
  });
  // A named alias before a bare path from `baseUrl`, and of several the most specific.
  return aliases.slice(hasBaseUrl && aliases.length > 1 ? 1 : 0).sort((a, b) => a.length - b.length)[0];
}
