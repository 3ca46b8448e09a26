import type { Disk, FileContent } from '../../language';

interface Read {
  readonly content: FileContent;
  stamp: string | undefined;
}

/** Remembers what the disk said, and notices when that stops being true. Editors watch at most their own folders. */
export class DiskFiles {
  private readonly contents = new Map<string, Read>();
  private readonly reals = new Map<string, string>();

  constructor(private readonly disk: Disk) {}

  /** The same until `takeOutdated` gives the file, so that a second reading hides no change from the first reader. */
  read(uri: string): FileContent {
    const read = this.contents.get(uri) ?? { stamp: this.disk.stamp(uri), content: this.disk.read(uri) };
    this.contents.set(uri, read);
    return read.content;
  }

  real(uri: string): string {
    const real = this.reals.get(uri) ?? this.disk.real(uri);
    this.reals.set(uri, real);
    return real;
  }

  /** Forgets and gives the uris that changed, and all that are not `watched`, which would cost too much to check. */
  takeOutdated(watched: ReadonlySet<string>): string[] {
    const outdated = new Set([
      ...[...this.reals].filter(([uri, real]) => !watched.has(uri) || this.disk.real(uri) !== real).map(([uri]) => uri),
      ...[...this.contents].filter(([uri, read]) => !watched.has(uri) || !this.holds(uri, read)).map(([uri]) => uri),
    ]);
    for (const uri of outdated) {
      this.contents.delete(uri);
      this.reals.delete(uri);
    }
    return [...outdated];
  }

  private holds(uri: string, read: Read): boolean {
    const stamp = this.disk.stamp(uri);
    if (stamp !== undefined && stamp === read.stamp) return true;
    read.stamp = stamp;
    const [old, now] = [read.content, this.disk.read(uri)];
    return 'text' in old ? 'text' in now && now.text === old.text : 'failure' in now && now.failure === old.failure;
  }
}
