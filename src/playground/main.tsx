import { type JSX, render } from 'preact';
import type { Notice } from './app/page-state';
import { Playground } from './app/playground';
import { EmbeddedHeader, Header, type ViewProps } from './views/header';
import { ShareDialog } from './views/share-dialog';
import { Holder, Side } from './views/side';
import '../webview/shared/theme.css';
import './styles/page.css';
import './styles/editor.css';

function Page({ app, shown }: ViewProps): JSX.Element {
  const { notice, sharing, tab } = shown;
  const Top = app.embedded ? EmbeddedHeader : Header;
  return (
    <>
      <Top app={app} shown={shown} />
      <div role="alert">
        {notice && <NoticeBar notice={notice} dismiss={() => app.page.set({ notice: undefined })} />}
      </div>
      <main class={`${app.embedded ? 'embedded' : ''} ${tab ? 'split' : ''}`}>
        <Holder element={app.desk.view.dom} visible />
        <Side app={app} shown={shown} />
      </main>
      {sharing && <ShareDialog {...sharing} onClose={() => app.page.set({ sharing: undefined })} />}
    </>
  );
}

function NoticeBar({ notice, dismiss }: { notice: Notice; dismiss: () => void }): JSX.Element {
  return (
    <p class="notice row">
      <span>{notice.text}</span>
      {notice.choices?.map(({ label, act }, index) => (
        <button class="primary" autofocus={index === 0} onClick={() => (dismiss(), act())}>
          {label}
        </button>
      ))}
      <span class="gap" />
      <button onClick={dismiss}>Dismiss</button>
    </p>
  );
}

function start(root: HTMLElement): void {
  const app = new Playground(new URLSearchParams(location.search));
  root.replaceChildren();
  app.page.onChange = (shown): void => {
    document.title = shown.name ? `${shown.name} · lmu` : 'lmu';
    render(<Page app={app} shown={shown} />, root);
  };
  app.page.set({});
  void app.open();
  document.addEventListener('click', (event) => followCommandLink(app, event));
}

/** A hover's links name commands, as they do in VS Code. */
function followCommandLink(app: Playground, event: MouseEvent): void {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="command:"]');
  if (!link) return;
  event.preventDefault();
  const [argument] = JSON.parse(decodeURIComponent(link.search.slice(1))) as unknown[];
  app.execute(link.pathname, argument);
}

const root = document.getElementById('page') ?? document.body;
// Such a page has no origin, and may start no worker.
if (origin === 'null' || location.protocol === 'file:')
  root.textContent = 'lmu must come from a web server, and a frame around it must have allow-same-origin.';
else start(root);
