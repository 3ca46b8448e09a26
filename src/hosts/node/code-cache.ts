/**
 * Loads a bundle together with V8's compiled code for it, which saves compiling it at every start. The build makes that
 * code for its own Node. Any other, such as VS Code's, makes its own at its first run, if the folder can be written.
 */
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { threadId } from 'node:worker_threads';

export type Bundle = 'commands' | 'server' | 'jobs';

/** V8 compiles a function when it is first called. By this time, those that a start needs have been. */
const WARM_MILLISECONDS = 3000;

/** The build starts each bundle with a digest of it, since V8 would take the code of any text of the same length. */
const STAMP_BYTES = 48;

export class CachedBundle {
  private readonly script: Script;
  private readonly stamp: Buffer;
  private readonly cache: string;
  private saved: boolean;

  constructor(name: Bundle) {
    const filename = join(__dirname, `${name}.js`);
    const text = readFileSync(filename);
    this.stamp = Buffer.from(text.subarray(0, STAMP_BYTES));
    this.cache = join(__dirname, 'cache', `${name}-${process.arch}-${process.versions.v8}.bin`);
    const cachedData = this.readCache();
    this.script = new Script(text.toString(), { filename, cachedData });
    this.saved = cachedData !== undefined && !this.script.cachedDataRejected;
  }

  run(): void {
    if (!this.saved) {
      setTimeout(() => this.save(), WARM_MILLISECONDS).unref();
      process.once('exit', () => this.save());
    }
    (this.script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
  }

  /** Another process may be reading the file, so it is never half written. */
  save(): void {
    if (this.saved) return;
    this.saved = true;
    const draft = `${this.cache}.${process.pid}.${threadId}.tmp`;
    attempt(() => {
      mkdirSync(dirname(this.cache), { recursive: true });
      // Where the folder is read-only, this fails before any work is done.
      writeFileSync(draft, this.stamp);
      writeFileSync(draft, this.script.createCachedData(), { flag: 'a', flush: true });
      renameSync(draft, this.cache);
    });
    attempt(() => rmSync(draft, { force: true }));
  }

  private readCache(): Buffer | undefined {
    const found = attempt(() => readFileSync(this.cache));
    return found?.subarray(0, STAMP_BYTES).equals(this.stamp) ? found.subarray(STAMP_BYTES) : undefined;
  }
}

/** Without the cache a start is only slower, so no failure is worth a message. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
