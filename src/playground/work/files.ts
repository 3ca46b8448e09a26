/** The visitor's own files, kept in the browser's storage, with a key for each so that two tabs can work on two. */
const FILE = 'lmu.file:';
const SETTING = 'lmu.setting:';

type Setting = 'current' | 'theme' | 'notation';

/** The part of `Storage` that is used. */
export type Store = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;

export class Files {
  /** What the store refused, or all if there is none. It lasts as long as the page. */
  private readonly unsaved = new Map<string, string>();

  constructor(private readonly store: Store | undefined) {}

  get names(): string[] {
    const { store } = this;
    const stored = Array.from({ length: store?.length ?? 0 }, (_, index) => store?.key(index) ?? '');
    const keys = new Set([...stored, ...this.unsaved.keys()]);
    return [...keys].flatMap((key) => fileOfKey(key) ?? []).sort();
  }

  /** Whether a reload would lose this file, or with no name, any. */
  isAtRisk(name?: string): boolean {
    return name === undefined ? [...this.unsaved.keys()].some(fileOfKey) : this.unsaved.has(FILE + name);
  }

  read(name: string): string | undefined {
    return this.get(FILE + name);
  }

  /** Says whether it will survive a reload. */
  write(name: string, text: string): boolean {
    return this.set(FILE + name, text);
  }

  remove(name: string): void {
    this.unsaved.delete(FILE + name);
    this.store?.removeItem(FILE + name);
  }

  /** This name, or with a number if a file has it. */
  freeName(wanted: string): string {
    const stem = properName(wanted).replace(/\.lmu$/, '');
    let name = `${stem}.lmu`;
    for (let number = 2; this.read(name) !== undefined; number++) name = `${stem}-${String(number)}.lmu`;
    return name;
  }

  setting(name: Setting): string | undefined {
    return this.get(SETTING + name);
  }

  remember(name: Setting, value: string): void {
    this.set(SETTING + name, value);
  }

  private get(key: string): string | undefined {
    return this.unsaved.get(key) ?? this.store?.getItem(key) ?? undefined;
  }

  private set(key: string, value: string): boolean {
    this.unsaved.set(key, value);
    try {
      this.store?.setItem(key, value);
      return this.store !== undefined && this.unsaved.delete(key);
    } catch {
      return false;
    }
  }
}

export function fileOfKey(key: string | null): string | undefined {
  return key?.startsWith(FILE) ? key.slice(FILE.length) : undefined;
}

/** A name that any system can save, and that an `import` can spell. */
export function properName(wanted: string): string {
  const plain = wanted.replace(/(\.lmu|\.txt)+$/i, '').replace(/[\p{C}\\/:*?"<>|]/gu, '-');
  return `${[...plain.replace(/^[.\s]+/, '')].slice(0, 60).join('').trim() || 'untitled'}.lmu`;
}

/** A browser may refuse storage, as in a private window or a frame. */
export function browserStore(): Store | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}
