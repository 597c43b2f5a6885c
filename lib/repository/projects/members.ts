import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import type { parseDocument } from 'yaml';
import { fieldsOf, parseJson, readManifest, stringsIn } from '../package-json.js';
import { inFolder, relativePath } from '../paths.js';

const require = createRequire(import.meta.url);

/** Tells which packages the workspace in a folder lists. `read` gives the text of a file, if there is one. */
export function membersOf(
  workspace: string,
  read: (fileName: string) => string | undefined,
): (folder: string) => boolean {
  const textOf = (name: string): string | undefined => read(inFolder(workspace, name));
  const patterns = [
    ...readManifest(textOf('package.json')).workspaces,
    ...pnpmPatterns(textOf('pnpm-workspace.yaml')),
    ...stringsIn(fieldsOf(parseJson(textOf('lerna.json') ?? '{}')).packages),
  ]
    .map((pattern) => pattern.replace(/[\\/]+/g, '/').replace(/\/$/, ''))
    .filter((pattern) => !/^!?$/.test(pattern));
  if (patterns.length === 0) return () => false;
  const matches = (require('picomatch') as typeof picomatch)(
    patterns.filter((it) => !it.startsWith('!')),
    { ignore: patterns.filter((it) => it.startsWith('!')).map((it) => it.slice(1)) },
  );
  return (folder) => folder !== workspace && matches(relativePath(workspace, folder));
}

function pnpmPatterns(text: string | undefined): string[] {
  if (text === undefined) return [];
  const yaml = require('yaml') as { parseDocument: typeof parseDocument };
  const items = fieldsOf(yaml.parseDocument(text).get('packages')).items;
  return stringsIn(Array.isArray(items) && items.map((item) => fieldsOf(item).value));
}
