// Packs the plugin once, before any test runs: packing builds, and the tests read what is built.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export default function pack(project) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'interface-design-pack-'));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { stdio: 'inherit' });
  project.provide('tarball', path.join(folder, fs.readdirSync(folder)[0]));
  return () => fs.rmSync(folder, { recursive: true });
}
