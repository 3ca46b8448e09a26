/** A page's link to the extension or the playground, and its place on the screen. */
import { render, type ComponentChild, type RefObject } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import './theme.css';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

/** In the playground, the page is a frame. */
const isFramed = typeof acquireVsCodeApi === 'undefined';
const api = isFramed ? { postMessage: (message: unknown) => parent.postMessage(message, '/') } : acquireVsCodeApi();

export function post(message: unknown): void {
  api.postMessage(message);
}

export function mount(page: ComponentChild): void {
  render(page, document.getElementById('page') ?? document.body);
}

/** The latest message from the host, among those with this `channel` or with none. */
export function useHostState<State>(channel?: string): State | undefined {
  const [state, setState] = useState<State>();
  useLayoutEffect(() => {
    const hear = ({ data, source }: MessageEvent<State & { channel?: string }>): void => {
      if ((!isFramed || source === parent) && data.channel === channel) setState(data);
    };
    addEventListener('message', hear);
    return () => removeEventListener('message', hear);
  }, []);
  return state;
}

/** Reports how many characters fit across a `.ruler`, at once and whenever that changes. */
export function useColumns(ruler: RefObject<HTMLElement | null>, report: (columns: number) => void): void {
  useEffect(() => {
    const line = ruler.current;
    const character = line?.firstElementChild;
    if (!line || !character) return undefined;
    let reported = 0;
    const observer = new ResizeObserver(() => {
      const columns = Math.floor(line.clientWidth / character.getBoundingClientRect().width);
      if (columns > 0 && columns !== reported) report((reported = columns));
    });
    for (const element of [line, character]) observer.observe(element);
    return () => observer.disconnect();
  }, []);
}
