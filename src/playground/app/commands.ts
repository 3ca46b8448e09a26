/** The commands that take the server some time, or that change the text. */
import type { Location, LocationLink } from 'vscode-languageserver';
import type { StepperSession } from '../../client/stepper-session';
import { TRACE_FORMATS } from '../../client/trace-formats';
import type {
  ConvertResult,
  ExportParams,
  Notation,
  RunParams,
  TraceParams,
  WriteOutParams,
} from '../../server/protocol';
import { type Connection, nameOf } from '../connection/connection';
import { changesIn } from '../connection/positions';
import { askAbout } from '../editor/context';
import { download } from '../work/download';
import type { Desk } from './desk';
import type { PageState } from './page-state';

const KEPT_OUTPUT_CHARACTERS = 200_000;

export class Commands {
  private readonly running = new Set<AbortController>();

  constructor(
    private readonly connection: Connection,
    private readonly page: PageState,
    private readonly desk: Desk,
  ) {
    connection.on('lmu/runOutput', ({ text }) => this.print(text));
  }

  async run(params: RunParams): Promise<void> {
    this.page.set({ tab: 'output', output: this.running.size > 0 ? this.page.shown.output : '' });
    await this.job(async (signal) => {
      await this.connection.request('lmu/run', params, signal).finally(() => signal.aborted && this.print('Stopped.'));
    });
  }

  stop(): void {
    for (const job of this.running) job.abort();
  }

  async writeOut(params: WriteOutParams): Promise<void> {
    const result = await this.job((signal) => this.connection.request('lmu/writeOut', params, signal));
    if (result && this.apply(result, params.uri, 'Not written out') && 'note' in result && result.note)
      this.page.say(result.note);
  }

  async convert(notation: Notation): Promise<void> {
    const { uri } = this.desk;
    const result = await this.job((signal) => this.connection.request('lmu/convert', { uri, notation }, signal));
    if (result) this.apply(result, uri, 'Not converted');
  }

  offerExport({ target, look, choices }: StepperSession): void {
    const formats = TRACE_FORMATS.map(({ label, format }) => ({
      label,
      act: () => void this.export({ ...target, format, notation: look.notation, choices }),
    }));
    this.page.say('Download this trace as', formats);
  }

  async export(params: ExportParams): Promise<void> {
    const report = await this.job((signal) => this.connection.request('lmu/export', params, signal));
    const extension = TRACE_FORMATS.find(({ format }) => format === params.format)?.extension ?? 'txt';
    if (report) download(`trace.${extension}`, report.text);
  }

  /** Gives `open` the statement to trace, once the visitor has chosen among those that reach the term at the cursor. */
  async traceToHere(current: TraceParams | undefined, open: (target: TraceParams) => void): Promise<void> {
    const found = await this.job((signal) =>
      this.connection.request('lmu/watch', { ...this.desk.selection, current }, signal),
    );
    if (!found) return;
    if ('problem' in found) return this.page.say(`Nothing to trace to: ${found.problem}.`);
    const level = current?.level === 'core' ? 'core' : 'source';
    const choices = found.statements.map(({ heading, uri, range }) => ({
      label: heading,
      act: () => open({ uri, range, level, watch: found.subterm }),
    }));
    if (choices.length === 1) choices[0]?.act();
    else this.page.say('Trace which statement?', choices);
  }

  async goToDefinition(): Promise<void> {
    const { desk } = this;
    const position = desk.selection.range.start;
    const [found] =
      (await askAbout<(Location | LocationLink)[]>(desk.view, 'textDocument/definition', { position })) ?? [];
    if (!found) return this.page.say('There is no definition to go to here.');
    const { uri, range } = 'uri' in found ? found : { uri: found.targetUri, range: found.targetSelectionRange };
    const name = nameOf(uri);
    if (name === undefined) {
      const text = (await this.connection.request('lmu/libraryText', { uri })) ?? '';
      return this.page.set({ tab: 'library', library: { name: uri.replace(/^.*\//, ''), text, range } });
    }
    if (uri !== desk.uri) desk.openOwn(name);
    desk.moveTo(range.start);
    desk.view.focus();
  }

  private apply(result: ConvertResult, uri: string, failure: string): boolean {
    const { view } = this.desk;
    if ('refusal' in result) this.page.say(`${failure}: ${result.refusal}`);
    else if (!this.connection.isCurrent(uri, result.version)) this.page.say(`${failure}: the file changed meanwhile`);
    else return (view.dispatch({ changes: changesIn(view.state.doc, result.edits) }), true);
    return false;
  }

  private print(text: string): void {
    const output = this.page.shown.output + (text.endsWith('\n') ? text : `${text}\n`);
    const cut = output.length > KEPT_OUTPUT_CHARACTERS;
    this.page.set({ output: cut ? `…${output.slice(-KEPT_OUTPUT_CHARACTERS)}` : output });
  }

  /** Work that Stop ends. It gives nothing if it was stopped or failed, and a failure is shown. */
  private async job<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result | undefined> {
    const job = new AbortController();
    this.page.set({ running: this.running.add(job).size });
    try {
      const result = await work(job.signal);
      return job.signal.aborted ? undefined : result;
    } catch (error) {
      if (!job.signal.aborted) this.page.say((error as { message: string }).message);
      return undefined;
    } finally {
      this.running.delete(job);
      this.page.set({ running: this.running.size });
    }
  }
}
