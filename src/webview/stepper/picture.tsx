/** The meta-context as nested boxes. A change shows as a colour, a kind of line and a word. */
import type { JSX } from 'preact';
import type { Box, ContextChange, Picture, StepView } from '../../server/protocol/stepper';
import { count } from '../shared/wording';

const CHANGES: Readonly<Record<ContextChange, { tag: string; meaning: string }>> = {
  found: { tag: 'found', meaning: 'the nearest binder of the prompt' },
  segment: { tag: 'Δ', meaning: 'taken into the segment Δ' },
  continuation: { tag: 'captured', meaning: 'taken as the continuation' },
  dropped: { tag: 'dropped', meaning: 'thrown away' },
  restored: { tag: 'put back', meaning: 'reinstated from a capture' },
};

function Tag({ change }: { change: ContextChange | undefined }): JSX.Element | null {
  return change ? (
    <span class={`tag ${change}`} title={CHANGES[change].meaning}>
      {CHANGES[change].tag}
    </span>
  ) : null;
}

function Frames({ box: { coTerm, frames, hiddenFrames, framesFate } }: { box: Box }): JSX.Element | null {
  if (coTerm === undefined && frames.length === 0) return null;
  return (
    <div class={`frames ${framesFate ?? ''}`} role="group" aria-label="Frames, outermost first">
      <code class="co-term" title="Where these frames send their value">
        {coTerm}
      </code>
      {hiddenFrames > 0 && <span class="quiet">{count(hiddenFrames)} more…</span>}
      {frames.map((frame) => (
        <code class="frame">{frame}</code>
      ))}
      <Tag change={framesFate} />
    </div>
  );
}

function Nest({ title, picture: { boxes, hiddenBoxes, focus } }: { title: string; picture: Picture }): JSX.Element {
  const nest = boxes.reduceRight(
    (inner, box, index) => (
      <div class={`box ${box.binderFate ?? ''}`} role="group" aria-label={box.binder ?? 'top level'}>
        <div class="binder">
          {box.macro && <code class="token-macro">{box.macro}</code>}
          {box.binder ? <code class="token-prompt">{box.binder}</code> : <span class="quiet">top level</span>}
          <Tag change={box.binderFate} />
        </div>
        <Frames box={box} />
        {index === 0 && hiddenBoxes > 0 && <div class="quiet">{count(hiddenBoxes)} more binders…</div>}
        {inner}
      </div>
    ),
    <code class="focus">
      <span class="spoken">In the hole: </span>
      {focus}
    </code>,
  );
  return (
    <figure>
      <figcaption class="quiet">{title}</figcaption>
      {nest}
    </figure>
  );
}

export function MetaContext({ view: { pictureBefore, pictureAfter } }: { view: StepView }): JSX.Element | null {
  if (!pictureBefore) return null;
  const boxes = [...pictureBefore.boxes, ...(pictureAfter?.boxes ?? [])];
  const changes = new Set(boxes.flatMap((box) => [box.binderFate ?? [], box.framesFate ?? []].flat()));
  return (
    <section aria-label="Meta-context">
      <h2>Meta-context</h2>
      <div class="pictures">
        <Nest title={pictureAfter ? 'before' : 'at the end'} picture={pictureBefore} />
        {pictureAfter && <Nest title="after" picture={pictureAfter} />}
      </div>
      <ul class="legend" aria-label="Legend">
        {[...changes].map((change) => (
          <li>
            <Tag change={change} /> {CHANGES[change].meaning}
          </li>
        ))}
        <li>Each box is a binder; □ stands for what comes next inside.</li>
      </ul>
    </section>
  );
}
