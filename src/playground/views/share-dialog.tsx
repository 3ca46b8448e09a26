import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Shown } from '../app/page-state';

interface ShareProps extends NonNullable<Shown['sharing']> {
  readonly onClose: () => void;
}

export function ShareDialog({ fragment, imports, onClose }: ShareProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const address = location.origin + location.pathname;
  const frame = document.createElement('iframe');
  [frame.src, frame.title, frame.width, frame.height] = [`${address}?embed#${fragment}`, 'lmu', '100%', '640'];
  return (
    <dialog ref={dialog} onClose={onClose} aria-labelledby="share-title">
      <h2 id="share-title">Share</h2>
      <p>The link holds the program and what is beside it now. Later edits do not change it.</p>
      {imports && <p class="notice">The files that this one imports are not in the link.</p>}
      <Copyable label="Link" text={`${address}#${fragment}`} />
      <Copyable label="For a web page" text={frame.outerHTML} />
      <form method="dialog">
        <button>Close</button>
      </form>
    </dialog>
  );
}

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState('Copy');
  const copy = async (): Promise<void> => {
    field.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('Copied');
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      setOutcome('Press Ctrl+C');
    }
  };
  return (
    <div class="copyable">
      <label>
        {label}
        <input ref={field} readOnly value={text} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
      <button class="primary" aria-live="polite" onClick={() => void copy()}>
        {outcome}
      </button>
    </div>
  );
}
