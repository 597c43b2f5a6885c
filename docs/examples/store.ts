export interface Store {
  read(key: string): string;
  write(key: string, value: string): void;
}

export class MemoryStore implements Store {
  private readonly values = new Map<string, string>();

  read(key: string): string {
    return this.values.get(key) ?? '';
  }

  write(key: string, value: string): void {
    this.values.set(key, value);
  }
}
