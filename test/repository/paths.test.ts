import { expect, it, vi } from 'vitest';
import {
  aliasOf,
  folderOf,
  foldersFrom,
  inFolder,
  isInside,
  normalise,
  relativePath,
  relativeSpecifier,
} from '../../lib/repository/paths.js';

vi.mock('node:path', async (original) => ({ default: (await original()).win32 }));

it('spells Windows paths as the compiler does', () => {
  expect(normalise('C:\\post', 'src\\..\\lib\\a.ts')).toBe('C:/post/lib/a.ts');
  expect(relativePath('C:/post/src', 'C:/post/lib/a.ts')).toBe('../lib/a.ts');
  expect(foldersFrom(folderOf('C:/post/src/a.ts'))).toEqual(['C:/post/src', 'C:/post', 'C:/']);
  expect(foldersFrom('//server/share/post')).toEqual(['//server/share/post', '//server/share/']);
  expect(inFolder('C:/', 'post')).toBe('C:/post');
  expect([isInside('C:/post', 'C:/post/a.ts'), isInside('C:/post', 'C:/poster/a.ts')]).toEqual([true, false]);
});

it.each([
  ['C:/post/src/a.ts', 'C:/post/src/b.ts', './b.ts'],
  ['C:/post/src/a.ts', 'C:/post/lib/b.ts', '../lib/b.ts'],
  ['C:/post/a.ts', 'C:/post/.gen/b.ts', './.gen/b.ts'],
  ['//server/share/a.ts', '//server/share/lib/b.ts', './lib/b.ts'],
])('from %s, names %s as %s', (from, to, specifier) => {
  expect(relativeSpecifier(from, to)).toBe(specifier);
});

it.each([
  ['C:/post', { '@/*': ['.\\src\\*'] }, false, '@/model/a.ts'],
  ['C:/post', { '@/*': ['C:\\post\\src\\*'] }, false, '@/model/a.ts'],
  ['C:/post', { '@/*': ['./src/*'], '#m/*': ['src/model/*'] }, true, '#m/a.ts'],
  ['C:/post', {}, true, 'src/model/a.ts'],
  ['C:/post', { '@/*': ['D:\\post\\src\\*'] }, false, undefined],
  ['//server/share', { '@/*': ['.\\src\\*'] }, false, '@/model/a.ts'],
])('under %s, reads the paths %j', (base, paths, hasBaseUrl, alias) => {
  expect(aliasOf(`${base}/src/model/a.ts`, base, paths, hasBaseUrl)).toBe(alias);
});
