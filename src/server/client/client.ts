import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  Emitter,
  type InitializeParams,
  MarkupKind,
} from 'vscode-languageserver';
import type { EditorDisk } from './editor-disk';
import { FolderHints } from './folder-hints';
import { formatFor } from './negotiation';
import type { InitializationOptions, Notifications, Settings } from '../protocol';
import { readSettings } from './settings';

const SECTION = 'lmu';

/** The editor at the other end: what it can do, and its settings. */
export class Client {
  /** Whether it is our own extension. */
  readonly ours: boolean;
  readonly capabilities: ClientCapabilities;
  /** Of hovers and tooltips. */
  readonly hoverFormat: MarkupKind;
  settings: Settings;
  /** The client's configuration overrides these one by one. */
  private readonly initial: Settings;
  private pushed: unknown;
  private readonly folderHints: FolderHints;
  private readonly settingsChanged = new Emitter<void>();
  readonly onSettingsChanged = this.settingsChanged.event;

  constructor(
    private readonly connection: Connection,
    params: InitializeParams,
    private readonly disk: EditorDisk,
    private readonly roots: () => readonly string[],
  ) {
    const options: InitializationOptions = params.initializationOptions ?? {};
    this.ours = options.lmuClient === true;
    this.capabilities = params.capabilities ?? {};
    this.hoverFormat = formatFor(this.capabilities.textDocument?.hover?.contentFormat, MarkupKind.Markdown);
    this.settings = this.initial = readSettings(options.settings);
    this.folderHints = new FolderHints(connection);
    connection.onDidChangeConfiguration(({ settings }) => {
      this.pushed = settings?.[SECTION];
      this.background(this.configure().then(() => this.followFolders()));
    });
  }

  /** Call once the client is ready for requests. */
  followSettings(): void {
    this.followFolders();
    if (this.ours) return;
    if (this.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      this.background(this.connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }));
    }
    this.background(this.configure());
  }

  /** Call when the workspace folders change. */
  followFolders(): void {
    if (!this.capabilities.workspace?.configuration) return;
    const pulled = this.folderHints.pull(this.roots(), SECTION, this.settings);
    this.background(pulled.then((changed) => changed && this.settingsChanged.fire()));
  }

  /** Whether the steps of a derivation in this document may be given away. */
  hintsAt(uri: string): boolean {
    return this.folderHints.at(uri) ?? this.settings.derivations.hints;
  }

  notify<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    this.background(this.connection.sendNotification(method, params));
  }

  /** For work that nobody waits for. */
  background(work: Promise<unknown>): void {
    work.catch((error) => this.logFault(error));
  }

  /**
   * Wraps a request's handler. A fault of ours goes to the log, and the user gets `fallback` in place of an error.
   * A handler that looked for files before the editor had sent them runs again once it has.
   */
  guarded<Arguments extends unknown[], Result>(
    fallback: Result,
    handler: (...args: Arguments) => Result | Promise<Result>,
  ): (...args: Arguments) => Promise<Result> {
    return async (...args) => {
      try {
        for (;;) {
          const { misses } = this.disk;
          const working = handler(...args);
          if (this.disk.misses === misses) return await working;
          await Promise.allSettled([working, this.disk.settled()]);
        }
      } catch (error) {
        this.logFault(error);
        return fallback;
      }
    };
  }

  logFault(error: unknown): void {
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
  }

  private async configure(): Promise<void> {
    const pulls = !this.pushed && this.capabilities.workspace?.configuration;
    const pulled: unknown = pulls && (await this.connection.workspace.getConfiguration(SECTION));
    // What was pushed while the reply was on its way is the newer.
    const section = this.pushed || pulled;
    if (!section) return;
    const settings = readSettings(section, this.initial);
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    this.settings = settings;
    this.settingsChanged.fire();
  }
}
