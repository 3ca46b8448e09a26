import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { type Example, EXAMPLES, TOUR } from '../../client/examples';
import { CLIENT_COMMANDS, WRITE_OUT_COMMAND } from '../../server/protocol';
import type { Shown } from '../app/page-state';
import type { Playground } from '../app/playground';
import { GO_TO_DEFINITION } from '../editor/editor';
import { download } from '../work/download';
import { Item, Menu } from './menu';

export interface ViewProps {
  readonly app: Playground;
  readonly shown: Shown;
}

const ORIGINS = {
  own: 'saved in this browser',
  example: 'an example; edit to keep a copy',
  link: 'from a link; edit to keep a copy',
  removed: 'not saved',
};

const TOOLS = [
  ['Run the statement', CLIENT_COMMANDS.run, 'Shift+Enter'],
  ['Trace the statement', CLIENT_COMMANDS.trace, 'Alt+Enter'],
  ['Trace to here', 'lmu.traceToHere'],
  ['Write out the steps', WRITE_OUT_COMMAND],
  ['Export steps as LaTeX', 'lmu.exportLatex'],
  ['Go to definition', GO_TO_DEFINITION, 'F12'],
  ['Format', 'lmu.format', 'Shift+Alt+F'],
  ['Convert file to ASCII', 'lmu.convertToAscii'],
  ['Convert file to Unicode', 'lmu.convertToUnicode'],
] as const;

export function Header({ app, shown }: ViewProps): JSX.Element {
  const other = shown.theme === 'dark' ? 'light' : 'dark';
  const notation = shown.notation === 'ascii' ? 'unicode' : 'ascii';
  return (
    <header class="bar">
      <h1>lmu</h1>
      <FileMenu app={app} shown={shown} />
      <ExampleMenu app={app} />
      <Menu label="Tools">
        {TOOLS.map(([label, command, hint]) => (
          <Item label={label} hint={hint} act={() => app.execute(command)} />
        ))}
        <hr />
        <Item
          label={`Show answers in ${notation === 'ascii' ? 'ASCII' : 'Unicode'}`}
          act={() => app.chooseNotation(notation)}
        />
        <Item label={`Use the ${other} theme`} act={() => app.chooseTheme(other)} />
      </Menu>
      <p class="name">
        <b>{shown.name}</b>{' '}
        <span class="quiet">{shown.name && (shown.atRisk ? 'not saved' : ORIGINS[shown.origin])}</span>
      </p>
      <RunButton app={app} shown={shown} />
      <button class="primary" onClick={() => void app.share()}>
        Share
      </button>
    </header>
  );
}

/** In lecture notes there is one program, and a way out to the whole playground. */
export function EmbeddedHeader({ app, shown }: ViewProps): JSX.Element {
  const popOut = async (): Promise<void> => {
    const fragment = await app.link();
    // The page around the frame may forbid a new window, and then the reader gets the link.
    if (fragment && !open(`${location.pathname}#${fragment}`)) await app.share();
  };
  return (
    <header class="bar">
      <h1>lmu</h1>
      <span class="gap" />
      <RunButton app={app} shown={shown} />
      <button onClick={() => void app.open()}>Reset</button>
      <button onClick={() => void popOut()}>Open in playground</button>
    </header>
  );
}

function RunButton({ app, shown }: ViewProps): JSX.Element {
  const running = shown.running > 0;
  return (
    <button onClick={() => (running ? app.commands.stop() : app.execute(CLIENT_COMMANDS.runAll))}>
      {running ? 'Stop' : 'Run all'}
    </button>
  );
}

function FileMenu({ app: { desk }, shown }: ViewProps): JSX.Element {
  const picker = useRef<HTMLInputElement>(null);
  const upload = async (input: HTMLInputElement): Promise<void> => {
    for (const file of Array.from(input.files ?? [])) await desk.upload(file);
    input.value = '';
  };
  const rename = (): void => {
    const name = prompt('The name of this file', shown.name);
    if (name) desk.rename(name);
  };
  return (
    <Menu label="File">
      <Item label="New" act={() => desk.create()} />
      <Item label="Open…" act={() => picker.current?.click()} />
      <Item label="Download" act={() => download(shown.name, desk.text)} />
      <Item label="Rename…" act={rename} />
      {shown.origin === 'own' && <Item label="Delete" act={() => desk.remove()} />}
      {shown.names.length > 0 && <h2>Your files</h2>}
      {shown.names.map((name) => (
        <Item label={name} current={shown.origin === 'own' && name === shown.name} act={() => desk.openOwn(name)} />
      ))}
      <input ref={picker} type="file" multiple hidden onChange={({ currentTarget }) => void upload(currentTarget)} />
    </Menu>
  );
}

const GROUPS: readonly (readonly [string, readonly Example[]])[] = [
  ['The tour', TOUR],
  ['Courses and topics', EXAMPLES.filter((example) => !example.label.includes('/') && !TOUR.includes(example))],
  ['The calculi', EXAMPLES.filter(({ label }) => label.startsWith('calculi/'))],
  ['From the papers', EXAMPLES.filter(({ label }) => label.startsWith('papers/'))],
];

function ExampleMenu({ app: { desk } }: Pick<ViewProps, 'app'>): JSX.Element {
  return (
    <Menu label="Examples">
      {GROUPS.map(([title, examples]) => (
        <div class="examples">
          <h2>{title}</h2>
          {examples.map((example) => (
            <Item
              label={example.label.replace(/^.*\//, '')}
              hint={example.description}
              act={() => desk.openExample(example)}
            />
          ))}
        </div>
      ))}
    </Menu>
  );
}
