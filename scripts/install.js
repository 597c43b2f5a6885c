// Installs the locked dependencies, unless they are there already.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';

process.chdir(`${import.meta.dirname}/..`);
const RECEIPT = 'node_modules/.lockfile-hash';
const hash = createHash('sha256').update(fs.readFileSync('package-lock.json')).digest('hex');

if (!fs.existsSync(RECEIPT) || fs.readFileSync(RECEIPT, 'utf8') !== hash) {
  console.error('Installing the dependencies…');
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
  fs.writeFileSync(RECEIPT, hash);
}
