/** A frame with one of the pages that VS Code shows in a panel. It loads when it is first shown. */
export class Frame {
  readonly element = document.createElement('iframe');
  hear: (message: never) => void = () => undefined;

  constructor(page: string, title: string, onEscape: () => void) {
    const { element } = this;
    [element.title, element.src] = [title, `${page}.html`];
    element.onload = (): void => {
      this.followTheme();
      element.contentWindow?.addEventListener('keydown', ({ key, target }) => {
        if (key === 'Escape' && (target as Element).tagName !== 'INPUT') onEscape();
      });
    };
    addEventListener('message', ({ source, origin, data }) => {
      if (source !== null && source === element.contentWindow && origin === location.origin) this.hear(data as never);
    });
  }

  /** A page that is not ready yet asks again when it is. */
  readonly post = (state: unknown): void => this.element.contentWindow?.postMessage(state, '/');

  followTheme(): void {
    const body = this.element.contentDocument?.body;
    if (body) body.className = document.body.className;
  }
}
