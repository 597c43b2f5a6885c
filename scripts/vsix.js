// Builds the VS Code extension, as interface-design.vsix or as the file that the argument names.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build } from 'esbuild';

// It is no dev dependency, since its 250 packages and a native addon would burden every install from git.
const VSCE = '@vscode/vsce@3.9.2';

const target = path.resolve(process.argv[2] ?? 'interface-design.vsix');
process.chdir(`${import.meta.dirname}/..`);
const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'interface-design-vsix-'));
process.on('exit', () => fs.rmSync(stage, { recursive: true }));

const { metafile } = await build({
  entryPoints: ['lib/hosts/vscode/extension.ts'],
  outfile: path.join(stage, 'extension.cjs'),
  bundle: true,
  external: ['vscode'],
  platform: 'node',
  format: 'cjs',
  metafile: true,
});
const { version, license } = readJson('package.json');
const manifest = { ...readJson('lib/hosts/vscode/manifest.json'), version, license };
const files = {
  'package.json': JSON.stringify(manifest, undefined, 2),
  'README.md': `# ${manifest.displayName}\n\n${manifest.description}. The manual is \`docs/editors.md\` in that package.\n`,
  'LICENSE.txt': [fs.readFileSync('LICENSE', 'utf8'), ...bundledLicences(metafile)].join('\n\n'),
  '.vscodeignore': '',
};
for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(stage, name), text);

const npx = `npx --yes --prefer-offline --ignore-scripts ${VSCE}`;
execSync(`${npx} package --no-dependencies --allow-missing-repository --out built.vsix`, {
  cwd: stage,
  stdio: ['ignore', 'ignore', 'inherit'],
});
fs.copyFileSync(path.join(stage, 'built.vsix'), target);
console.error(`Wrote ${target}.`);

function readJson(name) {
  return JSON.parse(fs.readFileSync(name, 'utf8'));
}

/** The packages in the bundle ask that their licences go with their code. */
function bundledLicences({ inputs }) {
  const folders = Object.keys(inputs).flatMap((it) => it.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [...new Set(folders)].map((folder) => {
    const { name } = readJson(`${folder}/package.json`);
    const licence = fs.readdirSync(folder).find((it) => /^licen[cs]e/i.test(it));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    return `The extension contains ${name}:\n\n${fs.readFileSync(`${folder}/${licence}`, 'utf8')}`;
  });
}
