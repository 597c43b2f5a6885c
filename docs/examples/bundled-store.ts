import type { Store } from './store.js';

export class BundledStore implements Store {
  read(key: string): string {
    return `bundled ${key}`;
  }

  write(): void {
    throw new Error('read-only');
  }
}
