import { CancellationTokenSource, commands, ProgressLocation, window, type CancellationToken } from 'vscode';

/** A job that ends sooner than this shows no progress, which would only flash. */
const PROGRESS_DELAY_MS = 300;

/** The requests that the user is waiting for: each shows progress and can be stopped. */
export class Jobs {
  private readonly running = new Set<CancellationTokenSource>();

  /** Gives nothing if the work was stopped or failed; a failure is shown to the user. */
  async run<Result>(title: string, work: (token: CancellationToken) => Promise<Result>): Promise<Result | undefined> {
    const source = new CancellationTokenSource();
    const result = work(source.token);
    const timer = setTimeout(() => showProgress(title, result, source), PROGRESS_DELAY_MS);
    this.running.add(source);
    this.publishState();
    try {
      return await result;
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (!source.token.isCancellationRequested) void window.showErrorMessage(withoutLinks(reason));
      return undefined;
    } finally {
      clearTimeout(timer);
      this.running.delete(source);
      this.publishState();
      source.dispose();
    }
  }

  cancelAll(): void {
    for (const source of this.running) source.cancel();
  }

  private publishState(): void {
    void commands.executeCommand('setContext', 'lmu.running', this.running.size > 0);
  }
}

function showProgress(title: string, work: Promise<unknown>, source: CancellationTokenSource): void {
  const options = { title: withoutLinks(title), location: ProgressLocation.Notification, cancellable: true };
  void window.withProgress(options, (_progress, token) => {
    token.onCancellationRequested(() => source.cancel());
    return work.catch(() => undefined);
  });
}

/** A notification would turn `[x](command:…)` in a file's name or text into a live link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}
