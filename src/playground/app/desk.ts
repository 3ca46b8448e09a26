/** The file in the editor. Opening another never loses one: each edit is saved, under a name that nothing else has. */
import { Annotation, type EditorState } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { type Example, TOUR } from '../../client/examples';
import type { Position, TextEdited } from '../../client/link';
import type { Change } from '../../client/tracked-span';
import { decode } from '../../language/files/decode';
import type { TraceParams } from '../../server/protocol';
import { type Connection, uriOf } from '../connection/connection';
import { offsetIn, rangeIn } from '../connection/positions';
import type { EditorContext } from '../editor/context';
import { editorState } from '../editor/editor';
import { fileOfKey, type Files, properName } from '../work/files';
import type { PageState, Shown } from './page-state';

/** Storage holds a few times as much in all. */
const MOST_BYTES = 2 ** 20;

const fromAnotherTab = Annotation.define<true>();

export interface DeskListener {
  readonly execute: EditorContext['execute'];
  readonly opened: () => void;
  readonly edited: (event: TextEdited) => void;
  readonly moved: () => void;
}

export class Desk {
  readonly view = new EditorView();
  uri = '';
  /** The last state of each file that was left, so that Undo still works on coming back. */
  private readonly left = new Map<string, EditorState>();

  /** A page that is `embedded` saves nothing, and does not say so. */
  constructor(
    private readonly files: Files,
    private readonly connection: Connection,
    private readonly page: PageState,
    private readonly listener: DeskListener,
    private readonly embedded: boolean,
  ) {
    if (embedded) return;
    addEventListener('storage', ({ key }) => this.changedElsewhere(key === null ? page.shown.name : fileOfKey(key)));
    // A page that Back brings out of the browser's cache has heard nothing meanwhile.
    addEventListener('pageshow', ({ persisted }) => persisted && this.changedElsewhere(page.shown.name));
    addEventListener('beforeunload', (event) => {
      if (files.isAtRisk() || page.shown.origin === 'removed') event.preventDefault();
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** What a command acts on, unless a lens or a link says otherwise. */
  get selection(): TraceParams {
    const { doc, selection } = this.view.state;
    return { uri: this.uri, range: rangeIn(doc, selection.main) };
  }

  moveTo(position: Position): void {
    this.view.dispatch({ selection: { anchor: offsetIn(this.view.state.doc, position) }, scrollIntoView: true });
  }

  /** Opens what this tab had last, or what any had, or else the start of the tour. */
  resume(): void {
    const { files } = this;
    const name = [String(history.state), files.setting('current') ?? '', ...files.names].find(
      (each) => files.read(each) !== undefined,
    );
    if (name !== undefined) this.openOwn(name);
    else if (TOUR[0]) this.openExample(TOUR[0]);
  }

  openOwn(name: string, cursor?: number): void {
    this.show(name, this.files.read(name) ?? '', 'own', cursor);
    this.adopt(name);
  }

  openExample({ label, content }: Example): void {
    this.show(this.files.freeName(label.replace(/^.*\//, '')), content, 'example', 0);
  }

  openLink(name: string, text: string, cursor = 0): void {
    this.show(this.files.freeName(name), text, 'link', cursor);
  }

  create(wanted = 'untitled', text = ''): void {
    const name = this.files.freeName(wanted);
    this.save(name, text);
    this.openOwn(name);
    this.warnIfAtRisk(name);
    this.view.focus();
  }

  async upload(file: File): Promise<void> {
    const content =
      file.size > MOST_BYTES ? { failure: 'it is larger than 1 MB' } : decode(new Uint8Array(await file.arrayBuffer()));
    if ('text' in content) this.create(file.name, content.text);
    else this.page.say(`${file.name} cannot be opened: ${content.failure}.`);
  }

  rename(wanted: string): void {
    const { name: old, origin } = this.page.shown;
    const name = properName(wanted);
    if (name === old) return;
    if (this.files.read(name) !== undefined) return this.page.say(`You have a file called ${name} already.`);
    if (this.save(name, this.text) && origin === 'own') this.forget(old);
    this.left.set(name, this.view.state);
    this.openOwn(name, this.view.state.selection.main.head);
  }

  remove(): void {
    const [{ name }, { text }] = [this.page.shown, this];
    this.forget(name);
    this.resume();
    this.page.say(`Deleted ${name}.`, [{ label: 'Undo', act: () => this.create(name, text) }]);
  }

  private show(name: string, text: string, origin: Shown['origin'], cursor?: number): void {
    const { view, connection, listener, left, page } = this;
    if (page.shown.origin === 'own') left.set(page.shown.name, view.state);
    const earlier = origin === 'own' && left.get(name)?.doc.toString() === text ? left.get(name) : undefined;
    if (origin !== 'link') this.leaveLink();
    const uri = (this.uri = uriOf(name));
    view.setState(
      editorState(earlier ?? text, cursor, { connection, uri, execute: listener.execute }, (update) =>
        this.follow(update),
      ),
    );
    view.dispatch({ effects: EditorView.scrollIntoView(view.state.selection.main.head, { y: 'start', yMargin: 70 }) });
    page.set({ name, origin, names: this.files.names, atRisk: this.files.isAtRisk(name), notice: undefined });
    listener.opened();
  }

  private follow({ docChanged, selectionSet, changes, transactions }: ViewUpdate): void {
    if (selectionSet) this.listener.moved();
    if (!docChanged) return;
    const made: Change[] = [];
    changes.iterChanges((from, to, _from, _to, inserted) =>
      made.push({ rangeOffset: from, rangeLength: to - from, text: inserted.toString() }),
    );
    if (!this.embedded && !transactions.some((each) => each.annotation(fromAnotherTab))) this.saveEdit();
    // Listeners change the editor too, which they may not do during its update.
    queueMicrotask(() => this.listener.edited({ uri: this.uri, changes: made.reverse() }));
  }

  private saveEdit(): void {
    const { name: shown, origin } = this.page.shown;
    // Another tab may have taken the name since this one chose it.
    const name = origin === 'own' ? shown : this.files.freeName(shown);
    this.save(name, this.text);
    if (origin !== 'own') this.adopt(name);
    this.warnIfAtRisk(name);
  }

  /** The text in the editor is this file from now on, also after a reload. */
  private adopt(name: string): void {
    if (!this.embedded) history.replaceState(name, '', location.pathname + location.search);
    this.files.remember('current', name);
    this.page.set({ name, origin: 'own', names: this.files.names });
  }

  private save(name: string, text: string): boolean {
    const saved = this.files.write(name, text);
    this.connection.tellChanged(name);
    return saved;
  }

  private warnIfAtRisk(name: string): void {
    const atRisk = this.files.isAtRisk(name);
    if (atRisk !== this.page.shown.atRisk) this.page.set({ atRisk });
    if (atRisk) this.page.say('This browser is not saving your work: its storage is full or turned off. Use Download.');
  }

  private forget(name: string): void {
    this.files.remove(name);
    this.connection.tellChanged(name);
  }

  /** So that a reload shows the work, and not the link again. */
  private leaveLink(): void {
    if (!this.embedded && location.hash) history.replaceState(history.state, '', location.pathname + location.search);
  }

  private changedElsewhere(name: string | undefined): void {
    if (name === undefined) return;
    this.connection.tellChanged(name);
    this.page.set({ names: this.files.names });
    const [text, { shown }] = [this.files.read(name), this.page];
    if (shown.origin !== 'own' || shown.name !== name || text === this.text) return;
    if (text === undefined) {
      this.page.set({ origin: 'removed' });
      return this.page.say(`Another tab has deleted or renamed ${name}.`, [
        { label: 'Keep this copy', act: () => this.saveEdit() },
      ]);
    }
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, annotations: fromAnotherTab.of(true) });
  }
}
